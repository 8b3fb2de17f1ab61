"""Runs the reference vectors of one matrix on a core, in float."""

from fractions import Fraction
from pathlib import Path

from cores import Core
from image import Image
from programs import generate
from references import EPSILON, LARGEST_N, Point, VectorReference, vector_error

MIN_N = 32


def components_on(core: Core, name: str, header: Path) -> tuple[Image, float]:
    """The image, and its largest error in eps."""
    reference = VectorReference(name)
    vectors = {spot: rows for spot, rows in reference.vectors.items() if MIN_N <= spot[0] <= LARGEST_N["float"]}
    generate(header, *reference.symbol, "--vectors", "--type=float", f"--min-n={MIN_N}")
    points = [Point(n, index, exact, row) for (n, index), rows in vectors.items() for row, exact in rows.items()]
    image = Image(core, header, "float", points)
    pairs = iter(image.evaluate()[1])
    errors = [vector_error([exact for exact in rows.values() for _ in range(2)],
                           [Fraction(value) for _ in rows for value in next(pairs)]) for rows in vectors.values()]
    return image, float(max(errors) / EPSILON["float"])
