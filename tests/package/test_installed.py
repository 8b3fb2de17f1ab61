"""find_package, from an install tree and from packages."""

import os
import shlex
import tarfile
from pathlib import Path

from consumers import AARCH64, BUILD_DIR, ConsumerTest
from programs import ROOT, attempt, run


class Installed(ConsumerTest):
    def install_and_move(self, build: Path) -> Path:
        run("cmake", "--install", build, "--prefix", self.scratch / "first place")
        return (self.scratch / "first place").rename(self.scratch / "second place")

    def package(self, kind: str, pattern: str) -> Path:
        run("cpack", "--config", BUILD_DIR / "CPackConfig.cmake", "-G", kind, "-B", self.scratch)
        (path,) = self.scratch.glob(pattern)
        return path

    def test_deb_with_ninja_and_the_self_test(self) -> None:
        deb = self.package("DEB", "*.deb")
        for dependency in ("python3-jinja2", "libmpfr", "libgmp", "libstdc++"):
            self.assertIn(dependency, run("dpkg-deb", "--field", deb, "Depends"))
        run("dpkg-deb", "--extract", deb, self.scratch / "root")
        self.configure(f"-DCMAKE_PREFIX_PATH={self.scratch / 'root/usr'}", "-DTABLE_ARGUMENTS=TEST")
        self.build()
        self.check_programs()
        self.assertRegex(run("ctest", "--test-dir", self.binary), r"subject_test \.+ +Passed")

    def test_moved_tree_with_make(self) -> None:
        prefix = self.install_and_move(BUILD_DIR)
        for path in (prefix / "share").rglob("*.*"):
            self.assertNotIn(str(ROOT), path.read_text(), path)
        self.configure(f"-DCMAKE_PREFIX_PATH={prefix}", generator="Unix Makefiles")
        self.build()
        self.check_programs()
        self.check_regeneration()

    def test_tarball_in_a_cross_build(self) -> None:
        with tarfile.open(self.package("TGZ", "*.tar.gz")) as archive:
            top = archive.getnames()[0].split("/")[0]
        run("tar", "-xf", f"{top}.tar.gz", cwd=self.scratch)
        self.configure(f"-DCMAKE_PREFIX_PATH={self.scratch / top}", *AARCH64)
        self.build()
        self.check_programs("qemu-aarch64")

    def test_without_the_generator(self) -> None:
        # With every search confined to an empty folder, no library can be found.
        confined = [f"-DCMAKE_FIND_ROOT_PATH_MODE_{kind}=ONLY" for kind in ("PACKAGE", "LIBRARY", "INCLUDE")]
        build = self.scratch / "runtime only"
        run("cmake", "-S", ROOT, "-B", build, "-DTOEPEIG_BUILD_GENERATOR=OFF", f"-DCMAKE_FIND_ROOT_PATH={self.source}",
            *confined)
        self.assertNotRegex((build / "CMakeCache.txt").read_text(), "(?i)boost_|eigen3|python")
        run("cmake", "--build", build)
        prefix = self.install_and_move(build)
        self.assertFalse((prefix / "bin").exists())
        self.configure(f"-DCMAKE_PREFIX_PATH={prefix}", "-DREADY_MADE_ONLY=ON")
        self.build()
        self.assertEqual(run(self.binary / "ready_made"), "10\n")

        result = attempt("cmake", self.binary, "-DREADY_MADE_ONLY=OFF", "-DCMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH=OFF",
                         "-DCMAKE_FIND_USE_CMAKE_SYSTEM_PATH=OFF")
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("TOEPEIG_EXECUTABLE", result.stderr)

    def test_pkg_config(self) -> None:
        environment = {**os.environ, "PKG_CONFIG_PATH": str(self.install_and_move(BUILD_DIR) / "share/pkgconfig")}
        flags = shlex.split(run("pkg-config", "--cflags", "toepeig", env=environment))
        run("c++", "-std=c++17", *flags, "-fsyntax-only", "-xc++", "-",
            input="#include <toepeig/tables/beam.hpp>\n"
                  "static_assert(toepeig::spectrum(toepeig::tables::beam, 2).back() == 10);\n")
