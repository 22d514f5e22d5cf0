"""Solves one graph Laplacian on a Spark cluster. Needs `pip install 'lamg[spark]'`.

This is a thin layer over `lamg.spark.SparkLamg`, which runs in Spark's own JVMs. No Python runs on
the executors, and lamg's own JVM is not started.
"""

from __future__ import annotations

import contextlib
import operator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from lamg import _errors
from lamg._errors import ConvergenceError, InputError, JavaError, warn_accuracy

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

__all__ = ["Level", "Solution", "Solver", "eigenpairs", "jar", "setup"]


def jar() -> Path:
    """The jar for Spark's driver and executors: pass it as `spark.jars`, or to `--jars`."""
    path = Path(__file__).resolve().with_name("lamg-spark.jar")
    if not path.is_file():
        raise JavaError(f"{path} is missing. Install lamg again, or in a checkout run `make jar`.")
    return path


@dataclass(frozen=True)
class Level:
    """One level of a solver on Spark.

    Attributes:
        kind: "finest" or "aggregation".
        nodes: The number of nodes; below the finest level, of those that have edges.
        edges: The number of edges, each counted once.
        distributed: Whether it stays on the executors, or else is gathered on the driver.
    """

    kind: str
    nodes: int
    edges: int
    distributed: bool


@dataclass(frozen=True, eq=False)
class Solution:
    """The answer and how it was reached.

    Attributes:
        x: The best iterate: a DataFrame of `id` and `value`, with a row for every node.
        status: "converged", "rounding-limit", "max-iterations" or "stalled".
        converged: Whether the residual is within the tolerance.
        iterations: The number of cycles.
        residual: |b - A x| / |b|, recomputed from the edges.
        history: The residual's absolute norm at the start and after each iteration.
    """

    x: DataFrame = field(repr=False)
    status: str
    converged: bool
    iterations: int
    residual: float
    history: NDArray[np.float64] = field(repr=False)


class Solver:
    """A graph that `setup` has spread over a cluster. Close it, or use it in `with`."""

    def __init__(self, session: SparkSession, solver: Any) -> None:
        self._session = session
        self._solver = solver
        self._closed = False

    def solve(
        self, b: DataFrame, tol: float = 1e-8, maxiter: int = 500, project: bool = False
    ) -> DataFrame:
        """Solves A x = b. Both are DataFrames of `id` and `value`; an id missing from b has 0.

        Args:
            b: It must sum to zero on each component, and x will.
            tol: The bound on |b - A x| / |b|.
            maxiter: The most iterations.
            project: Whether a b that does not sum to zero gets the least-squares answer.

        Raises:
            InconsistentError: If b does not sum to zero on a component, without `project`.
            ConvergenceError: If the iterations run out or stall; `solution` holds the best.
        """
        solution, summary = self._solve(b, tol, maxiter, project)
        if solution.status == "rounding-limit":
            warn_accuracy(summary)
        elif not solution.converged:
            raise ConvergenceError(summary, solution)  # type: ignore[arg-type]
        return solution.x

    def solve_detailed(
        self, b: DataFrame, tol: float = 1e-8, maxiter: int = 500, project: bool = False
    ) -> Solution:
        """Solves as `solve` does and says how it went, without an error for slow convergence."""
        return self._solve(b, tol, maxiter, project)[0]

    def _solve(self, b: DataFrame, tol: float, maxiter: int, project: bool) -> tuple[Solution, str]:
        options = _number("tol", tol), _integer("maxiter", maxiter, 32), bool(project)
        found, _ = _call(self._session, "solve", self._open(), _dataset("b", b), *options)
        solution = Solution(
            _frame(self._session, found.x()),
            found.status().toString(),
            found.converged(),
            found.iterations(),
            found.residual(),
            np.array(list(found.history())),
        )
        return solution, found.summary()

    @property
    def levels(self) -> list[Level]:
        """The levels, finest first, down to the one that is gathered on the driver."""
        levels = self._solver.levels()
        return [Level(it.kind(), it.nodes(), it.edges(), it.distributed()) for it in levels]

    @property
    def partitions(self) -> int:
        """The number of partitions."""
        return int(self._solver.partitions())

    def close(self) -> None:
        """Unpersists everything. DataFrames that were returned stay readable."""
        if not self._closed:
            self._closed = True
            self._solver.close()

    def _open(self) -> Any:
        if self._closed:
            raise InputError("This solver is closed. Call lamg.spark.setup again.")
        return self._solver

    def __enter__(self) -> Solver:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return str(self._solver.toString())


