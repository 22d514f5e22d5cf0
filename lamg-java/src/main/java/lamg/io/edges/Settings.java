package lamg.io.edges;

import java.util.List;
import lamg.io.text.Spelling;

/**
 * The options of reading, as the formats see them. What has not been given is null.
 *
 * @param weight the name or place of the weights, or whether there are any
 * @param columns those of source and target
 * @param label the attribute that names the nodes
 * @param fill the weight of an edge that has none
 */
public record Settings(
    String format,
    Object weight,
    List<String> columns,
    String label,
    Double fill,
    Spelling spelling) {

  public boolean weighted() {
    return !Boolean.FALSE.equals(weight);
  }

  public boolean weightGiven() {
    return weight != null;
  }

  public String weightColumn() {
    return weight instanceof String column ? column : null;
  }

  /** Whether the user has named any column, and so knows the file to be a table of edges. */
  public boolean namesColumns() {
    return columns != null || weightColumn() != null;
  }

  public Settings withoutWeights() {
    return new Settings(format, false, columns, label, fill, spelling);
  }
}
