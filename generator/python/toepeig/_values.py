"""From a Python value to what the library reads: a text, or the entries of an array."""

from __future__ import annotations

import os
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import BadInput

_LISTS = ("_row", "_stencil", "_taps", "_matrix", "_top", "_bottom")


class Sparse(NamedTuple):
    """The entries that are not 0, each at a place of its own."""

    shape: tuple[int, int]
    rows: NDArray[Any]
    columns: NDArray[Any]
    values: NDArray[Any]


class Entries(NamedTuple):
    """The fields of the library's Array. `values` and `places` are flat, with three numbers for each."""

    height: int
    width: int
    values: NDArray[np.float64]
    places: NDArray[np.uint32]
    epsilon: float


def encoded(text: str) -> bytes:
    return text.encode(errors="surrogateescape")


def path_value(path: str | os.PathLike[str]) -> bytes:
    name = os.fsencode(path)
    if b"\0" in name:
        raise BadInput(f"the path {path!r} has a null character, which no file's name may; remove it")
    return name


def _dense(name: str, value: Any) -> NDArray[Any]:
    if np.ma.is_masked(value):  # type: ignore[no-untyped-call]
        raise BadInput(f"{name}: the array has masked entries; give them values, as with its filled(0)")
    array = np.asarray(value, dtype=object if isinstance(value, (list, tuple)) else None)
    if array.dtype == object and any(isinstance(entry, (list, tuple, np.ndarray)) for entry in array.flat):
        raise BadInput(f"{name}: the rows differ in length; give each row all its entries")
    # NumPy would round a list's whole numbers if it held them as floats.
    if array.dtype == object and all(isinstance(x, (int, float, complex, np.number, np.bool_)) for x in array.flat):
        numbers = np.array(array.tolist())
        if numbers.dtype.kind in "biu" or not any(isinstance(x, int) and abs(x) > 2**53 for x in array.flat):
            array = numbers
    if array.ndim > 2:
        raise BadInput(f"{name}: the array has {array.ndim} dimensions; give one matrix, or one row")
    return array


def sparse_of(name: str, value: Any) -> Sparse:
    """A list is a matrix of one row. The values are objects if no dtype holds them."""
    if hasattr(value, "tocoo"):
        if len(value.shape) > 2:
            raise BadInput(f"{name}: the array has {len(value.shape)} dimensions; give one matrix, or one row")
        matrix = value.tocoo(copy=True)
        matrix.sum_duplicates()
        height, width = (1, *matrix.shape)[-2:]
        kept = matrix.data != 0
        found = Sparse((height, width), matrix.row[kept], matrix.col[kept], matrix.data[kept])
    else:
        array = np.atleast_2d(_dense(name, value))
        if array.dtype.kind not in "biufcOU":
            raise BadInput(f"{name}: the dtype {array.dtype} holds no numbers; give real or complex entries")
        rows, columns = np.nonzero(array.astype(object) != 0 if array.dtype.kind == "U" else array != 0)
        found = Sparse((array.shape[0], array.shape[1]), rows, columns, array[rows, columns])
    if max(found.shape) >= 2**32:
        raise BadInput(f"{name}: the limit is 2^32 - 1 rows; give Pencil a smaller sample, and ask it for any n")
    return found


def _entries(name: str, matrix: Sparse) -> Entries:
    values, codes = np.unique(matrix.values, return_inverse=True)
    if values.dtype.kind in "biu":
        rest = values.astype(np.int64) & 0xFFFFFFFF
        real, epsilon = (values - rest.astype(values.dtype) if values.itemsize == 8 else values - rest), 0.0
    else:
        with np.errstate(all="ignore"):
            real = values.real.astype(np.float64)
            rest, epsilon = values.real - real, float(np.finfo(values.dtype).eps)
    parts = np.stack([real, rest, values.imag], axis=1).astype(np.float64)
    if not (finite := np.isfinite(parts).all(axis=1)).all():
        k = int(np.argmin(finite[codes.ravel()]))
        raise BadInput(f"{name}: the entry [{matrix.rows[k]}, {matrix.columns[k]}] is {matrix.values[k]}; give finite "
                       "numbers within the range of a double")
    places = np.stack([matrix.rows, matrix.columns, codes.ravel()], axis=1).astype(np.uint32)
    return Entries(*matrix.shape, parts.ravel(), places.ravel(), epsilon)


def _entry_text(entry: Any) -> str:
    # One pair of brackets keeps a formula with spaces or commas together.
    text = str(entry)
    return f"({text})" if " " in text.strip() or "," in text else text


def matrix_value(name: str, matrix: Sparse) -> bytes | Entries:
    if 0 in matrix.shape:
        raise BadInput(f"{name}: the array is empty; give its entries")
    if matrix.values.dtype.kind not in "OU":
        return _entries(name, matrix)
    cells = [["0"] * matrix.shape[1] for _ in range(matrix.shape[0])]
    for i, j, entry in zip(matrix.rows, matrix.columns, matrix.values):
        cells[i][j] = _entry_text(entry)
    return encoded("[" + ", ".join("[" + ", ".join(row) + "]" for row in cells) + "]")


def _scalar_text(value: Any) -> str:
    # A float's shortest text may be another whole number.
    is_whole = isinstance(value, (float, np.floating)) and abs(float(value)) < 2.0**64 and value == int(value)
    return str(int(value) if is_whole else value)


def text_value(key: str, value: Any) -> bytes:
    if key == "type" and isinstance(value, (type, np.dtype)):
        value = {"float64": "double", "float32": "float"}.get(np.dtype(value).name, np.dtype(value).name)
    if key == "sizes" and not isinstance(value, str) and np.iterable(value):
        value = ",".join(map(_scalar_text, value))
    if isinstance(value, (list, tuple, type, os.PathLike)) or np.ndim(value) > 0 or hasattr(value, "tocoo"):
        cure = f"for entries, use {key}_row= or {key}_matrix=" if key in ("l", "g") else "give one number or a string"
        raise BadInput(f"{key}: this takes no {type(value).__name__}; {cure}")
    return encoded(_scalar_text(value))


def value_of(key: str, value: Any) -> bytes | Entries:
    if isinstance(value, str) or not key.endswith(_LISTS):
        return text_value(key, value)
    if isinstance(value, os.PathLike):
        return b"@" + path_value(value)
    return matrix_value(key, sparse_of(key, value))


def given_keywords(keywords: dict[str, Any], of_table: bool) -> dict[str, Any]:
    """Those that are not None."""
    for key in keywords:
        if key not in _core.is_table_key:
            known = ", ".join(name for name, is_table in _core.is_table_key.items() if is_table == of_table)
            raise BadInput(f"there is no keyword {key!r}; there are {known}")
        if _core.is_table_key[key] != of_table and keywords[key] is not None:
            raise BadInput(f"{key} is a keyword of {'Pencil' if of_table else 'Pencil.table'}; give it there")
    return {key: value for key, value in keywords.items() if value is not None}


def size_of(name: str, value: Any, most: int = _core.max_size) -> int:
    """A whole number from 1 up, also as a float such as 1e12 or a string such as "2^40"."""
    if type(value) is int and 1 <= value <= most:
        return value
    return _core.parse_size(name, text_value(name, value), most)
