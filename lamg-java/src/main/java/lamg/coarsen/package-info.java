/** Makes smaller graphs: elimination, test vectors, affinity, aggregation, Galerkin products. */
@Internal
package lamg.coarsen;

import lamg.kernel.Internal;
