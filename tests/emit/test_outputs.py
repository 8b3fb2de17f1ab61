"""The C++ header, the self-test and the report, as the tool writes them; and a renderer that is missing or fails."""

import os
import re
from pathlib import Path
from xml.etree import ElementTree

from programs import RUNTIME, TOOL, WARNINGS, ScratchTest, attempt, generate, run

SMALL = ["--l-row=2,-1", "--sizes=2,3"]  # at n = 2 the eigenvalues are 1 and 3
EXAMPLE_1 = ["--l=2 - cos(t) - cos(2t)", "--g=3 + 2cos(t)"]


class Header(ScratchTest):
    def run_program(self, *sources: str) -> None:
        files = [self.scratch / f"unit{number}.cpp" for number in range(len(sources))]
        for file, source in zip(files, sources):
            file.write_text(source)
        run("g++", "-std=c++17", *WARNINGS, RUNTIME, *files, "-o", self.scratch / "program")
        run(self.scratch / "program")

    def test_opens_with_its_facts(self) -> None:
        opening = generate(self.scratch / "t.hpp", "--l-row=2,-1", "--min-n=64", "--max-n=5000").split("\n\n")[0]
        for fact in (r"Symbol: +l = 2 - 2 ?\*?cos\(t\)", "Range: +n from 64 to 5000", r"Error: +measured \d.*\(4 eps\)",
                     "exact solver up to n = 5000", r"Size: +\d+ bytes", "Remake: +toepeig generate .*--min-n"):
            self.assertRegex(opening, fact)

    def test_a_table_that_never_met_the_solver_says_so(self) -> None:
        opening = generate(self.scratch / "t.hpp", "--l-entry=0.9^k", "--sizes=9000").split("\n\n")[0]
        self.assertRegex(opening, "Verified: against the phase equation that gave the values")
        self.assertIn("phase method", opening)
        self.assertNotIn("exact solver up to", opening)

    def test_no_name_collides(self) -> None:
        names = ["detail", "std", "spectrum", "toepeig", "tables", "layout", "format2", "value_type"]
        for name in names:
            generate(self.scratch / f"{name}.hpp", *SMALL)
        self.run_program("".join(f'#include "{name}.hpp"\n' for name in names * 2) + "".join(
            f"static_assert(toepeig::spectrum(toepeig::tables::{name}, 2)[1] == 3);\n" for name in names
        ) + "int main() {}\n")

    def test_one_copy_of_a_table_and_none_shared_between_namesakes(self) -> None:
        generate(self.scratch / "a/t.hpp", *SMALL)
        generate(self.scratch / "b/t.hpp", "--l-row=20,-10", "--sizes=2,3")
        self.run_program(
            '#include "a/t.hpp"\nconst double* data() { return toepeig::tables::t.stored; }\n',
            '#include "b/t.hpp"\ndouble other(int n) { return toepeig::spectrum(toepeig::tables::t, n)[1]; }\n',
            '#include "a/t.hpp"\nconst double* data(); double other(int);\n'
            "int main(int one, char**) { return !(data() == toepeig::tables::t.stored && other(one + 1) == 30 &&"
            " toepeig::spectrum(toepeig::tables::t, one + 1)[1] == 3); }\n")

    def test_users_text_stays_text(self) -> None:
        row = self.scratch / "é */ {{ 6*7 }} {% x %} ??( <a> \"'\n#error injected\n\\"
        row.parent.mkdir()
        row.write_text("2 -1\n")
        for header, compiler in (("t.hpp", ["g++", "-std=c++17", "-xc++"]), ("t.h", ["gcc", "-std=c99", "-xc"])):
            plain = generate(self.scratch / header, *SMALL)
            text = generate(self.scratch / header, f"--l-row=@{row}", "--sizes=2,3", "--report", self.scratch / "t.svg")
            self.assertEqual(re.sub("// Remake:.*", "", text), re.sub("// Remake:.*", "", plain))
            run(*compiler, *WARNINGS, RUNTIME, "-fsyntax-only", "-", input=f'#include "{self.scratch / header}"\n')
            ElementTree.parse(self.scratch / "t.svg")


