"""Under users' flags, macros and targets, a header is right, or stops the compile and says why."""

import itertools
import platform
import re
import tempfile
import unittest
from pathlib import Path

from probe import GENERATED
from programs import RUNTIME, WARNINGS, attempt, generate, run
from references import Reference

STORED = Path(__file__).parent / "format1"
BEAM = Reference("beam")
TYPES = ("double", "float", "q31")
ARDUINO_AND_WINDOWS = """
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define abs(x) ((x) > 0 ? (x) : -(x))
#define round(x) ((x) >= 0 ? (long)((x) + 0.5) : (long)((x) - 0.5))
#define sq(x) ((x) * (x))
#define bit(b) (1UL << (b))
#define word(...) makeWord(__VA_ARGS__)
#define near
#define far
#define small char
#define interface struct
"""


def newlib_headers():
    """A standard library whose headers suit any bare-metal target."""
    listing = attempt("arm-none-eabi-g++", "-E", "-v", "-xc++", "-", input="").stderr
    folders = re.search(r"<\.\.\.> search starts here:\n(.*)End of search", listing, re.S).group(1).split()
    return [f"-{'isystem' if 'c++' in folder else 'idirafter'}{folder}" for folder in folders]


def limits_of(point, number_type, exponent):
    """The least and the most that the table may give, as long double literals."""
    if number_type == "q31":
        raw = round(point.exact * 2**-exponent)
        return f"{raw - 4}L", f"{raw + 4}L"
    room = 8 * 2.0**(-52 if number_type == "double" else -23)
    return (f"{(float(point.exact) * (1 + sign * room)).hex()}L" for sign in (-1, 1))


