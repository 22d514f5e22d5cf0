/**
 * Multigrid for matrices on which piecewise constant interpolation fails: distance-2 roots, and
 * interpolation of a higher caliber, fitted to bootstrapped test vectors (Livne and Brandt, 5.2).
 * It may use hierarchy and below, and no other method.
 */
@Internal
package lamg.method.wide;

import lamg.kernel.Internal;
