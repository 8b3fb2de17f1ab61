"""The committed headers are what the generator makes of their specs."""

import shutil

from programs import ROOT, TOOL, ScratchTest, run

GENERATED = ROOT / "generated"


class Generated(ScratchTest):
    def test_headers_are_current(self) -> None:
        names = sorted(path.stem for path in GENERATED.glob("*.toml"))
        self.assertTrue(names)
        self.assertEqual(names, sorted(path.stem for path in GENERATED.glob("*.hpp")))
        for name in names:
            with self.subTest(name):
                shutil.copy(GENERATED / f"{name}.toml", self.scratch)
                run(TOOL, "generate", f"{name}.toml", "-o", f"{name}.hpp", cwd=self.scratch)
                self.assertTrue((self.scratch / f"{name}.hpp").read_bytes() == (GENERATED / f"{name}.hpp").read_bytes(),
                                f"generated/{name}.hpp is out of date: run ./dev refresh")
