/**
 * Measures of a whole network: centralities, the resistances of all edges, and a sparser graph with
 * the same energies. Each is found by selected inversion, by blocks of solves or by a sketch,
 * whichever counts the least work. May use {@code electrical} and all below it.
 */
package lamg.centrality;
