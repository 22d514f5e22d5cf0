/**
 * Hot loops on raw arrays, scalar and vector, and the team of threads. It uses no other package.
 */
@Internal
package lamg.kernel;
