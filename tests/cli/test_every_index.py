"""How far a table is checked at every index, and what its header says of that."""

import os
import pty
import re
import subprocess

from programs import TOOL
from tool import ToolTest

AGAINST = ", the fitted ones against a double table"


class EveryIndex(ToolTest):
    def checked(self, *arguments):
        self.succeed("generate", *arguments, "-o", "t.hpp")
        return re.search(r"// Checked: +eigenvalues (.*)", self.read("t.hpp"))[1].replace(AGAINST, "")

    def test_by_default_up_to_4096(self):
        for number_type in ("float", "q31"):
            self.assertEqual(self.checked("--l-row=2,-1", "--type", number_type, "--report=t.svg"),
                             "at every index of every n up to 4096; elsewhere at sampled places")
            self.assertIn(AGAINST, self.read("t.hpp"))
            self.assertIn("worst of every index", self.read("t.svg"))
        self.assertEqual(self.checked("--l-row=2,-1", "--type=float", "--min-n=5000"), "at sampled places")
        self.assertEqual(self.checked("--l-row=2,-1", "--type=q31", "--max-n=99"),
                         "at every index of every n of the table")
        self.assertEqual(self.checked("--l-row=2,-1", "--sizes=5,9"), "at every index of every n of the table")

    def test_no_claim_where_there_is_nothing_to_compare_with(self):
        self.assertEqual(self.checked("--l-row=2,-1"), "at sampled places")
        rough = ("--l=t^2", "--type=float", "--tolerance=1e-3", "--min-n=200", "--max-n=300")
        self.assertEqual(self.checked(*rough), "at sampled places")
        self.refuse(3, "this symbol has none", "generate", *rough, "--exhaustive", "-o", "u.hpp")

    def test_a_gap_is_named(self):
        self.assertRegex(self.checked("--l-row=3,-0.5,0,-0.16662", "--type=float", "--min-n=500"),
                         r"of every n (up to \d+ and )?from \d+ to 4096; elsewhere")

    def test_exhaustive(self):
        self.write("t.toml", 'l_row = [6, -4, 1]\ntype = "q31"\nmin_n = 99990\nmax_n = 100000\nexhaustive = true\n')
        self.assertEqual(self.checked("t.toml"), "at every index of every n of the table")
        self.assertIn("--max-n 100000 --exhaustive -o t.hpp", self.read("t.hpp"))
        self.assertEqual(self.checked("t.toml", "--exhaustive=false"), "at sampled places")

    def test_refusals(self):
        # 447213 * 447214 / 2 is the last triangular number below 1e11.
        exhaustive = ("generate", "--l-row=2,-1", "--exhaustive", "-o", "t.hpp")
        self.refuse(3, "use --max-n 447213", *exhaustive, "--type=float")
        self.refuse(3, "use --max-n 10009994", *exhaustive, "--type=q31", "--min-n=1e7")
        self.refuse(2, "--type float", *exhaustive, "--max-n=100")

    def test_a_terminal_gets_a_progress_bar(self):
        screen, terminal = pty.openpty()
        with subprocess.Popen([TOOL, "generate", "--l-row=2,-1", "--type=float", "--max-n=9000", "--exhaustive", "-o",
                               self.scratch / "t.hpp"], stderr=terminal, env={**os.environ, "TERM": "xterm"}):
            os.close(terminal)
            shown = b""
            while b" seconds" not in shown:
                shown += os.read(screen, 4096)
        os.close(screen)
        self.assertRegex(shown.decode(), r"\[#+ *\] checking every index")
