package lamg.spark.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lamg.spark.graph.Longs;
import org.apache.spark.sql.Row;

/**
 * Rows of a right-hand side, on their way to the home of their ids.
 *
 * @param names the ids
 * @param values their values
 * @param fault a message on a row that cannot be used, or null
 */
record Listing(Names names, double[] values, String fault) implements Serializable {
  /** Collects rows of an id and a value. */
  static final class Draft {
    private final Longs keys = new Longs();
    private final List<String> texts = new ArrayList<>();
    private final Longs bits = new Longs();
    private String fault;

    void add(Row row, Ids ids) {
      if (row.isNullAt(0)) {
        fault = "Column \"id\" of b is null in some row. Drop such rows, with dropna.";
      } else if (row.isNullAt(1) || !Double.isFinite(row.getDouble(1))) {
        fault =
            "Column \"value\" of b is %s at id %s. Give a finite value, or drop the row for 0."
                .formatted(row.get(1), Ids.show(row.get(0)));
      } else {
        keys.add(ids.key(row.get(0)));
        bits.add(Double.doubleToRawLongBits(row.getDouble(1)));
        if (ids.text()) {
          texts.add(row.getString(0));
        }
      }
    }

    Listing finish() {
      var names = new Names(keys.toArray(), texts.isEmpty() ? null : texts.toArray(String[]::new));
      double[] values =
          Arrays.stream(bits.toArray()).mapToDouble(Double::longBitsToDouble).toArray();
      return new Listing(names, values, fault);
    }
  }
}
