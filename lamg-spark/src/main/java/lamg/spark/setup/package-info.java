/**
 * From a graph dealt out at random to a hierarchy on partitions with short borders: clustering,
 * partitioning, and what each partition then holds. Uses {@code graph}, {@code parts} and lamg's
 * solver.
 */
@Internal
package lamg.spark.setup;

import lamg.kernel.Internal;
