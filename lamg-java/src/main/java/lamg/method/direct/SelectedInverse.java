package lamg.method.direct;

/**
 * The inverse Z of a matrix on the matrix's own pattern. Where a factor dropped nodes, Z is the
 * inverse of the rest, and 0 at those: each singular component is grounded at one node.
 *
 * @param diagonal {@code Z(u,u)} for each node
 * @param resistances {@code Z(u,u) + Z(v,v) - 2 Z(u,v)} for each place in the matrix's list of
 *     neighbours. With positive weights it is accurate at any contrast
 */
public record SelectedInverse(double[] diagonal, double[] resistances) {}
