"""Small graphs for the tests, built without lamg."""

import numpy as np
import scipy.sparse as sp


def adjacency(nodes, edges):
    """The symmetric adjacency matrix of edges `(u, v)` or `(u, v, weight)`."""
    w = sp.lil_array((nodes, nodes))
    for u, v, *weight in edges:
        w[u, v] = w[v, u] = weight[0] if weight else 1
    return w.tocsr()


def from_adjacency(w):
    """The Laplacian of a symmetric adjacency matrix."""
    return sp.csr_array(sp.diags_array(w @ np.ones(w.shape[0])) - w)


def path(nodes):
    return from_adjacency(sp.diags_array([np.ones(nodes - 1)] * 2, offsets=[-1, 1]))


def grid(side):
    return sp.csr_array(sp.kronsum(path(side), path(side)))


def reweighted(a, decades, seed=0):
    """The same graph, with weights spread evenly over this many decades below 1."""
    upper = sp.csr_array(sp.triu(a, 1))
    upper.data = 10.0 ** np.random.default_rng(seed).uniform(-decades, 0, upper.nnz)
    return from_adjacency(upper + upper.T)


def balanced(*shape, seed=0):
    """Random right-hand sides that sum to zero."""
    b = np.random.default_rng(seed).standard_normal(shape)
    return b - b.mean(axis=0)


def residual(a, x, b):
    """The true relative residual of the worst column; NaN if there is one anywhere."""
    return np.max(np.linalg.norm(b - a @ x, axis=0) / np.linalg.norm(b, axis=0))
