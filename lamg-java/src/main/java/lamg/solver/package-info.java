/** Levels, set-up, cycles, Krylov acceleration, options and solutions. */
package lamg.solver;
