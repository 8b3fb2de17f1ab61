"""What lets the tool build against other releases of its libraries than the installed ones."""

import sys

from programs import ROOT, ScratchTest, attempt

# As in Eigen 5, a request is met only within its own major version.
EIGEN_VERSION_FILE = """set(PACKAGE_VERSION {version})
if(PACKAGE_VERSION MATCHES "^${{PACKAGE_FIND_VERSION_MAJOR}}[.]")
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
"""


class EigenVersions(ScratchTest):
    def test_any_from_3_4_is_accepted(self) -> None:
        for version, accepted in (("3.3.9", False), ("3.4.0", True), ("5.0.1", True)):
            with self.subTest(version=version):
                package = self.scratch / version
                package.mkdir()
                (package / "Eigen3ConfigVersion.cmake").write_text(EIGEN_VERSION_FILE.format(version=version))
                (package / "Eigen3Config.cmake").write_text(
                    "if(NOT TARGET Eigen3::Eigen)\n  add_library(Eigen3::Eigen INTERFACE IMPORTED)\nendif()\n")
                build = self.scratch / "build"
                result = attempt("cmake", "-S", ROOT, "-B", build, "-DTOEPEIG_BUILD_TESTS=ON",
                                 f"-DEigen3_DIR={package}")
                self.assertEqual(result.returncode == 0, accepted, result.stderr)
                self.assertEqual("needs Eigen 3.4" in result.stderr, not accepted)
                # CMake passes over a package that refuses the request, and would settle on the system's.
                self.assertRegex((build / "CMakeCache.txt").read_text(), rf"(?m)^Eigen3_DIR:\w+=.*/{version}$")


class IncludeCheck(ScratchTest):
    def findings(self, text: str) -> list[str]:
        (self.scratch / "a.cpp").write_text(text)
        result = attempt(sys.executable, "-B", ROOT / ".ci/includes.py", "a.cpp", cwd=self.scratch)
        self.assertEqual((result.returncode, result.stderr), (1 if result.stdout else 0, ""))
        return result.stdout.splitlines()

    def test_what_only_older_releases_of_fmt_supply(self) -> None:
        use = 'auto text = fmt::format("{}", fmt::join(row, ","));\n'
        self.assertEqual(self.findings(f"#include <fmt/core.h>\n{use}"),
                         ["a.cpp:2: fmt::format needs <fmt/format.h>", "a.cpp:2: fmt::join needs <fmt/ranges.h>"])
        self.assertEqual(self.findings(f"#include <fmt/format.h>\n#include <fmt/ranges.h>\n{use}"), [])

    def test_a_header_of_the_project_passes_on_its_includes(self) -> None:
        (self.scratch / "a.hpp").write_text('#include <map>\n#include "a.hpp"\n')
        self.assertEqual(self.findings('#include "a.hpp"\nstd::map<int, std::optional<int>>::iterator place;'),
                         ["a.cpp:2: std::optional needs <optional>"])

    def test_comments_and_literals_are_not_uses(self) -> None:
        text = ('// std::map\n/* std::set\n */'
                'f("\\" std::list", R"x(" std::span)x", \'"\', 1\'000, std::pair(\'a\', ""));')
        self.assertEqual(self.findings(text), ["a.cpp:3: std::pair needs <utility>"])

    def test_no_name_of_a_library_goes_unchecked(self) -> None:
        self.assertIn("fmt::styled is not listed", self.findings("auto a = fmt::styled(1);")[0])
        self.assertIn("hides names", self.findings("using namespace std;")[0])
