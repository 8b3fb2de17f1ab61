"""`toepeig generate`: the same bytes from any form, and files that are replaced together or not at all."""

import os
import pty
import re
import resource
import signal
import stat
import subprocess
import time

from programs import TOOL
from tool import QUICK, ToolTest


class HeaderTest(ToolTest):
    def header(self, *arguments: str) -> str:
        self.succeed("generate", *arguments, "-o", "a.hpp")
        return self.read("a.hpp")

    def test_forms_of_one_matrix_give_the_same_bytes(self) -> None:
        clean = self.header("--l-row", "6,-4,1", "--sizes", "3,10")
        self.write("in/row.csv", "6;-4;1,0;0\r\n", "utf-16")
        self.write("in/spec.toml", 'l_row = "@row.csv"\nsizes = [1e1, 3]\ntype = "double"\nname = "a"')
        self.assertEqual(self.header("in/spec.toml"), clean)
        self.assertEqual(self.header("--sizes", "10^1 3", "--l-stencil", "[2 -8 12 -8 2]/2"), clean)
        self.assertEqual(self.header("--l", r"\frac{5}{2} − 2\cos θ", "--sizes", "3"),
                         self.header("--l", "5/2-2*np.cos(x)", "--sizes", "3"))

    def test_the_command_in_a_header_remakes_it_anywhere(self) -> None:
        self.write("row.txt", "-2.5\n1\n")
        self.write("spec.toml", 'l_row = "@row.txt"\ng = "3 + cos t"\ntype = "float"\ntolerance = 1e-3\nmin_n = 64\n'
                                'max_n = 1e3\nlanguage = "c"\nmethod = "phase"\nname = "kept"')
        cases = {"it's é.h": ["spec.toml"], "-b.hpp": ["--penalty", "2", "--sizes", "5"],
                 "c.hpp": ["--l-entry", "1/(1+k)", "--sizes", "2"], "d.hpp": ["--l-taps", "1 -1", "--sizes", "2"]}
        for folder in ("first", "second"):
            (self.scratch / folder).mkdir()
        for name, arguments in cases.items():
            self.succeed("generate", *arguments, "-o", str(self.scratch / "first" / name))
            text = self.read(f"first/{name}")
            self.assertNotIn(str(self.scratch), text)
            command = re.search(r"toepeig generate .*", text).group()
            subprocess.run(["sh", "-c", command], cwd=self.scratch / "second", check=True, capture_output=True,
                           env={**os.environ, "PATH": f"{TOOL.parent}:{os.environ['PATH']}"})
            self.assertEqual(self.read(f"second/{name}"), text)

    def test_sizes_on_the_command_line_replace_the_range_of_a_spec(self) -> None:
        self.write("spec.toml", "l_row = [2, -1]\nmin_n = 64")
        self.assertEqual(self.header("spec.toml", "--sizes", "3"), self.header(*QUICK))

    def test_one_closing_line_and_nothing_on_stdout(self) -> None:
        result = self.succeed("generate", *QUICK, "-o", "my table-1.hpp")
        self.assertEqual(result.stdout, "")
        self.assertRegex(result.stderr,
                         r"\Amy table-1.hpp: table my_table_1, error .* eps\), \d+ bytes, \S+ seconds\n\Z")

    def test_progress_shows_on_a_terminal(self) -> None:
        ours, theirs = pty.openpty()
        command = [TOOL, "generate", "--l-row", "2,-1", "--type", "float", "-o", self.scratch / "a.hpp"]
        shown = b""
        with subprocess.Popen(command, stderr=theirs, env={**os.environ, "TERM": "xterm"}):
            os.close(theirs)
            while b"\n" not in shown:
                shown += os.read(ours, 4096)
        os.close(ours)
        self.assertRegex(shown, rb"(?s)\d+ of \d+ .*\r\x1b\[K[^\r]*seconds\r\n\Z")

    def test_depfile_lists_the_spec_and_its_rows(self) -> None:
        self.write("a b/spec.toml", 'l_row = "@$row#.txt"\nsizes = 3')
        self.write("a b/$row#.txt", "2 -1")
        self.succeed("generate", "a b/spec.toml", "-o", "a.hpp", "--depfile", "a.d")
        rules = "{0}a.hpp: {0}a\\ b/spec.toml {0}{1}\n{0}a\\ b/spec.toml:\n{0}{1}:\n"
        row = "a\\ b/$$row\\#.txt"
        self.assertEqual(self.read("a.d"), rules.format("", row) + rules.format(f"{self.scratch}/", row))

    def test_values_arrive_as_typed(self) -> None:
        for row in (["--l-row", "[[22]]"], ["--l-row=[[22]]"]):
            self.assertEqual(self.values(*row, "-n", "1"), [22])
        self.write("[[ss]]", 'l_row = [2, -1]\nsizes = 3\nname = "a"')
        for name in ("[[aabb]]", "[a,b]", "{}", "%%", "%41", "=a", "--a=", "'a'", "++", "é"):
            for words in (["-o", name], [f"-o={name}"], [f"--output={name}"]):
                with self.subTest(words=words):
                    self.succeed("generate", "[[ss]]", *words)
                    (self.scratch / name).unlink()
        self.refuse(2, "name is empty", "generate", *QUICK, "--test=", "-o", "a.hpp")
        self.refuse(2, "no flag '--l_row'", "generate", "--l_row=2,-1", "-o", "a.hpp")

    def test_refusals(self) -> None:
        for name, cause in (("class", "keyword"), ("restrict", "keyword"), ("a*/b", "identifier"), ("", "identifier")):
            self.refuse(2, cause, "generate", *QUICK, "--name", name, "-o", "a.hpp")
        self.refuse(2, "--name", "generate", *QUICK, "-o", "double.hpp")
        self.refuse(2, "--tolerance", "generate", *QUICK, "--tolerance", "-1e-6", "-o", "a.hpp")
        self.refuse(2, "--min-n", "generate", "--l-row", "2,-1", "--min-n", "9", "--max-n", "8", "-o", "a.hpp")
        self.refuse(3, "--sizes", "generate", "--l", "2 - cos(2t)", "-o", "a.hpp")
        self.refuse(3, "float", "generate", "--l-row", "2e50,-1e50", "--type", "float", "-o", "a.hpp")


