"""A graph as a network of resistors: resistances, currents, harmonic values and labels."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lamg._arrays import Floats, Matrix, csr_parts, real_array, square_matrix, vectors
from lamg._errors import InputError
from lamg._gateway import Handle, call
from lamg._laplacian import _without_loops
from lamg._progress import residual_bar, share_bar
from lamg._solver import Solver, argument

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Chances: TypeAlias = tuple[Floats, int, float]
"""For each node the chance of each class, the steps taken, and the sum of the last one's change."""

_BAR_TOL = 1e-9
"""About where the solves behind flows and harmonic values end; it only scales their bar."""


def resistance(A: Matrix | Solver, pairs: ArrayLike, *, progress: bool = False) -> Floats:
    """The effective resistance of each pair `(u, v)`: 0 if u is v, `inf` across components.

    It costs a solve per pair, or per node where pairs share nodes. For thousands of pairs,
    `resistance_sketch` is cheaper.

    >>> resistance([[1, -1, 0], [-1, 2, -1], [0, -1, 1]], [(0, 1), (0, 2)]).round(6)
    array([1., 2.])
    """
    shape, ends = _pairs(pairs)
    with share_bar("lamg", progress) as show:
        found: Floats = call(
            "resistance", on_event=show, A=argument(A), progress=bool(progress), **ends
        )
    return found.reshape(shape)


@dataclass(frozen=True)
class SketchPlan:
    """What a resistance sketch promises and costs.

    Attributes:
        epsilon: The relative error allowed.
        failure_probability: A bound on the chance that any pair at all has a larger error.
        dimensions: The number of solves, and of numbers kept per node.
        nbytes: The memory that those numbers take, in Java's heap.
    """

    __module__ = "lamg"

    epsilon: float
    failure_probability: float
    dimensions: int
    nbytes: int


@dataclass(frozen=True)
class ResistanceSketch(SketchPlan):
    """Called with pairs, gives their resistances within a factor 1 ± epsilon, without solving."""

    __module__ = "lamg"

    _handle: Handle = field(repr=False)

    def __call__(self, pairs: ArrayLike) -> Floats:
        shape, ends = _pairs(pairs)
        found: Floats = call("sketch-query", sketch=self._handle, **ends)
        return found.reshape(shape)

    def __getstate__(self) -> None:
        raise TypeError("A sketch lives in this process's JVM. Pickle the solver instead.")


def plan_resistance_sketch(
    A: Matrix | Solver, epsilon: float = 0.3, *, failure_probability: float = 0.01
) -> SketchPlan:
    """The solves and the memory that `resistance_sketch` would take, at no cost."""
    settings: dict[str, Any] = {"epsilon": epsilon, "failure_probability": failure_probability}
    return SketchPlan(*call("sketch-plan", A=argument(A), **settings))


def resistance_sketch(
    A: Matrix | Solver,
    epsilon: float = 0.3,
    *,
    failure_probability: float = 0.01,
    progress: bool = False,
) -> ResistanceSketch:
    """An object that, called with pairs, gives their resistances within a factor 1 ± epsilon.

    That holds for all pairs at once, except with `failure_probability`. With the defaults it takes
    1,000 to 2,000 solves, and keeps as many doubles per node; `plan_resistance_sketch` says how
    many. A sketch beyond Java's heap is a `MemoryError` that says its size, before any work.
    """
    settings: dict[str, Any] = {"epsilon": epsilon, "failure_probability": failure_probability}
    title = "lamg"
    if progress:
        title += f", sketch of {plan_resistance_sketch(A, **settings).nbytes / 1e6:,.0f} MB"
    with share_bar(title, progress) as show:
        plan, handle = call(
            "sketch", on_event=show, A=argument(A), progress=bool(progress), **settings
        )
    return ResistanceSketch(*[*plan, handle])


