"""What `inspect` says of the eigenvalues that corners add."""

import re
import unittest
from fractions import Fraction

from programs import TOOL, run
from references import Reference


def lines_of(name):
    return re.findall(r"(?m)^(?:outlier|zero mode).*", run(TOOL, "inspect", *Reference(f"corners/{name}").symbol))


class Outliers(unittest.TestCase):
    def test_one_that_comes_late(self):
        # A first entry of 2 + c gives 2 + c + 1/c, once n (c - 1) is above 1.
        [line] = lines_of("late_outlier")
        self.assertRegex(line, r"index -1, from n = 101: 9\.9e-05 above the range of f, 4\.0000990099 ")

    def test_one_that_is_barely_outside(self):
        self.assertRegex(run(TOOL, "inspect", "--l-row=2,-1", "--l-top=3.000001"), r"from n = 1000001: 1e-12 above")

    def test_one_that_falls_exponentially_is_no_zero_mode(self):
        # The determinant is 1 at every n. At n = 600 the eigenvalue is 9/4 of 4^-600, to 300 digits.
        self.assertNotIn("zero mode", run(TOOL, "inspect", "--l-row=5,-2", "--l-top=1"))
        value = run(TOOL, "eval", "--l-row=5e100,-2e100", "--l-top=1e100", "-n600", "--index=0")
        self.assertAlmostEqual(float(Fraction(value.strip()) * 4**600 / 10**100), 9 / 4, 12)

    def test_twins_below(self):
        first, second = lines_of("twin_impurities")
        self.assertRegex(first, r"index 0, .* below the range of f, -3\.36005152596 ")
        self.assertRegex(second, r"index 1, .* below .* twin")

    def test_zero_modes(self):
        self.assertEqual([line.split(",")[0].split() for line in lines_of("free_beam")],
                         [["zero", "mode", "index", "0"], ["zero", "mode", "index", "1"]])

    def test_an_eigenvalue_at_the_edge_is_none(self):
        self.assertEqual(len(lines_of("free_bar")), 1)
        self.assertIn("none", lines_of("cantilever")[0])
