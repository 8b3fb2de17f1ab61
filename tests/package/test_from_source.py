"""FetchContent and add_subdirectory."""

import os
import shutil
from unittest import mock

from consumers import AARCH64, ConsumerTest
from programs import ROOT, TOOL, committed, run


class FromSource(ConsumerTest):
    def repository(self) -> str:
        """The URL of a repository that holds the working tree."""
        folder = self.scratch / "repository"
        for name in ("generated", "generator", "runtime"):
            shutil.copytree(ROOT / name, folder / name)
        shutil.copy(ROOT / "CMakeLists.txt", folder)
        return committed(folder)

    def test_add_subdirectory_with_ninja(self) -> None:
        self.configure(f"-DCHECKOUT={ROOT}", f"-DTOEPEIG_EXECUTABLE={TOOL}")
        self.build()
        self.check_programs()
        self.check_regeneration()

    def test_fetch_content_with_make(self) -> None:
        self.configure(f"-DGIT_URL={self.repository()}", f"-DTOEPEIG_EXECUTABLE={TOOL}", generator="Unix Makefiles")
        self.build()
        self.check_programs()

    def test_cross_build_makes_its_own_tool(self) -> None:
        with mock.patch.dict(os.environ, CXXFLAGS="-fno-exceptions -fno-rtti"):
            self.configure(f"-DGIT_URL={self.repository()}", *AARCH64,
                           f"-DTOEPEIG_HOST_BUILD_DIR={self.scratch / 'host'}")
            self.assertIn("Building the toepeig tool", self.build())
            self.check_programs("qemu-aarch64")
            run("cmake", self.binary)
            self.assertNotRegex(self.build(), "Generating|Building")
