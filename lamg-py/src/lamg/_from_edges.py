"""Graphs from columns. Python only packs them so that they travel fast; Java has the rules."""

from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lamg._errors import InputError
from lamg._gateway import call
from lamg._read import Graph

# Doubles tell apart all integers below this.
_EXACT = 2**53
_SIGN = np.uint64(2**63)
_KINDS = "Nodes are integers of up to 64 bits, or text."


def from_edges(
    source: ArrayLike,
    target: ArrayLike,
    weight: ArrayLike | None = None,
    *,
    symmetrize: str | None = None,
) -> Graph:
    """The graph of an edge in each row, as `read` would give it for a file of these columns.

    Args:
        source: Each edge's first node: a list, array or Series of integers up to 64 bits or text.
        target: Its second.
        weight: Its weight. Repeats in one direction add up. Without weights, a pair counts once.
        symmetrize: How to combine the two directions of an edge where both are given: "sum",
            "max" or "mean". Without it they must agree.

    Examples:
        >>> import lamg
        >>> graph = lamg.from_edges(["Ann", "Bob"], ["Bob", "Eve"], [1, 0.5])
        >>> graph.nodes, graph.matrix.diagonal().tolist()
        (['Ann', 'Bob', 'Eve'], [1.0, 1.5, 0.5])
    """
    columns = _nodes(source, "source"), _nodes(target, "target")
    arguments: dict[str, Any] = {"options": {"symmetrize": symmetrize}}
    if weight is not None:
        arguments["weight"] = _weights(weight)
    if len(columns[0]) != len(columns[1]):
        raise InputError(
            f"The columns differ in length: source has {len(columns[0])}, and target "
            f"{len(columns[1])}. Give each a value for every edge."
        )
    arrays = [column for column in columns if isinstance(column, np.ndarray)]
    if len(arrays) < 2:
        return _of_texts(columns, arguments)
    if not any(array.dtype == np.uint64 and array.max(initial=0) >= _SIGN for array in arrays):
        return Graph(*_of_integers(arrays, arguments))
    if any(array.min() < 0 for array in arrays):
        raise InputError("Some nodes are negative, and others 2^63 or more. Pass them as text.")
    try:
        # Java's integers have a sign, and turning it over keeps the order.
        shifted = [(array.astype(np.uint64) ^ _SIGN).view(np.int64) for array in arrays]
        matrix, names, *rest = _of_integers(shifted, arguments)
    except InputError:
        _of_texts(columns, arguments)  # Is refused too, under the nodes' own names.
        raise
    names = names + np.arange(matrix.shape[0]) if isinstance(names, int) else names
    return Graph(matrix, names.view(np.uint64) ^ _SIGN, *rest)


def _of_integers(columns: list[NDArray[Any]], arguments: dict[str, Any]) -> list[Any]:
    sources, targets = (np.ascontiguousarray(column, "<i8").view("<i4") for column in columns)
    return list(call("from-edges", sources=sources, targets=targets, **arguments)[:-1])


def _of_texts(columns: tuple[Any, Any], arguments: dict[str, Any]) -> Graph:
    """Each text travels once."""
    lists = [list(map(str, c.tolist())) if isinstance(c, np.ndarray) else c for c in columns]
    by_rows = chain.from_iterable(zip(*lists, strict=True))
    places = {text: place for place, text in enumerate(dict.fromkeys(by_rows))}
    texts = "\0".join(places)
    if texts.count("\0") >= len(places):
        raise InputError("A node's name holds a NUL character. Remove that.")
    try:
        texts.encode()
    except UnicodeError:
        raise InputError("A node's name holds bytes that were not decoded. Decode them.") from None
    sources, targets = (np.fromiter(map(places.get, c), np.int32, len(c)) for c in lists)
    *parts, _ = call("from-edges", texts=texts, sources=sources, targets=targets, **arguments)
    return Graph(*parts)


def _nodes(column: Any, name: str) -> NDArray[Any] | list[str]:
    """An array of integers, or a list of texts."""
    # NumPy would make floats of a list of large integers, and texts of a list with a None.
    array = np.asarray(column, object if isinstance(column, list | tuple) else None)
    if array.ndim != 1:
        raise InputError(f"{name} must be one column, a node for each edge. {_KINDS}")
    if array.dtype.kind in "iu":
        return array
    if array.dtype.kind == "f":
        whole = (array == np.rint(array)) & (
            abs(array) < min(_EXACT, 2 ** (np.finfo(array.dtype).nmant + 1))
        )
        if not whole.all():
            at = int(np.argmin(whole))
            raise _unfit(name, at, array[at].item())
        return array.astype(np.int64)
    if array.dtype.kind not in "OUST":
        raise InputError(f"{name} holds {array.dtype}. {_KINDS}")
    items = array.tolist()
    types = set(map(type, items))
    if types == {str} and "" not in items:
        return list(items)
    if not types <= {int}:
        items = [_node(item, name, at) for at, item in enumerate(items)]
        if any(isinstance(item, str) for item in items):
            return list(map(str, items))
    low, high = min(items, default=0), max(items, default=0)
    if low < -(2**63) or high >= (2**63 if low < 0 else 2**64):
        raise InputError(
            f"{name} runs from {low} to {high}, which 64 bits do not hold. Pass it as text."
        )
    return np.array(items, np.int64 if low < 0 else np.uint64)


def _node(item: object, name: str, at: int) -> int | str:
    if isinstance(item, bytes):
        item = item.decode(errors="surrogateescape")
    if isinstance(item, str) and item:
        return str(item)
    if isinstance(item, int | np.integer) and not isinstance(item, bool):
        return int(item)
    if isinstance(item, float | np.floating) and abs(float(item)) < _EXACT and item == int(item):
        return int(item)
    raise _unfit(name, at, item)


def _unfit(name: str, at: int, item: object) -> InputError:
    if str(item) in ("", "None", "nan", "<NA>", "NaT"):
        return InputError(f"{name}[{at}] is missing. Complete that edge, or drop it.")
    return InputError(f"{name}[{at}] is {item!r:.60}. {_KINDS} Convert the column to one of these.")


def _weights(column: ArrayLike) -> NDArray[np.float64]:
    array = np.asarray(column)
    if array.ndim != 1 or array.dtype.kind not in "biufO":
        raise InputError("weight must be one column of real numbers, a weight for each edge.")
    try:
        return array.astype(np.float64, copy=False)
    except (TypeError, ValueError) as error:
        raise InputError(
            f"weight holds something that is no number ({error}). Correct it."
        ) from None