def electrical_flow(
    A: Matrix | Solver, b: ArrayLike, *, project: bool = False, progress: bool = False
) -> csr_array:
    """The current from u to v at `[u, v]`, when `b[u]` flows in at each node u.

    The matrix is antisymmetric, and row u sums to `b[u]`, less what leaks to ground where a row of
    A has a positive sum. With `project`, an unbalanced b first loses its mean on each component.
    """
    inflow = real_array(b, "b").astype(np.float64, copy=False)
    if inflow.ndim == 2 and inflow.shape[1] == 1:
        inflow = inflow[:, 0]
    if inflow.ndim != 1:
        raise InputError(f"b has shape {inflow.shape}, but must be a vector: one value per node.")
    return _iterate("flow", A, progress, b=inflow, project=project)


def harmonic(
    A: Matrix | Solver,
    nodes: ArrayLike,
    values: ArrayLike,
    *,
    b: ArrayLike | None = None,
    unreached: float | None = None,
    progress: bool = False,
) -> Floats:
    """Extends values from m fixed nodes to all n, so that A x is 0, or b, at the free ones.

    Without b, each free node gets the weighted mean of its neighbours. With weights of at least 0
    the error, not just the residual, is below 1e-7 of the values' range.

    Args:
        A: A Laplacian, or a solver that is set up on one.
        nodes: The fixed nodes: a list of them, or a boolean mask.
        values: One number for all, `(m,)`, or `(m, k)` for k problems. Beside a mask they may also
            have a row for every node.
        b: The sources: one number, `(n,)` or `(n, k)`. The rows of fixed nodes are ignored, and may
            be left out.
        unreached: The value, such as `np.nan`, for components without a fixed node, which are
            otherwise an error.
        progress: Show a progress bar.

    >>> path = [[1, -1, 0], [-1, 2, -1], [0, -1, 1]]
    >>> harmonic(path, [0, 2], [10, 20]).round(6)
    array([10., 15., 20.])
    >>> harmonic(path, [True, False, True], 0, b=1).round(6)
    array([0. , 0.5, 0. ])
    """
    matrix = argument(A)
    n = len(matrix["indptr"]) - 1 if isinstance(matrix, dict) else A.shape[0]
    fixed, given = _fixed_values(nodes, values, n)
    sources = None if b is None else _sources(b, fixed, n)
    if sources is not None and sources.ndim == 2 and given.ndim == 1:
        given = np.repeat(given[:, None], sources.shape[1], axis=1)
    arguments: dict[str, Any] = {"nodes": fixed, "values": given, "b": sources}
    with residual_bar(_BAR_TOL, progress) as show:
        arguments |= {"unreached": unreached, "progress": bool(progress)}
        extension: Floats = call("harmonic", on_event=show, A=matrix, **arguments)
    return extension[:, 0] if given.ndim == 1 else extension


def _fixed_values(nodes: ArrayLike, values: ArrayLike, n: int) -> tuple[NDArray[np.int32], Floats]:
    """The fixed nodes as a list, and a row of values for each."""
    chosen = real_array(_listed(nodes), "nodes")
    given = real_array(values, "values")
    if chosen.dtype == bool:
        if chosen.shape != (n,):
            raise InputError(f"nodes is a mask of shape {chosen.shape}, but needs shape ({n},).")
        given = given[chosen] if given.shape[:1] == (n,) else given
        chosen = np.flatnonzero(chosen)
    fixed = _nodes(chosen, "nodes")
    if fixed.ndim != 1:
        raise InputError(f"nodes has shape {fixed.shape}, but must be a list of nodes.")
    given = np.full(len(fixed), given) if given.ndim == 0 else given
    return fixed, vectors(given, "values", len(fixed), per="fixed node")


def _sources(b: ArrayLike, fixed: NDArray[np.int32], n: int) -> Floats:
    """A row of sources for every node."""
    given = real_array(b, "b")
    free = ~np.isin(np.arange(n), fixed)
    if given.ndim == 0 or len(given) == np.count_nonzero(free):
        sources = np.zeros((n, *given.shape[1:]))
        sources[free] = given
        given = sources
    return vectors(given, "b", n)


