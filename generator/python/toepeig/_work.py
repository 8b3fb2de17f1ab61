"""What long work needs: its threads, its progress and its memory."""

from __future__ import annotations

import math
import operator
import os
import sys
import time
from pathlib import Path

from ._errors import BadInput

#: Values for one call of the runtime, which takes some milliseconds. Ctrl-C is answered between calls.
BATCH = 1 << 20
_MOST_THREADS = 1024
_QUIET_SECONDS = 0.5


class Watch:
    """Within a `with`, it keeps one line of progress on standard error, if that is a terminal."""

    def __init__(self, threads: int | None = None) -> None:
        try:
            self.threads = 0 if threads is None else operator.index(threads)
        except TypeError:
            self.threads = -1
        if threads is not None and not 1 <= self.threads <= _MOST_THREADS:
            raise BadInput(f"threads is {threads!r}; give a whole number from 1 to {_MOST_THREADS}, or None for one "
                           "a core")
        self._start = time.monotonic()
        self._width = 0

    def __enter__(self) -> Watch:
        return self

    def __exit__(self, *failure: object) -> None:
        if self._width > 0:
            self._draw("")

    def show(self, stage: str, done: int, total: int) -> None:
        seconds = time.monotonic() - self._start
        if seconds > _QUIET_SECONDS and getattr(sys.stderr, "isatty", bool)():
            share = f" {100 * done // total}%" if 0 < done < total else ""
            self._draw(f"toepeig: {stage or 'working'}{share}, {seconds:.0f} s")

    def _draw(self, line: str) -> None:
        print("\r" + line.ljust(self._width), end="" if line else "\r", file=sys.stderr, flush=True)
        self._width = len(line)


def _memory() -> int:
    most = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    try:
        return min(most, int(Path("/sys/fs/cgroup/memory.max").read_text()))
    except (OSError, ValueError):  # no container, or one with no limit
        return most


def check_room(*shape: int, itemsize: int = 8) -> None:
    """A system that overcommits would grant the array, and end the process when it is filled."""
    size = math.prod(shape) * itemsize
    if size > 8 * BATCH and size > _memory():
        raise MemoryError(f"{' x '.join(map(str, shape))} values take {size / 2**30:.3g} GiB, which is more than this "
                          "machine has; ask for fewer, as with a slice")
