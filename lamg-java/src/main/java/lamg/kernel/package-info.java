/** Sweeps, products and vector operations on raw arrays, and the threads that share them. */
@Internal
package lamg.kernel;
