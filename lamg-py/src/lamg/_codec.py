"""Turns values into messages and back. The other end is `Codec.java`."""

import enum
import os
import struct
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray
from scipy.sparse import csr_array

from lamg._errors import InputError
from lamg._window import Window

# A band of a block, read by rows and written by columns, should fit the second-level cache.
_BAND_ELEMENTS = 1 << 15
# Java's arrays and indices end here.
_INT32 = np.iinfo(np.int32)
_MAX_LENGTH = _INT32.max - 8
_NUMPY = (np.ndarray, np.generic)


class Tag(enum.IntEnum):
    NONE, BOOLEAN, INTEGER, REAL, TEXT, INTEGERS, REALS = range(7)
    BLOCK, LIST, MAP, HELD, LONGS, TEXTS, SPARSE = range(7, 14)


class Held:
    """The number of an object in the JVM."""

    def __init__(self, number: int) -> None:
        self.number = number


def send(window: Window, value: object) -> None:
    window.start_writing()
    _write(window, value, "A value")
    window.finish_writing()


def receive(window: Window, handle: Callable[[int], object]) -> Any:
    """The next message. `handle` makes what stands for an object that stays in the JVM."""
    window.start_reading()
    return _read(window, handle)


def _write(window: Window, value: object, name: str) -> None:
    if isinstance(value, _NUMPY) and value.ndim == 0:
        value = value.item()
    match value:
        case str():
            _write_text(window, value)
        case None:
            window.write_words(Tag.NONE)
        case bool():
            window.write_words(Tag.BOOLEAN, value)
        case int() if value.bit_length() < 64:
            window.write_words(Tag.INTEGER, value)
        case float():
            window.write_words(Tag.REAL, *struct.unpack("q", struct.pack("d", value)))
        case os.PathLike():
            _write_text(window, os.fsdecode(value))
        case Held():
            window.write_words(Tag.HELD, value.number)
        case np.ndarray() if value.ndim == 1 and value.dtype.kind in "iub":
            _write_integers(window, value, name)
        case np.ndarray() if value.ndim <= 2 and value.dtype.kind in "iubf":
            _write_reals(window, value, name)
        case list() | tuple():
            window.write_words(Tag.LIST, len(value))
            for item in value:
                _write(window, item, name)
        case dict():
            window.write_words(Tag.MAP, len(value))
            for key, item in value.items():
                _write(window, key, name)
                _write(window, item, key)
        case _:
            raise InputError(f"{name} cannot be {value!r:.60}. Check its type and range.")


def _write_text(window: Window, text: str) -> None:
    data = text.encode(errors="replace")
    window.write_words(Tag.TEXT, len(data))
    window.write_bytes(data)


def _write_integers(window: Window, array: NDArray[Any], name: str) -> None:
    window.write_words(Tag.INTEGERS, _length(array, name))
    narrowing = not np.can_cast(array.dtype, np.int32)
    for part, place in window.stream(len(array), np.int32):
        source = place[:] = array[part]
        if narrowing and (source.min() < _INT32.min or source.max() > _INT32.max):
            at = part.start + np.flatnonzero(place != source)[0]
            raise InputError(f"{name}[{at}] is {array[at]}. Indices must be below 2^31.")


def _write_reals(window: Window, array: NDArray[Any], name: str) -> None:
    rows = _length(array, name)
    if array.ndim == 1:
        window.write_words(Tag.REALS, rows)
        _write_elements(window, array, np.float64)
        return
    columns = array.shape[1]
    band = max(1, rows if array.flags.f_contiguous else _BAND_ELEMENTS // columns)
    window.write_words(Tag.BLOCK, rows, columns, band)
    for top in range(0, rows, band):
        _write_elements(window, array[top : top + band].ravel("F"), np.float64)


def _length(array: NDArray[Any], name: str) -> int:
    if len(array) > _MAX_LENGTH:
        raise InputError(f"{name} has {len(array):,} entries, and the limit is {_MAX_LENGTH:,}.")
    return len(array)


def _write_elements(window: Window, array: NDArray[Any], dtype: DTypeLike) -> None:
    for part, place in window.stream(len(array), dtype):
        place[:] = array[part]


def _read(window: Window, handle: Callable[[int], object]) -> Any:
    tag = window.read_word()
    if tag == Tag.NONE:
        return None
    word = window.read_word()
    match tag:
        case Tag.TEXT:
            return window.read_bytes(word).decode()
        case Tag.BOOLEAN:
            return bool(word)
        case Tag.INTEGER:
            return word
        case Tag.REAL:
            return struct.unpack("d", struct.pack("q", word))[0]
        case Tag.INTEGERS:
            return _read_elements(window, word, np.int32)
        case Tag.LONGS:
            return _read_elements(window, word, np.int64)
        case Tag.REALS:
            return _read_elements(window, word, np.float64)
        case Tag.BLOCK:
            columns = window.read_word()
            return _read_elements(window, word * columns, np.float64).reshape(columns, word).T
        case Tag.LIST:
            return [_read(window, handle) for _ in range(word)]
        case Tag.MAP:
            return {_read(window, handle): _read(window, handle) for _ in range(word)}
        case Tag.TEXTS:
            batches = ((_read(window, handle), _read(window, handle)) for _ in range(word))
            return [text[a:b] for ends, text in batches for a, b in pairwise([0, *ends.tolist()])]
        case Tag.SPARSE:
            shape = word, window.read_word()
            return csr_array(tuple(_read(window, handle)), shape)
        case _:
            return handle(word)


def _read_elements(window: Window, count: int, dtype: DTypeLike) -> NDArray[Any]:
    array = np.empty(count, dtype)
    for part, place in window.stream(count, dtype):
        array[part] = place
    return array
