"""The headers and specs in format1/ and format2/, which releases made, and which are never generated again."""

import functools
import json
import shutil
from fractions import Fraction
from pathlib import Path

from probe import Probe
from programs import ROOT, RUNTIME, TOOL, WARNINGS, ScratchTest, generate, run
from references import EPSILON, LARGEST_N, Point, Reference, Spectra, VectorReference, vector_error

# The reference file of each table that has one. The others are degenerate, and are held to the exact solver.
REFERENCE_OF = {"beam": "beam", "chain": "chain", "example1": "example1", "example3": "example3",
                "fixed_heads": "beam", "fixed_singles": "beam", "laplace": "laplace", "pole": "unbounded",
                "tip": "example3", "by_rank": "example3", "cantilever": "corners/cantilever",
                "narrow": "beam", "modes": "corners/cantilever"}
# Both parities, on both sides of the end of the stored sizes, and in each tier.
SIZES = [*range(1, 6), 9, 17, 18, 19, 20, 27, 28, 32, 33, 34, 40, 77, 78, 100, 141, 200, 281, 400, 555, 1000, 4097,
         100_000, 2**24 - 2, 2**24 - 1, 2**53 - 1]


def spec_of(folder, name):
    lines = [line.split(" = ") for line in (folder / f"{name}.toml").read_text().splitlines()]
    return {"type": "double", "min_n": 1, **{key: json.loads(value) for key, value in lines}}


def has_size(spec, n):
    return n in spec["sizes"] if "sizes" in spec else spec["min_n"] <= n <= LARGEST_N[spec["type"]]


@functools.cache
def exact_values(folder, name):
    spec = spec_of(folder, name)
    if name in REFERENCE_OF:
        reference = Reference(REFERENCE_OF[name])
        return reference, [point for point in reference.points if has_size(spec, point.n)]
    points = []
    for n in (n for n in SIZES if has_size(spec, n)):
        near = [k for k in (*range(8), 13, 14, 15, 35, 36, 37, n // 300, n // 5, (n - 1) // 2, n // 2) if k < n]
        indices = sorted({*near, *(n - 1 - k for k in near)})
        values = run(TOOL, "eval", folder / f"{name}.toml", f"-n{n}", "--digits=22",
                     "--index", ",".join(map(str, indices))).split()
        points += [Point(n, index, Fraction(value)) for index, value in zip(indices, values, strict=True)]
    return Spectra("degenerate", points), points


class Format1(ScratchTest):
    FOLDER = Path(__file__).parent / "format1"

    def names(self):
        return sorted(path.name.split(".")[0] for path in self.FOLDER.glob("*.hpp.frozen"))

    def check_tables(self, *compiler):
        probe = Probe(self.scratch, self.names(), compiler)
        for name in self.names():
            with self.subTest(name=name, compiler=compiler):
                exact, points = exact_values(self.FOLDER, name)
                worst = probe.worst_error(name, exact, points, spec_of(self.FOLDER, name)["type"])
                self.assertLessEqual(worst[0], exact.bound(spec_of(self.FOLDER, name)["type"]), worst)

    def test_headers(self):
        for name in self.names():
            shutil.copy(self.FOLDER / f"{name}.hpp.frozen", self.scratch / f"{name}.hpp")
        self.check_tables("g++", "-std=c++17", "-O2", "-march=native")
        self.check_tables("clang++", "-std=c++20", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")

    def test_specs(self):
        for name in self.names():
            generate(self.scratch / f"{name}.hpp", self.FOLDER / f"{name}.toml")
        self.check_tables("g++", "-std=c++17")

    def test_c_header_and_its_spec(self):
        exact, points = exact_values(self.FOLDER, "in_c")
        frozen = (self.FOLDER / "in_c.h.frozen").read_text()
        for text in (frozen, generate(self.scratch / "in_c.h", self.FOLDER / "in_c.toml")):
            (self.scratch / "subject.h").write_text(text.replace("in_c", "subject"))
            run("gcc", "-std=c99", *WARNINGS, "-DVALUE=float", f"-I{self.scratch}", ROOT / "tests/emit/probe.c",
                "-o", self.scratch / "probe")
            lines = run(self.scratch / "probe", input="".join(f"{point.n} {point.index}\n" for point in points))
            for point, line in zip(points, lines.splitlines()[1:], strict=True):
                for value in line.split()[:2]:
                    self.assertLessEqual(exact.error(point, float.fromhex(value), "float"), exact.bound("float"), point)


class Format2(Format1):
    FOLDER = Path(__file__).parent / "format2"

    def test_vectors(self):
        (self.scratch / "vector_subject.hpp").write_text(
            (self.FOLDER / "modes.hpp.frozen").read_text()
            + "namespace toepeig::tables { inline constexpr auto& subject = modes; }\n"
            + "inline float in_c_component(std::uint64_t, std::uint64_t, std::uint64_t) { return 0; }\n")
        run("g++", "-std=c++17", *WARNINGS, RUNTIME, f"-I{self.scratch}", Path(__file__).with_name("vector_probe.cpp"),
            "-o", self.scratch / "probe")
        for (n, index), rows in VectorReference("cantilever").vectors.items():
            if n <= LARGEST_N["float"]:
                lines = run(self.scratch / "probe", input="".join(f"{n} {index} {row}\n" for row in rows)).splitlines()
                values = [Fraction(float.fromhex(word)) for line in lines for word in line.split()[:3]]
                exact = [value for value in rows.values() for _ in range(3)]
                self.assertLessEqual(vector_error(exact, values), 32 * EPSILON["float"], (n, index))
