"""The exact eigenvalues and vectors in tests/reference/, and the error of a table against them."""

import math
from dataclasses import dataclass
from fractions import Fraction

from programs import ROOT

LARGEST_N = {"double": 2**53 - 1, "float": 2**24 - 1, "q31": 2**24 - 1}
EPSILON = {"double": Fraction(2) ** -52, "float": Fraction(2) ** -23}
SMALLEST_NORMAL = {"double": Fraction(2) ** -1022, "float": Fraction(2) ** -126}


@dataclass(frozen=True)
class Point:
    n: int
    index: int
    exact: Fraction
    row: int | None = None  # for a component of the eigenvector


class Spectra:
    """Exact eigenvalues of one symbol, of the class `kind`."""

    def __init__(self, kind: str, points: list[Point]) -> None:
        self.kind = kind
        self.points = points
        values = [point.exact for point in self.points]
        self._common_scale = max(map(abs, values)) if min(values) < 0 < max(values) else None

    def within(self, number_type: str, min_n: int = 1) -> list[Point]:
        return [point for point in self.points if min_n <= point.n <= LARGEST_N[number_type]]

    def bound(self, number_type: str) -> int:
        """In the unit of `error`."""
        return 8 if self.kind in ("degenerate", "corners") and number_type != "q31" else 4

    def error(self, point: Point, value: float, number_type: str, exponent: int = 0) -> float:
        """In eps, or for the raw value of a q31 table in units in the last place."""
        if not math.isfinite(value):
            return math.inf
        if number_type == "q31":
            return float(abs(Fraction(value) - point.exact / Fraction(2) ** exponent))
        scale = self._common_scale or max(abs(point.exact), SMALLEST_NORMAL[number_type])
        return float(abs(Fraction(value) - point.exact) / scale / EPSILON[number_type])


def read_reference(name: str) -> tuple[list[str], str, list[list[str]]]:
    """The flags of its matrix, its class, and the fields of its other lines."""
    lines = (ROOT / "tests/reference" / f"{name}.tsv").read_text().splitlines()
    notes = dict(line[2:].split(": ", 1) for line in lines if line.startswith("# ") and ": " in line)
    flags = [f"--{key}={value}" for key, value in notes.items() if key.split("-")[0] in ("l", "g")]
    return flags, notes["class"], [line.split() for line in lines if not line.startswith("#")]


class Reference(Spectra):
    def __init__(self, name: str) -> None:
        self.symbol, kind, rows = read_reference(name)
        super().__init__(kind, [Point(int(n), int(index), Fraction(value)) for n, index, value in rows])


class VectorReference:
    """A file of tests/reference/vectors/: for each (n, index), the components by row, up to their sign."""

    def __init__(self, name: str) -> None:
        self.symbol, _, rows = read_reference(f"vectors/{name}")
        self.vectors: dict[tuple[int, int], dict[int, Fraction]] = {}
        for n, index, row, value in rows:
            self.vectors.setdefault((int(n), int(index)), {})[int(row)] = Fraction(value)


def vector_error(exact: list[Fraction], values: list[Fraction]) -> float:
    """Beside the largest of the exact components, with whichever sign is nearer."""
    return float(min(max(abs(value - sign * known) for value, known in zip(values, exact, strict=True))
                     for sign in (1, -1)) / max(map(abs, exact)))