class Compilers(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(prefix="toepeig-")
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        for number_type, suffix in itertools.product(TYPES, ("hpp", "h")):
            generate(cls.folder / f"beam_{number_type}.{suffix}", *BEAM.symbol, "--type", number_type)

    def compile(self, source, *compiler):
        language = "c++" if "++" in compiler[0] else "c"
        return attempt(*compiler, RUNTIME, GENERATED, f"-I{self.folder}", f"-I{STORED}", f"-x{language}", "-",
                       input=source, cwd=self.folder)

    def check_compiles(self, source, *compiler):
        result = self.compile(source, *compiler)
        self.assertEqual(result.returncode, 0, (compiler, result.stderr[:3000]))
        return result.stdout

    def check_runs(self, source, *compiler):
        self.check_compiles(source, *compiler, *WARNINGS, "-o", "program")
        run(self.folder / "program")

    def conditions(self, number_type, value):
        """That `value`, a pattern in n and index, holds the bound at each reference point."""
        header = (self.folder / f"beam_{number_type}.hpp").read_text()
        exponent = int(re.search(r"raw \* 2\^(-?\d+)", header).group(1)) if number_type == "q31" else 0
        for point in BEAM.within(number_type):
            if point.exact > 1e-37:
                least, most = limits_of(point, number_type, exponent)
                call = value.format(n=f"{point.n}ULL", index=f"{point.index}ULL")
                yield f"(long double){call} >= {least} && (long double){call} <= {most}"

    def static_checks(self, number_type, header=None, name=None):
        value = f"toepeig::spectrum(toepeig::tables::{name or 'beam_' + number_type}, {{n}})[{{index}}]"
        return f'#include "{header or f"beam_{number_type}.hpp"}"\n' + "".join(
            f"static_assert({condition});\n" for condition in self.conditions(number_type, value))

    def c_program(self, number_type):
        conditions = self.conditions(number_type, f"beam_{number_type}_eigenvalue({{n}}, {{index}})")
        return f'#include "beam_{number_type}.h"\nint main(void) {{ return !({" && ".join(conditions)}); }}\n'

    def test_single_precision_constants(self):
        flag = "-fsingle-precision-constant"
        for number_type in ("float", "q31"):
            self.check_runs(self.static_checks(number_type) + "int main() {}", "g++", "-std=c++17", flag)
            self.check_runs(self.c_program(number_type), "gcc", "-std=c99", flag)
        for source, *compiler in ((self.static_checks("double"), "g++", "-std=c++17"),
                                  (self.static_checks("double", "zeros.hpp.frozen", "zeros"), "g++", "-std=c++17"),
                                  (self.c_program("double"), "gcc", "-std=c99"),
                                  (self.c_program("double"), "g++", "-std=c++17")):
            self.assertRegex(self.compile(source, *compiler, flag, "-fsyntax-only").stderr,
                             "error: .*fno.single.precision.constant")
        self.check_runs(self.c_program("double"), "gcc", "-std=c99", flag, "-fno-single-precision-constant")

    def test_a_double_of_32_bits(self):
        avr = ["--target=avr", "-mmcu=atmega328p", "-ffreestanding", "-fsyntax-only"]
        for source, *compiler in ((self.static_checks("double"), "clang++", "-std=c++17", *newlib_headers()),
                                  (self.c_program("double"), "clang", "-std=c99")):
            self.assertRegex(self.compile(source, *compiler, *avr, "-D__IEEE_LITTLE_ENDIAN").stderr,
                             "error: .*needs a 64-bit double")

    def test_an_int_of_16_bits(self):
        msp430 = ["--target=msp430", "-ffreestanding", *WARNINGS]
        cpp = ["clang++", "-std=c++17", *msp430, *newlib_headers(), "-fsyntax-only"]
        self.check_compiles(self.static_checks("float", "beam.hpp.frozen", "beam"), *cpp)
        for number_type in TYPES:
            self.check_compiles("static_assert(sizeof(int) == 2);\n" + self.static_checks(number_type), *cpp)
            # The compiler's intermediate code spells out the target's widths, so this machine can run it.
            code = self.check_compiles(self.c_program(number_type), "clang", "-std=c99", *msp430, "-O3", "-mllvm",
                                       "-inline-threshold=100000", "-S", "-emit-llvm", "-o", "-")
            run("clang", "-w", "-xir", "-", "-o", self.folder / "program",
                input=re.sub(r"(?m)^target .*$", "", code))
            run(self.folder / "program")

    def test_macros_of_arduino_and_windows(self):
        eigen = run("pkg-config", "--cflags", "eigen3").replace("-I", "-isystem").split()
        source = (ARDUINO_AND_WINDOWS + '#include "beam.hpp"\n#include "beam_double.h"\n'
                  '#include "laplace.hpp.frozen"\n#include <toepeig/eigen.hpp>\n'
                  "int main() { return (max(0, toepeig::eigenvalues<2>(toepeig::tables::beam)(1)) != 10) +\n"
                  "             (toepeig::spectrum(toepeig::tables::beam, 2).condition_number() != 5); }\n")
        self.check_runs(source, "g++", "-std=c++17", *eigen)
        self.check_compiles(source, "clang++", "-std=c++20", *eigen, "-fsyntax-only")

    def test_every_member_takes_every_type_without_a_warning(self):
        source = "".join(f'#include "beam_{number_type}.hpp"\n' for number_type in TYPES) + """
            template <class Number, class Table> bool counts(const Table& table) {
              const toepeig::spectrum s(table, 2);  // 2 and 10
              return s.between(Number{1}, Number{3}).second == (s.exponent() == 0) && s.count_below(Number{0}) == 0;
            }
            template <class... Numbers, class Table> bool all(const Table& table) {
              return (counts<Numbers>(table) && ...);
            }
            int main() {
              using namespace toepeig::tables;
              return !(all<int, unsigned, short, long long, unsigned char, float, double, long double>(beam_double) &&
                       all<int, unsigned, short, long long, unsigned char, float, double, long double>(beam_float) &&
                       all<int, unsigned, short, long long, unsigned char, unsigned long long>(beam_q31));
            }"""
        for compiler in ("g++", "clang++"):
            self.check_runs(source, compiler, "-std=c++17")

    @unittest.skipUnless(platform.machine() == "x86_64", "the attribute names an x86 processor")
    def test_a_caller_with_a_target_of_its_own(self):
        source = """#include "beam.hpp"
            __attribute__((target("arch=haswell"))) double caller(int n, double* out) {
              const toepeig::spectrum s(toepeig::tables::beam, n);
              s.fill(out, n);
              return s[1] + *s.at(1) + *s.begin() + s.sum([](double x) { return x; }) + s.condition_number();
            }"""
        for compiler, flags in itertools.product(("g++", "clang++"), ([], ["-march=skylake-avx512"])):
            self.check_compiles(source, compiler, "-std=c++17", "-O2", *flags, *WARNINGS, "-c", "-o", "caller.o")

    def test_eigenvectors_under_each_of_these(self):
        for header in ("modes.hpp", "modes.h"):
            generate(self.folder / header, "--l-row=6,-4,1", "--l-top=7", "--l-bottom=[5 -2; -2 1]", "--vectors",
                     "--type=float")
        # The tip of a long cantilever's low modes is 2 / sqrt(n).
        source = """#include "modes.hpp"
            constexpr auto s = toepeig::spectrum(toepeig::tables::modes, 1000000);
            static_assert(s.vector(1).back() > 0.0019999f && s.vector(1).back() < 0.0020001f);
            static_assert(s.vector(70).back() > 0.001999f && s.vector(70).back() < 0.002001f);
            """
        program = source + """#include "modes.h"
            int main(int one, char**) {
              float out[2][100] = {};
              s.vector(70 * one).fill(out[0], 100, 999900);
              s.fill_row(999999 * one, out[1], 100);
              const float tips[] = {out[0][99], out[1][70], modes_component(1000000, 70, 999999)};
              for (const float tip : tips) if (!(tip > 0.001999f && tip < 0.002001f)) return 1;
            }"""
        self.check_runs(ARDUINO_AND_WINDOWS + program, "g++", "-std=c++17", "-O2", "-fsingle-precision-constant")
        self.check_runs(program, "clang++", "-std=c++20", "-O2", "-ffast-math")
        self.check_runs(program, "g++", "-std=c++17", "-DTOEPEIG_NO_SIMD")
        self.check_compiles(source, "clang++", "-std=c++17", "--target=msp430", "-ffreestanding", *WARNINGS,
                            *newlib_headers(), "-fsyntax-only")
        self.check_compiles('#include "modes.h"\n', "gcc", "-std=c99", *WARNINGS, "-fsyntax-only")

    def test_a_ranges_algorithm_on_a_temporary(self):
        source = """#include <algorithm>
            #include "beam.hpp"
            static_assert(*std::ranges::lower_bound(toepeig::spectrum(toepeig::tables::beam, 2), 3.0) == 10);"""
        for compiler in ("g++", "clang++"):
            self.check_compiles(source, compiler, "-std=c++20", *WARNINGS, "-fsyntax-only")

    def test_a_compiler_that_cannot_tell_a_constant_expression(self):
        source = ("#include <iterator>\n#include <optional>\n#undef __has_builtin\n"
                  "#define __builtin_is_constant_evaluated() lacking\n"
                  + self.static_checks("double")
                  + "int main() { double out[2]; toepeig::spectrum(toepeig::tables::beam_double, 2).fill(out, 2); }")
        self.check_compiles(source, "g++", "-std=c++17", "-fsyntax-only")
