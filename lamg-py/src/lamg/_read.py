"""Graphs from files. Java reads every text format; SciPy's `.npz` is unpacked here."""

import os
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

from lamg._errors import InputError
from lamg._gateway import call


class Graph:
    """What a file held.

    Attributes:
        matrix: The graph's Laplacian, or the matrix itself if the file held one; ready for `setup`.
        kind: "graph" if the file listed weights, "matrix" if it listed a matrix's entries.
    """

    __module__ = "lamg"

    def __init__(
        self,
        matrix: sp.csr_array,
        names: int | NDArray[np.int64] | list[str],
        kind: str,
        summary: str,
    ) -> None:
        self.matrix = matrix
        self.kind = kind
        self._names = names
        self._summary = summary

    @cached_property
    def nodes(self) -> list[int] | list[str]:
        """The file's names for the nodes, in row order: integers if all are, else strings."""
        if isinstance(self._names, int):  # They count up from this one.
            return list(range(self._names, self._names + self.matrix.shape[0]))
        return self._names if isinstance(self._names, list) else self._names.tolist()

    def __repr__(self) -> str:
        return f"<lamg.Graph: {self._summary}>"


class _MissingFileError(InputError, FileNotFoundError):
    """Bad input, and also what `open` would raise."""


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    kind: str = "auto",
    symmetrize: str | None = None,
    weight: str | int | bool | None = None,
    signed: bool = False,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Graph:
    """Reads a graph, or a symmetric matrix, from a plain or gzipped file.

    Most files need no option. Where one is ambiguous, the error names the option that settles it.

    Args:
        path: The file.
        format: "mtx", "metis", "dimacs", "snap", "konect", "edgelist", "csv" or "npz". By default
            it is told from the name and the content.
        kind: "graph" if the values are weights, "matrix" if they are a matrix's entries. With
            "auto", a Matrix Market or `.npz` file holds a matrix if every row in use has a positive
            diagonal and some other entry is negative.
        symmetrize: How to combine the two directions of an edge where both are given: "sum",
            "max" or "mean". Without it they must agree. An edge given one way keeps its weight.
        weight: The column of the weights, by name or by place counted from 1; by default the one
            named "weight", or the third if there is no header. False ignores weights.
        signed: Put absolute weights in the degree.
        columns: The two columns of an edge's nodes, by name or by place counted from 1.
        header: Whether a table's first row names its columns.
        delimiter: What stands between fields; a space means any run of spaces and tabs.
        decimal: The mark before decimals, "." or ",".
        encoding: The encoding of text that is neither UTF-8 nor UTF-16; by default Windows-1252.
    """
    file = _existing(path)
    options = {
        "kind": kind,
        "symmetrize": symmetrize,
        "weight": weight,
        "signed": signed,
        "header": header,
        "delimiter": delimiter,
        "decimal": decimal,
        "encoding": encoding,
    }
    arguments: dict[str, Any] = {}
    if format == "npz" or (format is None and file.suffix.lower() == ".npz"):
        arguments = _unpack(file)
    else:
        options["format"] = format
    if columns is not None:
        if not isinstance(columns, list | tuple) or len(columns) != 2:
            raise InputError(f'columns is {columns!r}. Name two, as in columns=("from", "to").')
        arguments["source"], arguments["target"] = map(str, columns)
    return Graph(*call("read", path=file, options=options, **arguments))


def _existing(path: object) -> Path:
    """Absolute, since the JVM stays in the folder where it started."""
    if not isinstance(path, str | bytes | os.PathLike):
        raise InputError(f"read takes a file's path, not {type(path).__name__}. Save it first.")
    file = Path(os.fsdecode(path)).expanduser().absolute()
    if not os.path.lexists(file):
        raise _MissingFileError(f"{file} does not exist. Check the path.")
    return file


def _unpack(file: Path) -> dict[str, Any]:
    try:
        stored = sp.load_npz(file)
        if hasattr(stored, "check_format"):
            # SciPy's conversions trust the indices, and would crash on damaged ones.
            stored.check_format(full_check=True)
        entries = stored.tocoo()
    except Exception as error:  # A damaged archive raises whatever its first bad byte leads to.
        raise InputError(
            f"{file} is damaged, or is not a sparse matrix ({error}). "
            "Save it with scipy.sparse.save_npz."
        ) from None
    if entries.ndim != 2 or entries.shape[0] != entries.shape[1]:
        raise InputError(
            f"{file} has the shape {entries.shape}, which is not square. "
            "A graph has a row and a column per node."
        )
    if entries.dtype.kind not in "biuf":
        raise InputError(f"{file} holds {entries.dtype}, but weights are real. Save the real part.")
    return {
        "nodes": entries.shape[0],
        "ends": np.column_stack([entries.row, entries.col]).ravel(),
        "values": entries.data.astype(np.float64, copy=False),
    }
