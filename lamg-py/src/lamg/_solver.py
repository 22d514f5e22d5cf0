"""Set-up, and the solver that it gives."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lamg._arrays import Floats, Matrix, csr_parts, vectors
from lamg._errors import InputError
from lamg._gateway import call
from lamg._hierarchy import Hierarchy
from lamg._request import DEFAULT_TOL, Request
from lamg._solution import Solution

if TYPE_CHECKING:
    from scipy.sparse import csr_array
    from scipy.sparse.linalg import LinearOperator


def setup(
    A: Matrix | Solver,
    *,
    preset: str = "default",
    solves: int = 1,
    indefinite: bool = False,
    seed: int = 0,
    threads: int | None = None,
    B: ArrayLike | None = None,
    **options: object,
) -> Solver:
    """Sets a matrix up, by the method whose predicted work is the least.

    Args:
        A: A Laplacian or another symmetric semi-definite matrix of either sign, in any SciPy
            format or dense, of any real type. Rows may have been scaled, or replaced by the
            identity's. For an adjacency matrix, call `laplacian` first.
        preset: "default"; "multigrid" for no factor, and so linear memory; "direct" for a sparse
            Cholesky factor; "paper" for the published algorithm.
        solves: How many right-hand sides will come. It moves the choice of method, never the
            accuracy.
        indefinite: Allows a symmetric matrix with negative eigenvalues, which is then factored.
        seed: Seeds the test vectors. The same input, seed and threads give the same bits.
        threads: The number of threads; by default, one per processor.
        B: A known near-null vector.
        **options: Options of the preset, such as `correction`. An unknown one is an error.

    >>> solver = setup([[1, -1], [-1, 1]])
    >>> solver.solve([1, -1]).round(6)
    array([ 0.5, -0.5])
    """
    matrix = csr_parts(A.levels[0].A if isinstance(A, Solver) else A)
    options |= {"preset": preset, "solves": solves, "indefinite": indefinite, "seed": seed}
    if threads is not None:
        options["threads"] = threads
    if B is not None:
        near_null = vectors(B, "B", len(matrix["indptr"]) - 1)
        if near_null.shape[1:] not in ((), (1,)):
            raise InputError(f"B has shape {near_null.shape}, but must be a single vector.")
        options["B"] = near_null.flatten()
    hierarchy = Hierarchy(matrix, options)
    hierarchy.handle()
    return Solver(hierarchy)


def solve(A: Matrix | Solver, b: ArrayLike, **keywords: Any) -> Floats:
    """Solves A x = b in one call. The keywords are those of `setup` and `Solver.solve`."""
    known = inspect.signature(Solver.solve).parameters
    options = {name: keywords.pop(name) for name in list(keywords) if name not in known}
    if isinstance(A, Solver) and not options:
        return A.solve(b, **keywords)
    with setup(A, **options) as solver:
        return solver.solve(b, **keywords)


def argument(A: Matrix | Solver) -> object:
    """What `Call.solver` and `Call.matrix` take, from a matrix or a solver."""
    return A._open().handle() if isinstance(A, Solver) else csr_parts(A)


class Solver:
    """A set-up, ready for any number of solves from any number of threads. `setup` makes one.

    Its memory is in the JVM, and is freed by `close`, on leaving a `with` block, or when the last
    reference goes. A pickle holds the matrix and the options, and sets up again on first use.
    """

    __module__ = "lamg"

    def __init__(self, hierarchy: Hierarchy) -> None:
        self._hierarchy: Hierarchy | None = hierarchy
        self._nodes = hierarchy.nodes

    def solve(
        self,
        b: ArrayLike,
        x0: ArrayLike | None = None,
        tol: float = DEFAULT_TOL,
        maxiter: int = 500,
        *,
        rtol: float | None = None,
        project: bool = False,
        sums: ArrayLike | None = None,
        callback: Callable[[Floats], object] | None = None,
        residuals: list[float] | None = None,
        progress: bool = False,
    ) -> Floats:
        """Solves A x = b. On a component whose rows sum to zero, x sums to zero too.

        Args:
            b: A vector `(n,)` or a block `(n, k)`; x has its shape.
            x0: A first guess, shaped like b.
            tol: The bound on |b - A x| / |b|, column by column.
            maxiter: The most iterations to spend.
            rtol: Another name for `tol`.
            project: Remove b's part in the null space, which gives the least-squares answer.
            sums: What x sums to on each component: `(components,)` or `(components, k)`.
            callback: Called with x after each iteration.
            residuals: A list to fill with the absolute residual norms, the initial one first.
            progress: Show a progress bar.

        Raises:
            InconsistentError: b does not sum to zero on a singular component.
            ConvergenceError: The iteration stalled, or used up `maxiter`.

        Warns:
            AccuracyWarning: Doubles cannot reach `tol`, and x is as good as they allow.
        """
        request = Request(self._nodes, b, x0, tol, rtol, maxiter, project, sums)
        return request.run(self._open().handle(), callback, residuals, progress, strict=True).x

    def solve_detailed(
        self,
        b: ArrayLike,
        x0: ArrayLike | None = None,
        tol: float = DEFAULT_TOL,
        maxiter: int = 500,
        *,
        rtol: float | None = None,
        project: bool = False,
        sums: ArrayLike | None = None,
        callback: Callable[[Floats], object] | None = None,
        residuals: list[float] | None = None,
        progress: bool = False,
    ) -> Solution:
        """As `solve`, but gives the whole `Solution`, and does not raise for slow convergence."""
        request = Request(self._nodes, b, x0, tol, rtol, maxiter, project, sums)
        return request.run(self._open().handle(), callback, residuals, progress, strict=False)

    def update(self, A: Matrix) -> Solver:
        """A new solver, with the same options, for new values on this one's pattern.

        It takes over the aggregates or the factor's order where they still suit, and is else a
        plain set-up. This solver stays valid.

        >>> solver = setup([[2, -1], [-1, 2]])
        >>> solver.update([[4, -1], [-1, 4]]).solve([3, 3]).round(6)
        array([1., 1.])
        """
        return Solver(self._open().update(csr_parts(A)))

    def aspreconditioner(self) -> LinearOperator:
        """One fixed, linear, symmetric cycle, for SciPy's `cg`, `minres` and `lobpcg`."""
        return self._operator(self._precondition)

    def pseudoinverse(self, tol: float = 1e-10) -> LinearOperator:
        """The pseudoinverse of A, each product being a solve to `tol`; fit for `eigsh`."""
        return self._operator(partial(self.solve, tol=tol, project=True))

    @property
    def method(self) -> str:
        """The method that was chosen: "relaxation", "lean", "wide", "direct" or "paper"."""
        return str(self._call("method"))

    @property
    def levels(self) -> list[Level]:
        """The levels, finest first."""
        rows = enumerate(self._call("levels"))
        return [Level(kind, nodes, edges, self, index) for index, (kind, nodes, edges) in rows]

    @property
    def components(self) -> NDArray[np.int32]:
        """The component of each node. Components are numbered by their lowest node."""
        labels: NDArray[np.int32] = self._call("components")
        return labels

    @property
    def shape(self) -> tuple[int, int]:
        """The shape of A."""
        return self._nodes, self._nodes

    def operator_complexity(self) -> float:
        """The entries of all levels, over those of the finest."""
        return float(self._call("operator-complexity"))

    def grid_complexity(self) -> float:
        """The nodes of all levels, over those of the finest."""
        return float(self._call("grid-complexity"))

    def close(self) -> None:
        """Frees the hierarchy, once the calls under way have ended."""
        hierarchy, self._hierarchy = self._hierarchy, None
        if hierarchy:
            hierarchy.forget()

    def __enter__(self) -> Solver:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return str(self._call("table")) if self._hierarchy else "<closed lamg.Solver>"

    def _repr_html_(self) -> str | None:
        return str(self._call("html")) if self._hierarchy else None

    def __copy__(self) -> Solver:
        return Solver(self._open())

    def __getstate__(self) -> dict[str, Any]:
        return self._open().save()

    def __setstate__(self, state: dict[str, Any]) -> None:
        Solver.__init__(self, Hierarchy.load(state))

    def _open(self) -> Hierarchy:
        hierarchy = self._hierarchy
        if hierarchy is None:
            raise InputError("The solver is closed. Make another with lamg.setup.")
        return hierarchy

    def _call(self, command: str, /, **arguments: Any) -> Any:
        return call(command, solver=self._open().handle(), **arguments)

    def _precondition(self, r: ArrayLike) -> Floats:
        block = vectors(r, "The vector", self._nodes)
        z: Floats = self._call("precondition", r=block).reshape(block.shape)
        return z

    def _operator(self, product: Callable[[Floats], Floats]) -> LinearOperator:
        from scipy.sparse.linalg import LinearOperator

        return LinearOperator(
            self.shape, product, rmatvec=product, matmat=product, rmatmat=product, dtype=np.float64
        )


