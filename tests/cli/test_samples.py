"""Matrices that are given whole, at one size."""

import math
import shlex
import struct
from collections.abc import Callable
from fractions import Fraction

from programs import ROOT
from tool import ToolTest

Matrix = list[list[float]]
LABELS = ("l row", "l top", "l bottom")


def banded(n: int, row: list[float], top: Matrix, bottom: Matrix, factor: float = 1) -> Matrix:
    matrix = [[row[abs(i - j)] if abs(i - j) < len(row) else 0 for j in range(n)] for i in range(n)]
    for block, start in ((top, 0), (bottom, n - len(bottom))):
        for i, entries in enumerate(block):
            matrix[start + i][start:start + len(block)] = entries
    return [[entry * factor for entry in entries] for entries in matrix]


def free_beam(n: int, factor: float = 1) -> Matrix:
    return banded(n, [6, -4, 1], [[1, -2], [-2, 5]], [[5, -2], [-2, 1]], factor)


def market(matrix: Matrix, spell: Callable[[float], str] = repr) -> str:
    lines = [f"{i + 1} {j + 1} {spell(x)}\n" for i, row in enumerate(matrix) for j, x in enumerate(row) if x]
    return f"%%MatrixMarket matrix coordinate real general\n{len(matrix)} {len(matrix)} {len(lines)}\n" + "".join(lines)


def exact(text: str) -> list[list[Fraction]]:
    return [[Fraction(x) for x in row.replace(",", " ").split()] for row in text.strip("[]").split(";")]


class SampleTest(ToolTest):
    def found(self, matrix: Matrix, spell: Callable[[float], str] = repr) -> list[str | None]:
        self.write("a.mtx", market(matrix, spell))
        fields = self.fields("--l-matrix", "@a.mtx")
        return [fields.get(label) for label in LABELS]

    def ratios(self, matrix: Matrix, spell: Callable[[float], str] = repr) -> list[Fraction]:
        """The entries that were found, over the last of the row."""
        parts = [exact(text) for text in self.found(matrix, spell) if text]
        return [abs(x / parts[0][0][-1]) for part in parts for row in part for x in row]


