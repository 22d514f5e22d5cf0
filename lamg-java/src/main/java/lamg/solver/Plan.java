package lamg.solver;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import lamg.iterate.Lazy;
import lamg.iterate.Method;
import lamg.iterate.NullSpace;
import lamg.method.reduce.Disguise;

/**
 * What the choice of method has come to.
 *
 * @param method the method, set up
 * @param nullSpace the null vectors that are known, with the matrix that has them
 * @param mayHideNullVectors whether there may be others
 * @param factorFor the direct method if it is repaid by a block of so many columns, and else null
 * @param multigrid the method whose levels users see. Behind a factor, it is set up on first use.
 */
record Plan(
    Method method,
    NullSpace nullSpace,
    boolean mayHideNullVectors,
    IntFunction<Method> factorFor,
    Supplier<Method> multigrid) {
  /** A plan with one method for all purposes. */
  static Plan only(Method method, NullSpace nullSpace, boolean mayHideNullVectors) {
    return new Plan(method, nullSpace, mayHideNullVectors, columns -> null, () -> method);
  }

  /** This plan for a Laplacian, as one for the matrix that it was found in. */
  Plan behind(Disguise.Unmasked found) {
    UnaryOperator<Method> back = found.back();
    return new Plan(
        back.apply(method),
        found.nullSpace(),
        false,
        columns -> Optional.ofNullable(factorFor.apply(columns)).map(back).orElse(null),
        new Lazy<>(() -> back.apply(multigrid.get())));
  }
}
