"""Every reference file, through compiled programs."""

import platform
import tempfile
import unittest
from pathlib import Path

from probe import GENERATED, Probe
from programs import ROOT, RUNTIME, generate, run
from references import Reference

REFERENCES = {path.stem: Reference(path.stem) for path in sorted((ROOT / "tests/reference").glob("*.tsv"))}
LARGEST_LISTED = 4096
# The same matrices, as they are otherwise given.
OTHER_FORMS = {("ar1_05", "double"): ["--l-entry=0.5^k"], ("ar1_095", "double"): ["--l-entry=0.95^k"],
               ("beam", "float"): ["--l-taps=1,-2,1"]}
FUSED = ["-march=native", "-ffp-contract=fast"]
UNFUSED = ["-ffp-contract=off", "-DTOEPEIG_NO_DISPATCH"]


class Tables:
    """One table of a type for each reference file, and a header that lists them."""

    def __init__(self, folder, number_type):
        self.folder, self.type, self.points = folder / number_type, number_type, {}
        self.folder.mkdir()
        for name, reference in REFERENCES.items():
            points, options = reference.within(number_type), []
            if reference.kind == "nonmonotone":
                points = [point for point in points if point.n <= (LARGEST_LISTED if number_type == "double" else 100)]
                options = ["--sizes", ",".join(map(str, sorted({point.n for point in points})))]
            elif name == "unbounded" and number_type == "q31":
                points = [point for point in points if point.n <= 1000]
                options = ["--max-n", "1000"]
            self.points[name] = points
            # The committed headers are held to their specs elsewhere.
            if number_type != "double" or not (ROOT / "generated" / f"{name}.hpp").exists():
                symbol = OTHER_FORMS.get((name, number_type), reference.symbol)
                generate(self.folder / f"{name}.hpp", *symbol, *options, "--type", number_type)

    def worst_errors(self, compiler, names):
        probe = Probe(self.folder, names, compiler)
        for name in names:
            yield name, probe.worst_error(name, REFERENCES[name], self.points[name], self.type)


class References(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="toepeig-")
        cls.addClassCleanup(folder.cleanup)
        cls.tables = {number_type: Tables(Path(folder.name), number_type) for number_type in ("double", "float", "q31")}

    def check(self, number_type, *compiler, names=tuple(REFERENCES), factor=1):
        for name, worst in self.tables[number_type].worst_errors(compiler, names):
            with self.subTest(name=name, type=number_type, compiler=compiler):
                self.assertLessEqual(worst[0], factor * REFERENCES[name].bound(number_type), worst)

    def test_double(self):
        self.check("double", "g++", "-std=c++17", "-O2", *FUSED)
        self.check("double", "g++", "-std=c++20", "-O1", *UNFUSED)
        self.check("double", "clang++", "-std=c++20", "-O2", *FUSED)
        self.check("double", "clang++", "-std=c++17", "-O1", *UNFUSED)

    def test_float(self):
        self.check("float", "g++", "-std=c++17", "-O1", *UNFUSED)
        self.check("float", "clang++", "-std=c++17", "-O2", *FUSED)

    def test_q31(self):
        self.check("q31", "g++", "-std=c++17", "-O2")
        self.check("q31", "clang++", "-std=c++20", "-fsanitize=undefined", "-fno-sanitize-recover=all")

    def test_dispatch_and_the_portable_loop(self):
        for compiler in ("g++", "clang++"):
            self.check("double", compiler, "-std=c++17", "-O2", names=["example1", "beam"])
            self.check("double", compiler, "-std=c++17", "-O2", "-DTOEPEIG_NO_SIMD", names=["example3", "unbounded"])

    def test_fast_math_keeps_twice_the_bound(self):
        names = ["example1", "sixth", "example3", "unbounded", "chain"]
        for compiler in ("g++", "clang++"):
            for number_type in ("double", "float"):
                # With -ffast-math, a float below the smallest normal number is flushed to zero.
                self.check(number_type, compiler, "-std=c++17", "-O2", "-march=native", "-ffast-math", factor=2,
                           names=[name for name in names if (name, number_type) != ("sixth", "float")])

    @unittest.skipUnless(platform.machine() == "x86_64", "dispatch is for x86-64")
    def test_only_hosted_builds_dispatch(self):
        source = ('#include "example1.hpp"\n'
                  "void fill(double* out, int n) { toepeig::spectrum(toepeig::tables::example1, n).fill(out, n); }\n")
        for flag, dispatches in (("-fhosted", True), ("-DTOEPEIG_NO_DISPATCH", False), ("-ffreestanding", False)):
            code = run("clang++", "-std=c++17", "-O2", *([] if dispatches else [flag]), RUNTIME, GENERATED,
                       "-S", "-o", "-", "-x", "c++", "-", input=source)
            for mark in ("__cpu_model", "%ymm", "%zmm"):
                self.assertEqual(mark in code, dispatches, (flag, mark))
