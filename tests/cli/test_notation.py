"""Entries in the field's notation, n in a matrix, and dense matrices."""

import math
import re
import shlex
import subprocess

from programs import TOOL
from tool import ToolTest


class Notation(ToolTest):
    def stored(self, name="t.hpp"):
        arrays = re.findall(r"stored\[\d+\] = \{(.*?)\}", self.read(name), re.DOTALL)
        return [[float.fromhex(word.rstrip("f")) if "x" in word else int(word) for word in re.findall(r"[^\s,]+", text)]
                for text in arrays]

    def test_values(self):
        for expected, *arguments in (([0.406930, 0.75, 1.843070], "--l-entry=0.5^abs(i-j)"),
                                     ([0.024018, 0.776109, 2.199873], "--l-entry=besselj(0,k)"),
                                     ([-1.294727, -0.25, 1.544727], "--l-entry=1/k^2", "--l-diagonal=0"),
                                     ([100, 300], "--l-row=[2,-1]/0.1^2"), ([3, 9], "--l-row=(n+1)*[2 -1]"),
                                     ([-2, 2], "--l-row=0,sqrt(2*2)"), ([2, 6], "--l=n*(2-2cos(t))"),
                                     ([0.25, 0.5], "--l-row=1", "--g-entry=1/k", "--g-diagonal=n+1"),
                                     ([2, 4], "--l-row=3,-1", "--l-top=n + 1")):
            found = self.values(*arguments, f"-n{len(expected)}")
            self.assertEqual([round(value, 6) for value in found], expected, arguments)

    def test_entries_outside_the_matrix_do_not_matter(self):
        # The Fourier second derivative has the squares of the frequencies.
        fourier = self.values("--l-entry=(-1)^k/(2*sin(pi*k/n)^2)", "--l-diagonal=n^2/12+1/6", "-n4")
        self.assertEqual(fourier, [0, 1, 1, 4])
        for size in (2200, 10**9):
            self.assertEqual(self.values(f"--l-entry=binomial({size},k)", "-n2"), [1 - size, 1 + size])
        self.assertEqual(self.values("--l-entry=1/k", "--l-diagonal=1e-100", "-n1"), [1e-100])

    def test_the_diagonal(self):
        self.refuse(2, "one number", "eval", "--l-entry=1/k^2", "--l-diagonal=[2 -1]", "-n3")
        self.refuse(2, "--l-diagonal", "eval", "--l-entry=1/k^2", "-n3")
        self.refuse(2, "with --l-entry", "eval", "--l-row=2,-1", "--l-diagonal=0", "-n3")
        self.write("t.toml", 'l_entry = "0.5^k"\nl_diagonal = 3\nsizes = [2]\n')
        self.succeed("generate", "t.toml", "-o", "t.hpp")
        self.assertEqual(self.stored(), [[2.5, 3.5]])
        self.assertIn("--l-entry '0.5^k' --l-diagonal 3", self.read("t.hpp"))
        self.assertEqual(self.values("t.toml", "--l-row=2,-1", "-n2"), [1, 3])

    def test_the_diagonal_of_a_filter(self):
        self.assertEqual(self.values("--l-taps=1,-1", "--l-diagonal=5", "-n2"), [4, 6])

    def test_forms_of_other_languages(self):
        # The values are those of NumPy's eigvalsh for the matrix that was meant.
        for expected, *arguments in (([0.267951], "--l-row={2, -1, 1.5 10^-6}", "-n5", "--index=0"),
                                     ([6.778559, 11.221441], r"--l=9+\sqrt2\pi\cos t", "-n2"),
                                     ([-1, 3], "--l-entry=log2(2+2k)*log10(10)", "-n2")):
            result = self.succeed("eval", *arguments)
            self.assertEqual(([round(float(x), 6) for x in result.stdout.split()], result.stderr), (expected, ""))

    def test_a_second_reading_is_shown(self):
        for shown, matrix in (("exp(-0.5)*abs(k)", "--l-entry=e^-0.5|k|"), ("0.5^(k^2)", "--l-entry=0.5.^k.^2"),
                              ("exp(2)*cos(t)", "--l=e^2cos(t)"), ("1/2*sqrt(3)", "--l-row=2,1/2√3")):
            self.assertRegex(self.succeed("eval", matrix, "-n2").stderr, "warning: .* is read as " + re.escape(shown))

    def test_inspect_shows_which_sinc_was_read(self):
        self.assertEqual(self.fields("--l-entry=sinc(k/n)", "-n4")["l"], "sin(pi*(k/4))/(pi*(k/4))")
        self.assertEqual(self.fields("--l-entry=Sinc[k]")["l"], "sin(k)/k")
        self.refuse(2, "-n", "inspect", "--l-entry=sinc(k/n)")

    def test_each_listed_size_has_its_own_matrix(self):
        root = math.sqrt(2)
        values = [3, 9, 8 - 4 * root, 8, 8 + 4 * root]
        self.write("t.toml", 'l_row = ["2 * (n + 1)", "-max(n + 1, 0)"]\nsizes = [2, 3]\n')
        self.succeed("generate", "t.toml", "--vectors", "-o", "t.hpp")
        vectors, stored = self.stored()
        self.assert_close(stored, values)
        self.assert_close(vectors[:7], [1 / root] * 3 + [-1 / root, 0.5, 1 / root, 0.5])
        first = self.read("t.hpp")
        self.succeed(*shlex.split(re.search(r"Remake: +toepeig (.*)", first)[1]))
        self.assertEqual(self.read("t.hpp"), first)
        self.succeed("generate", "t.toml", "--type=q31", "--sizes=2,3,40", "-o", "t.hpp")
        unit = 2.0 ** int(re.search(r"raw \* 2\^(-?\d+)", self.read("t.hpp"))[1])
        self.assertEqual(self.stored()[0][:5], [round(value / unit) for value in values])

    def test_a_range_of_sizes_is_refused_with_the_row_and_the_factor(self):
        for cure, *arguments in (("--l-row 2,-1, and multiply each eigenvalue by n + 1;", "--l-row=(n+1)*[2 -1]"),
                                 ("--l-row 2,-1 --g-row 4,1, and multiply each eigenvalue by n^2*(n + 1);",
                                  "--l-row=2*n^2,-n^2", "--g-row=[4 1]/(n+1)"),
                                 ("'2 - 2*cos(t)', and multiply each eigenvalue by 1/n;", "--l=(2-2cos(t))/n"),
                                 ("List the sizes", "--l-row=2+1/n,-1"), ("List the sizes", "--l-row=2,(-1)^(n+1)"),
                                 ("List the sizes", "--l-row=2,-min(1,1000/n)"),
                                 ("List the sizes", "--l-row=n*[2 -1]", "--l-top=1"),
                                 ("List the sizes", "--l-entry=exp(-k/n)")):
            self.refuse(3, cure, "generate", *arguments, "-o", "t.hpp")

    def test_an_irrational_row_keeps_its_spelling_and_its_zero_modes(self):
        free = ("--l-row=2*pi,-pi", "--l-top=pi", "--l-bottom=pi")
        self.assertEqual(self.values(*free, "-n1e9", "--index=0"), [0])
        self.succeed("generate", *free, "--sizes=2", "--note=", "-o", "t.hpp")
        self.assertIn("generate --l-row '2*pi,-pi' --l-top pi --l-bottom pi --sizes 2 -o t.hpp", self.read("t.hpp"))

    def test_a_flag_is_matched_only_to_a_near_one(self):
        self.refuse(2, "it is a flag of generate and eval", "inspect", "--l-row=2,-1", "--vectors")
        self.refuse(2, "the nearest is --vectors", "eval", "--l-row=2,-1", "--vector")
        self.refuse(2, "see 'toepeig eval --help'", "eval", "--l-row=2,-1", "--eigenvectors-please")


class Dense(ToolTest):
    def test_the_top_few_however_they_are_spelt(self):
        prolate = ("--l-entry=sin(k/20)/k", "-n300")
        top = self.values(*prolate, "--index=-5:")
        self.assertEqual((round(top[0], 7), round(top[-1], 7)), (1.9538047, 3.1415752))
        self.assertEqual(self.values(*prolate, "--index=-5,-4,-3,-2,-1"), top)
        self.assertEqual(self.values(*prolate, "--index=-1,-3:-1,-2,7:7,-5"), [top[k] for k in (4, 2, 3, 3, 0)])

    def test_a_matrix_of_ones(self):
        self.assertEqual(self.values("--l-entry=1", "-n50"), [0] * 49 + [50])

    def test_a_long_run_says_so_on_a_pipe(self):
        self.write("row.txt", "\n".join(str((37 * k * k) % 101 - 50) for k in range(4096)))
        with subprocess.Popen([TOOL, "eval", f"--l-row=@{self.scratch}/row.txt", "-n4096"], stdout=subprocess.DEVNULL,
                              stderr=subprocess.PIPE, text=True) as process:
            note = process.stderr.readline()
            process.kill()
        self.assertRegex(note, r"note: this will take about \d+ seconds")
