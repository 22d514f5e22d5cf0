/**
 * Diagonally preconditioned CG, and the trial that tells where that is fast. It may use hierarchy
 * and below, and no other method.
 */
@Internal
package lamg.method.relaxation;

import lamg.kernel.Internal;
