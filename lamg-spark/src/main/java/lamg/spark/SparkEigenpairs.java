package lamg.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The smallest eigenpairs of a graph on Spark.
 *
 * @param values the eigenvalues, ascending
 * @param vectors a table of id and vector, an array with the node's entry in each eigenvector
 */
public record SparkEigenpairs(double[] values, Dataset<Row> vectors) {}
