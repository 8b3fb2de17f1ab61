"""NumPy's indexing, for an axis that may be too long to hold."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import BadIndex
from ._values import encoded
from ._work import BATCH, check_room


def _array_of(name: str, key: Any, n: int) -> NDArray[np.uint64]:
    array = np.asarray(key)
    if array.dtype == bool and array.shape == (n,):
        array = np.flatnonzero(array)
    if array.size > 0 and array.dtype.kind not in "iu" and not all(type(x) is int for x in array.flat):
        raise BadIndex(f"{name}: give whole numbers, a slice, or a mask of {n} booleans, and not {array.dtype} values")
    for extreme in (int(array.min()), int(array.max())) if array.size > 0 else ():
        if not -n <= extreme < n:
            raise BadIndex(f"{name}: {extreme} is out of range at n = {n}; give one from {-n} to {n - 1}")
    return np.asarray(array.astype(np.int64) % n, dtype=np.uint64)


class Selection:
    """Positions from 0 to n - 1, and the shape that NumPy would give their values."""

    def __init__(self, name: str, key: Any, n: int) -> None:
        if isinstance(key, str):  # as on the command line
            runs = _core.parse_indices(name, encoded(key), n)
            check_room(sum(count for _, count in runs) if len(runs) > 1 else 0)
            key = slice(runs[0][0], sum(runs[0])) if len(runs) == 1 else [i for a, k in runs for i in range(a, a + k)]
        if key is None or key is Ellipsis:
            key = slice(None)
        self._positions: range | NDArray[np.uint64]
        self.shape: tuple[int, ...]
        if isinstance(key, slice):
            try:
                self._positions = range(n)[key]
            except (TypeError, ValueError) as error:
                raise BadIndex(f"{name}: {error}") from None
            self.shape = (len(self._positions),)
        else:
            array = _array_of(name, operator.index(key) if isinstance(key, np.integer) else key, n)
            self._positions, self.shape = array.ravel(), array.shape
        self.size = len(self._positions)

    def part(self, first: int, count: int) -> NDArray[np.uint64]:
        part = self._positions[first:first + count]
        if not isinstance(part, range):
            return part
        steps = np.arange(len(part), dtype=np.int64) * (part.step if len(part) > 1 else 0)
        positions: NDArray[np.uint64] = (part.start + steps).view(np.uint64)
        return positions

    def batches(self, most: int = BATCH) -> Iterator[tuple[int, NDArray[np.uint64]]]:
        """Each with the number of the positions before it."""
        return ((first, self.part(first, most)) for first in range(0, self.size, most))

    def runs(self) -> NDArray[np.uint64]:
        """The first position and the length of each run of neighbours, in turn."""
        if isinstance(self._positions, range) and self._positions.step == 1:
            return np.array([self._positions.start, self.size], dtype=np.uint64)
        positions = self.part(0, self.size).view(np.int64)
        starts = np.flatnonzero(np.diff(positions, prepend=-2) != 1)
        pairs = np.stack([positions[starts], np.diff(starts, append=self.size)], axis=1)
        return np.asarray(pairs, dtype=np.uint64).ravel()


def as_columns(components: NDArray[Any], index: Selection, rows: Selection) -> Any:
    """From one vector after another."""
    return components.reshape(index.size, rows.size).T.reshape(rows.shape + index.shape)[()]
