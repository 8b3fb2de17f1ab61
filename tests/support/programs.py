"""Running the tool and other programs from a test."""

import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
TOOL = Path(os.environ.get("TOEPEIG", ROOT / "build/bin/toepeig"))
RUNTIME = f"-I{ROOT / 'runtime/include'}"
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Wdouble-promotion", "-Werror"]


def attempt(*command: str | Path, **options: Any) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, errors="replace", check=False, **options)


def run(*command: str | Path, **options: Any) -> str:
    """The standard output of a command that must succeed."""
    result = attempt(*command, **options)
    if result.returncode != 0:
        raise AssertionError(f"{shlex.join(map(str, command))}: exit {result.returncode}\n"
                             f"{result.stdout[-4000:]}{result.stderr[-4000:]}")
    return result.stdout


def generate(header: Path, *arguments: str | Path) -> str:
    """Writes a header, in C if its name ends in .h, and returns its text."""
    header.parent.mkdir(parents=True, exist_ok=True)
    run(TOOL, "generate", *arguments, "--language", "c" if header.suffix == ".h" else "c++", "-o", header)
    return header.read_text()


def committed(folder: Path) -> str:
    """Makes the folder a git repository that holds its files, and returns its URL."""
    git = ["git", "-C", str(folder), "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run(*git, "init", "--initial-branch=main")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--no-verify", "--message=Snapshot")
    return folder.as_uri()


class ScratchTest(unittest.TestCase):
    """Each test has an empty folder outside the checkout."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="toepeig-")
        self.addCleanup(folder.cleanup)
        self.scratch = Path(folder.name).resolve()
