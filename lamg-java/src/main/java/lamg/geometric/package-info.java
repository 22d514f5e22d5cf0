/** Lean Geometric Multigrid and the classical cycle on periodic grids (Livne and Brandt, 4.4). */
package lamg.geometric;
