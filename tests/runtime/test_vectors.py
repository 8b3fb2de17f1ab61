"""Eigenvectors from generated headers, C++ and C, against the reference files and closed forms."""

import math
import re
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal, getcontext
from fractions import Fraction
from pathlib import Path

from programs import ROOT, RUNTIME, WARNINGS, ScratchTest, attempt, generate, run
from references import EPSILON, LARGEST_N, VectorReference, vector_error

REFERENCES = {path.stem: VectorReference(path.stem)
              for path in sorted((ROOT / "tests/reference/vectors").glob("*.tsv"))}
COMPILERS = {"double": ["g++", "-std=c++17", "-O1", "-march=native", "-ffp-contract=fast"],
             "float": ["clang++", "-std=c++20", "-O1", "-ffp-contract=off", "-DTOEPEIG_NO_DISPATCH"]}
BOUND = 32

getcontext().prec = 60
PI = Decimal("3.14159265358979323846264338327950288419716939937510582097494459")


def sine(x):
    x = x.remainder_near(2 * PI)
    return sum((-1) ** k * x ** (2 * k + 1) / math.factorial(2 * k + 1) for k in range(40))


def kac_murdock_szego(rho, n, index, rows):
    """x[i] = sin((i + 1) t) - rho sin(i t), where t is root n - index of sin((n + 1) t) - 2 rho sin(n t) +
    rho^2 sin((n - 1) t). With r^2 = 1 - 2 rho cos(t) + rho^2, the squares add up to (n r^2 + 2 rho (cos(t) - rho)
    + r^2) / 2."""
    def equation(t):
        return sine((n + 1) * t) - 2 * rho * sine(n * t) + rho * rho * sine((n - 1) * t)

    j = n - index
    low, high = (j - 1) * PI / n + Decimal("1e-40"), j * PI / (n + 1)
    positive = equation(high) > 0
    for _ in range(90):
        middle = (low + high) / 2
        low, high = (low, middle) if (equation(middle) > 0) == positive else (middle, high)
    cosine = sine(PI / 2 - low)
    square = 1 - 2 * rho * cosine + rho * rho
    length = (((n + 1) * square + 2 * rho * (cosine - rho)) / 2).sqrt()
    return {row: Fraction((sine((row + 1) * low) - rho * sine(row * low)) / length) for row in rows}


class Vectors(ScratchTest):
    def worst_error(self, name, flags, number_type, vectors):
        """In eps, with the n and the index. Each way to a component must give the same sign."""
        folder = self.scratch / name
        generate(folder / "subject.hpp", *flags, "--vectors", "--type", number_type)
        generate(folder / "in_c.h", *flags, "--vectors", "--type", number_type)
        (folder / "vector_subject.hpp").write_text('#include "in_c.h"\n#include "subject.hpp"\n')
        run(*COMPILERS[number_type], *WARNINGS, RUNTIME, f"-I{folder}", Path(__file__).with_name("vector_probe.cpp"),
            "-o", folder / "probe")
        vectors = {spot: rows for spot, rows in vectors.items() if spot[0] <= LARGEST_N[number_type]}
        lines = iter(run(folder / "probe", input="".join(
            f"{n} {index} {row}\n" for (n, index), rows in vectors.items() for row in rows)).splitlines())
        errors = []
        for spot, rows in vectors.items():
            values = [Fraction(float.fromhex(value)) for _ in rows for value in next(lines).split()]
            exact = [value for value in rows.values() for _ in range(4)]
            errors.append((vector_error(exact, values) / EPSILON[number_type], spot))
        return max(errors)

    def check_references(self, number_type):
        with ThreadPoolExecutor(2) as pool:
            outcomes = {name: pool.submit(self.worst_error, name, reference.symbol, number_type, reference.vectors)
                        for name, reference in REFERENCES.items()}
        for name, outcome in outcomes.items():
            with self.subTest(name=name):
                self.assertLessEqual(outcome.result()[0], BOUND, outcome.result())

    def test_references_in_double(self):
        self.check_references("double")
        size = re.search(r"Size: +(\d+) bytes", (self.scratch / "example1/subject.hpp").read_text())
        self.assertLessEqual(int(size.group(1)), 64_000)

    def test_references_in_float(self):
        self.check_references("float")

    def test_ar1_has_the_closed_form(self):
        vectors = {(n, index): kac_murdock_szego(Decimal("0.9"), n, index, {0, 1, n // 7, n // 3, n // 2, n - 2, n - 1})
                   for n in (3, 20, 64, 257, 10_000, 10**12) for index in {0, 1, n // 3, n - 2, n - 1}}
        for number_type in COMPILERS:
            with self.subTest(number_type):
                worst = self.worst_error(number_type, ["--l-entry=0.9^k"], number_type, vectors)
                self.assertLessEqual(worst[0], BOUND, worst)

    def test_listed_sizes_hold_any_matrix(self):
        # 2,0,-1 is two chains that interleave. At n = 5, one has the even rows, and the other the odd ones.
        half = Fraction(1, 2)
        root = Fraction(Decimal(2).sqrt()) / 2
        vectors = {(5, 0): dict(enumerate([half, 0, root, 0, half])), (5, 1): dict(enumerate([0, root, 0, root, 0])),
                   (5, 2): dict(enumerate([root, 0, 0, 0, -root])), (1, 0): {0: Fraction(1)}}
        self.assertLessEqual(self.worst_error("listed", ["--l-row=2,0,-1", "--sizes=1,4,5"], "double", vectors)[0], 1)

    def test_a_table_without_vectors_names_the_flag(self):
        for call in ("vector(0).size()", "fill_row(0, nullptr, 1)"):
            source = f'#include "beam.hpp"\nauto x = toepeig::spectrum(toepeig::tables::beam, 5).{call};\n'
            result = attempt("g++", "-std=c++17", RUNTIME, f"-I{ROOT / 'generated'}", "-fsyntax-only", "-xc++", "-",
                             input=source)
            self.assertRegex(result.stderr, "^[^\n]*\n(?:(?!.*error).*\n)*.*error.*generate it with --vectors")
