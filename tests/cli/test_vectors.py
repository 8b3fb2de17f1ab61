"""eval --vectors, and what generate --vectors refuses."""

import itertools
import json
import math
from fractions import Fraction

from programs import ROOT
from references import VectorReference, vector_error
from tool import ToolTest

ROOT_HALF = math.sqrt(0.5)


class Eval(ToolTest):
    def matrix(self, *arguments):
        """By column."""
        lines = self.succeed("eval", "--vectors", *arguments).stdout.splitlines()
        return [list(column) for column in zip(*([Fraction(word) for word in line.split(" ")] for line in lines))]

    def assert_solves(self, entry, n, *arguments):
        """L is `entry(i, k)`, and G the identity."""
        columns = self.matrix(*arguments, "-n", str(n), "--digits=25")
        values = [Fraction(word) for word in self.succeed("eval", *arguments, f"-n{n}", "--digits=25").stdout.split()]
        for x, value in zip(columns, values, strict=True):
            residual = max(abs(sum(entry(i, k) * x[k] for k in range(n)) - value * x[i]) for i in range(n))
            self.assertLess(residual, 1e-22, arguments)
        for (i, x), (k, y) in itertools.combinations_with_replacement(enumerate(columns), 2):
            self.assertLess(abs(sum(a * b for a, b in zip(x, y)) - (i == k)), 1e-22, arguments)

    def test_references_to_20_digits(self):
        for path in sorted((ROOT / "tests/reference/vectors").glob("*.tsv")):
            reference = VectorReference(path.stem)
            for (n, index), rows in reference.vectors.items():
                [column] = self.matrix(*reference.symbol, f"-n{n}", f"--index={index}", "--digits=22",
                                       "--rows", ",".join(map(str, rows)))
                self.assertLess(vector_error(list(rows.values()), column), 1e-20, (path.stem, n, index))

    def test_formats(self):
        arguments = ("eval", "--l-row=2,-1", "-n3", "--vectors", "--digits=3", "--index=1,0", "--rows=-1,1")
        self.assertEqual(self.succeed(*arguments).stdout, "-0.707 0.5\n0 0.707\n")
        self.assertEqual(self.succeed(*arguments, "--format=csv").stdout,
                         "index,eigenvalue,row,component\n1,2,2,-0.707\n1,2,1,0\n0,0.586,2,0.5\n0,0.586,1,0.707\n")
        self.assertEqual(json.loads(self.succeed(*arguments, "--format=json").stdout), {
            "n": 3, "rows": [2, 1], "eigenvalues": [{"index": 1, "value": 2, "vector": [-0.707, 0]},
                                                    {"index": 0, "value": 0.586, "vector": [0.5, 0.707]}]})

    def test_the_scale_is_that_of_g_and_small_components_have_their_digits(self):
        self.assert_close(self.matrix("--l-row=2,-1", "--g-row=8", "-n2", "--index=0")[0], [0.25, 0.25])
        n = 10**15
        self.assert_close(self.matrix("--l-row=2,-1", f"-n{n}", "--index=0", "--rows=0")[0],
                          [math.sqrt(2 / (n + 1)) * math.pi / (n + 1)])

    def test_the_sign(self):
        # A free end outweighs a clamped one, and a row that is cut off leaves the sign to the next.
        tips = self.matrix("--l-row=6,-4,1", "--l-top=7", "--l-bottom=[5 -2; -2 1]", "-n1e6", "--index=0:4",
                           "--rows=-1")
        self.assert_close([tip for [tip] in tips], [2e-3] * 4, 1e-4)
        cut = self.matrix("--l-row=2,-1", "--l-top=[9 0; 0 2]", "--l-bottom=[2 0; 0 8]", "-n5", "--index=1")
        self.assertEqual([round(float(x), 12) for x in cut[0]],
                         [round(x, 12) for x in (0, ROOT_HALF, 0, -ROOT_HALF, 0)])

    def test_row_weights_keep_the_vectors(self):
        # With a ghost point above row 0, vector k is cos((2k + 1) pi i / 2n). Its first square has the weight 1/2.
        n = 6
        for k, x in enumerate(self.matrix("--l-row=2,-1", "--l-top=[2 -2; -1 2]", f"-n{n}")):
            for i in range(n):
                self.assertAlmostEqual(x[i], math.sqrt(2 / n) * math.cos((2 * k + 1) * math.pi * i / (2 * n)), 14)

    def test_equal_eigenvalues_get_a_basis(self):
        self.assert_solves(lambda i, k: {0: 2, 2: -1}.get(abs(i - k), 0), 12, "--l-row=2,0,-1")
        self.assert_solves(lambda i, k: 3 * (i == k), 4, "--l-row=3")
        self.assert_solves(lambda i, k: (i == k) * (5 if i == 0 else 3), 9, "--l-row=3", "--l-top=5")
        self.assert_solves(lambda i, k: 0, 2, "--penalty=3")
        self.assert_solves(lambda i, k: 1 + (i == k), 7, "--l-row=2,1,1,1,1,1,1")
        self.assert_solves(lambda i, k: 0, 1, "--l-row=0,-1")

    def test_rows_that_no_end_feels(self):
        top = {(0, 0): 0, (0, 1): -1, (1, 0): -1, (1, 1): 1, (6, 6): 1}
        self.assert_solves(lambda i, k: top.get((i, k), 2 * (i == k)), 7, "--l-row=2", "--l-top=[0 -1;-1 1]",
                           "--l-bottom=1")
        for x in self.matrix("--l-row=2,-1", "--g-row=2,-1", "--l-top=3", "--l-bottom=3", "-n6"):
            self.assert_close([sum(2 * a * (a - b) for a, b in zip(x, [*x[1:], 0]))], [1])

    def test_eigenvalues_far_below_the_norm_are_told_apart(self):
        for digits in (3, 17):
            [x] = self.matrix("--l-row=2,-1", "--l-top=1e100", "-n4", "--index=0", "--rows=1:", f"--digits={digits}")
            self.assert_close(x, [0.5, ROOT_HALF, 0.5], 1e-3)
        self.assertEqual(self.matrix("--l-row=2,-1", "--l-top=[3e-90 0; 0 2]", "--l-bottom=[2 0; 0 1e-90]", "-n8",
                                     "--index=0,1", "--rows=0,-1"), [[0, 1], [1, 0]])

    def test_dense_and_wide_matrices(self):
        self.assert_solves(lambda i, k: Fraction(1, 1 + (i - k) ** 2), 24, "--l-entry=1/(1+k^2)")
        self.assert_solves(lambda i, k: abs(i - k), 15, "--l-entry=k")
        row = [(7 * k * k + 3) % 11 - 5 for k in range(45)]
        self.assert_solves(lambda i, k: (row + [0] * 5)[abs(i - k)], 50, "--l-row=" + ",".join(map(str, row)))

    def test_a_non_monotone_band_at_a_huge_size(self):
        # At an odd n, the lowest vector of 2,0,-1 is that of the second difference on the even rows.
        half = 10**12
        [column] = self.matrix("--l-row=2,0,-1", f"-n{2 * half - 3}", "--index=0", f"--rows={half - 2},{half - 1}")
        self.assert_close(column, [math.sqrt(2 / half), 0])

    def test_refusals(self):
        self.refuse(2, "add --vectors", "eval", "--l-row=2,-1", "-n5", "--rows=0")
        self.refuse(2, "--rows", "eval", "--l-row=2,-1", "-n5", "--vectors", "--rows=5")
        self.refuse(3, "--index and --rows", "eval", "--l-row=2,-1", "-n1e12", "--vectors", "--index=0")
        self.refuse(3, "up to n = 8192", "eval", "--l-entry=0.9^k", "-n1e6", "--vectors", "--index=0", "--rows=0")
        self.refuse(2, "--digits 150", "eval", "--l-row=2,-1", "-n3", "--vectors", "--digits=151")
        self.refuse(3, "more than 64", "eval", "--l-row=2,-1", "--g-row=4,-2", "-n100", "--vectors", "--index=0")
        self.refuse(3, "scaling", "eval", "--l-stencil=1,0,4", "-n3", "--vectors")


