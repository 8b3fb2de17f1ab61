"""One size of a table, evaluated by the runtime."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._errors import BadIndex, Unservable
from ._indices import Selection, as_columns
from ._work import BATCH, Watch, check_room

if TYPE_CHECKING:
    from ._table import Table

_STORED: dict[str, np.dtype[Any]] = {"double": np.dtype("f8"), "float": np.dtype("f4"), "q31": np.dtype("i4")}


class Spectrum:
    """The eigenvalues of one matrix, ascending. It takes NumPy's indexing, and computes only what is asked for.

    Values are float32 for a float table, and otherwise float64. `np.asarray` uses the runtime's vectorised `fill`,
    which holds the same bound as indexing does, but may differ from it in the last bits.
    """

    def __init__(self, table: Table, n: int) -> None:
        self._table = table
        self._n = n
        self.shape = (n,)
        self.dtype: np.dtype[Any] = _STORED["float" if table.type == "float" else "double"]

    def __len__(self) -> int:
        return self._n

    def __getitem__(self, key: Any) -> Any:
        if type(key) is int and -self._n <= key < self._n:
            return self.dtype.type(self._table._runtime.at(self._n, key % self._n))
        parts = key if isinstance(key, tuple) else (key,)
        own = [part for part in parts if part is not None and part is not Ellipsis]
        if len(own) > 1 or any(isinstance(part, str) for part in own):
            raise BadIndex("a spectrum has one axis; give one index, a slice, or a list of indices")
        chosen = Selection("index", own[0] if own else None, self._n)
        check_room(chosen.size)
        values = np.empty(chosen.size)
        with Watch() as watch:
            for first, positions in chosen.batches():
                self._table._runtime.take(self._n, positions, values[first:first + len(positions)])
                watch.show("evaluating", first, chosen.size)
        axes: list[Any] = []  # of the result, for NumPy to add those that None asks for
        for part in parts:
            axes += [part] if part is None or part is Ellipsis else [slice(None)] * len(chosen.shape)
        return values.astype(self.dtype, copy=False).reshape(chosen.shape)[tuple(axes)]

    def __iter__(self) -> Iterator[Any]:
        return (value for first in range(0, self._n, 1024) for value in self[first:first + 1024])

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("a spectrum holds no array that could be used without a copy")
        table, n = self._table, self._n
        check_room(n)
        values: NDArray[Any] = np.empty(n, _STORED[table.type])
        if n <= BATCH:
            table._runtime.fill(n, 0, values)
        else:
            with Watch() as watch:
                for first in range(0, n, BATCH):
                    table._runtime.fill(n, first, values[first:first + BATCH])
                    watch.show("evaluating", first, n)
        if table.type == "q31":
            values = np.ldexp(values, table.exponent, dtype=np.float64)
        return values if dtype is None else values.astype(dtype, copy=False)

    def vectors(self, index: Any = None, rows: Any = None) -> Any:
        """A column for each index, with x' G x = 1, at the chosen rows. Both take NumPy's indices, or None for all."""
        if not self._table.has_vectors:
            raise Unservable("this table has no eigenvectors; make it with vectors=True", {"vectors": True})
        chosen, places = Selection("index", index, self._n), Selection("rows", rows, self._n)
        check_room(places.size, chosen.size)
        components = np.empty((chosen.size, places.size))
        most = BATCH // 16  # a component near an end takes longer than an eigenvalue
        with Watch() as watch:
            for column, indices in chosen.batches(max(most // max(places.size, 1), 1)):
                for row, positions in places.batches(most):
                    out = components[column:column + len(indices), row:row + len(positions)].reshape(-1)
                    self._table._runtime.vectors(self._n, indices, positions, out)
                    watch.show("evaluating", column * places.size + row, components.size)
        return as_columns(components.astype(self.dtype, copy=False), chosen, places)

    def __repr__(self) -> str:
        shown = [str(x) for x in self[:]] if self._n <= 4 else [str(self[0]), str(self[1]), "...", str(self[-1])]
        return f"<Spectrum of n = {self._n}: {', '.join(shown)}>"
