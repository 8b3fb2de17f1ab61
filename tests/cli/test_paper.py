"""`toepeig paper`, and tables made by the paper's method."""

import csv
import re
from xml.etree import ElementTree

from programs import TOOL, ScratchTest, attempt, run

EXAMPLE_1 = ["--l", "2 - cos(t) - cos(2t)", "--g", "3 + 2cos(t)"]
SIZES = [256, 512, 1024, 2048, 4096]
# The paper's Table 1, by level and size, as far as it is above 1e-13.
TABLE_1 = [
    [2.935e-3, 1.4706e-3, 7.3605e-4, 3.6822e-4, 1.8416e-4],
    [3.4682e-6, 8.6926e-7, 2.1759e-7, 5.4432e-8, 1.3612e-8],
    [1.4429e-8, 1.8129e-9, 2.2720e-10, 2.8437e-11, 3.5569e-12],
    [4.9519e-11, 3.1141e-12, 1.9522e-13],
    [1.8256e-13],
]


class Paper(ScratchTest):
    def test_csv_and_plot(self):
        plot = self.scratch / "errors.svg"
        lines = run(TOOL, "paper", "--example", "1", "--format", "csv", "--plot", plot).splitlines()
        self.assertEqual(lines[0], "example,method,n,level,max_error")
        errors = {(row["method"], int(row["n"]), row["level"]): float(row["max_error"])
                  for row in csv.DictReader(lines)}
        self.assertEqual(len(errors), 3 * 5 * 5 + 5)
        for column, n in enumerate(SIZES):
            for level, printed in enumerate(TABLE_1, 1):
                error = errors["nas", n, str(level)]
                if column < len(printed):
                    self.assertAlmostEqual(error / printed[column], 1, delta=0.01)
                else:
                    self.assertLess(error, 1e-13)
            self.assertLess(errors["nas", n, "5"], errors["mna", n, "5"])
            self.assertLess(errors["mna", n, "5"], errors["na", n, "5"])
            self.assertLess(errors["table", n, ""], 2 * 4 * 2.0**-52)
        text = " ".join(ElementTree.parse(plot).getroot().itertext())
        for words in ("n = 4096, level 5", "NAS", "MNA", "absolute error"):
            self.assertIn(words, text)

    def test_table_shows_printed_and_normalised_errors(self):
        text = run(TOOL, "paper", "--example", "1")
        self.assertRegex(text, r"as printed +1\.8256e-13 +5\.7554e-15 +1\.8077e-16 +5\.6588e-18 +2\.3660e-18")
        self.assertRegex(text, r"times \(n \+ 1\)\^2 +2\.2907e-01 +2\.2876e-01")

    def test_bad_options_are_refused_at_once(self):
        for options in (["--example", "4"], ["--format", "json"], ["--plot", self.scratch / "absent" / "a.svg"]):
            result = attempt(TOOL, "paper", *options)
            self.assertEqual((result.returncode, result.stdout), (2, ""), options)

    def test_nas_names_a_tolerance_that_it_then_meets(self):
        header = self.scratch / "nas.hpp"
        command = [TOOL, "generate", *EXAMPLE_1, "--method", "nas", "--n1", "40", "--levels", "4", "-o", header]
        result = attempt(*command)
        self.assertEqual(result.returncode, 3)
        self.assertFalse(header.exists())
        advice = re.search(r"--tolerance \S+ --min-n \d+", result.stderr)
        run(*command, *advice[0].split())
        self.assertTrue(header.exists())
