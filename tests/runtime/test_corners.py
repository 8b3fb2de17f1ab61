"""Every reference file with corners, through compiled programs, in each type."""

import re
from concurrent.futures import ThreadPoolExecutor

from probe import Probe
from programs import ROOT, ScratchTest, generate
from references import Reference

REFERENCES = {path.stem: Reference(f"corners/{path.stem}")
              for path in sorted((ROOT / "tests/reference/corners").glob("*.tsv"))}
# Those with a crossover at a large n, or with a shared zero.
LARGER = ("late_outlier", "pinned_clamped_buckling", "soft_spring")


class Corners(ScratchTest):
    def check(self, number_type, *compiler):
        def make(name):
            return generate(self.scratch / f"{name}.hpp", *REFERENCES[name].symbol, "--type", number_type)

        with ThreadPoolExecutor(2) as pool:
            headers = dict(zip(REFERENCES, pool.map(make, REFERENCES)))
        probe = Probe(self.scratch, list(REFERENCES), compiler)
        for name, reference in REFERENCES.items():
            with self.subTest(name=name):
                worst = probe.worst_error(name, reference, reference.within(number_type), number_type)
                self.assertLessEqual(worst[0], reference.bound(number_type), worst)
                size = int(re.search(r"Size: +(\d+) bytes", headers[name]).group(1))
                self.assertLessEqual(size, 128_000 if name in LARGER else 64_000)

    def test_double(self):
        self.check("double", "g++", "-std=c++17", "-O1", "-march=native", "-ffp-contract=fast")

    def test_float(self):
        self.check("float", "clang++", "-std=c++20", "-O1", "-ffp-contract=off", "-DTOEPEIG_NO_DISPATCH")

    def test_q31(self):
        self.check("q31", "g++", "-std=c++17", "-fsanitize=undefined", "-fno-sanitize-recover=all")
