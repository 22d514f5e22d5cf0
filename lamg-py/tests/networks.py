"""Small graphs whose spectra and resistances are known, as Laplacians."""

import numpy as np
import scipy.sparse as sp

import lamg


def from_edges(n, edges, weights=1.0):
    u, v = np.transpose(edges)
    half = sp.coo_array((np.broadcast_to(weights, u.shape), (u, v)), shape=(n, n))
    return lamg.laplacian(half + half.T)


def path(n, weights=1.0):
    return from_edges(n, np.c_[: n - 1, 1:n], weights)


def star(leaves):
    return from_edges(leaves + 1, [(0, leaf + 1) for leaf in range(leaves)])


def complete(n):
    return lamg.laplacian(np.ones((n, n)))


def union(*graphs):
    return sp.block_diag(graphs, format="csr")


def isolated(n):
    return sp.csr_array((n, n))


def edges_of(A):
    upper = sp.triu(A, 1).tocoo()
    return np.c_[upper.row, upper.col]


def rough_grid(side, decades, seed=0):
    """A square grid with independent weights from 10^-decades to 1."""
    edges = edges_of(lamg.gallery.grid((side, side)))
    weights = 10 ** np.random.default_rng(seed).uniform(-decades, 0, len(edges))
    return from_edges(side * side, edges, weights)


def tiles(side, tile, weak):
    """A square grid of tiles that are joined by weak edges."""
    edges = edges_of(lamg.gallery.grid((side, side)))
    row, column = np.divmod(edges, side)
    owner = row // tile * side + column // tile
    return from_edges(side * side, edges, np.where(owner[:, 0] == owner[:, 1], 1, weak))


def random_graph(n, density, seed=0):
    joined = np.triu(np.random.default_rng(seed).random((n, n)) < density, 1)
    return lamg.laplacian(joined | joined.T)
