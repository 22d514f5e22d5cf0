/**
 * The algorithm as Livne and Brandt published it: its options, aggregation and cycle. It may use
 * hierarchy and below, and no other method.
 */
@Internal
package lamg.method.paper;

import lamg.kernel.Internal;
