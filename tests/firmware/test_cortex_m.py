"""Float and q31 tables on emulated Cortex-M cores."""

import re

from image import INTEGER_ROUTINES, M0, M4F, OURS, RAM_START, Core, Image
from programs import ScratchTest, generate
from references import Reference

SOFT_FLOAT_ROUTINES = re.compile(r"__aeabi_(c?f(?!2d)\w+|u?[il]2f)$|__\w+sf(si)?[23]?$")


class CortexM(ScratchTest):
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
            if number_type == "float" and core is M0:
                foreign = [symbol for symbol in foreign if not SOFT_FLOAT_ROUTINES.match(symbol)]
            self.assertEqual(foreign, [], core.name)
            self.assertEqual(set(image.sections()), {".text", ".rodata"})
            tables = [address for symbol, address in symbols.items() if symbol.endswith("coefficients")]
            self.assertEqual([address < RAM_START for address in tables], [True])
        return image

    def test_example1_float(self) -> None:
        self.check("example1", "float", [M4F, M0])

    def test_example1_q31(self) -> None:
        self.check("example1", "q31", [M0, M4F])

    def test_beam_float(self) -> None:
        self.check("beam", "float", [M4F, M0])

    def test_beam_q31(self) -> None:
        self.check("beam", "q31", [M0, M4F])

    def test_c_headers(self) -> None:
        self.check("example1", "float", [M4F], "subject.h")
        self.check("example1", "q31", [M0], "subject.h")

    def test_footprint(self) -> None:
        image = self.check("example1", "float", [M4F], min_n=32)
        cost = image.cost()
        self.assertLessEqual(image.flash(), 2048)
        self.assertLessEqual(cost.stack, 128)
        self.assertLessEqual(cost.instructions, 150)
