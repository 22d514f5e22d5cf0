/**
 * Model problems: grids with any stencil, and the six grids of the LAMG paper. It may use geometric
 * and below.
 */
package lamg.gallery;