class SelfTest(ScratchTest):
    def outcome(self) -> str:
        libraries = os.environ["TOEPEIG_CATCH_LIBRARIES"].split(":")
        run("g++", "-std=c++17", *WARNINGS, RUNTIME, "check.cpp", *libraries, "-o", "check", cwd=self.scratch)
        result = attempt(self.scratch / "check")
        self.assertEqual(result.returncode == 0, "All tests passed" in result.stdout)
        return result.stdout

    def damage(self, header: Path, pattern: str, replacement: str) -> None:
        text, count = re.subn(pattern, replacement, header.read_text(), count=1)
        self.assertEqual(count, 1)
        header.write_text(text)

    def test_vectors(self) -> None:
        for header in (self.scratch / "t.hpp", self.scratch / "t.h"):
            generate(header, *EXAMPLE_1, "--vectors", "--type=float", "--test", self.scratch / "check.cpp")
            self.assertIn("All tests passed", self.outcome())
            self.damage(header, r"(modes\[\d+\] = \{\s+)([^,]+)", r"\1\2 * 1.001f")
            self.assertIn("every coefficient of the vectors", self.outcome())
        self.damage(header, r"(vectors_coefficients\[\d+\] = \{\s+)([^,]+)", r"\1\2 * 1.001f")
        self.assertIn("eigenvectors match the exact solver", self.outcome())

    def test_cpp(self) -> None:
        header = self.scratch / "t.hpp"
        generate(header, *EXAMPLE_1, "--test", self.scratch / "check.cpp")
        self.assertIn("All tests passed", self.outcome())
        self.damage(header, r"(coefficients\[\d+\] = \{\s+)([^,]+)", r"\1\2 * (1 + 1e-13)")
        outcome = self.outcome()
        self.assertIn("single eigenvalues match", outcome)
        self.assertIn("fill matches", outcome)

    def test_c_with_damage_below_the_bound(self) -> None:
        header = self.scratch / "t.h"
        generate(header, *EXAMPLE_1, "--type=q31", "--test", self.scratch / "check.cpp")
        self.assertIn("All tests passed", self.outcome())
        self.damage(header, r"(coefficients\[\d+\] = \{\s+[^,]+, )([^,]+)", r"\1\2 + 1")
        self.assertIn("every coefficient is as it was generated", self.outcome())


class Report(ScratchTest):
    def test_draws_the_spectrum_and_the_error(self) -> None:
        generate(self.scratch / "t.hpp", *EXAMPLE_1, "--type=float", "--report", self.scratch / "t.svg")
        picture = ElementTree.parse(self.scratch / "t.svg")
        self.assertLessEqual({"Spectrum", "Error by size", "measured", "bound"}, set(picture.getroot().itertext()))
        self.assertGreater(max(len(line.attrib["points"].split()) for line in picture.iterfind(".//{*}polyline")), 100)
        self.assertGreater(max(dots.attrib["d"].count("M") for dots in picture.iterfind(".//{*}path")), 100)


class Renderer(ScratchTest):
    def refusal(self, python: str | Path) -> str:
        header = self.scratch / "out/t.hpp"
        header.parent.mkdir(exist_ok=True)
        header.write_text("old")
        result = attempt(TOOL, "generate", *SMALL, "-o", header, env={**os.environ, "TOEPEIG_PYTHON": str(python)})
        self.assertEqual(result.returncode, 1)
        self.assertEqual(len(result.stderr.splitlines()), 1, result.stderr)
        self.assertEqual([path.read_text() for path in header.parent.iterdir()], ["old"])
        return result.stderr

    def script(self, text: str) -> Path:
        path = self.scratch / "python"
        path.write_text(f"#!/bin/sh\n{text}\n")
        path.chmod(0o755)
        return path

    def test_missing_python_or_jinja2(self) -> None:
        for python in ("/no/such/python", "true", self.script('exec python3 -I -S "$@"')):
            self.assertIn("apt install python3-jinja2", self.refusal(python))

    def test_failure_half_way(self) -> None:
        for status in (0, 1):
            python = self.script(f'grep -q probe && exec printf "42\\003"; echo half; echo full >&2; exit {status}')
            self.assertRegex(self.refusal(python), "renderer .* failed .*: full")

    def test_modules_in_the_working_directory_are_not_imported(self) -> None:
        (self.scratch / "json.py").write_text("raise SystemExit(1)\n")
        run(TOOL, "generate", *SMALL, "-o", "t.hpp", cwd=self.scratch)
        self.assertEqual(sorted(path.name for path in self.scratch.iterdir()), ["json.py", "t.hpp"])
