"""NetworkX's functions of the Fiedler vector. As there, a weight counts by its absolute value."""

from collections.abc import Hashable

import networkx as nx
import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import connected_components

from lamg._arrays import Floats
from lamg._laplacian import laplacian
from lamg._networkx.graphs import Graph, adjacency, conductance, declining, is_connected
from lamg._spectral import fiedler

_METHODS = ("tracemin", "tracemin_pcg", "tracemin_lu", "lanczos", "lobpcg")

# ARPACK reads a tolerance of 0 as the machine's precision.
_MIN_TOL = 1e-14


@declining()
def algebraic_connectivity(
    G: Graph,
    weight: Hashable = "weight",
    normalized: bool = False,
    tol: float = 1e-8,
    method: str = "tracemin_pcg",
    seed: object = None,
) -> float:
    matrix = _at_least_two_nodes(_laplacian(G, weight))
    if not is_connected(matrix):
        return 0.0
    if len(G) == 2:
        return 2.0 if normalized else 2.0 * float(matrix[0, 0])
    _check_method(method)
    return _pair(matrix, normalized, tol)[0]


@declining()
def fiedler_vector(
    G: Graph,
    weight: Hashable = "weight",
    normalized: bool = False,
    tol: float = 1e-8,
    method: str = "tracemin_pcg",
    seed: object = None,
) -> Floats:
    matrix = _at_least_two_nodes(_laplacian(G, weight))
    if not is_connected(matrix):
        raise nx.NetworkXError("graph is not connected.")
    if len(G) == 2:
        return np.array([1.0, -1.0])
    _check_method(method)
    return _pair(matrix, normalized, tol)[1]


@declining()
def spectral_ordering(
    G: Graph,
    weight: Hashable = "weight",
    normalized: bool = False,
    tol: float = 1e-8,
    method: str = "tracemin_pcg",
    seed: object = None,
) -> list[Hashable]:
    if len(G) == 0:
        raise nx.NetworkXError("graph is empty.")
    _check_method(method)
    matrix = _laplacian(G, weight)
    _, labels = connected_components(matrix, directed=False)
    order = np.argsort(labels, kind="stable")
    matrix = matrix[order][:, order]
    sizes = np.bincount(labels)
    for end, size in zip(np.cumsum(sizes)[sizes > 2], sizes[sizes > 2], strict=True):
        part = slice(end - size, end)
        _, vector = _pair(matrix[part, part], normalized, tol)
        order[part] = order[part][np.argsort(vector, kind="stable")]
    nodes = list(G)
    return [nodes[row] for row in order]


def spectral_bisection(
    G: Graph,
    weight: Hashable = "weight",
    normalized: bool = False,
    tol: float = 1e-8,
    method: str = "tracemin_pcg",
    seed: object = None,
) -> tuple[set[Hashable], set[Hashable]]:
    if G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for directed type")
    vector = fiedler_vector(G, weight, normalized, tol, method, seed)
    negative = {node for node, value in zip(G, vector, strict=True) if value < 0}
    return negative, set(G) - negative


def _laplacian(graph: Graph, weight: Hashable) -> sp.csr_array:
    signed = conductance(weight)
    weights = adjacency(graph, lambda attributes: abs(signed(attributes)))
    return laplacian(weights, symmetrize="sum" if graph.is_directed() else None)


def _at_least_two_nodes(matrix: sp.csr_array) -> sp.csr_array:
    if matrix.shape[0] < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    return matrix


def _check_method(method: str) -> None:
    if method not in _METHODS:
        raise nx.NetworkXError(f"unknown method {method!r}.")


def _pair(matrix: sp.csr_array, normalized: bool, tol: float) -> tuple[float, Floats]:
    """The vector has length 1, and is negative where lamg's is positive: on the first nodes' side.

    If normalized, it is NetworkX's: that of the symmetric normalized Laplacian.
    """
    value, vector = fiedler(matrix, normalized=bool(normalized), tol=max(tol, _MIN_TOL))
    return value, -vector * (np.sqrt(matrix.diagonal()) if normalized else 1)