@dataclass(frozen=True, eq=False)
class Level:
    """One level of a hierarchy. Its matrices are fetched on demand, so keep the solver open.

    Attributes:
        kind: "finest", "elimination" or "aggregation".
        nodes: The number of nodes.
        edges: The number of edges, each counted once.
    """

    __module__ = "lamg"

    kind: str
    nodes: int
    edges: int
    _solver: Solver = field(repr=False)
    _index: int = field(repr=False)

    @cached_property
    def A(self) -> csr_array:
        """The level's matrix. On level 0 it is in the caller's order."""
        return self._fetch("A")

    @cached_property
    def P(self) -> csr_array | None:
        """The interpolation from this level to the finer one; None on level 0."""
        if self._index == 0:
            return None
        return self._fetch("P")

    @cached_property
    def aggregates(self) -> NDArray[np.int32]:
        """On an aggregation level, the node here that each finer node belongs to, or -1."""
        aggregates: NDArray[np.int32] = self._fetch("aggregates")
        return aggregates

    @cached_property
    def test_vectors(self) -> Floats:
        """With `preset="paper"`, the vectors that chose the aggregates: `(finer nodes, K)`."""
        vectors: Floats = self._fetch("test_vectors")
        return vectors

    @cached_property
    def affinities(self) -> csr_array:
        """With `preset="paper"`, the affinity of each edge of the finer level, from 0 to 1."""
        return self._fetch("affinities")

    @cached_property
    def energy_ratios(self) -> csr_array:
        """With `preset="paper"`, at `[u, v]` how much joining v inflates finer node u's energy."""
        return self._fetch("energy_ratios")

    def _fetch(self, name: str) -> Any:
        return self._solver._call("level-matrix", level=self._index, name=name)
