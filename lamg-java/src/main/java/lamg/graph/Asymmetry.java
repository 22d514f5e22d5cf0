package lamg.graph;

import lamg.error.InputException;
import lamg.kernel.Internal;

/**
 * A matrix that came in not symmetric, and how it leads to the symmetric one that stands for it.
 *
 * @param given the caller's matrix, sorted
 * @param rowScale what each row was multiplied by, or null
 * @param unitRows whether the columns of rows that have only a diagonal entry were left out
 */
@Internal
public record Asymmetry(SparseMatrix given, double[] rowScale, boolean unitRows) {
  /** Whether the two matrices differ by rounding alone, and so have the same eigenvectors. */
  public boolean slight() {
    return rowScale == null && !unitRows;
  }

  /** The error for a use that needs a symmetric matrix, where only a solve takes this one. */
  InputException refusal() {
    return new InputException(
        unitRows
            ? "The matrix is not symmetric: some rows were replaced by the identity's, and their"
                + " columns kept. Only solving takes such a matrix. Leave those rows and columns"
                + " out, as in A[free][:, free]."
            : "The matrix is not symmetric: its rows were scaled, as in inv(M) K or inv(D) L. Only"
                + " solving takes such a matrix. Pass the symmetric K or L; for eigenpairs, with M=M"
                + " or normalized=True.");
  }
}
