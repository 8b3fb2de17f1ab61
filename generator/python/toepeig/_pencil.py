"""A matrix, or a pair of them, at every size."""

from __future__ import annotations

from decimal import Decimal
from typing import Any

import numpy as np

from . import _core
from ._errors import BadInput, warn, worded
from ._indices import Selection, as_columns
from ._table import Table
from ._values import Entries, given_keywords, size_of, text_value, value_of
from ._work import Watch, check_room


class Pencil:
    """L x = lambda G x, where L and G are symmetric Toeplitz but for their corners.

    The keywords are a spec's keys for the matrix. One of `l`, `l_row`, `l_stencil`, `l_entry`, `l_taps`, `l_matrix` and
    `penalty` gives L; `l_top`, `l_bottom` and `l_diagonal` change it. G is the identity, or has the same keys with `g`.
    A value is an array, a SciPy sparse matrix, a list, a number, a path, or the string that the command line takes.
    None stands for no value.

    Each method that may take long has `threads`: how many it may use, by default one a core.
    """

    def __init__(self, **matrix: Any) -> None:
        self._given = {key: (key, value_of(key, value)) for key, value in given_keywords(matrix, False).items()}
        self._read()

    def _read(self) -> None:
        self._warned: set[bytes] = set()
        with Watch() as watch:
            self._spec = _core.Spec(self._given, watch)
            self._fixed = self._spec.problem(None, watch)  # None if the entries have n
        self._warn(self._fixed.warnings if self._fixed else [])

    def _warn(self, messages: list[bytes]) -> None:
        warn(message for message in messages if message not in self._warned)
        self._warned.update(messages)

    def _problem(self, n: int | None, watch: Watch) -> _core.Problem:
        problem = self._fixed or self._spec.problem(n, watch)
        if problem is None:
            raise BadInput("the matrix has n in its entries; give the size with n=")
        self._warn(problem.warnings + (problem.check_size(n) if n else []))
        return problem

    def _size(self, n: Any) -> int:
        if n is None and (self._fixed is None or (n := self._fixed.sample_size) is None):
            raise BadInput("n is required, unless l_matrix or g_matrix gives the size")
        return size_of("n", n)

    @property
    def notes(self) -> list[str]:
        """What was found in a whole matrix, what rounding hid and was restored, and any scaling."""
        return [worded(note) for note in self._fixed.notes] if self._fixed else []

    def eigenvalues(self, n: Any = None, index: Any = None, *, digits: int | None = None,
                    threads: int | None = None) -> Any:
        """From the exact solver, with no table.

        `index` is any of NumPy's indices into the ascending spectrum, by default all of it, and `n` is by default the
        size of a whole matrix. The values are doubles, or with `digits`, Decimals of so many digits.
        """
        n = self._size(n)
        chosen = Selection("index", index, n)
        check_room(chosen.size, itemsize=8 if digits is None else 200)
        with Watch(threads) as watch:
            problem = self._problem(n, watch)
            if digits is None:
                values = np.asarray(problem.values(n, chosen.runs(), watch))
            else:
                texts = problem.decimals(n, chosen.runs(), size_of("digits", digits, _core.max_digits), watch)
                values = np.array([Decimal(text) for text in texts], dtype=object)
        return values.reshape(chosen.shape)[()]

    def vectors(self, n: Any = None, index: Any = None, rows: Any = None, *, threads: int | None = None) -> Any:
        """From the exact solver: a column for each index, with x' G x = 1, at the chosen rows or all."""
        n = self._size(n)
        chosen, places = Selection("index", index, n), Selection("rows", rows, n)
        check_room(places.size, chosen.size)
        with Watch(threads) as watch:
            components = self._problem(n, watch).vectors(n, chosen.runs(), places.runs(), watch)
        return as_columns(np.asarray(components), chosen, places)

    def table(self, *, threads: int | None = None, **keywords: Any) -> Table:
        """Fits and verifies a table, by default for every n.

        The keywords are a spec's other keys: `vectors`, `type`, `min_n`, `max_n`, `sizes`, `tolerance`, `exhaustive`,
        `method`, `n1` and `levels`, and for headers `name`, `language` and `note`.
        """
        spec = _core.TableSpec({key: text_value(key, value) for key, value in given_keywords(keywords, True).items()})
        with Watch(threads) as watch:
            problem = self._spec.problem_for(spec, watch)
            self._warn(problem.warnings)
            return Table(self._spec.table(problem, spec, watch))

    def inspect(self, n: Any = None, *, threads: int | None = None) -> str:
        """How the matrix was read, its class, its outliers and zero modes, and which tables it allows."""
        with Watch(threads) as watch:
            fields = (self._fixed or self._problem(None if n is None else size_of("n", n), watch)).inspection(watch)
        return "\n".join(f"{label:<11}{worded(text)}" for label, text in fields)

    def __repr__(self) -> str:
        return f"Pencil({', '.join(f'{key}={_shown(value)}' for key, (_, value) in self._given.items())})"

    def __getstate__(self) -> dict[str, Any]:
        return {"_given": self._given}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._given = state["_given"]
        self._read()


def _shown(value: bytes | Entries) -> str:
    if isinstance(value, bytes):
        text = value.decode(errors="replace")
        return repr(text if len(text) <= 80 else text[:77] + "...")
    if value.height * value.width > 16:
        return f"<{value.height} x {value.width} array>"
    rows, columns, codes = value.places.reshape(-1, 3).T
    array = np.zeros((value.height, value.width), dtype=complex)
    array[rows, columns] = (value.values.reshape(-1, 3) @ np.array([1, 1, 1j]))[codes]
    return repr((array if array.imag.any() else array.real)[0 if value.height == 1 else ...].tolist())
