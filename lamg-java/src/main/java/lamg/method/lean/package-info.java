/**
 * The default multigrid: its rules of coarsening, and flexible CG around the K-cycle. It may use
 * hierarchy and below, and no other method.
 */
@Internal
package lamg.method.lean;

import lamg.kernel.Internal;
