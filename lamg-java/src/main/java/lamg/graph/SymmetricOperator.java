package lamg.graph;

import java.util.function.UnaryOperator;
import lamg.kernel.Internal;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/** A symmetric linear map on arrays, dressed for commons-math3. */
@Internal
public final class SymmetricOperator extends RealLinearOperator {
  private final int size;
  private final UnaryOperator<double[]> map;

  private SymmetricOperator(int size, UnaryOperator<double[]> map) {
    this.size = size;
    this.map = map;
  }

  /** Takes a map that returns a new array. */
  public static RealLinearOperator of(int size, UnaryOperator<double[]> map) {
    return new SymmetricOperator(size, map);
  }

  @Override
  public int getRowDimension() {
    return size;
  }

  @Override
  public int getColumnDimension() {
    return size;
  }

  @Override
  public RealVector operate(RealVector x) {
    return new ArrayRealVector(map.apply(x.toArray()), false);
  }

  @Override
  public RealVector operateTranspose(RealVector x) {
    return operate(x);
  }

  @Override
  public boolean isTransposable() {
    return true;
  }

  @Override
  public String toString() {
    return "SymmetricOperator[" + size + " x " + size + "]";
  }
}
