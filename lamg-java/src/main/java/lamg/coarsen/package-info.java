/**
 * Makes smaller graphs: ordering, elimination, test vectors, aggregates, Galerkin products. It may
 * use iterate and below.
 */
@Internal
package lamg.coarsen;

import lamg.kernel.Internal;