class PatternTest(SampleTest):
    def test_the_row_and_the_smallest_blocks(self) -> None:
        for n in (6, 7, 8, 64, 65, 66, 300):
            self.assertEqual(self.found(free_beam(n)), ["6, -4, 1", "[1 -2; -2 5]", "[5 -2; -2 1]"], n)
        self.assertEqual(self.found(banded(4, [2, -1], [], [[1]])), ["2, -1", None, "[1]"])
        self.assertEqual(self.found(banded(9, [2, -1], [], [])), ["2, -1", None, None])
        self.assertEqual(self.found(banded(9, [2, -1], [[2, 0], [0, 2]], [[0]])), ["2, -1", "[2 0; 0 2]", "[0]"])
        self.assertEqual(self.found(banded(9, [1], [[1, 0, 3], [0, 1, 0], [3, 0, 1]], [])),
                         ["1", "[1 0 3; 0 1 0; 3 0 1]", None])

    def test_middle_rows_that_the_edges_cut_do_not_repeat(self) -> None:
        chain = "[2 -1 -1 0; -1 3 -1 -1; -1 -1 3 -1; 0 -1 -1 2]"
        self.assertIn("n = 4 only", self.succeed("eval", "--l-matrix", chain).stderr)
        self.refuse(2, "larger", "eval", "--l-matrix", chain, "-n", "24")

    def test_doubles_that_print_as_whole_numbers_are_rounded(self) -> None:
        for elements, length, spelling in ((16, 0.0007, "%.17g"), (50, 0.07, "%.15g"), (300, 0.05, "%r")):
            x = [k / elements * length for k in range(elements + 1)]
            matrix = [[0.0] * len(x) for _ in x]
            for k in range(elements):
                for i, j in ((k, k), (k, k + 1), (k + 1, k), (k + 1, k + 1)):
                    matrix[i][j] += (1 if i == j else -1) * 2.1e11 / (x[k + 1] - x[k])
            self.write("a.mtx", market(matrix, spelling.__mod__))
            self.assertEqual(self.succeed("eval", "--l-matrix", "@a.mtx", "-n", "1e6", "--index", "0").stdout, "0\n")

    def test_a_rounded_ghost_point_row_beside_a_spring(self) -> None:
        # Halving the last row of l and of g makes the same pencil symmetric.
        exact_form = ["--l-row=6,-4,1", "--l-top=7", "--l-bottom=[6 -4 1; -4 5 -2; 1 -2 1.0617283945]",
                      "--g-bottom=1/2"]
        expected = [float(x) for x in self.succeed("eval", *exact_form, "-n", "12").stdout.split()]
        for h in (0.0256, 0.013, 0.07):
            bottom = [[6, -4, 1], [-4, 5, -2], [2, -4, 2.123456789]]
            self.write("a.mtx", market(banded(12, [6, -4, 1], [[7]], bottom, h**-4), "%.18e".__mod__))
            values = [float(x) * h**4 for x in self.succeed("eval", "--l-matrix", "@a.mtx").stdout.split()]
            for value, wanted in zip(values, expected, strict=True):
                self.assertAlmostEqual(value, wanted, 12)

    def test_small_and_huge_changes_are_kept(self) -> None:
        self.assertEqual(self.found(banded(9, [2, -1], [[1e30]], [[2.0000000000001]])),
                         ["2, -1", "[1e30]", "[2.0000000000001]"])
        self.assertEqual(self.found(banded(9, [2, -1], [[2, -1.000001], [-1.000001, 2]], []))[1],
                         "[2 -1.000001; -1.000001 2]")

    def test_what_was_found_is_said(self) -> None:
        result = self.succeed("eval", "--l-matrix", str(banded(5, [2, -1], [], [[1]])))
        self.assertIn("5 x 5 matrix has the row 2,-1 and the bottom block [1]", result.stderr)
        self.assert_close([float(x) for x in result.stdout.split()],
                          [4 * math.sin((2 * k + 1) * math.pi / 22) ** 2 for k in range(5)])
        self.refuse(2, "-n is required", "eval", "--l-row", "2,-1")

    def test_a_small_sample_is_served_at_its_own_size(self) -> None:
        small = ("--l-matrix", "[1 -1 0; -1 2 -1; 0 -1 1]")
        self.assert_close(self.values(*small), [0, 1, 3])
        self.assert_close(self.values("--l-matrix", "[1 0; 0 6]", "--g-bottom", "2"), [1, 3])
        self.succeed("generate", *small, "--sizes", "3", "-o", "a.hpp")
        generate = ("generate", "-o", "b.hpp")
        for command in (("eval", "-n", "4"), generate, (*generate, "--sizes", "3,4")):
            self.refuse(2, "give a larger sample", *command, *small)
        for matrix in (free_beam(4), free_beam(5), banded(4, [1], [], [[2, 0], [0, 2]])):
            self.refuse(2, "give a larger sample", "eval", "--l-matrix", str(matrix), "-n", "9")

    def test_any_small_symmetric_matrix_is_served_at_its_own_size(self) -> None:
        self.assert_close(self.values("--l-matrix", "[0 1 0 1; 1 0 1 0; 0 1 0 1; 1 0 1 0]"), [-2, 0, 0, 2])
        root = math.sqrt(2)
        self.assert_close(self.values("--l-matrix", "[0 1 0 0;1 0 2 0;0 2 0 1;0 0 1 0]"),
                          [-1 - root, 1 - root, root - 1, 1 + root])
        changed_ring = "[0.5 1 0 0 1; 1 0 1 0 0; 0 1 0 1 0; 0 0 1 0 1; 1 0 0 1 0]"
        self.assert_close(self.values("--l-matrix", changed_ring), [-1.618034, -1.440450, 0.618034, 0.817544, 2.122905],
                          1e-6)

    def test_a_g_that_is_definite_at_its_own_size_only(self) -> None:
        pencil = ("--l-matrix=[2 -1; -1 2]", "--g-matrix=[1 0.6; 0.6 1]")
        self.assert_close(self.values(*pencil), [1 / 1.6, 3 / 0.4])
        self.refuse(2, "g is negative", "eval", *pencil, "-n", "9")
        self.refuse(2, "positive definite", "eval", pencil[0], "--g-matrix=[1 2; 2 1]")

    def test_a_sample_that_a_longer_period_explains_is_not_extended(self) -> None:
        def grid(lines: int, points: int, free: bool) -> Matrix:
            nodes = [(y, x) for y in range(lines) for x in range(points)]
            links = [[-(abs(y - v) + abs(x - u) == 1) for v, u in nodes] for y, x in nodes]
            return [[(-sum(row) if free else 4) if i == j else x for j, x in enumerate(row)]
                    for i, row in enumerate(links)]

        chain = [[(abs(i - j) == 1) * (1 if min(i, j) % 4 == 3 else 2) for j in range(12)] for i in range(12)]
        grids = [grid(3, points, free) for points in (4, 5, 12, 20) for free in (False, True)]
        two_periods = [[(abs(i - j) == 1) * (2 if min(i, j) % 4 else 1) for j in range(8)] for i in range(8)]
        for matrix in (chain, two_periods, *grids):
            self.write("a.mtx", market(matrix))
            self.refuse(2, "alternate", "eval", "--l-matrix", "@a.mtx", "-n", "80", "--index", "0")
        for points in (4, 12):
            self.assert_close(self.values("--l-matrix", str(grid(3, points, False)), "--index", "0"),
                              [4 - 2 * math.cos(math.pi / 4) - 2 * math.cos(math.pi / (points + 1))])

    def test_a_full_toeplitz_matrix_is_its_first_row(self) -> None:
        matrix = str(banded(4, [1, 1 / 3, 1 / 9, 1 / 27], [], []))
        results = [self.succeed("eval", flag, matrix, "-n", "6") for flag in ("--l-matrix", "--l-row")]
        self.assertEqual(results[0].stdout, results[1].stdout)
        self.assertIn("padded with zeros", results[0].stderr)

    def test_refusals(self) -> None:
        self.refuse(2, "use --l-matrix", "inspect", "--l-row", str(free_beam(8)))
        self.refuse(2, "not square", "inspect", "--l-matrix", "2,-1")
        self.refuse(2, "at one size", "inspect", "--l-matrix", str(free_beam(8)), "--g-matrix", "[4 1; 1 4]")
        for n, asked in ((4, "5"), (50, "51")):
            ring = banded(n, [2, -1] + [0] * (n - 3) + [-1], [], [])
            self.refuse(2, "f(2 pi k / n)", "eval", "--l-matrix", str(ring), "-n", asked)
            ring[n // 2][n // 2] = 3
            self.assertNotIn("2 pi", self.refuse(2, "is periodic", "eval", "--l-matrix", str(ring), "-n", asked))
        chain = [[(1 + min(i, j) % 2) * (abs(i - j) == 1) for j in range(50)] for i in range(50)]
        chain[0][0] = 5
        for flag in ("--l-matrix", "--l-row"):
            for matrix in (str([row[1:7] for row in chain[1:7]]), str(chain)):
                self.refuse(2, "alternate", "eval", flag, matrix, "-n", "8")
        for i, j, value in ((40, 40, 7), (60, 61, 0), (3, 90, 1)):
            flawed = free_beam(100)
            flawed[i][j] = flawed[j][i] = value
            self.write("a.mtx", market(flawed))
            self.refuse(2, f"row {i + 1}, column {j + 1} is {value}", "eval", "--l-matrix", "@a.mtx")


class ReferenceTest(SampleTest):
    def test_each_reference_pencil_is_found_in_its_rounded_matrices(self) -> None:
        paths = sorted((ROOT / "tests/reference/corners").glob("*.tsv"))
        self.assertTrue(paths)
        for path in paths:
            lines = path.read_text().splitlines()
            notes = dict(line[2:].split(": ", 1) for line in lines if line.startswith("# ") and ": " in line)
            for letter in "lg":
                row, top, bottom = ([[float(x) for x in entries] for entries in exact(notes[key])] if key in notes
                                    else [] for key in (f"{letter}-row", f"{letter}-top", f"{letter}-bottom"))
                self.write(f"{letter}.mtx", market(banded(20, row[0], top, bottom, 1 / 0.37 ** 2)))
            n, index, value = max((line.split() for line in lines if line[0] != "#"),
                                  key=lambda point: (int(point[0]), -int(point[1])))
            with self.subTest(name=path.name):
                found = self.values("--l-matrix", "@l.mtx", "--g-matrix", "@g.mtx", "-n", n, "--index", index)
                self.assert_close(found, [float(value)])


class FractionTest(SampleTest):
    def test_a_common_factor_in_any_format(self) -> None:
        def single(x: float) -> str:
            return repr(struct.unpack("f", struct.pack("f", x))[0])

        for h in (0.1, 1 / 7.3, math.pi / 7, 3e-7, 70 / 3):
            for spell in (repr, "{:.18e}".format, "{:.15g}".format, "{:.8e}".format, single):
                with self.subTest(h=h, spell=spell(1 / 3)):
                    self.assertEqual(self.ratios(free_beam(9, 1 / h ** 4), spell), [6, 4, 1, 1, 2, 2, 5, 5, 2, 2, 1])
        self.assertEqual(self.ratios(free_beam(9, 21.3 ** 4), "{:g}".format)[:3], [6, 4, 1])  # some print as whole
        self.assertEqual(self.ratios(banded(6, [2, -1], [[1]], [], 1 / 3), "{:g}".format), [2, 1, 1])

    def test_entries_beyond_their_rounding_stay_as_typed(self) -> None:
        for spring in (1.001, 1.00001, 1.0000001, 1 + 1e-12, 1.00000000000001):
            self.assertEqual(self.found(banded(8, [2, -1], [[spring]], []))[1], f"[{spring}]")
        self.assertEqual(self.found(banded(8, [1.99980001, -0.9999], [], []))[0], "1.99980001, -0.9999")
        self.assertNotEqual(self.ratios(banded(8, [2, -1], [[1 + 1e-13]], [], math.pi))[2], 1)
        result = self.succeed("inspect", "--l-matrix", str(banded(8, [0.6666, -0.3333], [[0.3334]], [])))
        self.assertIn("nearly but not exactly 0", result.stderr)
        self.assertNotIn("exact fractions", result.stdout)
        whole = self.succeed("inspect", "--l-matrix", str(banded(8, [860117, -573412, 143353], [], [])))
        self.assertIn("860117, -573412, 143353", whole.stdout)
        self.assertIn("nearly but not exactly", whole.stderr)
        self.assertEqual(self.succeed("inspect", "--l-matrix", str(free_beam(8, 143353))).stderr, "")

    def test_a_free_beam_has_two_exact_zeros(self) -> None:
        self.write("a.mtx", market(free_beam(12, 1 / 0.3 ** 4)))
        # 4.730... is the first root of cos(x) cosh(x) = 1.
        self.assert_close(self.values("--l-matrix", "@a.mtx", "-n", "1e12", "--index", "0:3"),
                          [0, 0, (4.730040744862704 / 0.3e12) ** 4], 1e-10)

    def test_the_header_says_so_and_is_remade_without_the_files(self) -> None:
        spec = str(ROOT / "examples/free_bar/steel_bar.toml")
        self.assertIn("exact fractions", self.succeed("inspect", spec).stdout)
        self.succeed("generate", spec, "--sizes", "5", "-o", "a.hpp", "--depfile", "a.d")
        header = self.read("a.hpp")
        self.assertRegex(header, "// Note: .*entries of l .*exact fractions.*entries of g .*exact fractions")
        for name in ("stiffness.mtx", "mass.mtx"):
            self.assertIn(name, self.read("a.d"))
            self.assertNotIn(name, header)
        (self.scratch / "a.hpp").unlink()
        self.succeed(*shlex.split(header.split("// Remake:")[1].splitlines()[0])[1:])
        self.assertEqual(self.read("a.hpp"), header)
