"""Matrices that a diagonal scaling makes symmetric, and those that none does."""

import decimal
import math
import random
import shlex
from fractions import Fraction

from tool import ToolTest

GHOST = ("--l-row", "2,-1", "--l-top", "[2 -2; -1 2]")


def determinant(rows: list[list[Fraction]]) -> Fraction:
    result = Fraction(1)
    while rows:
        place = next((k for k, row in enumerate(rows) if row[0]), None)
        if place is None:
            return Fraction(0)
        pivot = rows.pop(place)
        result *= pivot[0] * (-1) ** place
        rows = [[x - row[0] / pivot[0] * y for x, y in zip(row[1:], pivot[1:])] for row in rows]
    return result


class ScalingTest(ToolTest):
    def check(self, expected: list[float], *matrix: str) -> None:
        result = self.succeed("eval", *matrix, "-n", str(len(expected)))
        self.assertIn("was scaled", result.stderr)
        self.assert_close([float(line) for line in result.stdout.split()], expected)

    def check_roots(self, matrix: list[list[int]], *flags: str) -> None:
        """The characteristic polynomial changes its sign at each value, and the values differ."""
        values = [Fraction(line) for line in self.succeed("eval", *flags, "--digits", "30").stdout.split()]
        self.assertEqual(len(set(values)), len(matrix))
        for value in values:
            left, right = (determinant([[x - (i == j) * (value + step) for j, x in enumerate(row)]
                                        for i, row in enumerate(matrix)])
                           for step in (Fraction(-1, 10 ** 25), Fraction(1, 10 ** 25)))
            self.assertLess(left * right, 0, matrix)

    def test_tridiagonals(self) -> None:
        root = math.sqrt(2)
        self.check([-2 * root, 0, 2 * root], "--l-stencil", "1,0,4")
        self.check([0, 2, 4], "--l-stencil", "-1,2,-2")
        self.write("h.mtx", "%%MatrixMarket matrix coordinate complex hermitian\n3 3 5\n"
                   "1 1 2 0\n2 1 0 -1\n2 2 2 0\n3 2 0 -1\n3 3 2 0\n")
        for matrix in (("--l-row", "2,1i"), ("--l-row", "[2.+0.j 0.6-0.8j]"), ("--l-stencil", "-1i,2,1i"),
                       ("--l-matrix", "[2 1i 0; -1i 2 1i; 0 -1i 2]"), ("--l-matrix", "@h.mtx")):
            self.check([2 - root, 2, 2 + root], *matrix)

    def test_an_irrational_root_has_every_digit(self) -> None:
        printed = self.succeed("eval", "--l-stencil", "1,0,2", "-n", "2", "--index", "1", "--digits", "500").stdout
        self.assertEqual(decimal.Decimal(printed), decimal.Context(prec=500).sqrt(2))

    def test_a_zero_of_f_stays_exact(self) -> None:
        self.assert_close(self.values("--l-stencil", "-1/3,2,-3", "-n", "1e12", "--index", "0"),
                          [(math.pi / (1e12 + 1)) ** 2])

    def test_one_scaling_must_serve_l_and_g(self) -> None:
        self.check([-2 / 7, 2 / 11], "--l-stencil", "1,0,4", "--g-stencil", "1,9,4")
        self.check([1 / 5, 1], "--l-row", "2,1i", "--g-row", "4,-1i")
        for matrix in (("--l-stencil", "1,0,4", "--g-row", "4,1"), ("--l-row", "2,1i", "--g-row", "4,1"),
                       ("--l-stencil", "1,0,4", "--g-entry", "0.5^k"), (*GHOST, "--g-row", "4,1")):
            self.refuse(2, "no one diagonal scaling", "eval", *matrix, "-n", "4")

    def test_ghost_points(self) -> None:
        expected = [4 * math.sin((2 * k + 1) * math.pi / 20) ** 2 for k in range(5)]
        self.check(expected, *GHOST)
        self.check(expected, "--l-matrix", "[2 -1 0 0 0; -1 2 -1 0 0; 0 -1 2 -1 0; 0 0 -1 2 -1; 0 0 0 -2 2]")
        fields = self.fields(*GHOST)
        self.assertEqual((fields["l top"], fields["g top"]), ("[1]", "[1/2]"))
        beam = [[2, -4, 2, 0, 0, 0], [-2, 5, -4, 1, 0, 0], [1, -4, 6, -4, 1, 0], [0, 1, -4, 6, -4, 1],
                [0, 0, 1, -4, 6, -4], [0, 0, 0, 1, -4, 7]]
        self.check_roots(beam, "--l-matrix", str(beam))

    def test_random_tridiagonals_with_corners(self) -> None:
        draw = random.Random(1).randint
        for n in (3, 5, 8, 9, 10, 11):
            stencil = [draw(1, 4), draw(-4, 4), draw(1, 4)]
            matrix = [[stencil[j - i + 1] if abs(i - j) < 2 else 0 for j in range(n)] for i in range(n)]
            for i, j in ((0, 0), (0, 1), (1, 0), (n - 1, n - 2), (n - 1, n - 1)):
                matrix[i][j] = draw(1, 9)
            self.check_roots(matrix, "--l-matrix", str(matrix))

    def test_the_header_is_remade(self) -> None:
        for matrix in (("--l-row", "[6,1+1i]/3"), GHOST):
            self.succeed("generate", *matrix, "--sizes", "4", "-o", "a.hpp")
            header = self.read("a.hpp")
            self.assertIn("was scaled", header)
            (self.scratch / "a.hpp").unlink()
            self.succeed(*shlex.split(header.split("// Remake:")[1].splitlines()[0])[1:])
            self.assertEqual(self.read("a.hpp"), header)

    def test_refusals_name_the_cause_and_keep_the_matrix(self) -> None:
        for cause, *matrix in (("Hermitian", "--l-row", "2,1i,1"),
                               ("not symmetric and wider than tridiagonal", "--l-stencil", "1,2,3,4,5"),
                               ("product -1", "--l-stencil", "-1,0,1"),
                               ("product 0", "--l-stencil", "0,1,1"),
                               ("must be real", "--l-row", "2+1i,1"),
                               ("not a number", "--l-row", "2,1/2i"),
                               ("about a centre", "--l-stencil", "1,2"),
                               ("leave out that row", "--l-row", "2,-1", "--l-top", "[1 0; -1 2]"),
                               ("Hermitian", "--l", "2 + sin(t)")):
            message = self.refuse(2, cause, "eval", *matrix, "-n", "4")
            self.assertNotRegex(message, "first row|drop the odd")
