"""`toepeig eval`: indices, digits, formats and streaming."""

import json
import math
import signal
import subprocess
from decimal import Decimal, localcontext

from programs import TOOL
from references import Reference
from tool import ToolTest

LAPLACE = ("--l-row", "2,-1")


def laplace(n: int, indices: list[int]) -> list[float]:
    return [4 * math.sin((index + 1) * math.pi / (2 * n + 2)) ** 2 for index in indices]


class EvalTest(ToolTest):
    def test_lists_all_in_ascending_order(self) -> None:
        self.assert_close(self.values(*LAPLACE, "-n", "5"), laplace(5, [0, 1, 2, 3, 4]))
        for negated in (["--l-row", "-2,1"], ["--l-row=-2,1"], ["--l", "-2+2cos(t)"]):
            self.assert_close(self.values(*negated, "-n=3"), [-value for value in laplace(3, [2, 1, 0])])

    def test_indices(self) -> None:
        n = 10**12
        found = self.values(*LAPLACE, "-n", "10^12", "--index", "-1,0,10:12,7:7,1e6")
        self.assert_close(found, laplace(n, [n - 1, 0, 10, 11, 10**6]))

    def test_digits(self) -> None:
        printed = self.succeed("eval", *LAPLACE, "-n", "3", "--index", "0", "--digits", "100").stdout
        with localcontext() as context:
            context.prec = 120
            self.assertLess(abs(Decimal(printed) - (2 - Decimal(2).sqrt())), Decimal("1e-100"))
        self.assertEqual(self.succeed("eval", *LAPLACE, "-n", "3", "--digits", "3").stdout, "0.586\n2\n3.41\n")

    def test_formats(self) -> None:
        arguments = ("eval", *LAPLACE, "-n", "2", "--format")
        self.assertEqual(self.succeed(*arguments, "csv").stdout, "index,eigenvalue\n0,1\n1,3\n")
        self.assertEqual(json.loads(self.succeed(*arguments, "json", "--index", "-1,0").stdout),
                         {"n": 2, "eigenvalues": [{"index": 1, "value": 3}, {"index": 0, "value": 1}]})
        self.assertEqual(json.loads(self.succeed(*arguments, "json", "--index", "1:1").stdout)["eigenvalues"], [])

    def test_entries_taps_and_stencils_meet_the_references(self) -> None:
        for name, matrix in (("ar1_05", ["--l-entry", "0.5^k"]), ("beam", ["--l-taps", "1,-2,1"]),
                             ("beam", ["--l-stencil", "1,-4,6,-4,1"]),
                             ("fem1", ["--l-stencil", "-1,2,-1", "--g-stencil", "1/6,2/3,1/6"])):
            with self.subTest(matrix=matrix):
                exact = [float(point.exact) for point in Reference(name).points if point.n == 3]
                self.assert_close(self.values(*matrix, "-n", "3"), exact)
        # The pencil (I, T) has the reciprocals of T's eigenvalues, 1/2 and 3/2.
        self.assert_close(self.values("--l", "1", "--g-entry", "0.5^k", "-n", "2"), [2 / 3, 2])

    def test_penalty_takes_the_series_length(self) -> None:
        # D'D of the first difference has the eigenvalues 4 sin^2(j pi / 2n), j = 0 to n - 1.
        exact = [4 * math.sin(j * math.pi / 12) ** 2 for j in range(6)]
        self.assert_close(self.values("--penalty", "1", "-n", "6"), exact)
        self.assertEqual(self.values("--penalty", "2", "-n", "4"), [0, 0, 2, 10])
        self.assertEqual(self.values("--penalty", "3", "-n", "2"), [0, 0])

    def test_refusals(self) -> None:
        self.refuse(2, "indices run from 0 to 4", "eval", *LAPLACE, "-n", "5", "--index", "0,5")
        self.refuse(2, "-n: '0' is out of range", "eval", *LAPLACE, "-n", "0")
        self.refuse(2, "9007199254740991", "eval", *LAPLACE, "-n", "2^53")
        self.refuse(2, "--digits", "eval", *LAPLACE, "-n", "5", "--digits", "100000")
        self.refuse(2, "plain, csv, json", "eval", *LAPLACE, "-n", "5", "--format", "xml")
        self.refuse(3, "--index", "eval", *LAPLACE, "-n", "1e12", "--format", "csv")

    def test_streams_and_ends_quietly_when_the_pipe_closes(self) -> None:
        command = [TOOL, "eval", *LAPLACE, "-n", "1e12", "--index", "0:"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            self.assert_close([float(process.stdout.readline())], laplace(10**12, [0]))
            process.stdout.close()
            self.assertEqual((process.stderr.read(), process.wait()), (b"", -signal.SIGPIPE))

    def test_a_full_disk_is_a_failure(self) -> None:
        with open("/dev/full", "w") as full:
            result = subprocess.run([TOOL, "eval", *LAPLACE, "-n", "3"], stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertEqual(result.returncode, 1)
        self.assertIn("No space left", result.stderr)
