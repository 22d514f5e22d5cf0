package lamg.solver;

import lamg.iterate.Method;
import lamg.iterate.NullSpace;

/**
 * What the choice of method has come to.
 *
 * @param method the method, set up
 * @param nullSpace the null vectors that are known, with the matrix that has them
 * @param mayHideNullVectors whether there may be others
 */
record Plan(Method method, NullSpace nullSpace, boolean mayHideNullVectors) {}
