"""Eigenpairs, and the coordinates and clusters that come from them."""

from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

from lamg._arrays import Floats, Matrix, csr_parts, real_array, square_matrix
from lamg._errors import ConvergenceError, warn_accuracy
from lamg._gateway import call
from lamg._progress import residual_bar
from lamg._solver import Solver, argument


def eigenpairs(
    A: Matrix | Solver,
    k: int,
    M: Matrix | None = None,
    *,
    normalized: bool = False,
    tol: float = 1e-6,
    method: str = "auto",
    maxiter: int | None = None,
    residuals: list[float] | None = None,
    progress: bool = False,
) -> tuple[Floats, Floats]:
    """The k smallest eigenvalues, zeros included, ascending, and their vectors as columns.

    In each vector, the first entry that reaches a tenth of the largest is positive. A negative
    semi-definite A, such as libigl's `cotmatrix`, gives the values nearest zero, descending.

    Args:
        A: A Laplacian, or a solver that is set up on one.
        k: The number of pairs.
        M: Solve A v = λ M v, and give M-orthonormal vectors. M is a symmetric positive definite
            mass matrix, or a vector of masses.
        normalized: Solve A v = λ D v, with D the diagonal of A, and give D-orthonormal vectors.
        tol: The bound on each residual, relative to the largest value.
        method: "auto" or "lobpcg" for the block method. "eis" (the exact interpolation scheme) and
            "rayleigh" (Rayleigh quotient iteration) find one non-zero pair.
        maxiter: The most iterations to spend; by default 2,000.
        residuals: A list to fill with the largest relative residual, at the start and after each
            iteration. It ends up empty for a small problem, which is solved directly.
        progress: Show a progress bar.

    Raises:
        ConvergenceError: `maxiter` was used up. Its `solution` is the best (values, vectors).

    Warns:
        AccuracyWarning: Some values are lost in rounding. It says which.

    >>> values, vectors = eigenpairs([[1, -1, 0], [-1, 2, -1], [0, -1, 1]], 3)
    >>> values.round(6)
    array([0., 1., 3.])
    >>> mass = np.array([[2, 1, 0], [1, 4, 1], [0, 1, 2]]) / 6
    >>> eigenpairs([[1, -1, 0], [-1, 2, -1], [0, -1, 1]], 3, mass)[0].round(6)
    array([ 0.,  3., 12.])
    """
    options = {"normalized": normalized, "method": method, "maxiter": maxiter}
    values, vectors = _run("eigenpairs", A, M, tol, progress, residuals, k=k, **options)
    return values, vectors


def fiedler(
    A: Matrix | Solver,
    M: Matrix | None = None,
    *,
    normalized: bool = False,
    tol: float = 1e-6,
    method: str = "auto",
    maxiter: int | None = None,
    residuals: list[float] | None = None,
    progress: bool = False,
) -> tuple[float, Floats]:
    """The second smallest eigenvalue of a connected graph, and its vector. See `eigenpairs`.

    >>> value, vector = fiedler([[1, -1, 0], [-1, 2, -1], [0, -1, 1]])
    >>> round(value, 6), vector[[0, 2]].round(3)
    (1.0, array([ 0.707, -0.707]))
    """
    options = {"normalized": normalized, "method": method, "maxiter": maxiter}
    value, vector = _run("fiedler", A, M, tol, progress, residuals, **options)
    return value, vector


def spectral_embedding(
    A: Matrix | Solver,
    dimensions: int = 2,
    *,
    M: Matrix | None = None,
    normalized: bool = True,
    tol: float = 1e-3,
    progress: bool = False,
) -> Floats:
    """Coordinates `(n, dimensions)`: the eigenvectors after the first. See `eigenpairs`.

    A mass matrix `M` takes the place of the degrees. On a disconnected graph the first coordinates
    only tell the components apart.
    """
    options = {"normalized": normalized and M is None, "dimensions": dimensions}
    coordinates: Floats = _run("embedding", A, M, tol, progress, None, **options)
    return coordinates


def spectral_clustering(
    A: Matrix | Solver,
    k: int,
    *,
    M: Matrix | None = None,
    tol: float = 1e-3,
    progress: bool = False,
) -> NDArray[np.int32]:
    """A cluster from 0 to k - 1 per node, by k-means on k normalized eigenvectors.

    A mass matrix `M` takes the place of the degrees. Clusters are numbered by their lowest node.
    Nothing is left to chance but the solver's seed.
    """
    options = {"normalized": M is None, "k": k}
    labels: NDArray[np.int32] = _run("clustering", A, M, tol, progress, None, **options)
    return labels


def _run(
    command: str,
    A: Matrix | Solver,
    M: Matrix | None,
    tol: float,
    progress: bool,
    residuals: list[float] | None,
    **arguments: Any,
) -> Any:
    arguments |= _mass(M)
    with residual_bar(tol, progress) as show:
        answer = call(
            command, on_event=show, A=argument(A), tol=tol, progress=bool(progress), **arguments
        )
    if residuals is not None:
        residuals[:] = answer["history"].tolist()
    if "failure" in answer:
        raise ConvergenceError(answer["failure"], tuple(answer["result"]))
    for warning in answer["warnings"]:
        warn_accuracy(warning)
    return answer["result"]


def _mass(M: Matrix | None) -> dict[str, Any]:
    """The argument for a vector of masses, or for a mass matrix."""
    if M is None:
        return {}
    if not sp.issparse(M) or M.ndim == 1:
        M = real_array(M, "M")
        if M.ndim == 1 or M.shape[1:] == (1,):
            return {"masses": M.astype(np.float64).ravel()}
    return {"M": csr_parts(square_matrix(M, "M"))}
