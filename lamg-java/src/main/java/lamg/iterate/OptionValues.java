package lamg.iterate;

import java.util.Arrays;
import lamg.error.InputException;

/** Checks the values of options, for the solver and for a method that has settings of its own. */
public final class OptionValues {
  private OptionValues() {}

  /** One of these words. */
  public static String choice(String name, Object value, String... choices) {
    for (String choice : choices) {
      if (choice.equals(value)) {
        return choice;
      }
    }
    int last = choices.length - 1;
    String others = String.join("', '", Arrays.copyOf(choices, last));
    throw refuse(name, value, "'" + others + "' or '" + choices[last] + "'");
  }

  /** True or false. */
  public static Boolean flag(String name, Object value) {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw refuse(name, value, "True or False");
  }

  /** A whole number in a range. */
  public static Long integer(String name, Object value, long least, long most) {
    if (value instanceof Integer || value instanceof Long) {
      long number = ((Number) value).longValue();
      if (number >= least && number <= most) {
        return number;
      }
    }
    throw refuse(name, value, "a whole number from " + least + " to " + most);
  }

  /** A copy of an array. */
  public static double[] vector(String name, Object value) {
    if (value instanceof double[] vector) {
      return vector.clone();
    }
    throw refuse(name, value, "an array with one number per node");
  }

  /** The error for a value that is not what is wanted. */
  public static InputException refuse(String name, Object value, String wanted) {
    return new InputException("The option " + name + " is '" + value + "'. Give " + wanted + ".");
  }
}
