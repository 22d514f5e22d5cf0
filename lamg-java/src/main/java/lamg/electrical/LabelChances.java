package lamg.electrical;

import lamg.kernel.Internal;

/**
 * What became of some labels, and what that took.
 *
 * @param chances for each class in ascending order, its chance at each node; 0 where none reaches
 * @param steps the solves, cycles or sweeps that were spent
 * @param change the sum of what the last step changed
 */
@Internal
public record LabelChances(double[][] chances, int steps, double change) {}
