/**
 * Iterations on a hierarchy: the cycle, conjugate gradients, refinement and the eigensolver. They
 * run on the driver, which holds only scalars and the gathered level's vectors. Uses {@code setup},
 * {@code graph} and {@code parts}.
 */
@Internal
package lamg.spark.solve;

import lamg.kernel.Internal;
