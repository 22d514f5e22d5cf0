import lamg.spark.SparkLamg;
import lamg.spark.SparkSolver;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Prints the resistance across a ring of 1,000 nodes, and its second eigenvalue. */
public class Ring {
  public static void main(String[] arguments) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    spark.sparkContext().setCheckpointDir(arguments[0]);
    Dataset<Row> edges =
        spark.range(1000).selectExpr("'n' || id AS src", "'n' || (id + 1) % 1000 AS dst");
    Dataset<Row> b = spark.sql("SELECT * FROM VALUES ('n0', 1), ('n500', -1) AS b(id, value)");
    try (SparkSolver solver = SparkLamg.setup(edges, SparkLamg.options().withLocalEdges(400))) {
      Dataset<Row> x = solver.solve(b);
      var rough = SparkLamg.eigenOptions().withTol(1e-3);
      double value = SparkLamg.eigenpairs(solver, 2, rough).values()[1];
      System.out.println(x.selectExpr("max(value) - min(value)").first().get(0) + " " + value);
    } finally {
      spark.stop();
    }
  }
}
