/**
 * The levels of elimination and aggregation that the lean and the published method share, laid out
 * for sweeps, and their K-cycle. It may use coarsen and below.
 */
@Internal
package lamg.hierarchy;

import lamg.kernel.Internal;
