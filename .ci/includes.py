#!/usr/bin/env python3
"""Checks that C++ files include what they use: `includes.py FILE...`.

A compiler cannot tell, because the precompiled header and the libraries' own includes supply more than they promise,
and less in their next release. So each library name in a file is looked up in headers.txt, and one of its headers must
be included by the file itself or by a header of the project that the file includes.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path

HERE = Path(__file__).resolve().parent
INCLUDE_FOLDERS = ["generator", "runtime/include", "generated", "tests/support", "tests/runtime/sample"]

INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*[<"]([^>"]+)[>"]', re.MULTILINE)
# Numbers are matched so that the ' in 10'000 opens no character literal.
NOT_CODE = re.compile(r"""//[^\n]* | /\*.*?\*/ | R"(\w*)\(.*?\)\1" | "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*'
                          | \b\d[\w']*""", re.DOTALL | re.VERBOSE)
NAME = re.compile(r"\b\w+(?:::\w+)*")
# A use of these hides the names that follow from the check.
SHORTCUT = re.compile(r"\busing\s+namespace\s+(?:std|fmt|boost|Eigen)\b(?![\w:]*literals)")


class Catalogue:
    """The headers that declare each name."""

    def __init__(self, text: str) -> None:
        self.headers: dict[str, list[str]] = defaultdict(list)
        for entry in re.split(r"\n(?=<)", re.sub(r"#.*", "", text).strip()):
            header, *words = entry.split()
            scope = ""
            for word in words:
                if word.endswith("::"):
                    scope = word.lstrip(":")
                else:
                    self.headers[scope + word].append(header.strip("<>"))
        self.libraries = {name.split("::")[0] for name in self.headers if "::" in name}

    def providers(self, name: str) -> list[str] | None:
        """The headers of the name or of a scope that it is in: none if it is not listed, None if it need not be."""
        parts = name.split("::")
        for length in range(len(parts), 0, -1):
            if headers := self.headers.get("::".join(parts[:length])):
                return headers
        return [] if len(parts) > 1 and parts[0] in self.libraries else None


@cache
def direct_includes(path: Path) -> list[str]:
    return INCLUDE.findall(path.read_text())


def library_includes(path: Path) -> set[str]:
    """What a file includes from outside the project, itself or through the project's headers."""
    found: set[str] = set()
    seen, pending = {path}, [path]
    while pending:
        current = pending.pop()
        folders = [current.parent, *(HERE.parent / folder for folder in INCLUDE_FOLDERS)]
        for name in direct_includes(current):
            own = next(((folder / name).resolve() for folder in folders if (folder / name).is_file()), None)
            if own is None:
                found.add(name)
            elif own not in seen:
                seen.add(own)
                pending.append(own)
    return found


def findings(path: Path, catalogue: Catalogue) -> Iterator[str]:
    """One for each header that is missing, at its first use."""
    included = library_includes(path)
    code = NOT_CODE.sub(lambda match: " " + "\n" * match[0].count("\n"), path.read_text())
    for number, line in enumerate(code.split("\n"), 1):
        if shortcut := SHORTCUT.search(line):
            yield f"{path}:{number}: '{shortcut[0]}' hides names from this check; spell them out"
        for name in NAME.findall(line):
            headers = catalogue.providers(name)
            if headers == []:
                yield f"{path}:{number}: {name} is not listed; add it under its header in .ci/headers.txt"
            elif headers and included.isdisjoint(headers):
                included.add(headers[0])
                yield f"{path}:{number}: {name} needs <{headers[0]}>"


def main() -> int:
    catalogue = Catalogue((HERE / "headers.txt").read_text())
    found = [finding for name in sys.argv[1:] for finding in findings(Path(name), catalogue)]
    sys.stdout.writelines(f"{finding}\n" for finding in found)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
