package lamg.spark.table;

import java.util.Arrays;
import lamg.error.InputException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;

/** Finds a table's columns, in any letter case as Spark does, and checks their types. */
final class Schemas {
  /** Decimals of up to this many digits fit a long. */
  private static final int LONG_DIGITS = 18;

  private Schemas() {}

  /** The column of this name, or null. */
  static StructField optional(Dataset<Row> table, String what, String name) {
    if (table.isStreaming()) {
      throw new InputException(what + " is a stream. Give a table, as from spark.read.");
    }
    StructField[] found =
        Arrays.stream(table.schema().fields())
            .filter(field -> field.name().equalsIgnoreCase(name))
            .toArray(StructField[]::new);
    if (found.length > 1) {
      throw new InputException(
          "%s has %d columns named \"%s\". Drop all but one.".formatted(what, found.length, name));
    }
    return found.length == 0 ? null : found[0];
  }

  static StructField required(Dataset<Row> table, String what, String name) {
    StructField field = optional(table, what, name);
    if (field == null) {
      throw new InputException(
          "%s has no column \"%s\", only %s. Name one so, with withColumnRenamed."
              .formatted(what, name, Arrays.toString(table.columns())));
    }
    return field;
  }

  /** What a column of ids is returned as: long, string, or the decimal of an unsigned long. */
  static DataType idType(String what, StructField field) {
    DataType type = field.dataType();
    if (type instanceof StringType) {
      return DataTypes.StringType;
    }
    if (type instanceof DecimalType decimal && decimal.scale() == 0) {
      return decimal.precision() > LONG_DIGITS ? type : DataTypes.LongType;
    }
    if (Arrays.asList("tinyint", "smallint", "int", "bigint").contains(type.simpleString())) {
      return DataTypes.LongType;
    }
    throw new InputException(
        "Column \"%s\" of %s holds %s, but ids must be integers or strings. Cast it to long or string."
            .formatted(field.name(), what, type.simpleString()));
  }

  /** A column of ids as longs or as strings. */
  static Column ids(StructField field, boolean text) {
    return functions.col(field.name()).cast(text ? DataTypes.StringType : DataTypes.LongType);
  }

  /** A column of numbers as doubles. */
  static Column numbers(String what, StructField field) {
    if (!(field.dataType() instanceof NumericType)) {
      throw new InputException(
          "Column \"%s\" of %s holds %s, but must hold numbers. Cast it to double."
              .formatted(field.name(), what, field.dataType().simpleString()));
    }
    return functions.col(field.name()).cast(DataTypes.DoubleType);
  }
}