class Generate(ToolTest):
    def test_refusals_name_what_works(self):
        for cure, *arguments in (("--type float", "--l-row=2,-1", "--type=q31"), ("--sizes", "--l=exp(cos(t))"),
                                 ("inspect", "--l-stencil=1,0,4"), ("--sizes", "--l-row=2,0,-1"),
                                 ("eval --vectors", "--l-row=2,-1", "--sizes=2000"), ("--sizes", "--l-row=3"),
                                 ("drop --method nas", "--l-row=2,-1", "--method=nas")):
            self.refuse(3, cure, "generate", *arguments, "--vectors", "-o", "t.hpp")

    def test_the_spec_key_and_the_remake_line(self):
        self.write("t.toml", 'l_row = [2, -1]\nsizes = [3]\nvectors = true\n')
        self.succeed("generate", "t.toml", "-o", "t.hpp", "--report", "t.svg")
        self.assertIn("toepeig generate --l-row 2,-1 --vectors --sizes 3 -o t.hpp", self.read("t.hpp"))
        self.assertRegex(self.read("t.hpp"), r"Vectors: +measured .*\(32 eps\).*exact solver up to n = 3")
        self.assertIn("The first modes at n = 3", self.read("t.svg"))
        self.succeed("generate", "t.toml", "--vectors=false", "-o", "t.hpp")
        self.assertNotIn("vectors", self.read("t.hpp").lower())
        self.write("t.toml", 'l_row = [2, -1]\nvectors = "often"\n')
        self.refuse(2, "true", "generate", "t.toml", "-o", "t.hpp")
