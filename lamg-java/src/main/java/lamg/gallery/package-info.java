/** Model problems: grids with any stencil, and the six grids of the LAMG paper. */
package lamg.gallery;
