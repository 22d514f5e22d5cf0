/**
 * The fill-reducing order of the direct method, as a tree of fronts, found within a budget. It uses
 * {@code kernel} and {@code graph}.
 */
@Internal
package lamg.method.direct.order;

import lamg.kernel.Internal;
