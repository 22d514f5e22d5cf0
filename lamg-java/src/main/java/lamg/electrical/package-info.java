/**
 * A graph as a network of resistors: resistances, currents, and potentials between fixed ones. It
 * may use solver and below.
 */
package lamg.electrical;
