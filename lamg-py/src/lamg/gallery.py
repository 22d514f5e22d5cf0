"""Model problems: Laplacians of grids, among them the six of the LAMG paper."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array

from lamg._arrays import real_array
from lamg._errors import InputError
from lamg._gateway import call

__all__ = ["grid", "stencil_grid"]


def grid(
    shape: int | Sequence[int],
    stencil: ArrayLike | Mapping[Any, float] | None = None,
    periodic: bool | Sequence[bool] = False,
) -> csr_array:
    """The Laplacian of a grid in any number of dimensions, with the last axis fastest.

    An edge that would leave the grid is dropped, from the diagonal too: a Neumann boundary.

    Args:
        shape: The length of each axis.
        stencil: By default, unit weights between nearest neighbours. Either a centred array of
            matrix entries, as for PyAMG's `stencil_grid`, in which a weight of 1 is written -1; or
            a dictionary from offsets to weights, in which an offset stands for its mirror image
            too. What an array's centre has beyond the sum of the weights is added to the diagonal.
        periodic: Whether edges wrap round: one flag, or one for each axis.

    >>> grid(3, stencil=[-2, 4, -2]).toarray()
    array([[ 2., -2.,  0.],
           [-2.,  4., -2.],
           [ 0., -2.,  2.]])
    >>> grid((4, 4), {(0, 1): 1.0, (1, 0): 0.25}, periodic=True).diagonal()[:2]
    array([2.5, 2.5])
    """
    described: dict[str, Any] = {}
    if isinstance(stencil, Mapping):
        described["offsets"] = [_integers(offset, "An offset") for offset in stencil]
        described["weights"] = real_array(list(stencil.values()), "stencil").astype(np.float64)
    elif isinstance(stencil, str):
        raise InputError(f"stencil is {stencil!r}, but must be numbers. stencil_grid takes names.")
    elif stencil is not None:
        entries = real_array(stencil, "stencil")
        described["extent"] = np.array(entries.shape, int)
        described["entries"] = entries.astype(np.float64).ravel()
    flags = _integers(periodic, "periodic")
    return call("grid", shape=_integers(shape, "shape"), periodic=flags, **described)


def stencil_grid(
    name: str, side: int, *, angle: float | None = None, epsilon: float | None = None
) -> csr_array:
    """One of the paper's six grids, with `side` by `side` nodes.

    "stretched" is periodic, and each vector that is constant down every column is in its null
    space: put a source and its sink in one column, or take `b = A @ x`.

    Args:
        name: "five-point", "fourth-order", "rotated-agnostic", "rotated-misaligned", "stretched"
            or "biharmonic".
        side: The number of nodes along each side.
        angle: For the rotated grids, the direction of strong diffusion in radians, anticlockwise
            from a row with row 0 on top. By default the paper's -π/4.
        epsilon: For the rotated grids, the diffusion across that direction. By default 1e-4.

    >>> stencil_grid("biharmonic", 8).shape
    (64, 64)
    """
    return call("stencil-grid", name=name, side=side, angle=angle, epsilon=epsilon)


def _integers(value: object, name: str) -> NDArray[Any]:
    array = np.atleast_1d(real_array(value, name))
    if array.ndim != 1 or array.dtype.kind == "f":
        raise InputError(f"{name} is {value!r:.60}. Give a whole number for each axis.")
    return array
