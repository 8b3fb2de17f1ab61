"""Eigenvalues and eigenvectors of symmetric Toeplitz matrices and pencils, at any size and to the last digits.

`eigvalsh` and `eigh` stand in for SciPy's. A `Pencil` describes a matrix at every size, and its `Table` gives any
eigenvalue in constant time, in this process or as a C or C++ header.
"""

from pathlib import Path as _Path

from . import _core
from ._errors import BadInput, InputWarning, Unservable
from ._linalg import eigh, eigvalsh
from ._pencil import Pencil
from ._spectrum import Spectrum
from ._table import Table, load

__all__ = ["BadInput", "InputWarning", "Pencil", "Spectrum", "Table", "Unservable", "eigh", "eigvalsh", "get_include",
           "load"]
__version__: str = _core.version


def get_include() -> str:
    """The folder with the runtime's headers, for the include path of a program that uses a generated C++ header."""
    return str(_Path(__file__).parent / "include")


for _name in __all__:  # so that messages and pickles name no private module
    globals()[_name].__module__ = __name__
