"""Building the project in consumer/ outside the checkout."""

import os
import shutil
from pathlib import Path

from programs import ScratchTest, run

BUILD_DIR = Path(os.environ["TOEPEIG_BUILD_DIR"])
AARCH64 = ["-DCMAKE_SYSTEM_NAME=Linux", "-DCMAKE_SYSTEM_PROCESSOR=aarch64", "-DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc",
           "-DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++", "-DCMAKE_EXE_LINKER_FLAGS=-static"]


class ConsumerTest(ScratchTest):
    def setUp(self) -> None:
        super().setUp()
        self.source = self.scratch / "mon projet été"
        self.binary = self.scratch / "build dir"
        shutil.copytree(Path(__file__).parent / "consumer", self.source)

    def configure(self, *options: str, generator: str = "Ninja") -> None:
        run("cmake", "-S", self.source, "-B", self.binary, "-G", generator, *options)

    def build(self) -> str:
        return run("cmake", "--build", self.binary)

    def check_programs(self, *emulator: str) -> None:
        """At n = 2, the larger eigenvalue of the row a, b is a + |b|."""
        for program, expected in (("ready_made", "10\n"), ("in_cpp", "3\n"), ("in_c/in_c", "6\n")):
            self.assertEqual(run(*emulator, self.binary / program), expected)

    def check_regeneration(self) -> None:
        """The table is made again when its spec or its row file changes, and only then."""
        spec = self.source / "specs/my table.toml"
        row = self.source / "specs/first row.txt"

        def expect(made_again: bool, value: str) -> None:
            output = self.build()
            self.assertEqual(output.count("Generating subject.hpp"), int(made_again), output)
            self.assertNotIn("Generating plain.h", output)
            self.assertEqual(run(self.binary / "in_cpp"), f"{value}\n")

        run("cmake", self.binary)
        expect(False, "3")
        row.write_text("7 -2\n")
        expect(True, "9")
        row.touch()
        expect(True, "9")
        expect(False, "9")
        spec.write_text('l_row = "4, 1"\nsizes = [2]\n')
        row.unlink()
        expect(True, "5")
        (self.source / "in_cpp.cpp").touch()
        expect(False, "5")