def propagate_labels(
    A: Matrix | Solver, labels: ArrayLike, *, progress: bool = False
) -> NDArray[np.int64]:
    """Gives each node the label that a random walk from it most likely meets first.

    A label is a whole number from 0 up. -1 means unknown, and stays where no label can reach.

    >>> propagate_labels([[2, -2, 0], [-2, 3, -1], [0, -1, 1]], [7, -1, 4])
    array([7, 7, 4])
    """
    given = _whole_numbers(labels, "labels")
    if given.ndim != 1:
        raise InputError(f"labels has shape {given.shape}, but must hold one label per node.")
    # Ranks fit Java's integers whatever the labels are; a negative one is Java's to judge.
    classes = np.unique(given[given >= 0])
    ranks = np.where(given < 0, given.clip(-(2**31)), np.searchsorted(classes, given))
    found = _iterate("labels", A, progress, labels=ranks.astype(np.int32))
    result: NDArray[np.int64] = np.append(classes, -1)[found]
    return result


def propagated_chances(A: Matrix, labels: NDArray[np.int32], max_iter: int) -> Chances:
    """By label propagation on a Laplacian."""
    chances, steps, change = call("label-chances", A=argument(A), labels=labels, max_iter=max_iter)
    return chances, steps, change


def spread_chances(
    W: Matrix, labels: NDArray[np.int32], max_iter: int, alpha: float, tol: float
) -> Chances:
    """By label spreading on affinities, which may be directed."""
    settings: dict[str, Any] = {"max_iter": max_iter, "alpha": alpha, "tol": tol}
    affinities = csr_parts(_without_loops(square_matrix(W, "The affinity matrix")))
    chances, steps, change = call("label-chances", W=affinities, labels=labels, **settings)
    return chances, steps, change


def _iterate(command: str, A: Matrix | Solver, progress: bool, **arguments: Any) -> Any:
    with residual_bar(_BAR_TOL, progress) as show:
        return call(command, on_event=show, A=argument(A), progress=bool(progress), **arguments)


def _pairs(pairs: ArrayLike) -> tuple[tuple[int, ...], dict[str, Any]]:
    """The shape of the answer, and the pairs' two ends."""
    nodes = _nodes(pairs, "pairs")
    if nodes.shape == (0,):
        nodes = nodes.reshape(0, 2)
    if nodes.shape[-1:] != (2,):
        raise InputError(f"pairs has shape {nodes.shape}, but must be pairs (u, v): shape (m, 2).")
    return nodes.shape[:-1], {"u": nodes[..., 0].ravel(), "v": nodes[..., 1].ravel()}


def _nodes(value: ArrayLike, name: str) -> NDArray[np.int32]:
    nodes = _whole_numbers(value, name)
    beyond = nodes[nodes != nodes.astype(np.int32)]
    if beyond.size:
        raise InputError(f"{name} names node {beyond[0]}, which is out of range for any graph.")
    return nodes.astype(np.int32)


def _listed(value: Any) -> Any:
    """Makes a list of what is iterable but no sequence, such as a zip."""
    lazy = isinstance(value, Iterable) and not isinstance(value, Sequence)
    return list(value) if lazy and not hasattr(value, "shape") else value


def _whole_numbers(value: Any, name: str) -> NDArray[np.int64]:
    """Also from floats that are whole."""
    array = real_array(_listed(value), name)
    if array.dtype == bool:
        raise InputError(f"{name} holds True and False, but must hold whole numbers.")
    with np.errstate(invalid="ignore"):
        whole = array.astype(np.int64)
    if (whole != array).any():
        place = np.argwhere(np.atleast_1d(whole != array))[0].tolist()
        raise InputError(
            f"{name}{place} is {array[whole != array][0]}, but must be a whole number."
        )
    return whole
