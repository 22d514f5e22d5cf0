package lamg.spark.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import lamg.error.IndefiniteException;
import lamg.error.InputException;
import lamg.spark.graph.Entries;
import lamg.spark.graph.Outbox;
import lamg.spark.parts.Jobs;
import lamg.spark.parts.Parts;
import lamg.spark.parts.Scope;
import lamg.spark.parts.SparkParts;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** A table of edges. One pass checks and counts its rows, and another sends them home. */
public final class EdgeTable {
  private static final String WHAT = "edges";

  private final SparkSession session;
  private final DataType idType;
  private final boolean weighted;
  private final JavaRDD<Row> rows;

  private record Scan(long rows, InputException fault) implements Serializable {}

  private record Draft(Entries.Draft entries, Set<String> texts) {}

  /** Checks the columns. */
  public EdgeTable(Dataset<Row> edges) {
    StructField source = Schemas.required(edges, WHAT, "src");
    StructField target = Schemas.required(edges, WHAT, "dst");
    StructField weight = Schemas.optional(edges, WHAT, "weight");
    session = edges.sparkSession();
    idType = Schemas.idType(WHAT, source);
    if (!idType.equals(Schemas.idType(WHAT, target))) {
      throw new InputException(
          "Column \"src\" of edges holds %s, but \"dst\" holds %s. Cast both to one type."
              .formatted(source.dataType().simpleString(), target.dataType().simpleString()));
    }
    weighted = weight != null;
    Dataset<Row> plain =
        edges.select(
            Schemas.ids(source, text()),
            Schemas.ids(target, text()),
            weighted ? Schemas.numbers(WHAT, weight) : functions.lit(1.0));
    rows = Jobs.run(session.sparkContext(), "read the edges", plain::toJavaRDD);
  }

  private boolean text() {
    return !idType.equals(DataTypes.LongType);
  }

  /** Refuses the first bad row, or returns the number of rows. */
  public long check() {
    long count = 0;
    for (Scan scan : SparkParts.of(rows, EdgeTable::scan).collect("check the edges")) {
      if (scan.fault != null) {
        scan.fault.fillInStackTrace();
        throw scan.fault;
      }
      count += scan.rows;
    }
    return count;
  }

  private static Scan scan(Iterator<Row> rows) {
    long count = 0;
    try {
      for (; rows.hasNext(); count++) {
        checkedWeight(rows.next());
      }
      return new Scan(count, null);
    } catch (InputException fault) {
      return new Scan(count, fault);
    }
  }

  private static double checkedWeight(Row row) {
    if (row.isNullAt(0) || row.isNullAt(1)) {
      throw new InputException(
          "Column \"%s\" of edges is null in %s. Drop such rows, with dropna."
              .formatted(row.isNullAt(0) ? "src" : "dst", edge(row)));
    }
    if ("".equals(row.get(0)) || "".equals(row.get(1))) {
      throw new InputException(
          "Column \"%s\" of edges is empty in %s. Complete that edge, or drop it."
              .formatted("".equals(row.get(0)) ? "src" : "dst", edge(row)));
    }
    if (row.isNullAt(2) || !Double.isFinite(row.getDouble(2))) {
      throw new InputException(
          "Column \"weight\" of edges is %s in %s. Give a finite weight, or drop such rows."
              .formatted(row.get(2), edge(row)));
    }
    double weight = row.getDouble(2);
    if (weight < 0 && !row.get(0).equals(row.get(1))) {
      throw new IndefiniteException(
          ("Column \"weight\" of edges is %s in %s, but on Spark no weight may be negative."
                  + " Drop such rows, or solve on one machine, which takes negative weights.")
              .formatted(weight, edge(row)));
    }
    return Math.abs(weight);
  }

  private static String edge(Row row) {
    return "the edge from " + Ids.show(row.get(0)) + " to " + Ids.show(row.get(1));
  }

  /** Sends every edge to the homes of its two ends, and assembles the rows there. */
  public Homes distribute(int parts, long seed, String symmetrize, Scope scope) {
    var ids = new Ids(text(), parts, seed);
    Parts<List<Home.Arrival>> arrived =
        SparkParts.deliver(
            rows,
            parts,
            some ->
                new Batches<>(
                    some,
                    new Outbox<>(() -> new Draft(new Entries.Draft(), new HashSet<>())),
                    (row, outbox) -> write(row, ids, outbox),
                    draft ->
                        new Home.Arrival(draft.entries.finish(), new ArrayList<>(draft.texts))));
    var rule = weighted ? Directions.of(symmetrize) : Directions.ONCE;
    return new Homes(
        session,
        idType,
        ids,
        scope.keep(arrived.mapWithIndex((p, all) -> Home.of(p, all, ids, rule))));
  }

  private static void write(Row row, Ids ids, Outbox<Draft> outbox) {
    double weight = checkedWeight(row);
    Object source = row.get(0);
    Object target = row.get(1);
    int sourceHome = ids.home(source);
    int targetHome = ids.home(target);
    long sourceKey = ids.key(source);
    long targetKey = ids.key(target);
    if (source.equals(target)) {
      outbox.to(sourceHome).entries.node(sourceKey);
    } else {
      outbox.to(sourceHome).entries.add(sourceKey, targetHome, targetKey, weight);
      outbox.to(targetHome).entries.add(targetKey, sourceHome, sourceKey, -weight);
    }
    if (ids.text()) {
      outbox.to(sourceHome).texts.add((String) source);
      outbox.to(targetHome).texts.add((String) target);
    }
  }
}
