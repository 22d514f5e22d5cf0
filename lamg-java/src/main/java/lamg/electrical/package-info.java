/** A graph as a network of resistors: resistances, currents, and potentials between fixed ones. */
package lamg.electrical;
