"""How the matrix is given: flags, files and spec files, with their warnings and refusals."""

import shlex

from tool import QUICK, ToolTest


class FlagTest(ToolTest):
    def test_help_examples_parse(self) -> None:
        for command in ("generate", "eval", "inspect", "paper"):
            lines = self.succeed(command, "--help").stdout.splitlines()
            examples = [shlex.split(line)[1:] for line in lines if line.startswith(f"  toepeig {command} ")]
            self.assertTrue(examples, command)
            for example in examples:
                if command in ("eval", "inspect"):
                    self.assertTrue(self.succeed(*example).stdout)
                else:  # the first unknown word is named, so every word before this one is known
                    self.refuse(2, "no flag '--zzz'", *example, "--zzz")

    def test_usage_errors(self) -> None:
        self.refuse(2, "a subcommand is needed")
        self.refuse(2, "did you mean 'eval'", "evl")
        self.refuse(2, "the nearest is --tolerance", "generate", *QUICK, "--tol", "1e-6", "-o", "a.hpp")
        self.refuse(2, "--output is required", "generate", *QUICK)
        self.refuse(2, "no matrix is given", "inspect", "--g", "2")
        self.refuse(2, "--l and --l-row both give l", "inspect", "--l", "2", "--l-row", "2")
        self.refuse(2, "given 2 times", "inspect", "--l", "2", "--l", "3")
        self.refuse(2, "in quotes", "inspect", "--l", "2", "-", "cos(t)")
        self.refuse(2, "in quotes", "inspect", "--l-row", "2", "-1")
        self.refuse(2, "takes no g", "inspect", "--penalty", "2", "--g", "2")
        self.refuse(2, "the limits are 1 and 6", "inspect", "--penalty", "7")

    def test_each_invalid_problem_has_its_own_message(self) -> None:
        for cause, *matrix in (("\n  2 - cos(t\n           ^", "--l", "2 - cos(t"),
                               ("not even", "--l", "2 + sin(t)"),
                               ("not finite", "--l", "1/(1 - cos(t))"),
                               ("g is negative", "--l", "1", "--g", "cos(t)"),
                               ("g is zero everywhere", "--l", "1", "--g-row", "0,0"),
                               ("not symmetric", "--l-stencil", "1,-2,-3"),
                               ("whole matrix", "--l-taps", "[2 1; 1 2]"),
                               ("the limit is 4096", "--l-row", "9" + ",1" * 4097)):
            self.refuse(2, cause, "generate", *matrix, "-o", "a.hpp")

    def test_inspect(self) -> None:
        fields = self.fields("--l", "(2 - 2cos(t))^2")
        self.assertEqual([fields[label] for label in ("l row", "g row", "bandwidth", "class", "f = l/g", "at t = 0")],
                         ["6, -4, 1", "1", "2", "degenerate", "rises from 0 to 16", "a zero of order 4"])
        self.assertEqual(self.fields("--l-entry", "0.5^k")["f = l/g"], "falls from 3 to 0.333333333333")
        fields = self.fields("--l", "2 - cos(2t)")
        self.assertEqual(fields["f = l/g"], "lies between 1 and 3; it turns at t = 1.5708")
        self.assertIn("--sizes", fields["generate"])

    def test_row_files(self) -> None:
        self.write("mes données.csv", "title\r\n2,5;-1;0;0\r\n", "utf-16")
        self.assertEqual(self.fields("--l-row", "@mes données.csv")["l row"], "5/2, -1")
        self.refuse(2, "put @ before", "inspect", "--l-row", "mes données.csv")
        self.refuse(2, "cannot read 'none.csv'", "inspect", "--l-row", "@none.csv")
        self.refuse(2, "Is a directory", "inspect", "--l-row", "@.")
        self.refuse(2, "limit of 32 MiB", "inspect", "--l-row", "@/dev/zero")
        self.write("bad.txt", "2\n-1\n1O\n")
        self.refuse(2, "--g-row: bad.txt: line 3: '1O'", "inspect", "--l", "1", "--g-row", "@bad.txt")


