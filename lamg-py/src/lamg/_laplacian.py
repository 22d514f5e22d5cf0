"""From an adjacency matrix to its Laplacian."""

from typing import Any

import numpy as np
import scipy.sparse as sp

from lamg._arrays import Matrix, epsilon, is_networkx, square_matrix
from lamg._errors import InputError

# Kernel matrices computed by matrix products lose about a third of their digits to asymmetry.
_SYMMETRY_DIGITS = 2 / 3


def laplacian(
    graph: Matrix,
    *,
    weight: str | bool | None = "weight",
    signed: bool = False,
    symmetrize: str | None = None,
) -> sp.csr_array:
    """The Laplacian D - W of a graph, in doubles. Loops are ignored, in the degree too.

    Args:
        graph: The adjacency matrix W, sparse or dense, or a NetworkX graph (rows in node order).
        weight: The edge attribute of a NetworkX graph that holds the weight, 1 where it is absent.
            With None or False, every edge of any graph weighs 1.
        signed: Put absolute weights in the degree, which keeps the matrix positive semi-definite
            when some weights are negative.
        symmetrize: How to combine W with its transpose: "sum", "max" or "mean". An absent
            entry is 0, so "mean" halves a one-way edge. Without it, W must be symmetric to within
            rounding.

    >>> laplacian([[0, 2], [2, 0]]).toarray()
    array([[ 2., -2.],
           [-2.,  2.]])
    """
    if symmetrize not in (None, "sum", "max", "mean"):
        raise InputError(f'symmetrize must be "sum", "max", "mean" or None, not {symmetrize!r}.')
    weighted = weight is not None and weight is not False
    if is_networkx(graph):
        adjacency = _from_networkx(graph, "weight" if weight is True else weight, weighted)
    else:
        adjacency = square_matrix(graph, "The adjacency matrix")
    weights = _without_loops(adjacency)
    _check_finite(weights)
    if not weighted and not is_networkx(graph):
        weights.data[:] = 1
    weights = _symmetric(weights, symmetrize, epsilon(adjacency.dtype) ** _SYMMETRY_DIGITS)
    n = weights.shape[0]
    degrees = (abs(weights) if signed else weights) @ np.ones(n)
    return sp.csr_array(sp.dia_array((degrees[None], [0]), shape=(n, n)).tocsr() - weights)


def _from_networkx(graph: Any, attribute: object, weighted: bool) -> sp.csr_array:
    import networkx as nx

    if len(graph) == 0:
        return sp.csr_array((0, 0))
    if weighted:
        _check_attribute(graph, attribute)
    return nx.to_scipy_sparse_array(graph, weight=attribute if weighted else None, dtype=float)


def _check_attribute(graph: Any, attribute: object) -> None:
    for u, v, value in graph.edges(data=attribute, default=1):
        if isinstance(value, complex) or not hasattr(value, "__float__"):
            raise InputError(
                f"Edge ({u!r}, {v!r}) has {attribute!r} = {value!r}, which is not a real number. "
                "Name another attribute with weight=, or pass weight=None."
            )


def _without_loops(adjacency: sp.csr_array) -> sp.csr_array:
    """A canonical copy in doubles, without its diagonal and its zeros."""
    parts = adjacency.data.astype(np.float64), adjacency.indices.copy(), adjacency.indptr.copy()
    weights = sp.csr_array(parts, adjacency.shape)
    try:
        weights.check_format()
    except ValueError as error:
        raise InputError(f"The adjacency matrix is damaged: {error}. Build it again.") from None
    rows = np.arange(weights.shape[0], dtype=weights.indices.dtype)
    weights.data[np.repeat(rows, np.diff(weights.indptr)) == weights.indices] = 0
    weights.sum_duplicates()
    weights.eliminate_zeros()
    return weights


def _check_finite(weights: sp.csr_array) -> None:
    if not np.isfinite(weights.data).all():
        entries = weights.tocoo()
        at = np.argmin(np.isfinite(entries.data))
        raise InputError(
            f"The weight in row {entries.row[at]}, column {entries.col[at]} is "
            f"{entries.data[at]}. Give every edge a finite weight, or remove it."
        )


def _symmetric(weights: sp.csr_array, rule: str | None, tolerance: float) -> sp.csr_array:
    mirror = weights.T.tocsr()
    if rule == "sum":
        return weights + mirror
    if rule == "max":
        return weights.maximum(mirror)
    difference = weights - mirror
    if difference.nnz == 0:
        return weights
    if rule is None:
        rows, columns = (abs(difference) > tolerance * abs(weights)).nonzero()
        if len(rows):
            u, v = rows[0], columns[0]
            raise InputError(
                f"The graph is not symmetric: the weight from node {u} to node {v} is "
                f"{weights[u, v]}, and from {v} to {u} it is {weights[v, u]}. "
                'Pass symmetrize="sum", "max" or "mean" to say how to combine the two.'
            )
    return weights / 2 + mirror / 2
