"""Zeros and zero modes that rounding hides: restored with a double's digits, and warned of with fewer."""

import itertools
import math
import random
import re
import shlex

from splines import galerkin
from test_samples import banded, market
from tool import ToolTest

# The first root of cos(x) cosh(x) = 1: the lowest mode of a beam that is clamped, or free, at both ends.
BEAM = 4.730040744862704


def table(matrix, spell=repr):
    return "\n".join(" ".join(spell(float(x)) for x in row) for row in matrix)


class RestoredTest(ToolTest):
    def lowest(self, *matrix, count=1):
        result = self.succeed("eval", *matrix, "-n", "1e12", "--index", f"0:{count}")
        self.assertIn("were rounded", result.stderr)
        self.assertNotIn("warning", result.stderr)
        return [float(x) for x in result.stdout.split()]

    def test_every_form_of_one_matrix_agrees(self):
        row = [x / 0.03 ** 4 for x in (6, -4, 1)]
        self.write("a.txt", table(banded(10, row, [], [])))
        for matrix in (("--l-matrix", "@a.txt"), ("--l-row", "@a.txt"), ("--l-row", str(row)),
                       ("--l-stencil", str(row[:0:-1] + row))):
            self.assert_close(self.lowest(*matrix), [(BEAM / 0.03e12) ** 4], 1e-10)

    def test_a_zero_with_no_fractions_keeps_its_order(self):
        # (2 - 2cos t)^2 (a + 2b cos t) is (a + 2b) t^4 near 0, and with signs that alternate, near pi.
        a, b = math.pi, math.e / 7
        row = [6 * a - 8 * b, -4 * a + 7 * b, a - 4 * b, b]
        for sign in (1, -1):
            turned = [x * sign ** k for k, x in enumerate(row)]
            self.assert_close(self.lowest("--l-row", str(turned)), [(a + 2 * b) * (BEAM / 1e12) ** 4], 1e-10)

    def test_a_scaled_stencil_and_a_filter(self):
        self.assert_close(self.lowest("--l-stencil", str([-1 / 3, 2.0, -3.0])), [(math.pi / 1e12) ** 2], 1e-10)
        # The lowest mode of the sixth derivative, with three conditions at each end, is (2 pi / n)^6.
        self.assert_close(self.lowest("--l-taps", str([x * 0.7 ** -3 for x in (1, -3, 3, -1)])),
                          [(2 * math.pi / 0.7e12) ** 6], 1e-10)

    def test_blocks_that_are_given_apart(self):
        a, b = math.pi, math.e / 7
        ends = ("--l-top", str([[a + b, -a], [-a, 2 * a + b]]), "--l-bottom", str([[2 * a + b, -a], [-a, a + b]]))
        self.assert_close(self.lowest("--l-row", str([2 * a + 2 * b, -a, -b]), *ends, count=2),
                          [0, (a + 4 * b) * (math.pi / 1e12) ** 2], 1e-10)

    def test_splines_with_free_ends_keep_their_zero_modes(self):
        for degree in (3, 4, 5):
            for elements, length, derivative in ((24, 1, 1), (31, 0.37, 1), (50, 2.9, 1), (27, 1, 2), (40, 0.7, 2)):
                with self.subTest(degree=degree, elements=elements, derivative=derivative):
                    self.write("k.mtx", market(galerkin(degree, elements, length, derivative)))
                    self.write("m.mtx", market(galerkin(degree, elements, length, 0)))
                    wave = (math.pi if derivative == 1 else BEAM) / (1e12 * length / elements)
                    self.assert_close(self.lowest("--l-matrix=@k.mtx", "--g-matrix=@m.mtx", count=derivative + 1),
                                      [0] * derivative + [wave ** (2 * derivative)], 1e-9)

    def test_a_row_from_quadrature_is_restored_or_warned_of(self):
        # Quadratic splines on 40 elements, as SciPy assembled them: 40 (1 - 2/3 cos t - 1/3 cos 2t) is 40 t^2 near 0.
        self.assert_close(self.lowest("--l-row=40.00000000000005,-13.333333333333396,-6.666666666666697"),
                          [40 * (math.pi / 1e12) ** 2], 1e-10)
        # This far off, the diagonal may hold a small term.
        warning = self.succeed("inspect", "--l-row=40.000000000005,-13.333333333333396,-6.666666666666697").stderr
        self.assertIn("nearly but not exactly 0", warning)
        self.assertNotIn("17 digits", warning)

    def test_a_mesh_too_small_to_extend_keeps_its_zero_modes(self):
        for degree, elements, derivative in ((3, 8, 2), (3, 4, 1), (5, 14, 2), (4, 7, 1)):
            self.write("k.mtx", market(galerkin(degree, elements, 2.7, derivative)))
            self.write("m.mtx", market(galerkin(degree, elements, 2.7, 0)))
            values = self.values("--l-matrix=@k.mtx", "--g-matrix=@m.mtx", "--index", f"0:{derivative + 1}")
            self.assert_close(values, [0] * derivative + [((math.pi, BEAM)[derivative - 1] / 2.7) ** (2 * derivative)],
                              1e-3)
        hilbert = [[1 / (i + j + 1) for j in range(14)] for i in range(14)]
        self.assertNotIn("least change", self.succeed("inspect", "--l-matrix", table(hilbert)).stderr)

    def test_large_free_blocks(self):
        draw = random.Random(1).random
        for taps, block in (((1, -3, 3, -1), 14), ((1, -2, 1), 24)):
            order = len(taps) - 1
            matrix = [[0.0] * 70 for _ in range(70)]
            for first in range(70 - order):
                weight = (1 + draw() * (min(first, 69 - order - first) < block - order)) / 0.03 ** 4
                for (i, a), (j, b) in itertools.product(enumerate(taps, first), repeat=2):
                    matrix[i][j] += weight * a * b
            self.write("k.txt", table(matrix))
            self.assertEqual(self.lowest("--l-matrix=@k.txt", count=order), [0] * order)

    def test_a_pinned_end_stays_pinned(self):
        # Without its first spline a beam is pinned there, so it can only turn. 3.9266... solves tan(x) = tanh(x).
        for name, derivative in (("k.mtx", 2), ("m.mtx", 0)):
            self.write(name, market([row[1:] for row in galerkin(5, 30, 0.9, derivative)[1:]]))
        self.assert_close(self.lowest("--l-matrix=@k.mtx", "--g-matrix=@m.mtx", count=2),
                          [0, (3.926602312047919 / 0.03e12) ** 4], 1e-9)

    def test_what_shows_no_zero_stays_as_typed(self):
        gaussian = str([math.exp(-k * k / 30) for k in range(45)])
        for row in ("2.00000000000001,-1", "2.00000000000000000001,-1", "0.6666666666666666,0.16666666666666666",
                    "20000000000000001/10000000000000000,-1", "6000000000000002,-4000000000000001,1000000000000000",
                    gaussian):
            self.assertNotIn("were rounded", self.succeed("eval", "--l-row", row, "-n", "2").stderr, row)

    def test_the_header_is_remade_to_the_byte(self):
        self.write("k.mtx", market(galerkin(4, 25, 0.37, 2)))
        self.write("small.mtx", market(galerkin(3, 8, 2.7, 2)))
        for matrix in ("--l-matrix=@k.mtx", "--l-matrix=@small.mtx", "--l-stencil=-0.3333333333333333,2.0,-3.0",
                       "--l-row=20000000000000001/10000000000000000,-1", "--l-taps=0.1,0.2,-0.30000000000000004"):
            self.succeed("generate", matrix, "--sizes=11" if "small" in matrix else "--sizes=30", "-o", "a.hpp")
            header = self.read("a.hpp")
            self.succeed(*shlex.split(header.split("// Remake:")[1].splitlines()[0])[1:])
            self.assertEqual(self.read("a.hpp"), header)


