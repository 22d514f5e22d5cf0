package lamg.geometric;

import lamg.error.InputException;

/** The numbers of red-black sweeps before and after the coarse correction. */
record Sweeps(int before, int after) {
  /** Far more than is ever useful: a larger count is a slip, and would run for a long time. */
  private static final int MOST = 100;

  Sweeps {
    if (before < 0 || after < 0 || before > MOST || after > MOST || before + after == 0) {
      throw new InputException(
          "A cycle cannot have (%d, %d) sweeps. Give two counts from 0 to %d, not both 0."
              .formatted(before, after, MOST));
    }
  }

  int total() {
    return before + after;
  }
}
