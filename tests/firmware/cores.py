"""The emulated cores: how to build for each, and how to read QEMU's log of it."""

import re
import subprocess
from dataclasses import dataclass


@dataclass(frozen=True)
class Core:
    name: str
    tools: str  # the prefix of the compiler and binutils
    flags: tuple[str, ...]
    start: str
    flash_start: int
    ram_start: int
    machine: tuple[str, ...]
    registers: re.Pattern[bytes]  # finds sp, the return address and pc in each step of `-d cpu`
    has_fpu: bool = False

    def cxx_headers(self) -> list[str]:
        """Debian has no C++ library for bare-metal RISC-V. The runtime needs only headers, and Arm's will do."""
        if self.tools.startswith("arm"):
            return []
        search = subprocess.run(["arm-none-eabi-g++", "-xc++", "-E", "-v", "-"], input="", capture_output=True,
                                text=True, check=True).stderr
        return [f"-isystem{line.strip()}" for line in search.splitlines() if re.fullmatch(r" \S+/c\+\+/\S+", line)]


def cortex_m(name: str, board: str, *flags: str) -> Core:
    return Core(name, "arm-none-eabi-", ("-mthumb", *flags), "cortex_m.S", 0, 0x20000000,
                ("qemu-system-arm", "-M", board), re.compile(rb"R13=(?P<sp>\w+) R14=(?P<link>\w+) R15=(?P<pc>\w+)"),
                "-mfloat-abi=hard" in flags)


M4F = cortex_m("Cortex-M4F", "mps2-an386", "-mcpu=cortex-m4", "-mfloat-abi=hard", "-mfpu=fpv4-sp-d16")
M0 = cortex_m("Cortex-M0", "microbit", "-mcpu=cortex-m0", "-mfloat-abi=soft")
# With the 2.2 specification, rv32imc includes the instructions on control registers that the start-up needs.
RV32 = Core("rv32imc", "riscv64-unknown-elf-",
            ("-march=rv32imc", "-misa-spec=2.2", "-mabi=ilp32", "--specs=picolibc.specs"), "riscv.S", 0x80000000,
            0x80100000, ("qemu-system-riscv32", "-M", "virt", "-bios", "none"),
            re.compile(rb" pc +(?P<pc>\w+).*?x1/ra +(?P<link>\w+) +x2/sp +(?P<sp>\w+)", re.DOTALL))
