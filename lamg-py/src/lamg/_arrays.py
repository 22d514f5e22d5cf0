"""Brings the caller's arrays and matrices into the shapes that Java takes, copying little."""

import os
import sys
from typing import Any, TypeAlias

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

from lamg import _jvm
from lamg._errors import InputError
from lamg._gateway import call
from lamg._read import Graph

Floats: TypeAlias = NDArray[np.float64]
Matrix: TypeAlias = Any
"""A SciPy sparse matrix or array of any format, or anything that NumPy takes for a 2-D array."""

# Up to this many rows or entries, asking Java about the size first would only cost time.
_QUICKLY_CONVERTED = 10_000_000


def real_array(value: object, name: str) -> NDArray[Any]:
    """A dense array of some real type."""
    if isinstance(value, str | os.PathLike):
        raise InputError(f"{name} must be an array, not a path. lamg.read loads a graph's file.")
    if sp.issparse(value):
        value = sp.coo_array(value).toarray()
    if np.ma.is_masked(value):
        raise InputError(f"{name} has masked entries. Give them values with its .filled(...).")
    try:
        array = np.asarray(value)
        if array.dtype == object and value is not None:
            array = array.astype(np.float64)
    except (TypeError, ValueError) as error:
        kind = type(value).__name__
        raise InputError(f"{name}, a {kind}, must be an array of real numbers: {error}") from None
    _check_real(array, name)
    return array


def vectors(value: object, name: str, rows: int, per: str = "node") -> Floats:
    """A vector `(rows,)` or a block `(rows, k)` of doubles."""
    array = real_array(value, name)
    if array.ndim not in (1, 2) or len(array) != rows:
        raise InputError(
            f"{name} has shape {array.shape}, but needs one row per {per}: "
            f"shape ({rows},), or ({rows}, k) for k columns."
        )
    return array.astype(np.float64, copy=False)


def square_matrix(value: Matrix, name: str) -> sp.csr_array:
    """A square CSR matrix of some real type. It shares a CSR input's arrays, and changes none."""
    matrix: Matrix = value if sp.issparse(value) else real_array(value, name)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"{name} has shape {matrix.shape}, but must be a square matrix.")
    _check_real(matrix, name)
    if matrix.dtype == np.float16 or not matrix.dtype.isnative:  # SciPy's formats take neither.
        matrix = matrix.astype(np.float64)
    elif matrix.dtype.kind in "iu" and sp.issparse(matrix) and matrix.format == "coo":
        # SciPy adds up repeats in their own type, where 200 + 200 may be 144.
        matrix = sp.coo_array((matrix.data.astype(float), (matrix.row, matrix.col)), matrix.shape)
    return sp.csr_array(matrix)


def csr_parts(A: Matrix) -> dict[str, Any]:
    """What `Call.matrix` takes. Java sorts and checks the entries."""
    if is_networkx(A):
        raise InputError("A is a NetworkX graph, not a matrix. Pass lamg.laplacian(graph).")
    if isinstance(A, Graph):
        raise InputError("A is what lamg.read gave, not a matrix. Pass its .matrix.")
    if hasattr(A, "matvec") and not hasattr(A, "__getitem__"):
        raise InputError(
            "A is a LinearOperator, but lamg needs the entries of the matrix. Pass the sparse "
            "matrix that it was made from; for a small one, A @ numpy.eye(A.shape[0])."
        )
    _jvm.launched()  # Java starts while the matrix is converted.
    if not sp.issparse(A):
        A = real_array(A, "A")
    elif max(A.shape[0], A.nnz) > _QUICKLY_CONVERTED:
        call("check-size", nodes=A.shape[0], entries=A.nnz)  # Converting it might fill memory.
    matrix = square_matrix(A, "A")
    return {
        "indptr": matrix.indptr,
        "indices": matrix.indices,
        "data": matrix.data if matrix.dtype.kind == "f" else matrix.data.astype(np.float64),
        "epsilon": epsilon(A.dtype),
    }


def epsilon(dtype: np.dtype[Any]) -> float:
    """The relative rounding in numbers of this type, once they are doubles."""
    return float(np.finfo(dtype if dtype.kind == "f" and dtype.itemsize < 8 else np.float64).eps)


def is_networkx(value: object) -> bool:
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(value, networkx.Graph)


def _check_real(array: Matrix, name: str) -> None:
    if array.dtype.kind == "c":
        entries = sp.coo_array(array) if sp.issparse(array) else np.atleast_1d(array)
        places = np.transpose(entries.imag.nonzero())
        place = f", first at {places[0].tolist()}" if len(places) else ""
        raise InputError(
            f"{name} is complex{place}, but must be real. "
            "Pass its .real if the imaginary part is only rounding."
        )
    if array.dtype.kind not in "iubf":
        raise InputError(f"{name} holds values of type {array.dtype}, but must hold real numbers.")
