"""SciPy's eigh and eigvalsh, for matrices that are Toeplitz but for their corners."""

from __future__ import annotations

import bisect
import contextlib
import logging
import operator
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import BadInput, Unservable, Unstructured, warn, worded
from ._values import Sparse, matrix_value, sparse_of
from ._work import Watch, check_room

_GENERAL = "SciPy's scipy.linalg.eigh, eig_banded and scipy.sparse.linalg.eigsh serve any symmetric matrix"


def _mirrored(matrix: Sparse, kept: NDArray[np.bool_]) -> Sparse:
    rows, columns, values = matrix.rows[kept], matrix.columns[kept], matrix.values[kept]
    off = rows != columns
    mirror = values[off]
    if values.dtype.kind == "c":
        values = np.where(off, values, values.real)
    if values.dtype.kind in "cO":
        mirror = mirror.conj()
    return Sparse(matrix.shape, np.r_[rows, columns[off]], np.r_[columns, rows[off]], np.r_[values, mirror])


def _is_hermitian(matrix: Sparse, values: NDArray[np.complex128]) -> bool:
    """Up to half the digits of its dtype, in the lesser of the two rows that share an entry."""
    rows, columns = matrix.rows.astype(np.int64), matrix.columns.astype(np.int64)
    pairs = np.unique(np.minimum(rows, columns) << 32 | np.maximum(rows, columns), return_inverse=True)[1]
    gaps = np.hypot(np.bincount(pairs, np.sign(rows - columns) * values.real), np.bincount(pairs, values.imag))
    sizes = np.bincount(rows, abs(values), matrix.shape[0])
    digits = np.finfo(matrix.values.dtype if matrix.values.dtype.kind in "fc" else np.dtype(float)).eps ** 0.5
    return bool((gaps[pairs] <= digits * np.minimum(sizes[rows], sizes[columns])).all())


def _hermitian(name: str, value: Any, lower: bool) -> Sparse:
    """From one triangle, as SciPy reads it."""
    matrix = sparse_of(name, value)
    if matrix.shape[0] != matrix.shape[1] or (matrix.shape[0] == 1 and len(np.shape(value)) != 2):
        raise BadInput(f"{name} has the shape {np.shape(value)}; give a square array or sparse matrix")
    try:
        with np.errstate(over="ignore"):
            values = matrix.values.astype(complex)
    except (TypeError, ValueError, OverflowError):
        raise BadInput(f"{name} has an entry that is no number in a double's range; give finite numbers") from None
    if not np.isfinite(values).all():
        raise BadInput(f"{name} has an entry that is infinite or NaN; give finite numbers")
    kept = matrix.rows >= matrix.columns if lower else matrix.rows <= matrix.columns
    if not kept.all() and not _is_hermitian(matrix, values):
        warn([f"{name} is not symmetric, and only its {'lower' if lower else 'upper'} triangle is used, as in SciPy. "
              "Pencil(l_matrix=...) takes all of a matrix that a diagonal scaling makes symmetric"])
    return _mirrored(matrix, kept)


def _pair(name: str, value: Any, convert: Any) -> tuple[Any, Any]:
    try:
        low, high = value
        return convert(low), convert(high)
    except (TypeError, ValueError, OverflowError):
        kind = "floats" if convert is float else "integers"
        raise BadInput(f"{name} is {value!r}; give its lower and its upper end as a pair of {kind}") from None


def _for_eigh(message: str) -> str:
    """The library speaks of a pencil's keywords."""
    if not re.search(r"\b[lg]\b|\w=", message):
        return message
    return f"{message}. Here l is a, g is b, and any keyword is for Pencil(l_matrix=a, g_matrix=b) or its methods"


@contextlib.contextmanager
def _as_unservable() -> Iterator[None]:
    """The arguments are sound by now, so what the library refuses may well be a matrix that SciPy serves."""
    try:
        yield
    except (BadInput, Unservable) as error:
        if "vectors" in error.advice:
            raise Unservable(f"the vectors of a complex matrix are not served; use eigvals_only=True. {_GENERAL}",
                             {"eigvals_only": True}) from None
        kind = Unstructured if isinstance(error, BadInput) else Unservable
        raise kind(f"{_for_eigh(str(error))}. {_GENERAL}") from None


class _Solved(Sequence[float]):
    """The eigenvalues as a sequence, for a binary search."""

    def __init__(self, problem: _core.Problem, n: int, watch: Watch) -> None:
        self._problem, self._n, self._watch = problem, n, watch

    def __len__(self) -> int:
        return self._n

    def __getitem__(self, index: Any) -> Any:
        with _as_unservable():
            return float(np.asarray(self._problem.values(self._n, np.array([index, 1], np.uint64), self._watch))[0])


