"""Builds probe.cpp around some tables, and measures their errors."""

from pathlib import Path

from programs import ROOT, RUNTIME, WARNINGS, run
from references import Point, Spectra

GENERATED = f"-I{ROOT / 'generated'}"


class Probe:
    """Each table is NAME.hpp, in `folder` or ready-made."""

    def __init__(self, folder: Path, names: list[str], compiler: list[str]) -> None:
        self._names = names
        self._program = folder / "probe"
        (folder / "subjects.hpp").write_text(
            "".join(f'#include "{name}.hpp"\n' for name in names)
            + "template <class Job> void with_subject(int number, const Job& job) {\n"
            + "".join(f"if (number == {k}) job(toepeig::tables::{name});\n" for k, name in enumerate(names)) + "}\n")
        run(*compiler, *WARNINGS, RUNTIME, f"-I{folder}", GENERATED, Path(__file__).with_suffix(".cpp"),
            "-o", self._program)

    def worst_error(self, name: str, exact: Spectra, points: list[Point], number_type: str) -> tuple[float, int, int]:
        """The error, n and index."""
        number = self._names.index(name)
        lines = run(self._program, input="".join(f"{number} {point.n} {point.index}\n" for point in points))
        return max((exact.error(point, float.fromhex(value), number_type, int(exponent)), point.n, point.index)
                   for point, (exponent, *values) in zip(points, map(str.split, lines.splitlines()), strict=True)
                   for value in values)
