"""Graphs from files. Java reads every text format; SciPy's `.npz` is unpacked here."""

import io
import os
import re
import warnings
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import IO, Any

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

from lamg._errors import InputError
from lamg._gateway import call

# Enough to hide the cost of a call, and little enough to look at the start of a slow pipe soon.
_CHUNK = 1 << 20
# These name this process's descriptors, which the JVM does not share.
_OWN = re.compile(r"/dev/(stdin$|fd/)|/proc/(self|thread-self)/")


class InputWarning(UserWarning):
    """A file could be read in two ways. The message names the option that settles it."""

    __module__ = "lamg"


class Graph:
    """What a file held.

    Attributes:
        matrix: The graph's Laplacian, or the matrix itself if the file held one; ready for `setup`.
        kind: "graph" if the file listed weights, "matrix" if it listed a matrix's entries.
        details: How the file was read, as `lamg info` shows it: "format", "weight" and so on.
    """

    __module__ = "lamg"
    details: Mapping[str, str] = MappingProxyType({})  # For pickles that have none.

    def __init__(
        self,
        matrix: sp.csr_array,
        names: int | NDArray[np.integer[Any]] | list[str],
        kind: str,
        summary: str,
        details: Mapping[str, str] | None = None,
    ) -> None:
        self.details = dict(details or {})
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
    path: str | os.PathLike[str] | IO[bytes] | IO[str],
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
    member: str | None = None,
    label: str | None = None,
    fill: float | None = None,
) -> Graph:
    """Reads a graph, or a symmetric matrix, from a file, a pipe or an archive.

    Most files need no option. Where one is ambiguous, an `InputWarning` or the error names the
    option that settles it.

    Args:
        path: A path, or a file object that gives bytes or text. It may be compressed with gzip,
            bzip2 or xz, or be a zip or tar archive that holds one graph.
        format: "csv", "edgelist", "matrix", "adjlist", "mtx", "metis", "dimacs", "snap", "konect",
            "graphml", "gexf", "gml", "pajek", "json", "sif", "lgl", "leda", "graph6" or "npz". By
            default it is told from the content and the name.
        kind: "graph" if the values are weights, "matrix" if they are a matrix's entries. With
            "auto", a Matrix Market, `.npz` or square file holds a matrix if every row in use has a
            positive diagonal and some other entry is negative.
        symmetrize: How to combine the two directions of an edge where both are given: "sum",
            "max" or "mean". Without it they must agree. An edge given one way keeps its weight.
        weight: The weights' attribute or column, by name or by place counted from 1; by default the
            one named "weight", or the third if there is no header. False ignores weights.
        signed: Put absolute weights in the degree.
        columns: The two columns of an edge's nodes, by name or by place counted from 1.
        header: Whether a table's first row names its columns.
        delimiter: What stands between fields; a space means any run of spaces and tabs.
        decimal: The mark before decimals, "." or ",".
        encoding: The encoding of text that is neither UTF-8 nor UTF-16; by default Windows-1252.
        member: The file to read in an archive that holds several graphs.
        label: The attribute that names the nodes in GraphML, GEXF, GML or JSON; or "id".
        fill: The weight of an edge whose own is left out, or is NA or NaN.
    """
    options = {
        "kind": kind,
        "symmetrize": symmetrize,
        "weight": weight,
        "signed": signed,
        "header": header,
        "delimiter": delimiter,
        "decimal": decimal,
        "encoding": encoding,
        "member": member,
        "label": label,
        "fill": fill,
    }
    arguments: dict[str, Any] = {"options": options}
    if columns is not None:
        if not isinstance(columns, list | tuple) or len(columns) != 2:
            raise InputError(f'columns is {columns!r}. Name two, as in columns=("from", "to").')
        arguments["source"], arguments["target"] = map(str, columns)
    if isinstance(path, str | bytes | os.PathLike):
        file = _existing(path)
        if _OWN.match(str(file)) or file.is_fifo() or file.is_char_device():
            with _opened(file) as stream:
                *parts, doubts = _read(stream, str(file), format, arguments)
        else:
            *parts, doubts = _read(file, str(file), format, arguments)
    else:
        *parts, doubts = _read(path, _name(path), format, arguments)
    for doubt in doubts:
        warnings.warn(doubt, InputWarning, stacklevel=2)
    return Graph(*parts)


def _read(source: Path | IO[Any], name: str, format: str | None, arguments: dict[str, Any]) -> Any:
    if format == "npz" or (format is None and name.lower().endswith(".npz")):
        return call("read", path=name, **arguments, **_unpack(source, name))
    arguments["options"]["format"] = format
    if isinstance(source, Path):
        return call("read", path=name, **arguments)
    pipe = call("pipe")
    started = False

    def supply(_event: object) -> None:
        nonlocal started
        chunk = _chunk(source, name)
        if isinstance(chunk, str):
            # A byte-order mark tells Java that any encoding which the text declares is undone.
            marked = chunk if started or not chunk else "\ufeff" + chunk.removeprefix("\ufeff")
            chunk = marked.encode(errors="surrogateescape")
        started = True
        words = np.frombuffer(chunk + bytes(-len(chunk) % 4), "<i4")
        call("pipe-fill", pipe=pipe, words=words, length=len(chunk))

    return call("read", on_event=supply, path=name, pipe=pipe, **arguments)


def _chunk(stream: IO[Any], name: str) -> bytes | str:
    try:
        chunk: bytes | str | None = stream.read(_CHUNK)
    except UnicodeError as error:
        raise InputError(
            f'{name} is not the text that it was opened as ({error}). Open it with "rb".'
        ) from None
    if chunk is None:
        raise InputError(f"{name} does not wait for its data. Open it in blocking mode.")
    return chunk


def _name(stream: object) -> str:
    """What stands for a file object in messages. Its suffix may tell the format."""
    if not callable(getattr(stream, "read", None)):
        raise InputError(
            f"read takes a path or a file object, not {type(stream).__name__}. For a data frame, "
            "pass its columns to from_edges; for a matrix or a NetworkX graph, use laplacian."
        )
    name = getattr(stream, "name", None)
    return os.fsdecode(name) if name and isinstance(name, str | bytes | os.PathLike) else "<stream>"


def _opened(file: Path) -> IO[bytes]:
    try:
        # Opening /dev/stdin anew fails for a socket, and would rewind a file.
        return open(0, "rb", closefd=False) if str(file) == "/dev/stdin" else file.open("rb")
    except OSError as error:
        raise InputError(f"{file} cannot be opened ({error.strerror}). Check the path.") from None


def _existing(path: str | bytes | os.PathLike[str]) -> Path:
    """Absolute, since the JVM stays in the folder where it started."""
    file = Path(os.fsdecode(path)).expanduser().absolute()
    if not os.path.lexists(file):
        raise _MissingFileError(f"{file} does not exist. Check the path.")
    return file


def _unpack(source: Path | IO[Any], file: str) -> dict[str, Any]:
    try:
        stored = sp.load_npz(source if isinstance(source, Path) else io.BytesIO(source.read()))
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
