/**
 * The immutable matrix, its builder and checks, and its components. It may use error and kernel.
 */
package lamg.graph;
