/**
 * Matrices that are simpler ones in disguise. A reduction is handed its inner solver. It may use
 * iterate and below, and no method.
 */
@Internal
package lamg.method.reduce;

import lamg.kernel.Internal;