def _subset(solved: _Solved, by_index: Any, by_value: Any) -> range:
    n = len(solved)
    if by_index is not None and by_value is not None:
        raise BadInput("subset_by_index and subset_by_value are both given; keep one")
    if by_value is not None:
        low, high = _pair("subset_by_value", by_value, float)
        if not low < high:
            raise BadInput(f"subset_by_value is {by_value!r}; give a lower end that is below the upper one")
        return range(bisect.bisect_right(solved, low), bisect.bisect_right(solved, high))
    first, last = (0, n - 1) if by_index is None else _pair("subset_by_index", by_index, operator.index)
    if not 0 <= first <= last < n:
        raise BadInput(f"subset_by_index is {by_index!r}; give (first, last) with 0 <= first <= last <= {n - 1}")
    return range(first, last + 1)


def _solve(matrices: dict[str, Sparse], by_index: Any, by_value: Any, with_vectors: bool,
           watch: Watch) -> tuple[NDArray[Any], NDArray[Any]]:
    n = matrices["a"].shape[0]
    if n == 0:
        return np.empty(0), np.empty((0, 0))
    given = {key: (name, matrix_value(name, matrices[name]))
             for key, name in (("l_matrix", "a"), ("g_matrix", "b")) if name in matrices}
    with _as_unservable():
        problem = _core.Spec(given, watch).problem(n, watch)
        assert problem is not None  # since it was given its n
        warn(_for_eigh(worded(message)) for message in problem.warnings + problem.check_size(n))
    for note in problem.notes:
        logging.getLogger("toepeig").info("%s", worded(note))
    chosen = _subset(_Solved(problem, n, watch), by_index, by_value)
    check_room(n if with_vectors else 1, len(chosen))
    with _as_unservable():
        values, vectors = problem.modes(n, chosen.start, len(chosen), with_vectors, watch)
    return np.asarray(values), np.asarray(vectors).reshape(len(chosen), n if with_vectors else 0).T


def eigh(a: Any, b: Any = None, lower: bool = True, eigvals_only: bool = False, overwrite_a: bool = False,
         overwrite_b: bool = False, *, type: int = 1, check_finite: bool = True, subset_by_index: Any = None,
         subset_by_value: Any = None, driver: str | None = None, threads: int | None = None) -> Any:
    """Solves a x = w b x as `scipy.linalg.eigh` does, for dense or sparse matrices that are Toeplitz but for corners.

    Returns the ascending eigenvalues w, and unless `eigvals_only`, a column for each vector, with x' b x = 1. Both
    have a double's digits. `subset_by_index` includes both its ends, and `subset_by_value` only its upper one. Only
    the `lower` triangles are used, or else the upper ones. `overwrite_a`, `overwrite_b`, `check_finite` and `driver`
    change nothing. `threads` is how many it may use, by default one a core.

    Raises Unservable for a matrix with no such structure, unless it has 32 rows or fewer.
    """
    matrices = {name: _hermitian(name, value, lower) for name, value in (("a", a), ("b", b))
                if value is not None or name == "a"}
    if b is not None and matrices["a"].shape != matrices["b"].shape:
        raise BadInput(f"a has the shape {matrices['a'].shape}, but b {matrices['b'].shape}; give both at one size")
    if type not in (1, 2, 3):
        raise BadInput(f"type is {type!r}; give 1, for a x = w b x")
    if type != 1 and b is not None:
        raise Unservable(f"type={type} asks for a product of the two matrices, which is not Toeplitz. {_GENERAL}")
    with Watch(threads) as watch:
        values, vectors = _solve(matrices, subset_by_index, subset_by_value, not eigvals_only, watch)
    is_complex = any(matrix.values.dtype.kind == "c" for matrix in matrices.values())
    return values if eigvals_only else (values, vectors.astype(complex) if is_complex else vectors)


def eigvalsh(a: Any, b: Any = None, lower: bool = True, overwrite_a: bool = False, overwrite_b: bool = False, *,
             type: int = 1, check_finite: bool = True, subset_by_index: Any = None, subset_by_value: Any = None,
             driver: str | None = None, threads: int | None = None) -> NDArray[np.float64]:
    """The eigenvalues that `eigh` gives, as `scipy.linalg.eigvalsh` does."""
    values: NDArray[np.float64] = eigh(a, b, lower, True, type=type, subset_by_index=subset_by_index,
                                       subset_by_value=subset_by_value, threads=threads)
    return values
