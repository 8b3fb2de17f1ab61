"""Prints the table of docs/firmware.md: what one value costs on each core, with its place known at run time."""

import tempfile
from pathlib import Path

from components import MIN_N, components_on
from image import M0, M4F, Image
from programs import generate
from references import Reference

TABLES = [("example1", "float"), ("example1", "q31"), ("example1", "double"), ("beam", "float"), ("beam", "q31")]


def main() -> None:
    print("| Table | Type | Core | Flash, bytes | Stack, bytes | Instructions | Error |")
    print("| --- | --- | --- | ---: | ---: | ---: | ---: |")
    for name, number_type in TABLES:
        reference = Reference(name)
        points = [point for point in reference.within(number_type, MIN_N) if point.n < 2**32]
        with tempfile.TemporaryDirectory() as folder:
            header = Path(folder) / "subject.hpp"
            generate(header, *reference.symbol, "--type", number_type, f"--min-n={MIN_N}")
            for core in (M4F, M0):
                image = Image(core, header, number_type, points)
                exponent, values = image.evaluate()
                error = max(reference.error(point, value, number_type, exponent)
                            for point, (value, _) in zip(points, values, strict=True))
                cost = image.cost()
                print(f"| {name} | {number_type} | {core.name} | {image.flash()} | {cost.stack} | {cost.instructions} "
                      f"| {error:.1f} {'ulp' if number_type == 'q31' else 'eps'} |", flush=True)
    for name in ("example1", "cantilever"):
        with tempfile.TemporaryDirectory() as folder:
            image, error = components_on(M4F, name, Path(folder) / "subject.hpp")
            cost = image.cost()
            print(f"| {name}, a component | float | {M4F.name} | {image.flash()} | {cost.stack} | {cost.instructions} "
                  f"| {error:.1f} eps |", flush=True)


if __name__ == "__main__":
    main()
