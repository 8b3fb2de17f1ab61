"""Runs the linters on every source file: `lint.py BUILD_DIR [FOLDER...]`, where folders narrow clang-tidy's work."""

import json
import os
import shlex
import subprocess
import sys
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from includes import INCLUDE_FOLDERS, direct_includes

ROOT = Path(__file__).resolve().parent.parent


def sources(*patterns: str) -> list[Path]:
    """The project's own files, which leaves out generated/."""
    folders = [ROOT / name for name in (".ci", "examples", "generator", "runtime", "tests")]
    return sorted(path for folder in folders for pattern in patterns for path in folder.rglob(pattern))


def passes(*command: str | Path) -> bool:
    print(f"lint: {command[0]}", flush=True)
    return subprocess.run(command, cwd=ROOT, check=False).returncode == 0


def preprocessor_flags(build: Path) -> dict[Path, list[str]]:
    """The -D and include flags with which the build compiles each file."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        unit = Path(entry["file"])
        for path in map(Path, direct_includes(unit)) if unit.parent.name == "Unity" else [unit]:
            flags[path.resolve()] = [word for word in words if word.startswith(("-D", "-I", "-isystem"))]
    return flags


class Tidy:
    """Nearly all of clang-tidy's time goes on Boost, Eigen and Catch2, so a folder's files share one unit."""

    def __init__(self, build: Path) -> None:
        self.flags = preprocessor_flags(build)
        self.scratch = build / "lint"
        self.scratch.mkdir(exist_ok=True)
        # The headers that toepeig_add_table makes, of which the benchmark's are in no default build.
        tables = {Path(flag).name for flags in self.flags.values() for flag in flags if "/toepeig_tables/" in flag}
        if tables:
            subprocess.run(["cmake", "--build", build, "--target", *(f"{name}_generate" for name in sorted(tables))],
                           stdout=subprocess.DEVNULL, check=True)
        # The programs that tests compile for themselves include a table of this name.
        for header, language in (("subject.hpp", "c++"), ("subject.h", "c")):
            subprocess.run([build / "bin/toepeig", "generate", "--l-row=2,-1", "--vectors", "--language", language,
                            "-o", header], cwd=self.scratch, capture_output=True, check=True)
        system = {flag for flags in self.flags.values() for flag in flags if flag.startswith("-isystem")}
        # Templates are parsed when they are instantiated, which most of the libraries' never are.
        self.shared = ["-std=c++20", "-fdelayed-template-parsing", *sorted(system), f"-isystem{self.scratch}",
                       *(f"-I{ROOT / folder}" for folder in INCLUDE_FOLDERS),
                       f'-DTOEPEIG_REFERENCE_DIR="{ROOT / "tests/reference"}"']

    def check(self, files: list[Path]) -> str:
        """The findings. Files that do not compile together, because private names clash, are split up."""
        unit = self.scratch / ("-".join(files[0].relative_to(ROOT).parts) + ".cpp")
        unit.write_text("".join(f'#include "{path}"\n' for path in files))
        flags = [*self.shared, *dict.fromkeys(flag for path in files for flag in self.flags.get(path, []))]
        command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit)]
        result = subprocess.run([*command, "--", *flags], capture_output=True, text=True, check=False)
        if "[clang-diagnostic-error]" in result.stdout and len(files) > 1:
            clash = next(line for line in result.stdout.splitlines() if "[clang-diagnostic-error]" in line)
            print(f"lint: splitting a unit, which is slow: {clash}", flush=True)
            half = len(files) // 2
            return self.check(files[:half]) + self.check(files[half:])
        return "" if result.returncode == 0 else result.stdout + result.stderr

    def passes(self, files: list[Path]) -> bool:
        start = time.monotonic()
        findings = self.check(files)
        print(f"{findings}lint: clang-tidy {files[0].relative_to(ROOT)} and {len(files) - 1} more, "
              f"{time.monotonic() - start:.0f} s", flush=True)
        return not findings


def units(files: list[Path]) -> list[list[Path]]:
    """One for each folder's headers and library sources, and one for each program."""
    groups: dict[Path, list[Path]] = defaultdict(list)
    for path in files:
        text = path.read_text()
        groups[path if "int main(" in text or "LLVMFuzzerTestOneInput" in text else path.parent].append(path)
    return sorted(groups.values(), key=len, reverse=True)


def main() -> int:
    cpp = sources("*.cpp", "*.hpp")
    python = [ROOT / "setup.py", *sources("*.py", "*.pyi")]
    results = [
        passes("clang-format", "--dry-run", "--Werror", *cpp, *sources("*.c", "*.h")),
        passes(".ci/includes.py", *cpp),
        passes("flake8", *python),
        passes("mypy", "--strict", *(path for path in python if not path.is_relative_to(ROOT / "tests"))),
    ]
    folders = [Path(name).resolve() for name in sys.argv[2:]] or [ROOT]
    chosen = [path for path in cpp if any(path.is_relative_to(folder) for folder in folders)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results += pool.map(Tidy(Path(sys.argv[1])).passes, units(chosen))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
