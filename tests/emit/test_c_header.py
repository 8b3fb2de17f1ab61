"""--language c: the reference values, the edges of the range, and agreement with the C++ runtime."""

import math
import re
from fractions import Fraction
from pathlib import Path

from programs import RUNTIME, WARNINGS, ScratchTest, generate, run
from references import LARGEST_N, Point, Reference

HERE = Path(__file__).parent
WINDOW = 8
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]


class CHeader(ScratchTest):
    def check(self, reference: Reference, number_type: str, points: list[Point], *arguments: str) -> None:
        generate(self.scratch / "subject.h", *arguments, "--type", number_type)
        outside = [(0, 0), (LARGEST_N[number_type] + 1, 0), (2**64 - 1, 0), (2**32 + 16 + 2**53, 0),
                   (points[0].n, 2**32), (points[0].n, 2**64 - 1)]
        lines = "".join(f"{n} {index}\n" for n, index in [*((p.n, p.index) for p in points), *outside])
        probe = self.scratch / "probe"
        for compiler in (["gcc", "-O2", "-march=native", "-ffp-contract=fast"], ["clang", *SANITIZERS]):
            run(*compiler, "-std=c99", *WARNINGS, f"-DVALUE={'int32_t' if number_type == 'q31' else number_type}",
                f"-I{self.scratch}", HERE / "probe.c", "-o", probe)
            exponent, *rows = [line.split() for line in run(probe, input=lines).splitlines()]
            self.assertEqual(len(rows), len(points) + len(outside))
            for point, (single, filled, written) in zip(points, rows):
                error = reference.error(point, float.fromhex(single), number_type, int(exponent[0]))
                self.assertLessEqual(error, reference.bound(number_type), point)
                error = reference.error(point, float.fromhex(filled), number_type, int(exponent[0]))
                self.assertLessEqual(error, reference.bound(number_type), point)
                self.assertEqual(int(written), min(WINDOW, point.n - point.index // WINDOW * WINDOW))
            for single, _, written in rows[len(points):]:
                value = float.fromhex(single)
                self.assertTrue(value == -2**31 if number_type == "q31" else math.isnan(value))
                self.assertEqual(written, "0")
        self.compare_with_runtime()

    def compare_with_runtime(self) -> None:
        probe = self.scratch / "probe"
        narrow = re.findall(r"narrow: \{(.*)\}", (self.scratch / "subject.h").read_text())
        run("g++", "-std=c++17", "-ffp-contract=off", "-DTOEPEIG_NO_SIMD", *WARNINGS, RUNTIME, f"-I{self.scratch}",
            *(f"-DNARROW={steps}" for steps in narrow),
            HERE / "twin/compare.cpp", "-o", probe)
        run(probe)

    def check_reference(self, name: str, *number_types: str) -> None:
        reference = Reference(name)
        for number_type in number_types:
            with self.subTest(name=name, type=number_type):
                self.check(reference, number_type, reference.within(number_type), *reference.symbol)

    def test_regular(self) -> None:
        self.check_reference("example1", "double", "float", "q31")

    def test_flat_end(self) -> None:
        self.check_reference("beam", "double", "q31")

    def test_zero_of_order_six(self) -> None:
        self.check_reference("sixth", "float")

    def test_parity(self) -> None:
        self.check_reference("example3", "float")

    def test_single_ranks_of_two_parities(self) -> None:
        generate(self.scratch / "subject.h", "--l=(2-2cos(t))*(2+2cos(t))^2", "--g-row=2,-1", "--type=float")
        self.compare_with_runtime()

    def test_tiers_and_changing_powers(self) -> None:
        for number_type in ("double", "q31"):
            generate(self.scratch / "subject.h", "--l-row=6,-4,1", "--g-row=2.001,-1", "--type", number_type)
            self.compare_with_runtime()

    def test_pole(self) -> None:
        self.check_reference("unbounded", "float")

    def test_corners(self) -> None:
        self.check_reference("corners/cantilever", "float")
        self.check_reference("corners/spline2_free", "double")
        self.check_reference("corners/twin_impurities", "q31")

    def test_listed_sizes(self) -> None:
        reference = Reference("two_minima")
        points = [point for point in reference.points if point.n in (2, 7, 16)]
        self.check(reference, "double", points, *reference.symbol, "--sizes", "2,7,16")

    def test_zero_mode(self) -> None:
        reference = Reference("laplace")
        points = [Point(point.n + 1, point.index + 1, point.exact) for point in reference.within("float")]
        points = [point for point in points if point.n <= LARGEST_N["float"]]
        self.check(reference, "float", [*points, Point(100, 0, Fraction(0))], "--penalty", "1")
