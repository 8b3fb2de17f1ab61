"""Builds a bare-metal image around one table, runs it in QEMU and measures it."""

import re
import struct
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from cores import Core
from programs import RUNTIME, WARNINGS, run
from references import Point

HERE = Path(__file__).parent
FILL_SIZE = 256
# The symbols that an image may have.
OURS = re.compile(r"toepeig::|subject_|kernel|report$|print|points$|job$|reset$|fault$|leave$")
# Anything else, such as malloc, sin or __aeabi_dmul, is foreign.
INTEGER_ROUTINES = re.compile(
    r"mem(cpy|set)$|__clz_tab$|__aeabi_(u?[il]div(mod|0)?|lmul|llsl|llsr|lasr)$|\.u?divsi3_skip_div0_test$"
    r"|__(gnu_)?(u?l?div|u?mod|u?l?divmod|mul|clz|ashl|ashr|lshr)(_helper|[sd]i[234])$")


@dataclass(frozen=True)
class Cost:
    """The most that any one call took, the routines that it calls included."""
    instructions: int
    stack: int


class Image:
    """`header` defines the table `subject`. The files are made beside it."""

    def __init__(self, core: Core, header: Path, number_type: str, points: list[Point]) -> None:
        self._core = core
        self._folder = header.parent
        self._value_code = {"double": "<d", "float": "<f", "q31": "<i"}[number_type]
        self._calls = len(points)
        (self._folder / "points.c").write_text(
            "#include <stdint.h>\nconst uint32_t job = JOB;\nconst uint32_t points[][3] = {"
            + "".join(f"{{{point.n}, {point.index}, {point.row or 0}}}," for point in points) + "{0, 0, 0}};\n")

        language = ["-DSUBJECT_IN_C"] if header.suffix == ".h" else []
        vectors = ["-DCOMPONENTS"] if points[0].row is not None else []
        self._tool("g++", *core.flags, *core.cxx_headers(), "-O2", "-std=c++17", "-fno-exceptions", "-fno-rtti",
                   "-ffunction-sections", "-fdata-sections", *WARNINGS, *language, *vectors, RUNTIME, "-I.", "-c",
                   HERE / "kernel.cpp", HERE / "report.cpp")
        # The C and maths libraries are on offer, so that a call into them shows among the symbols.
        link = ["gcc", *core.flags, "-nostartfiles", f"-Wl,--defsym=flash_start={core.flash_start}",
                f"-Wl,--defsym=ram_start={core.ram_start}", f"-T{HERE / 'image.ld'}", "-Wl,--gc-sections"]
        for file, job in (("single.elf", 0), ("image.elf", 1), ("fill.elf", FILL_SIZE)):
            self._tool(*link, f"-DJOB={job}", "-ereset", HERE / core.start, "points.c", "report.o", "kernel.o", "-lm",
                       "-o", file)
        for entry in ("kernel", "kernel_fill"):
            self._tool(*link, f"-e{entry}", "kernel.o", "-lm", "-o", f"{entry}.elf")

    def _tool(self, name: str, *arguments: str | Path) -> str:
        return run(self._core.tools + name, *arguments, cwd=self._folder)

    def symbols(self, file: str = "image.elf") -> dict[str, int]:
        """The address of each function and object."""
        rows = [line.split(" ", 2) for line in self._tool("nm", "-C", file).splitlines()]
        return {name: int(address, 16) for address, _, name in rows
                if name not in ("stack_top", "flash_start", "ram_start")}

    def sections(self, file: str = "image.elf") -> dict[str, int]:
        """The size of each section that takes memory."""
        listing = self._tool("objdump", "--section-headers", "--wide", file)
        rows = [line.split() for line in listing.splitlines() if "ALLOC" in line]
        return {row[1]: int(row[2], 16) for row in rows if int(row[2], 16) != 0}

    def flash(self, entry: str = "kernel") -> int:
        """Bytes of code and table in a program that makes this call alone."""
        return sum(self.sections(f"{entry}.elf").values())

    def _emulator(self, file: str) -> list[str]:
        return [*self._core.machine, "-display", "none", "-monitor", "none", "-serial", "none", "-nic", "none",
                "-chardev", "file,id=out,path=output", "-semihosting-config", "enable=on,chardev=out", "-kernel", file]

    def _emulate(self, file: str) -> tuple[int, list[float]]:
        run(*self._emulator(file), cwd=self._folder, timeout=60)
        exponent, *lines = map(bytes.fromhex, (self._folder / "output").read_text().split())
        return struct.unpack("<i", exponent)[0], [struct.unpack(self._value_code, line)[0] for line in lines]

    def evaluate(self) -> tuple[int, list[tuple[float, float]]]:
        """The exponent, and for each point its value from `kernel` and from `kernel_fill`."""
        exponent, values = self._emulate("image.elf")
        return exponent, list(zip(values[::2], values[1::2], strict=True))

    def whole_fill(self) -> list[float]:
        """Every value at n = FILL_SIZE."""
        return self._emulate("fill.elf")[1]

    def cost(self) -> Cost:
        return self._trace("single.elf", "kernel", self._calls)

    def fill_cost(self) -> Cost:
        """Of `whole_fill`."""
        return self._trace("fill.elf", "kernel_fill", 1)

    def _steps(self, file: str) -> Iterator[tuple[int, ...]]:
        """sp, the return address and pc before each instruction. QEMU's log can be gigabytes long."""
        single_step = ["-singlestep"] if "-singlestep" in run(self._core.machine[0], "-help") else [
            "-accel", "tcg,one-insn-per-tb=on"]
        command = [*self._emulator(file), *single_step, "-d", "cpu,nochain", "-D", "/dev/stdout"]
        with subprocess.Popen(command, cwd=self._folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as qemu:
            assert qemu.stdout
            log = b""
            while more := qemu.stdout.read(1 << 20) + qemu.stdout.readline():
                log, used = log + more, 0
                for step in self._core.registers.finditer(log):
                    used = step.end()
                    yield tuple(int(word, 16) for word in step.group("sp", "link", "pc"))
                log = log[used:]
        if qemu.returncode != 0:
            raise AssertionError(f"QEMU exited {qemu.returncode}")

    def _trace(self, file: str, function: str, expected_calls: int) -> Cost:
        entry = self.symbols(file)[function]
        calls: list[list[int]] = []  # the stack pointer at each instruction of each call
        return_address = None
        for stack, link, counter in self._steps(file):
            if counter == entry:
                return_address = link & ~1
                calls.append([])
            elif counter == return_address:
                return_address = None
            if return_address is not None:
                calls[-1].append(stack)
        if len(calls) != expected_calls:
            raise AssertionError(f"QEMU traced {len(calls)} of {expected_calls} calls")
        return Cost(max(map(len, calls)), max(call[0] - min(call) for call in calls))
