"""The examples of the manual and the README print what they say."""

import contextlib
import doctest
import io
import re

from matrices import PackageTest
from programs import ROOT


def examples(page):
    return "\n".join(re.findall(r"```(?:python|pycon)\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))


class Manual(PackageTest):
    def test_the_page(self):
        test = doctest.DocTestParser().get_doctest(examples("docs/python.md"), {}, "python.md", None, 0)
        with contextlib.chdir(self.scratch):
            result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
        self.assertEqual(result.failed, 0)
        self.assertGreater(result.attempted, 20)

    def test_the_readme(self):
        code = examples("README.md")
        with contextlib.chdir(self.scratch), contextlib.redirect_stdout(io.StringIO()) as output:
            exec(code, {})
        self.assertEqual(output.getvalue().splitlines(), re.findall(r"^print.*# (.*)", code, re.MULTILINE))