class WarningTest(ToolTest):
    def warning(self, *matrix: str) -> str:
        return self.succeed("inspect", *matrix).stderr

    def test_rounded_coefficients_are_taken_as_typed(self) -> None:
        result = self.succeed("eval", "--l-row", "2.5,-1.333,0.08333", "-n", "1e9", "--index", "0")
        self.assert_close([float(result.stdout)], [0.00066], 1e-9)
        # (pi / n)^2 is 0.066 at n = 12, and 0.00066 at n = 122.
        for part in ("l(0) is 0.00066", "n = 12,", "n = 120.", "5/2,-4/3,1/12"):
            self.assertIn(part, result.stderr)

    def test_the_fractions_are_found(self) -> None:
        for fractions, *matrix in (("5/2,-4/3,1/12", "--l-row", "2.5,-1.333333373069763,0.0833333358168602"),
                                   ("5/2,-4/3,1/12", "--l", "2.5 - 2.666cos(t) + 0.1666cos(2t)"),
                                   ("5/2,4/3,1/12", "--l", "1", "--g-stencil", "0.083 1.33 2.5 1.33 0.083"),
                                   ("205/72,-8/5,1/5,-8/315,1/560", "--l-row", "2.8472,-1.6,0.2,-0.0254,0.001786")):
            self.assertIn(fractions, self.warning(*matrix))
        self.assertIn("nearly but not exactly 0", self.warning("--l-row", "2.5e-9,-1.333e-9,8.333e-11"))

    def test_rows_that_look_like_something_else(self) -> None:
        self.assertIn("--l-stencil", self.warning("--l-row", "1,-4,6,-4,1"))
        self.assertEqual(self.fields("--l-row", "-1,2,-1")["l row"], "-1, 2, -1")
        self.assertIn("circulant", self.warning("--l-row", "2,-1,0,0,0,-1"))
        self.write("series.csv", "0\n2\n-1\n")
        self.assertIn("header=False", self.warning("--l-row", "@series.csv"))

    def test_clean_rows_have_none(self) -> None:
        for row in ("5/2,-4/3,1/12", "9601,-6400,1600", "0.667,0.1667", "1.9025,-0.95", "2.1,-1", "0,1", "1,1"):
            self.assertEqual(self.warning("--l-row", row), "", row)


class SpecTest(ToolTest):
    def rows(self, text: str, *flags: str, encoding: str = "utf-8") -> tuple[str, str]:
        self.write("spec.toml", text, encoding)
        fields = self.fields("spec.toml", *flags)
        return fields["l row"], fields["g row"]

    def test_numbers_keep_every_digit(self) -> None:
        text = "# θ\ng = '3 + 2cos(θ)'\nl_row = ['−1/3', 0.100_000_000_000_000_000_001,\n 1e-30]\n"
        self.assertEqual(self.rows(text), ("-1/3, 0.100000000000000000001, 1e-30", "3, 1"))
        self.assertEqual(self.rows("l_row = [[2, -1.0], [-1, 2]]\ng = 0.5"), ("2, -1", "1/2"))

    def test_encodings(self) -> None:
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"):
            text = '# Größe\r\nformat = 1\r\nl = "2 – 2·cos(t)"\r\ng_row = [4.5, 1]\r\n'
            self.assertEqual(self.rows(text, encoding=encoding), ("2, -1", "9/2, 1"), encoding)

    def test_flags_override_the_spec_in_any_form(self) -> None:
        text = 'l = "2 - 2cos(t)"\ng_row = [4, 1]\n'
        self.assertEqual(self.rows(text, "--l-taps", "1,2"), ("5, 2", "4, 1"))
        self.assertEqual(self.rows(text, "--g", "3"), ("2, -1", "3"))

    def test_paths_are_relative_to_where_they_are_written(self) -> None:
        self.write("deep/spec.toml", 'l_row = "@row.txt"')
        self.write("deep/row.txt", "2 -1")
        self.write("row.txt", "4 1")
        fields = self.fields("deep/spec.toml", "--g-row", "@row.txt")
        self.assertEqual((fields["l row"], fields["g row"]), ("2, -1", "4, 1"))

    def test_refusals(self) -> None:
        for cause, text in ((":2: unknown key 'tolerence'; did you mean 'tolerance'", 'l = "2"\ntolerence = 1'),
                            ("did you mean 'l_row'", "l-row = [2, -1]"),
                            ("as --output", 'l = "2"\noutput = "a.hpp"'),
                            ("reads format 1", "format = 2\nnew_key = 1"),
                            ("top level", '[table]\nl = "2"'),
                            ("in quotes", "l_row = [5/2, -4/3]"),
                            ("single quotes", 'l = "2 - \\cos(t)"'),
                            ("single quotes", 'l = "\\frac{1}{2}"'),
                            ("plain quotes", "l = “2”"),
                            ("each key once", "l = 1\nl = 2"),
                            ("both give l", "l = 1\npenalty = 2"),
                            ("one number", 'l_row = ["2,5", "1"]'),
                            ("finite number", "l_row = [2, nan]"),
                            ("spec.toml:2: type: 'half'", 'l = 2\ntype = "half"'),
                            ("spec.toml:1: l: syntax error", 'l = "2 +"'),
                            ("too long", "a." * 100_000 + "a = 1"),
                            ("limit of 256 KiB", "# padding\n" * 30_000)):
            self.write("spec.toml", text)
            self.refuse(2, cause, "generate", "spec.toml", "-o", "a.hpp")
        self.refuse(2, "cannot read 'none.toml'", "inspect", "none.toml")
