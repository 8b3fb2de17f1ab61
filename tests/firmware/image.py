"""Builds a bare-metal image around one table, runs it in QEMU and measures it."""

import re
import struct
import subprocess
from dataclasses import dataclass
from pathlib import Path

from programs import RUNTIME, WARNINGS, run
from references import Point

HERE = Path(__file__).parent
RAM_START = 0x20000000
# The symbols that an image may have.
OURS = re.compile(r"toepeig::|subject_|kernel|report$|print|points$|with_fill$|reset$|fault$|leave$")
# Anything else, such as malloc, sin or __aeabi_dmul, is foreign.
INTEGER_ROUTINES = re.compile(
    r"mem(cpy|set)$|__aeabi_(u?[il]div(mod|0)?|lmul|llsl|llsr|lasr)$|\.u?divsi3_skip_div0_test$"
    r"|__(gnu_)?(u?l?div|u?mod|u?l?divmod|mul|clz|ashl|ashr|lshr)(_helper|[sd]i[234])$")


@dataclass(frozen=True)
class Core:
    name: str
    board: str
    flags: tuple[str, ...]


M4F = Core("Cortex-M4F", "mps2-an386", ("-mcpu=cortex-m4", "-mfloat-abi=hard", "-mfpu=fpv4-sp-d16"))
M0 = Core("Cortex-M0", "microbit", ("-mcpu=cortex-m0", "-mfloat-abi=soft"))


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
            "#include <stdint.h>\nconst _Bool with_fill = WITH_FILL;\nconst uint32_t points[][3] = {"
            + "".join(f"{{{point.n}, {point.index}, {point.row or 0}}}," for point in points) + "{0, 0, 0}};\n")

        target = ["-mthumb", *core.flags]
        language = ["-DSUBJECT_IN_C"] if header.suffix == ".h" else []
        vectors = ["-DCOMPONENTS"] if points[0].row is not None else []
        run("arm-none-eabi-g++", *target, "-O2", "-std=c++17", "-fno-exceptions", "-fno-rtti", "-ffunction-sections",
            "-fdata-sections", *WARNINGS, *language, *vectors, RUNTIME, "-I.", "-c", HERE / "kernel.cpp",
            HERE / "report.cpp", cwd=self._folder)
        # The C and maths libraries are on offer, so that a call into them shows among the symbols.
        link = ["arm-none-eabi-gcc", *target, "-nostartfiles", f"-T{HERE / 'image.ld'}", "-Wl,--gc-sections"]
        for file, with_fill in (("image.elf", 1), ("traced.elf", 0)):
            run(*link, f"-DWITH_FILL={with_fill}", "-ereset", HERE / "start.S", "points.c", "report.o", "kernel.o",
                "-lm", "-o", file, cwd=self._folder)
        run(*link, "-ekernel", "kernel.o", "-lm", "-o", "kernel.elf", cwd=self._folder)

    def symbols(self, file: str = "image.elf") -> dict[str, int]:
        """The address of each function and object."""
        rows = [line.split(" ", 2) for line in run("arm-none-eabi-nm", "-C", self._folder / file).splitlines()]
        return {name: int(address, 16) for address, _, name in rows if name != "stack_top"}

    def sections(self, file: str = "image.elf") -> dict[str, int]:
        """The size of each section that takes memory."""
        listing = run("arm-none-eabi-objdump", "--section-headers", "--wide", self._folder / file)
        rows = [line.split() for line in listing.splitlines() if "ALLOC" in line]
        return {row[1]: int(row[2], 16) for row in rows if int(row[2], 16) != 0}

    def flash(self) -> int:
        """Bytes of code and table in a program that calls `kernel` alone."""
        return sum(self.sections("kernel.elf").values())

    def _emulator(self, file: str) -> list[str]:
        return ["qemu-system-arm", "-M", self._core.board, "-display", "none", "-monitor", "none", "-serial", "none",
                "-nic", "none", "-chardev", "file,id=out,path=output", "-semihosting-config", "enable=on,chardev=out",
                "-kernel", file]

    def evaluate(self) -> tuple[int, list[tuple[float, float]]]:
        """The exponent, and for each point its value from `kernel` and from `kernel_fill`."""
        run(*self._emulator("image.elf"), cwd=self._folder, timeout=60)
        exponent, *lines = map(bytes.fromhex, (self._folder / "output").read_text().split())
        values = [struct.unpack(self._value_code, line)[0] for line in lines]
        return struct.unpack("<i", exponent)[0], list(zip(values[::2], values[1::2], strict=True))

    def cost(self) -> Cost:
        """From QEMU's log of the registers before each instruction."""
        entry = self.symbols("traced.elf")["kernel"]
        single_step = ["-singlestep"] if "-singlestep" in run("qemu-system-arm", "-help") else [
            "-accel", "tcg,one-insn-per-tb=on"]
        command = [*self._emulator("traced.elf"), *single_step, "-d", "cpu,nochain", "-D", "/dev/stdout"]
        calls: list[list[int]] = []  # the stack pointer at each instruction of each call
        return_address = None
        with subprocess.Popen(command, cwd=self._folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as qemu:
            assert qemu.stdout
            for line in qemu.stdout:
                if not line.startswith(b"R12="):
                    continue
                _, stack, link, counter = [int(field[4:], 16) for field in line.split()]
                if counter == entry:
                    return_address = link & ~1
                    calls.append([])
                elif counter == return_address:
                    return_address = None
                if return_address is not None:
                    calls[-1].append(stack)
        if qemu.returncode != 0 or len(calls) != self._calls:
            raise AssertionError(f"QEMU traced {len(calls)} of {self._calls} calls, and exited {qemu.returncode}")
        return Cost(max(map(len, calls)), max(call[0] - min(call) for call in calls))