class WarnedTest(ToolTest):
    def follow(self, *matrix, count=1):
        """The lowest eigenvalues at n = 1e12, with the flags that the warning names."""
        warning = self.succeed("inspect", *matrix).stderr
        self.assertIn("nearly but not exactly 0", warning)
        flags = shlex.split(re.search("in their place give (.*)", warning)[1])
        result = self.succeed("eval", *flags, "-n", "1e12", "--index", f"0:{count}")
        self.assertNotIn("warning", result.stderr)
        return [float(x) for x in result.stdout.split()]

    def test_an_entry_is_exact_by_its_spelling(self):
        printed = [1.0845e7, -7.2301e6, 1.8075e6]
        for matrix in (("--l-row", "1.0845e+07 -7.2301e+06 1.8075e+06"),
                       ("--l-row", "1.0e+05 *\n108.45 -72.301 18.075"), ("--l-row", "10*[1.0845e+06 -723005 180751]"),
                       ("--l-matrix", table(banded(8, printed, [], []), "{:.4e}".format))):
            self.assert_close(self.follow(*matrix), [1.8075e6 * (BEAM / 1e12) ** 4], 1e-4)
        self.assertEqual(self.succeed("inspect", "--l-row", "10845000,-7230100,1807500").stderr, "")

    def test_whole_numbers_as_r_prints_them(self):
        self.assert_close(self.follow("--l-row", "[1]  7407407 -4938272  1234568"), [(BEAM / 0.03e12) ** 4], 1e-6)

    def test_rounded_taps(self):
        warning = self.succeed("inspect", "--l-taps=0.3333,-0.6667,0.3333").stderr
        result = self.succeed("eval", *shlex.split(re.search("rounded, give (.*)", warning)[1]), "-n1e12", "--index=0")
        self.assertEqual(result.stderr, "")
        self.assert_close([float(result.stdout)], [(BEAM / 1e12) ** 4 / 9], 1e-3)

    def test_a_zero_of_too_low_an_order(self):
        self.assert_close(self.follow("--l-row", "7.4074,-4.9383,1.2346"), [1.23457 * (BEAM / 1e12) ** 4], 1e-4)

    def test_the_advice_restores_zero_modes(self):
        self.write("k.txt", table(galerkin(3, 16, 0.37, 1), "{:.5g}".format))
        self.assertEqual(self.follow("--l-matrix=@k.txt"), [0])
        self.assertEqual(self.follow("--l-row=2/3,-1/3", "--l-top=0.3333", "--l-bottom=[2/3 -1/3; -2/3 2/3]"), [0])

    def test_a_whole_unit_of_the_last_place_is_meant(self):
        for row in ("6.00001,-4,1", "[6.00001, -4.0, 1.0]", "6.000001,-4,1", "2.001,-1", "6.00002,-4.00001,1"):
            self.assertEqual(self.succeed("inspect", "--l-row", row).stderr, "", row)
