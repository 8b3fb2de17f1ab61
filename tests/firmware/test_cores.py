"""Float and q31 tables on emulated microcontrollers."""

import re
from fractions import Fraction

from cores import M0, M4F, RV32, Core
from image import FILL_SIZE, INTEGER_ROUTINES, OURS, Image
from programs import ScratchTest, generate
from references import Point, Reference

SOFT_FLOAT_ROUTINES = re.compile(r"__aeabi_(c?f(?!2d)\w+|u?[il]2f)$|__\w+sf(si)?[23]?$")


class Cores(ScratchTest):
    def check(self, name: str, number_type: str, cores: list[Core], header: str = "subject.hpp",
              min_n: int = 1) -> Image:
        reference = Reference(name)
        points = reference.within(number_type, min_n)
        generate(self.scratch / header, *reference.symbol, "--type", number_type, f"--min-n={min_n}")
        for core in cores:
            image = Image(core, self.scratch / header, number_type, points)
            exponent, values = image.evaluate()
            for point, pair in zip(points, values, strict=True):
                for value in pair:
                    self.assertLessEqual(reference.error(point, value, number_type, exponent),
                                         reference.bound(number_type), (core.name, point))

            symbols = image.symbols()
            foreign = [symbol for symbol in symbols if not OURS.search(symbol) and not INTEGER_ROUTINES.match(symbol)]
            if number_type == "float" and not core.has_fpu:
                foreign = [symbol for symbol in foreign if not SOFT_FLOAT_ROUTINES.match(symbol)]
            self.assertEqual(foreign, [], core.name)
            self.assertEqual(set(image.sections()), {".text", ".rodata"})
            tables = [address for symbol, address in symbols.items() if symbol.endswith("coefficients")]
            self.assertEqual([address < core.ram_start for address in tables], [True])
        return image

    def test_example1_float(self) -> None:
        self.check("example1", "float", [M4F, M0, RV32])

    def test_example1_q31(self) -> None:
        self.check("example1", "q31", [M0, M4F, RV32])

    def test_beam_float(self) -> None:
        self.check("beam", "float", [M4F, M0, RV32])

    def test_beam_q31(self) -> None:
        self.check("beam", "q31", [M0, M4F, RV32])

    def test_c_headers(self) -> None:
        self.check("example1", "float", [M4F], "subject.h")
        self.check("example1", "q31", [M0, M4F, RV32], "subject.h")

    def test_fill_gives_the_single_values(self) -> None:
        points = [Point(FILL_SIZE, index, Fraction(0)) for index in range(FILL_SIZE)]
        for header in (self.scratch / "subject.hpp", self.scratch / "subject.h"):
            generate(header, *Reference("example3").symbol, "--type=q31")
            results = []
            for core in (M4F, M0, RV32):
                image = Image(core, header, "q31", points)
                results += [image.whole_fill(), [single for single, _ in image.evaluate()[1]]]
            self.assertEqual(results, [sorted(results[0])] * 6)

    def test_footprint(self) -> None:
        for number_type, core, flash, single, filled in (("float", M4F, 1024, 95, 25), ("q31", M4F, 2048, 220, 50),
                                                         ("q31", M0, 2560, 1100, 300)):
            with self.subTest(type=number_type, core=core.name):
                image = self.check("example1", number_type, [core], min_n=32)
                cost = image.cost()
                self.assertLessEqual(image.flash(), flash)
                self.assertLessEqual(cost.stack, 128)
                self.assertLessEqual(cost.instructions, single)
                self.assertLessEqual(image.fill_cost().instructions, filled * FILL_SIZE)
