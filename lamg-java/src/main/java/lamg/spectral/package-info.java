/** The smallest eigenpairs of a Laplacian, and the embeddings and clusters made from them. */
package lamg.spectral;
