"""The vector path on AArch64, under qemu-aarch64."""

from pathlib import Path

from programs import ROOT, RUNTIME, WARNINGS, ScratchTest, generate, run
from references import Reference


class Neon(ScratchTest):
    def check(self, reference: Reference, number_type: str, lanes: str) -> None:
        run("aarch64-linux-gnu-g++", "-std=c++17", "-O2", *WARNINGS, RUNTIME, "-I.", "-c",
            Path(__file__).parent / "neon.cpp", cwd=self.scratch)
        self.assertRegex(run("aarch64-linux-gnu-objdump", "-d", self.scratch / "neon.o"), rf"fmla\s+v\d+\.{lanes}")
        run("aarch64-linux-gnu-g++", "-static", "neon.o", "-o", "neon", cwd=self.scratch)
        points = reference.within(number_type)
        output = run("qemu-aarch64", self.scratch / "neon", input="".join(f"{p.n} {p.index}\n" for p in points))
        for point, line in zip(points, output.splitlines(), strict=True):
            for value in map(float.fromhex, line.split()):
                self.assertLessEqual(reference.error(point, value, number_type), reference.bound(number_type), point)

    def test_double(self) -> None:
        for name in ("example1", "beam", "example3"):
            with self.subTest(name):
                (self.scratch / "subject.hpp").write_text(
                    f'#include "{ROOT / "generated" / name}.hpp"\n'
                    f"namespace toepeig::tables {{ inline constexpr auto subject = {name}; }}\n")
                self.check(Reference(name), "double", "2d")

    def test_float(self) -> None:
        reference = Reference("example1")
        generate(self.scratch / "subject.hpp", *reference.symbol, "--type=float")
        self.check(reference, "float", "4s")
