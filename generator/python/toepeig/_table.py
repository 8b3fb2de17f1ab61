"""A finished table, and its files."""

from __future__ import annotations

import os
from typing import Any

from . import _core
from ._errors import BadInput
from ._spectrum import Spectrum
from ._values import path_value, size_of, text_value
from ._work import Watch

#: Beyond any table's, so that a device or a huge file of another kind is refused and not read on.
_LONGEST_FILE = 1 << 30


class Table:
    """Any eigenvalue of a pencil in constant time, within a bound that was measured. `Pencil.table` makes one.

    It has the sizes from `min_n` to `max_n`, or only `sizes` if that is not empty. `type` is "double", "float" or
    "q31", and `has_vectors` says whether it has eigenvectors. `error` is the largest that was measured and `bound` the
    most that was allowed, as the repr explains them. `nbytes` is its size in a program, and `note` is its header's.
    A q31 table's values are its raw integers times 2 ** `exponent`.
    """

    def __init__(self, product: _core.Product) -> None:
        self._product = product
        self._runtime = _core.Runtime(product)
        self._facts = facts = product.facts()
        self.type: str = facts["type"]
        self.min_n: int = facts["min_n"]
        self.max_n: int = facts["max_n"]
        self.sizes: tuple[int, ...] = tuple(facts["sizes"])
        self.has_vectors: bool = facts["vectors"]
        self.error: float = facts["error"]
        self.bound: float = facts["bound"]
        self.nbytes: int = facts["nbytes"]
        self.exponent: int = facts["exponent"]
        self.note: str = facts["note"].decode(errors="replace")

    def spectrum(self, n: Any) -> Spectrum:
        """The n eigenvalues at that size, as a view that computes each when it is asked for."""
        n = size_of("n", n)
        if not self.min_n <= n <= self.max_n or (self.sizes and n not in self.sizes):
            raise BadInput(f"this table has {self._facts['range']}, and not n = {n}; make one that has it, or use "
                           "Pencil.eigenvalues")
        return Spectrum(self, n)

    def write_header(self, path: str | os.PathLike[str], *, name: str | None = None, language: str | None = None,
                     test: str | os.PathLike[str] | None = None, report: str | os.PathLike[str] | None = None) -> None:
        """Writes the header that the command line would, and if asked, its Catch2 self-test and its SVG report.

        All are replaced or none. `name` and `language` override the table's; with no name, it is the file's stem.
        """
        paths = {"header": path, "test": test, "report": report}
        changes = {"name": name, "language": language}
        self._product.write_texts({kind: path_value(file) for kind, file in paths.items() if file is not None},
                                  {key: text_value(key, text) for key, text in changes.items() if text is not None})

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a file that `toepeig.load` opens in any later version too. It is replaced whole or not at all."""
        _core.write_file(path_value(path), self.__getstate__())

    def __getstate__(self) -> bytes:
        with Watch() as watch:
            return self._product.saved(watch)

    def __setstate__(self, state: bytes) -> None:
        Table.__init__(self, _loaded(b"the pickle", state))

    def __repr__(self) -> str:
        return (f"<Table of {self._facts['symbol'].decode(errors='replace')}; {self._facts['range']}; {self.type}"
                f"{' with vectors' if self.has_vectors else ''}, {self.nbytes} bytes; error {self._facts['accuracy']}>")

    def _repr_svg_(self) -> str:
        return self._product.report()


def _loaded(origin: bytes, data: bytes) -> _core.Product:
    with Watch() as watch:
        return _core.loaded(origin, data, watch)


def load(path: str | os.PathLike[str]) -> Table:
    """Opens what `Table.save` wrote. Raises BadInput for a file that is damaged, cut short or of a later format."""
    with open(path_value(path), "rb") as file:
        return Table(_loaded(path_value(path), file.read(_LONGEST_FILE)))