class OutputTest(ToolTest):
    ALL = ("-o", "a.hpp", "--test", "a.cpp", "--report", "a.svg")

    def setUp(self) -> None:
        super().setUp()
        for name in ("a.hpp", "a.cpp", "a.svg"):
            self.write(name, "old")

    def test_all_are_replaced_and_keep_their_mode_and_links(self) -> None:
        (self.scratch / "a.cpp").chmod(0o640)
        (self.scratch / "link.hpp").symlink_to("a.hpp")
        self.succeed("generate", *QUICK, *self.ALL[2:], "-o", "link.hpp")
        self.assertEqual(sorted(self.files()), ["a.cpp", "a.hpp", "a.svg", "link.hpp"])
        self.assertTrue((self.scratch / "link.hpp").is_symlink())
        self.assertEqual(stat.S_IMODE((self.scratch / "a.cpp").stat().st_mode), 0o640)
        for name, part in (("a.hpp", "toepeig generate"), ("a.cpp", '#include "link.hpp"'), ("a.svg", "</svg>")):
            self.assertIn(part, self.read(name))

    def test_a_pipe_is_written_in_place(self) -> None:
        self.assertIn("toepeig generate", self.succeed("generate", *QUICK, "-o", "/dev/stdout").stdout)

    def test_bad_destinations_are_refused(self) -> None:
        self.write("spec.toml", "l_row = [2, -1]")
        self.refuse(2, "does not exist", "generate", *QUICK, "-o", "a.hpp", "--report", "none/a.svg")
        self.refuse(2, "is a folder", "generate", *QUICK, "-o", "a.hpp", "--test", ".")
        self.refuse(2, "two outputs", "generate", *QUICK, "-o", "a.hpp", "--test", "./a.hpp")
        self.refuse(2, "an input", "generate", "spec.toml", "-o", "spec.toml")

    def test_a_full_disk_changes_nothing(self) -> None:
        sizes = {}
        self.succeed("generate", *QUICK, "-o", "b.hpp", "--report", "b.svg")
        for name in ("b.hpp", "b.svg"):
            sizes[name] = (self.scratch / name).stat().st_size
        self.assertLess(sizes["b.hpp"], sizes["b.svg"] - 100)
        limit = (sizes["b.hpp"] + 50,) * 2  # the header fits, and the report does not
        self.refuse(1, "cannot write 'a.svg'", "generate", *QUICK, "-o", "a.hpp", "--report", "a.svg",
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit))

    def test_a_failed_renderer_changes_nothing(self) -> None:
        self.refuse(1, "Jinja2", "generate", *QUICK, *self.ALL, env={**os.environ, "TOEPEIG_PYTHON": "false"})

    def test_an_interrupt_while_writing_changes_nothing(self) -> None:
        # Nobody reads the pipe, so the tool waits there with the other files written under temporary names.
        os.mkfifo(self.scratch / "pipe")
        before = self.files()
        for number in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen([TOOL, "generate", *QUICK, *self.ALL, "--depfile", "pipe"], cwd=self.scratch,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
                while process.poll() is None and not list(self.scratch.glob(".toepeig-*")):
                    time.sleep(0.01)
                while process.poll() is None:
                    process.send_signal(number)
                    time.sleep(0.05)
            self.assertEqual(process.returncode, -number)
            self.assertEqual(self.files(), before)

    def test_a_closed_stderr_does_not_lose_the_table(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        command = [TOOL, "generate", "--l-row", "1,2,1", "--sizes", "3", "-o", "a.hpp"]  # with a warning
        self.assertEqual(subprocess.run(command, cwd=self.scratch, stderr=writer).returncode, 0)
        os.close(writer)
        self.assertIn("toepeig generate", self.read("a.hpp"))
