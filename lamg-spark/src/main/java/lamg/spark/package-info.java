/**
 * Solves one graph Laplacian on a Spark cluster; start at {@link lamg.spark.SparkLamg}. The
 * packages below are internal, and import each other in this order only: {@code parts}, {@code
 * graph}, {@code setup}, then {@code solve} and {@code table}.
 */
package lamg.spark;
