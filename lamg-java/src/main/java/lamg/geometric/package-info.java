/**
 * Lean Geometric Multigrid and the classical cycle on periodic grids (Livne and Brandt, 4.4). It
 * may use solver and below.
 */
package lamg.geometric;
