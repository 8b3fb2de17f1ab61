"""Makes the environment that the package's tests run in: `wheel_install.py FOLDER MODULE`, with the built module."""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from programs import ROOT, run


def copy_sources(folder: Path) -> Path:
    """So that a build leaves nothing in the checkout."""
    for name in ("generator", "runtime"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("CMakeLists.txt", "MANIFEST.in", "README.md", "dev", "pyproject.toml", "setup.py"):
        shutil.copy(ROOT / name, folder)
    return folder


def pip(python: Path, *arguments: str | Path, **environment: str) -> None:
    run(python, "-m", "pip", *arguments, "--no-index", "--no-build-isolation", "--no-cache-dir",
        env={**os.environ, **environment})


def new_environment(folder: Path) -> Path:
    """Its Python. NumPy, Jinja2 and pip are the system's."""
    run(sys.executable, "-m", "venv", "--clear", "--system-site-packages", "--without-pip", folder)
    return folder / "bin/python"


if __name__ == "__main__":
    own_python = new_environment(Path(sys.argv[1]))
    with tempfile.TemporaryDirectory(prefix="toepeig-") as scratch:
        pip(own_python, "wheel", "--no-deps", "--wheel-dir", scratch, copy_sources(Path(scratch)),
            TOEPEIG_PREBUILT_MODULE=sys.argv[2])
        pip(own_python, "install", *Path(scratch).glob("*.whl"))
