"""Corner blocks, as flags and as spec keys."""

import math
import shlex

from tool import ToolTest

CANTILEVER = ("--l-row", "6,-4,1", "--l-top", "7", "--l-bottom", "[5 -2; -2 1]")


class ReadingTest(ToolTest):
    def test_every_form_of_a_block(self) -> None:
        self.write("block.csv", "a;b\r\n5,0;-2\r\n-2;1\r\n", "utf-16")
        self.write("block.mtx", "%%MatrixMarket matrix array real symmetric\n2 2\n5\n-2\n1\n")
        for block in ("[5 -2; -2 1]", "np.array([[5., -2.], [-2., 1.]])", "[10 -4; -4 2]/2", "5 -2\n-2 1", "@block.csv",
                      "@block.mtx", "[6 -4 1; -4 5 -2; 1 -2 1]", "[5 -2; -2.0000000000000004 1]"):
            self.assertEqual(self.fields("--l-row", "6,-4,1", "--l-bottom", block)["l bottom"], "[5 -2; -2 1]", block)
        for block in ("7", "[7]", "[[7]]", "14/2"):
            self.assertEqual(self.fields("--l", "(2 - 2cos(t))^2", "--l-top", block)["l top"], "[7]", block)

    def test_a_block_of_g_alone(self) -> None:
        fields = self.fields("--l-row", "2,-1", "--g-bottom", "10")
        self.assertEqual((fields["g row"], fields["g bottom"]), ("1", "[10]"))
        self.assertNotIn("l bottom", fields)

    def test_refusals(self) -> None:
        large = str([[int(i == j) for j in range(33)] for i in range(33)])
        for cause, block in (("1 x 2, not square", "1,2"), ("rows differ in length", "[1 2; 3]"), ("32 x 32", large),
                             ("top block of l is not symmetric", "[1 -2; -3 5]"), ("cannot read", "@none.txt"),
                             ("must be real", "1i"), ("is empty", "")):
            self.refuse(2, cause, "inspect", "--l-row", "2,-1" if block == "1i" else "6,-4,1", "--l-top", block)
        self.refuse(2, "not symmetric", "inspect", "--l-row", "6,-4,1", "--l-top", "[1e30 -2.5; -2.6 5]")
        self.refuse(2, "takes no corner block; remove --g-top", "inspect", "--penalty", "2", "--g-top", "1")
        self.refuse(2, "both give the top corner", "inspect", "--l-matrix", "[2 1; 1 2]", "--l-top", "1")
        self.refuse(3, "dense", "inspect", "--l-entry", "0.5^k", "--l-top", "2")

    def test_a_rounded_end_draws_a_warning(self) -> None:
        for row, flag, block in (("2/3,-1/3", "--l-top", "0.3333"), ("4/3,2/3", "--l-bottom", "0.6666"),
                                 ("2,-4/3,1/3", "--l-top", "1.667"),
                                 ("2,-4/3,1/3", "--l-bottom", "[5/3 -2/3; -2/3 0.333]")):
            self.assertIn("nearly but not exactly 0", self.succeed("inspect", "--l-row", row, flag, block).stderr)
        for row, block in (("2/3,-1/3", "1/3"), ("2,-1", "1.001"), ("2,-1", "3.01"), ("1.81,-0.9", "1"),
                           ("5/2,-4/3,1/12", "2.4167")):
            self.assertEqual(self.succeed("inspect", "--l-row", row, "--l-top", block).stderr, "")

    def test_flags_override_a_spec(self) -> None:
        def corners(*flags: str) -> list[str | None]:
            fields = self.fields("spec.toml", *flags)
            return [fields.get(label) for label in ("l top", "l bottom", "g top")]

        self.write("spec.toml", "l_row = [6, -4, 1]\nl_top = 7\nl_bottom = [[5, -2], [-2, 1]]\n")
        self.assertEqual(corners(), ["[7]", "[5 -2; -2 1]", None])
        self.assertEqual(corners("--l-top", "5", "--g-top", "2"), ["[5]", "[5 -2; -2 1]", "[2]"])
        self.assertEqual(corners("--l-row", "8,-4,1"), ["[7]", "[5 -2; -2 1]", None])
        self.assertEqual(corners("--l-matrix", "[2 1 0; 1 2 1; 0 1 2]"), [None] * 3)
        self.assertEqual(corners("--penalty", "1"), ["[1]", "[1]", None])


class ResultTest(ToolTest):
    def test_eigenvalues(self) -> None:
        self.assert_close(self.values("--l-row", "2,-1", "--l-bottom", "1", "-n", "5"),
                          [4 * math.sin((2 * k + 1) * math.pi / 22) ** 2 for k in range(5)])
        self.assert_close(self.values(*CANTILEVER, "-n", "3"),  # tests/reference/corners/cantilever.tsv
                          [8.011229117486605917e-02, 2.365323431438214578, 1.055456427738691936e+01])

    def test_the_header_shows_the_blocks_and_needs_no_file(self) -> None:
        self.write("end.txt", "5 -2\n-2 1\n")
        self.succeed("generate", *CANTILEVER[:-1], "@end.txt", "--g-top", "1/2", "--sizes", "6", "-o", "a.hpp",
                     "--depfile", "a.d")
        header = self.read("a.hpp")
        self.assertIn("with top [7] and bottom [5 -2; -2 1], g = 1 with top [1/2]", header)
        self.assertIn("end.txt", self.read("a.d"))
        for name in ("end.txt", "a.hpp"):
            (self.scratch / name).unlink()
        self.succeed(*shlex.split(header.split("// Remake:")[1].splitlines()[0])[1:])
        self.assertEqual(self.read("a.hpp"), header)
