"""Builds the Python package's module with CMake, and adds the runtime's headers. pyproject.toml has the rest."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pybind11
from setuptools import Extension, setup  # type: ignore[import]
from setuptools.command.build_ext import build_ext  # type: ignore[import]

ROOT = Path(__file__).resolve().parent


def first_match(pattern: str, file: str) -> str:
    return str(re.findall(pattern, (ROOT / file).read_text())[0])


def built_module(folder: Path) -> Path:
    configure = ["cmake", "-S", str(ROOT), "-B", str(folder), "-DTOEPEIG_BUILD_PYTHON=ON", "-DTOEPEIG_BUILD_TESTS=OFF",
                 "-DTOEPEIG_INSTALL=OFF", f"-DPython_EXECUTABLE={sys.executable}",
                 f"-Dpybind11_DIR={pybind11.get_cmake_dir()}", *(["-GNinja"] if shutil.which("ninja") else [])]
    if not shutil.which("cmake") or subprocess.run(configure, check=False).returncode != 0:
        packages = [line.split()[0] for line in first_match(r'needs_tool="\n([^"]*)"', "dev").splitlines()]
        sys.exit(f"toepeig cannot be built without these (the names are Debian's): python3-dev {' '.join(packages)}")
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    subprocess.run(["cmake", "--build", str(folder), "--target", "toepeig_python", "--parallel", jobs], check=True)
    return next((folder / "python").glob("_core*"))


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def run(self) -> None:
        target = Path(self.get_ext_fullpath("toepeig._core"))
        shutil.copytree(ROOT / "runtime/include", target.parent / "include", dirs_exist_ok=True)
        with tempfile.TemporaryDirectory() as folder:
            # The tests name the module that their own build has made, to save making it again.
            shutil.copy(os.environ.get("TOEPEIG_PREBUILT_MODULE") or built_module(Path(folder)), target)


setup(version=first_match(r"project\(toepeig VERSION (\S+)", "CMakeLists.txt"),
      ext_modules=[Extension("toepeig._core", [])], cmdclass={"build_ext": BuildWithCMake})
