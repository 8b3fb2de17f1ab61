"""Prints the tables of docs/firmware.md: what a value costs on each core, with its place known at run time."""

import shutil
import tempfile
from pathlib import Path

from components import MIN_N, components_on
from cores import M0, M4F, RV32
from image import FILL_SIZE, Image
from programs import generate
from references import Reference

PEER = "laplace"
TABLES = [("example1", "float"), (PEER, "float"), ("example1", "q31"), ("example1", "double"), ("beam", "float"),
          ("beam", "q31")]


def row(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def measure(name: str, number_type: str, folder: Path) -> list[str]:
    """Prints the rows for one value, and returns those for `fill`."""
    reference = Reference(name)
    points = [point for point in reference.within(number_type, MIN_N) if point.n < 2**32]
    header = folder / ("subject.h" if name == PEER else "subject.hpp")
    if name == PEER:
        shutil.copy(Path(__file__).with_name("peer.h"), header)
    else:
        generate(header, *reference.symbol, "--type", number_type, f"--min-n={MIN_N}")
    fills = []
    for core in (M4F, M0) if number_type == "double" else (M4F, M0, RV32):
        image = Image(core, header, number_type, points)
        exponent, values = image.evaluate()
        error = max(reference.error(point, value, number_type, exponent)
                    for point, (value, _) in zip(points, values, strict=True))
        subject = ("the closed form" if name == PEER else name, number_type, core.name)
        cost = image.cost()
        print(row(*subject, image.flash(), cost.stack, cost.instructions,
                  f"{error:.1f} {'ulp' if number_type == 'q31' else 'eps'}"), flush=True)
        if number_type == "q31" or (number_type == "float" and core.has_fpu):
            cost = image.fill_cost()
            fills.append(row(*subject, image.flash("kernel_fill"), cost.stack, f"{cost.instructions / FILL_SIZE:.1f}"))
    return fills


def main() -> None:
    print("| Table | Type | Core | Flash, bytes | Stack, bytes | Instructions | Error |")
    print("| --- | --- | --- | ---: | ---: | ---: | ---: |")
    fills = []
    for name, number_type in TABLES:
        with tempfile.TemporaryDirectory() as folder:
            fills += measure(name, number_type, Path(folder))
    for name in ("example1", "cantilever"):
        with tempfile.TemporaryDirectory() as folder:
            image, error = components_on(M4F, name, Path(folder) / "subject.hpp")
            cost = image.cost()
            print(row(f"{name}, a component", "float", M4F.name, image.flash(), cost.stack, cost.instructions,
                      f"{error:.1f} eps"), flush=True)
    print(f"\n| `fill` at n = {FILL_SIZE} | Type | Core | Flash, bytes | Stack, bytes | Instructions a value |")
    print("| --- | --- | --- | ---: | ---: | ---: |", *fills, sep="\n")


if __name__ == "__main__":
    main()
