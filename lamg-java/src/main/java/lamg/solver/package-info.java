/**
 * The public solver, its options and solutions; the choice of method, and the refinement that
 * judges every method. It may use the methods and below.
 */
package lamg.solver;