def setup(
    edges: DataFrame,
    *,
    partitions: int | None = None,
    local_edges: int = 1_000_000,
    seed: int = 0,
    symmetrize: str | None = None,
) -> Solver:
    """Sets up on a graph, whose fine levels stay on the executors.

    Args:
        edges: The columns `src`, `dst` and, if there are weights, `weight`. Ids are integers or
            strings. Rows are read by the rules of `lamg.from_edges`; no weight may be negative.
        partitions: By default one per core, or one per million rows if that is more.
        local_edges: The most edges of the level that is gathered on the driver.
        seed: What random choices depend on.
        symmetrize: "sum", "max" or "mean" of a pair's two directions, which otherwise must agree.
    """
    dataset = _dataset("edges", edges)
    options = (
        None if partitions is None else _integer("partitions", partitions, 32),
        _integer("local_edges", local_edges, 64),
        _integer("seed", seed, 64),
        None if symmetrize is None else str(symmetrize),
    )
    solver, _ = _call(edges.sparkSession, "setup", dataset, *options)
    return Solver(edges.sparkSession, solver)


def eigenpairs(
    solver: Solver, k: int, *, normalized: bool = False, tol: float = 1e-6, maxiter: int = 500
) -> tuple[NDArray[np.float64], DataFrame]:
    """The k smallest eigenvalues, zeros included, and a DataFrame of `id` and `vector`.

    A node's `vector` is an array of its k entries, one in each eigenvector.

    Args:
        solver: What `setup` gave.
        k: The number of pairs.
        normalized: Whether to solve A v = λ D v, with D the diagonal, for D-orthonormal vectors.
        tol: The bound on each residual, relative to the largest value asked for.
        maxiter: After this many iterations, a `ConvergenceError` with the best pairs.
    """
    if not isinstance(solver, Solver):
        raise InputError(
            f"solver is a {type(solver).__name__}. Pass what lamg.spark.setup(edges) returns."
        )
    options = bool(normalized), _number("tol", tol), _integer("maxiter", maxiter, 32)
    session = solver._session
    found, failure = _call(session, "eigenpairs", solver._open(), _integer("k", k, 32), *options)
    pairs = np.array(list(found.values())), _frame(session, found.vectors())
    if failure:
        raise ConvergenceError(failure, pairs)
    return pairs


def _integer(name: str, value: Any, bits: int) -> int:
    with contextlib.suppress(TypeError):
        whole = int(value) if isinstance(value, float) and value.is_integer() else value
        if abs(operator.index(whole)) < 2 ** (bits - 1):
            return operator.index(whole)
    raise InputError(f"{name} is {value!r}. Give an integer below 2**{bits - 1}.")


def _number(name: str, value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError):
        raise InputError(f"{name} is {value!r}. Give a number.") from None


def _dataset(name: str, frame: Any) -> Any:
    """The Java object behind a DataFrame."""
    module = type(frame).__module__
    if module.startswith("pyspark.sql.connect"):
        raise JavaError(
            f"{name} belongs to a Spark Connect session, which has no JVM beside Python for lamg "
            "to call. Use a classic session: build it with .master(...) in place of .remote(...) "
            "and without SPARK_REMOTE, or run the script with spark-submit."
        )
    if not module.startswith("pyspark.sql") or not hasattr(frame, "_jdf"):
        raise InputError(
            f"{name} is a {module.partition('.')[0]} {type(frame).__name__}, but must be a Spark "
            "DataFrame. Make one with spark.createDataFrame or spark.read."
        )
    return frame._jdf


def _frame(session: SparkSession, dataset: Any) -> DataFrame:
    from pyspark.sql import DataFrame

    return DataFrame(dataset, session)


def _call(session: SparkSession, name: str, *arguments: Any) -> tuple[Any, str | None]:
    """The result of a method of PythonCalls, and its message if the iterations ran out."""
    from py4j.java_gateway import JavaClass

    jvm: Any = session._jvm
    calls = jvm.lamg.spark.PythonCalls
    if not isinstance(calls, JavaClass):
        raise JavaError(
            "Spark's driver was started without lamg's jar. In a new Python process, build the "
            'session with .config("spark.jars", str(lamg.spark.jar())), or pass that path to '
            "spark-submit with --jars."
        )
    thread = jvm.java.lang.Thread.currentThread()
    try:
        reply = getattr(calls, name)(*arguments)
    except KeyboardInterrupt:
        # PySpark cancels the running jobs, but the call may be between two.
        thread.interrupt()
        raise
    error = reply.error()
    if error not in (None, "ConvergenceError"):
        raise getattr(_errors, error)(reply.message())
    return reply.value(), reply.message()
