"""Lean Geometric Multigrid beside classical multigrid, on periodic five-point grids.

The method "lean" has piecewise-constant transfers, energy correction 2 and cycle index 1.5;
"classical" is the V-cycle with full weighting and bilinear interpolation. Both relax red-black.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lamg._arrays import Floats, real_array
from lamg._errors import InputError, warn_accuracy
from lamg._gateway import call

__all__ = ["Convergence", "convergence", "local_mode_analysis", "solve"]


@dataclass(frozen=True)
class Convergence:
    """What a cycle gains and what it costs.

    Attributes:
        factor: The share of the residual that one cycle leaves.
        work: The cycle's additions and multiplications, in sweeps of the finest grid.
    """

    factor: float
    work: float


def local_mode_analysis(method: str, sweeps: Sequence[int]) -> Convergence:
    """The factor that two-level local mode analysis predicts, and the work on the fine grid.

    Args:
        method: "lean" or "classical".
        sweeps: The numbers of sweeps before and after the coarse correction.

    >>> round(local_mode_analysis("lean", (1, 1)).factor, 3)
    0.125
    """
    return Convergence(*call("local-mode-analysis", method=method, sweeps=_pair(sweeps)))


def convergence(method: str, sweeps: Sequence[int], side: int = 128) -> Convergence:
    """The measured factor and work of the whole cycle on a `side` by `side` grid.

    The factor is the geometric mean over cycles 5 to 14, for f = 0 from a random start.
    """
    measured = call("geometric-convergence", method=method, sweeps=_pair(sweeps), side=side)
    return Convergence(*measured)


def solve(f: ArrayLike, tol: float = 1e-8, *, method: str = "lean") -> Floats:
    """The zero-mean x with 4 x[i, j] - x[i±1, j] - x[i, j±1] = f[i, j], indices wrapping round.

    Args:
        f: A two-dimensional array that sums to zero. Its sides must be even, and halving both
            together must lead to at most 256 points.
        tol: The bound on |f - A x| / |f|.
        method: "lean" or "classical".

    Raises:
        InputError: The grid cannot be coarsened.
        InconsistentError: f does not sum to zero.

    Warns:
        AccuracyWarning: Doubles cannot reach `tol`, and x is as good as they allow.

    >>> solve([[1, -1], [-1, 1]]).round(6)
    array([[ 0.125, -0.125],
           [-0.125,  0.125]])
    """
    array = real_array(f, "f")
    if array.ndim != 2:
        raise InputError(f"f has shape {array.shape}. Reshape it to the grid's (rows, columns).")
    rows, columns = array.shape
    flat = array.astype(np.float64, copy=False).ravel()
    x, residual, converged = call(
        "geometric-solve", f=flat, rows=rows, columns=columns, tol=tol, method=method
    )
    if not converged:
        warn_accuracy(
            f"Rounding stopped the solve at a relative residual of {residual:.1e}, above "
            f"tol={tol:g}. x is as accurate as doubles allow; a larger tol avoids this warning."
        )
    solution: Floats = x.reshape(rows, columns)
    return solution


def _pair(sweeps: Sequence[int]) -> NDArray[Any]:
    pair = real_array(sweeps, "sweeps")
    if pair.shape != (2,):
        raise InputError(f"sweeps is {sweeps!r:.60}. Give the counts before and after, as (1, 2).")
    return pair
