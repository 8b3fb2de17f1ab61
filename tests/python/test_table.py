"""A table in process, and the headers that it writes."""

import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

import toepeig
from matrices import BEAM, EPS, PackageTest, chain_values, chain_vectors
from programs import TOOL, attempt, run
from toepeig import BadInput, Pencil, Unservable

CHAIN = Pencil(l_row=[2, -1])
TABLE = CHAIN.table(vectors=True)


class Spectra(PackageTest):
    def test_indexing_is_numpys(self):
        for n in (7, 1000):
            s, values = TABLE.spectrum(n), chain_values(n)
            for key in (0, -1, np.uint8(3), np.array(2), slice(2, 6), slice(None, None, -2), slice(5, 2), [],
                        [0, -1, 0], slice(-10**30, 10**30, 10**30), range(3), np.array([[0, 1], [-2, 3]]), values > 2,
                        ..., (), None, (3,), (slice(None), None), (None, [1, 2]), (..., 2)):
                self.assert_close(s[key], values[key], 5 * EPS)
            for key in (n, -n - 1, [0, n], 2**70, [2**70], np.uint64(2**64 - 1), 1.0, [0.5], (0, 1), "0", [True]):
                self.assertRaises(IndexError, s.__getitem__, key)
            self.assert_close(np.asarray(s), values, 5 * EPS)
            self.assertEqual((len(s), list(s)), (n, s[:].tolist()))

    def test_huge_sizes(self):
        n = 2**53 - 1
        s = TABLE.spectrum(n)
        self.assert_close(s[::n // 5], chain_values(n, range(0, n, n // 5)), 5 * EPS)
        self.assertEqual(len(TABLE.spectrum(np.float32(2**30))), 2**30)
        self.assertIn("n = 9007199254740991: 1.2165", repr(s))
        for whole in (lambda: np.asarray(s), lambda: s[:], lambda: s.vectors(0), s.vectors):
            self.assertRaises(MemoryError, whole)
        self.assert_close(np.asarray(TABLE.spectrum(2_500_000)), chain_values(2_500_000), 5 * EPS)

    def test_vectors(self):
        for n, index, rows in ((5, range(5), range(5)), (400, range(400), range(400)), (10**5, [3], range(10**5)),
                               (10**12, [0, 10**11], [0, 5 * 10**11, 77])):
            self.assert_close(TABLE.spectrum(n).vectors(index, rows), chain_vectors(n, index, rows),
                              absolute=32 * EPS * n**-0.5)
        s = TABLE.spectrum(50)
        self.assertEqual([np.shape(v) for v in (s.vectors(), s.vectors(slice(0, 3)), s.vectors(2), s.vectors([2], 4),
                                                s.vectors(2, 4), s.vectors([]))],
                         [(50, 50), (50, 3), (50,), (1,), (), (50, 0)])
        error = self.refusal(Unservable, "no eigenvectors", CHAIN.table(sizes=[3]).spectrum(3).vectors)
        self.assertEqual(error.advice, {"vectors": True})

    def test_vectors_for_one_large_size(self):
        beam, n, rows = Pencil(**BEAM), 100_000, [0, 8140, -1]
        self.assert_close(beam.table(vectors=True, min_n=n, max_n=n).spectrum(n).vectors(range(16), rows),
                          beam.vectors(n, range(16), rows), absolute=64 * EPS * n**-0.5)

    def test_float_and_q31(self):
        single, fixed = CHAIN.table(type=np.float32), CHAIN.table(type="q31")
        for values in (np.asarray(single.spectrum(999)), single.spectrum(999)[:]):
            self.assertEqual(values.dtype, np.float32)
            self.assert_close(values, chain_values(999), 4 * 2.0**-23)
        for values in (np.asarray(fixed.spectrum(999)), fixed.spectrum(999)[:]):
            self.assert_close(values, chain_values(999), absolute=fixed.bound * 2.0**fixed.exponent)

    def test_a_size_that_the_table_lacks(self):
        self.refusal(BadInput, "n = 3, 8, and not n = 5", CHAIN.table(sizes="3,8").spectrum, 5)
        self.refusal(BadInput, "from 100 to 200", CHAIN.table(min_n=100, max_n=2e2).spectrum, 99)


class Texts(PackageTest):
    def test_the_files_are_those_of_the_command_line(self):
        (self.scratch / "tool").mkdir()
        run(TOOL, "generate", "--l-row=2,-1", "--vectors", "-o", "a.hpp", "--test=t.cpp", "--report=r.svg",
            cwd=self.scratch / "tool")
        TABLE.write_header(self.scratch / "a.hpp", test=self.scratch / "t.cpp", report=self.scratch / "r.svg")
        for name in ("a.hpp", "t.cpp", "r.svg"):
            self.assertEqual((self.scratch / name).read_text(), (self.scratch / "tool" / name).read_text())

    def test_a_header_compiles_with_the_packaged_runtime(self):
        TABLE.write_header(str(self.scratch / "a.hpp"), name="chain")
        (self.scratch / "a.cpp").write_text(
            '#include "a.hpp"\nconstexpr double x = toepeig::spectrum(toepeig::tables::chain, 999)[499];\n'
            "static_assert(x > 1.99999999 && x < 2.00000001);")
        run("c++", "-std=c++17", "-fsyntax-only", "-I", toepeig.get_include(), self.scratch / "a.cpp")

    def test_a_failure_leaves_the_old_file(self):
        (self.scratch / "a.hpp").write_text("old")
        for words, keywords in (("folder does not exist", {"test": self.scratch / "no/t.cpp"}), ("name", {"name": "1"}),
                                ("choices", {"language": "rust"}), ("null", {"test": f"{self.scratch}/t\0.cpp"})):
            self.refusal(BadInput, words, TABLE.write_header, self.scratch / "a.hpp", **keywords)
        self.assertEqual({path.name: path.read_text() for path in self.scratch.iterdir()}, {"a.hpp": "old"})

    def test_its_picture_and_its_repr(self):
        self.assertTrue(ElementTree.fromstring(TABLE._repr_svg_()).tag.endswith("svg"))
        self.assertRegex(repr(TABLE), r"l = 2 - 2\*?cos\(t\).*n from 1 to 9007199254740991; double with vectors")


class Installed(PackageTest):
    def test_it_is_not_the_checkout(self):
        self.assertTrue(Path(toepeig.__file__).is_relative_to(sys.prefix))
        self.assertTrue(all(getattr(toepeig, name).__doc__ for name in toepeig.__all__))

    def test_the_command_needs_no_other_python(self):
        command = Path(sys.prefix, "bin/toepeig")
        options = {"cwd": self.scratch, "env": {"PATH": "/nonexistent", "TOEPEIG_PYTHON": "/nonexistent"}}
        self.assertEqual(run(command, "eval", "--l-row=2,-1", "-n2", **options), "1\n3\n")
        run(command, "generate", "--l-row=2,-1", "--sizes=2", "-o", "a.hpp", **options)
        self.assertIn("0x1.8p+1", (self.scratch / "a.hpp").read_text())
        self.assertEqual(attempt(command, "eval", "--l-row=2,", **options).returncode, 2)
