/**
 * A graph whose rows are dealt out to partitions: how the rows are assembled, how values cross the
 * cut, and how a small graph is gathered. Uses {@code parts} and lamg's matrix.
 */
@Internal
package lamg.spark.graph;

import lamg.kernel.Internal;
