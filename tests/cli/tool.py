"""A test case that runs the tool in a scratch folder, as a user would."""

import subprocess
from typing import Any

from programs import TOOL, ScratchTest, attempt

# The table that is quickest to make.
QUICK = ("--l-row", "2,-1", "--sizes", "3")


class ToolTest(ScratchTest):
    def tool(self, *arguments: str, **options: Any) -> subprocess.CompletedProcess[str]:
        return attempt(TOOL, *arguments, **{"cwd": self.scratch, "timeout": 120, **options})

    def succeed(self, *arguments: str, **options: Any) -> subprocess.CompletedProcess[str]:
        result = self.tool(*arguments, **options)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result

    def refuse(self, code: int, cause: str, *arguments: str, **options: Any) -> str:
        """Checks the exit code, the message, and that nothing was printed or changed. Returns the message."""
        with self.subTest(arguments=" ".join(arguments)[:200]):
            before = self.files()
            result = self.tool(*arguments, **options)
            self.assertEqual((result.returncode, result.stdout), (code, ""), result.stderr)
            self.assertIn(cause, result.stderr)
            self.assertEqual(self.files(), before)
        return result.stderr

    def values(self, *arguments: str) -> list[float]:
        return [float(line) for line in self.succeed("eval", *arguments).stdout.splitlines()]

    def fields(self, *arguments: str) -> dict[str, str]:
        """What `inspect` says, by label."""
        lines = self.succeed("inspect", *arguments).stdout.splitlines()
        return {line[:11].strip(): line[11:] for line in lines}

    def write(self, name: str, text: str, encoding: str = "utf-8") -> None:
        path = self.scratch / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(encoding))

    def read(self, name: str) -> str:
        return (self.scratch / name).read_text()

    def files(self) -> dict[str, bytes]:
        paths = (path for path in self.scratch.rglob("*") if path.is_file())
        return {str(path.relative_to(self.scratch)): path.read_bytes() for path in paths}

    def assert_close(self, found: list[float], expected: list[float], tolerance: float = 1e-14) -> None:
        self.assertEqual(len(found), len(expected))
        for value, exact in zip(found, expected):
            self.assertLessEqual(abs(value - exact), tolerance * abs(exact), (found, expected))
