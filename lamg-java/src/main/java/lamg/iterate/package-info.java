/**
 * What a method is, and what several share: iterations, cycles, CG, null spaces. It may use graph
 * and below.
 */
@Internal
package lamg.iterate;

import lamg.kernel.Internal;
