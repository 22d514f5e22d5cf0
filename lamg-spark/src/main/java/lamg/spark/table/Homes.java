package lamg.spark.table;

import java.io.Serializable;
import lamg.error.InputException;
import lamg.spark.graph.Block;
import lamg.spark.parts.Parts;
import lamg.spark.parts.Scope;
import lamg.spark.setup.Hierarchy;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;

/** A table's graph, with every node on the partition that its id hashes to. */
public final class Homes {
  private final SparkSession session;
  private final DataType idType;
  private final Ids ids;
  private final Parts<Home> homes;

  private record Report(Home.Conflict conflict, String fault) implements Serializable {}

  /** Assembles the rows, and refuses what only they can show. */
  Homes(SparkSession session, DataType idType, Ids ids, Parts<Home> homes) {
    this.session = session;
    this.idType = idType;
    this.ids = ids;
    this.homes = homes;
    var reports = homes.map(home -> new Report(home.conflict(), home.fault()));
    for (Report report : reports.collect("assemble the rows")) {
      if (report.fault != null) {
        throw new InputException(report.fault);
      }
      if (report.conflict != null) {
        throw disagreement(report.conflict);
      }
    }
  }

  private InputException disagreement(Home.Conflict pair) {
    return new InputException(
        ("edges: the two directions of an edge disagree: from %1$s to %2$s it weighs %3$s, but from"
                + " %2$s to %1$s it weighs %4$s. To combine the two, pass symmetrize=\"sum\","
                + " symmetrize=\"max\" or symmetrize=\"mean\".")
            .formatted(
                name(pair.part(), pair.row()),
                name(pair.owner(), pair.column()),
                pair.forward(),
                pair.backward()));
  }

  private String name(int part, long key) {
    return homes
        .mapWithIndex(
            (p, home) -> p == part ? Ids.show(home.names().id(home.block().find(key))) : "")
        .collect("look up an id")
        .get(part);
  }

  public Parts<Block> blocks() {
    return homes.map(Home::block);
  }

  /** Stores where a hierarchy on these blocks has put each id. */
  public Directory directory(Hierarchy hierarchy, Scope scope) {
    return new Directory(
        session, idType, ids, homes.map(Home::names), hierarchy.addresses(), scope);
  }
}
