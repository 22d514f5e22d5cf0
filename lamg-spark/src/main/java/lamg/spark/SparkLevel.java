package lamg.spark;

/**
 * One level of a solver on Spark.
 *
 * @param kind "finest" or "aggregation"
 * @param nodes its nodes; below the finest level, those that have edges
 * @param edges its edges, each counted once
 * @param distributed whether it stays on the executors, or else is gathered on the driver
 */
public record SparkLevel(String kind, long nodes, long edges, boolean distributed) {}
