/**
 * The dense loops of the direct method, scalar and vector, on raw arrays. It uses only {@code
 * kernel}.
 */
@Internal
package lamg.kernel.dense;

import lamg.kernel.Internal;
