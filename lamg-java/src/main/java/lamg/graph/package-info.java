/** The immutable matrix, its builder and checks, and its components. */
package lamg.graph;
