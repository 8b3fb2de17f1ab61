"""pip builds the package from a git URL."""

from wheel_install import copy_sources, new_environment, pip
from programs import ScratchTest, committed, run


class FromSource(ScratchTest):
    def test_a_git_url(self):
        url = committed(copy_sources(self.scratch / "repository"))
        python = new_environment(self.scratch / "environment")
        pip(python, "install", f"git+{url}")
        code = "import toepeig; print(*toepeig.eigvalsh([[2, -1], [-1, 2]]))"
        self.assertEqual(run(python, "-c", code, cwd=self.scratch), "1.0 3.0\n")
        self.assertEqual(run(python.with_name("toepeig"), "eval", "--l-row=2,-1", "-n2", cwd=self.scratch), "1\n3\n")
