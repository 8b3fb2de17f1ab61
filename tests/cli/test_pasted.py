"""Matrices that were pasted from a console or computed in floating point, from the flag to the eigenvalues."""

import math

from tool import ToolTest

FULL = "[1 .9 .81;.9 1 .9;.81 .9 1]"


class ValueTest(ToolTest):
    def check(self, row: str, expected: list[float]) -> None:
        self.write("row.txt", row + "\n")
        for value in (row, "@row.txt"):
            with self.subTest(row=row, value=value):
                result = self.succeed("eval", "--l-row", value, "-n", str(len(expected)))
                self.assert_close([float(line) for line in result.stdout.splitlines()], expected)
                self.assertEqual(result.stderr, "")

    def test_fractions_with_two_slashes(self) -> None:
        self.check("3//2,1//2", [1, 2])
        self.check("3//2\n1//2", [1, 2])
        self.check("[4,1]//6", [1 / 2, 5 / 6])
        self.check("4,1 // 2nd order", [3, 5])
        self.refuse(2, "division or a comment", "eval", "--l-row", "[4,1] // 6", "-n", "2")

    def test_consoles(self) -> None:
        for row in ('"V1" "V2" "V3"\n"1" 6 -4 1', "[1]  6 -4  1", "[np.float64(6.0), np.float64(-4.0), 1+0j]",
                    "a =\n\n   1.0e+03 *\n\n  Columns 1 through 2\n\n    0.0060   -0.0040\n\n  Column 3\n\n    0.0010",
                    "```\n{6, -4, 10*^-1}\n```"):
            self.check(row, [(13 - math.sqrt(129)) / 2, 5, (13 + math.sqrt(129)) / 2])

    def test_a_matrix_that_is_toeplitz_up_to_rounding(self) -> None:
        self.check("[1 0.3 0;0.3 1 0.30000000000000004;0 0.30000000000000004 1]",
                   [1 - 0.3 * math.sqrt(2), 1, 1 + 0.3 * math.sqrt(2)])
        self.assert_close(self.values("--l-stencil", "0.30000000000000004,1,0.3", "-n", "2"), [0.7, 1.3])


class WarningTest(ToolTest):
    def test_a_full_matrix_that_is_padded(self) -> None:
        generate = ("generate", "-o", "a.hpp")
        for warned, *command in ((True, "eval", "-n", "4"), (False, "eval", "-n", "3"), (False, "eval", "-n", "2"),
                                 (True, *generate, "--sizes", "3,6"), (False, *generate, "--sizes", "2,3")):
            with self.subTest(command=command):
                self.assertEqual("--l-entry" in self.succeed(*map(str, command), "--l-row", FULL).stderr, warned)
        self.assertIn("--g-entry", self.succeed("eval", "--l", "1", "--g-row", "[4 1;1 4]", "-n", "3").stderr)
        self.assertIn("--l-entry", self.succeed(*generate, "--l-row", "[2 -1;-1 2]").stderr)
        for row in ("1,.9,.81", "[2 -1 0;-1 2 -1;0 -1 2]"):
            self.assertEqual(self.succeed("eval", "--l-row", row, "-n", "6").stderr, "")

    def test_lookalikes_are_found_up_to_rounding(self) -> None:
        for warning, row in (("looks like a whole stencil", "0.25,0.5,1,0.5000000000000001,0.25"),
                             ("circulant", "2,-0.3,0,1.2e-17,0,-0.30000000000000004")):
            self.assertIn(warning, self.succeed("eval", "--l-row", row, "-n", "2").stderr)
        for row in ("0.25,0.5,1,0.51,0.25", "1,1e-20,1e-40,1e-80"):
            self.assertEqual(self.succeed("eval", "--l-row", row, "-n", "2").stderr, "")

    def test_a_missing_first_entry(self) -> None:
        self.write("row.csv", ",-1.25,0.125\n")
        self.assertIn("first entry may be missing", self.succeed("inspect", "--l-row", "@row.csv").stderr)
