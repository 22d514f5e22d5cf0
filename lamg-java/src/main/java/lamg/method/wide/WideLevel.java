package lamg.method.wide;

/**
 * One level of the wide hierarchy. The last has no interpolation; if it has no factor either,
 * relaxation is all that it gets.
 *
 * @param a the level's matrix
 * @param p the interpolation from the next level, or null
 * @param factor the factor of a small last level, or null
 */
record WideLevel(UnitMatrix a, Prolongation p, DenseFactor factor) {
  /** This level with a factor that leaves out the modes of less energy per unit of mass. */
  WideLevel truncated(double energy) {
    return factor == null ? this : new WideLevel(a, p, factor.truncated(energy));
  }
}
