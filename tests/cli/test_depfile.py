"""`toepeig generate --depfile`, as Make and Ninja read it."""

import shutil
from pathlib import Path

from programs import TOOL, run
from tool import QUICK, ToolTest


class DepfileTest(ToolTest):
    def project(self, name: str, build_file: str, text: str) -> Path:
        self.write(f"{name}/in/spec.toml", 'l_row = "@my $row#.txt"\nsizes = 2')
        self.write(f"{name}/in/my $row#.txt", "2 -1")
        self.write(f"{name}/{build_file}", text)
        (self.scratch / name / "out").mkdir()
        return self.scratch / name

    def makefile(self, name: str, target: str, recipe: str = "$(TOOL) generate in/spec.toml -o $@") -> Path:
        text = f"TOOL = {TOOL}\n{target}: in/spec.toml\n\t{recipe} --depfile $(CURDIR)/a.d\n-include a.d\n"
        return self.project(name, "Makefile", text)

    def expect(self, program: str, folder: Path, made_again: bool, row: str) -> None:
        self.assertEqual("--depfile" in run(program, cwd=folder), made_again)
        (header,) = folder.rglob("a.hpp")
        self.assertIn(f"--l-row {row} ", header.read_text())

    def change(self, folder: Path, name: str, text: str) -> None:
        """Leaves the file newer than the header, however coarse the clock."""
        (header,) = folder.rglob("a.hpp")
        while True:
            (folder / name).write_text(text)
            if (folder / name).stat().st_mtime_ns > header.stat().st_mtime_ns:
                return

    def check_regeneration(self, program: str, folder: Path) -> None:
        self.expect(program, folder, True, "2,-1")
        self.expect(program, folder, False, "2,-1")
        self.change(folder, "in/my $row#.txt", "7 -2")
        self.expect(program, folder, True, "7,-2")
        (folder / "in/my $row#.txt").unlink()
        self.change(folder, "in/spec.toml", "l_row = [4, 1]\nsizes = 2")
        self.expect(program, folder, True, "4,1")
        self.expect(program, folder, False, "4,1")

    def test_make_with_any_spelling_of_the_target(self) -> None:
        for k, target in enumerate(("a.hpp", "./a.hpp", "out/a.hpp", "in/../a.hpp", "$(CURDIR)/a.hpp")):
            with self.subTest(target=target):
                self.check_regeneration("make", self.makefile(f"p{k}", target))

    def test_make_with_a_target_that_is_spelled_unlike_the_flag(self) -> None:
        cases = {"./a.hpp": "$(TOOL) generate in/spec.toml -o ./a.hpp",
                 "$(CURDIR)/a.hpp": "$(TOOL) generate in/spec.toml -o a.hpp",
                 "$(CURDIR)/out/a.hpp": "cd out && $(TOOL) generate ../in/spec.toml -o a.hpp"}
        for k, (target, recipe) in enumerate(cases.items()):
            with self.subTest(target=target):
                self.check_regeneration("make", self.makefile(f"p{k}", target, recipe))

    def test_a_copied_project_follows_its_own_row_file(self) -> None:
        self.expect("make", self.makefile("first", "a.hpp"), True, "2,-1")
        copy = shutil.copytree(self.scratch / "first", self.scratch / "second")
        self.expect("make", copy, False, "2,-1")
        self.change(copy, "in/my $row#.txt", "7 -2")
        self.expect("make", copy, True, "7,-2")

    def test_ninja(self) -> None:
        for name, header, setting in (("p0", "a.hpp", "  deps = gcc\n"), ("p1", self.scratch / "p1/a.hpp", "")):
            with self.subTest(header=header):
                text = (f"rule table\n  command = {TOOL} generate $in -o $out --depfile a.d\n  depfile = a.d\n{setting}"
                        f"build {header}: table in/spec.toml\n")
                self.check_regeneration("ninja", self.project(name, "build.ninja", text))

    def test_a_name_that_make_would_misread(self) -> None:
        for name in ("rho=1.txt", "a:b.txt", "a;b.txt"):
            self.write(name, "2 -1")
            result = self.succeed("generate", "--l-row", f"@{name}", "--sizes", "2", "-o", "a.hpp", "--depfile", "a.d")
            self.assertRegex(result.stderr, f"warning: --depfile: Make may misread .* in '{name}'")
        self.refuse(2, "newline", "generate", *QUICK, "--name", "a", "-o", "a\nb.hpp", "--depfile", "a.d")
