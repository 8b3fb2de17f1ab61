"""A pencil's keywords, its exact values, and its refusals."""

import pickle
from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import scipy.io

import toepeig
from matrices import BEAM, CANTILEVER, CLAMPED, EPS, PackageTest, cantilever, chain_values, chain_vectors
from toepeig import BadInput, Pencil, Unservable


class Keywords(PackageTest):
    def test_every_kind_of_value(self):
        scipy.io.mmwrite(self.scratch / "K.mtx", cantilever(12))
        for matrix in (BEAM, {"l_matrix": cantilever(12)}, {"l_matrix": self.scratch / "K.mtx"},
                       {"l_matrix": f"@{self.scratch}/K.mtx", "g": None}, {**BEAM, "l_row": "6,-4,1"},
                       {**BEAM, "l_row": (Fraction(12, 2), "-2 - 2", Decimal("1.0")), "l_top": Fraction(7)},
                       {**BEAM, "l_row": None, "l": "(2 - 2cos t)^2", "g_row": np.float32(1)},
                       {**BEAM, "l_row": None, "l_taps": np.array([[1], [-2], [1]])}):
            pencil = pickle.loads(pickle.dumps(Pencil(**matrix)))
            self.assert_close(pencil.eigenvalues(10**12, 0), (CANTILEVER / 1e12) ** 4, 1e-11)

    def test_short_decimals_are_meant(self):
        lowest = Pencil(l_row=[2.0001, -1]).eigenvalues(10**15, 0)
        self.assertEqual(lowest, 0.0001)

    def test_rounding_is_restored_or_warned_of(self):
        beam = Pencil(l_row=np.array([6, -4, 1]) / 0.07**4 * [1 + EPS, 1, 1])
        self.assertIn("were rounded", beam.notes[0])
        self.assert_close(beam.eigenvalues(1e12, 0), (CLAMPED / 0.07e12) ** 4, 1e-10)
        for row in ([2.5, -1.333, 0.08333], np.float32([6, -4, 1]) / np.float32(0.03**4),
                    (np.float32([6, -4, 1]) / 7).tolist()):
            with self.assertWarnsRegex(toepeig.InputWarning, "in their place give l_row='") as caught:
                Pencil(l_row=row).eigenvalues(5)
            self.assertEqual(len(caught.warnings), 1)

    def test_entries_with_n(self):
        pencil = Pencil(l_row="(n + 1)^2 * [2, -1]")
        self.assert_close(pencil.eigenvalues(9), 100 * chain_values(9), 2 * EPS)
        self.assert_close(pencil.table(sizes=np.array([4, 9])).spectrum(4)[:], 25 * chain_values(4), 2 * EPS)
        self.refusal(BadInput, "give the size with n=", pencil.inspect)

    def test_words(self):
        self.assertEqual(repr(Pencil(l_row=[2, -1], g="3", l_top=[[1, 0.5], [0.5, 1]])),
                         "Pencil(l_row=[2.0, -1.0], g='3', l_top=[[1.0, 0.5], [0.5, 1.0]])")
        self.assertIn("l bottom   [5 -2; -2 1]", Pencil(l_matrix=cantilever(12)).inspect())
        self.assertIn("listed sizes= only", Pencil(l_row=[0, 0, 1]).inspect())


class ExactValues(PackageTest):
    def test_indices(self):
        chain, values = Pencil(l_row=[2, -1]), chain_values(9)
        for index in (3, -1, [0, -1, 0], [], slice(2, None), slice(None, None, -3), np.array([[1, 2], [3, 5]]),
                      values > 2):
            self.assert_close(chain.eigenvalues(9, index), values[index], 2 * EPS)
        self.assert_close(chain.eigenvalues("3^2", "0:2,-1"), values[[0, 1, -1]], 2 * EPS)
        self.assertEqual(len(Pencil(l_matrix=cantilever(12)).eigenvalues()), 12)

    def test_digits(self):
        with localcontext() as context:
            context.prec = 60
            for value, exact in zip(Pencil(l_row=[2, -1]).eigenvalues(3, [0, 2], digits=50),
                                    (2 - Decimal(2).sqrt(), 2 + Decimal(2).sqrt()), strict=True):
                self.assertLess(abs(value - exact), Decimal("1e-49"))

    def test_vectors(self):
        n, rows = 10**12, [0, 12345, 10**12 - 1]
        self.assert_close(Pencil(l_row=[2, -1]).vectors(n, [7, 10**11], rows), chain_vectors(n, [7, 10**11], rows),
                          absolute=1e-20)


class Refusals(PackageTest):
    def test_bad_input(self):
        for words, matrix in (("no matrix is given", {}), ("no keyword 'lrow'", {"lrow": 2}),
                              ("keyword of Pencil.table", {"l": "2", "sizes": 3}),
                              ("keep one", {"l": "2", "penalty": 1}),
                              ("use l_row=", {"l": [2, -1]}), ("[0, 1] is inf", {"l_row": [2, np.inf]}),
                              ("empty", {"l_row": []}), ("l_row", {"l_row": [2, None]}), ("l_row", {"l_row": {2: 1}}),
                              ("none.txt", {"l_row": self.scratch / "none.txt"}), ("l: ", {"l": "2 +\udcff"}),
                              ("l_matrix=", {"l_row": cantilever(12)})):
            self.refusal(BadInput, words, Pencil, **matrix)
        chain = Pencil(l_row=[2, -1])
        for words, *arguments in (("n is required",), ("n: ", 0), ("n: ", 2.5), ("n: ", 2**53), ("n: ", True),
                                  ("out of range", 5, 5), ("out of range", 5, [-6]), ("whole numbers", 5, 1.0)):
            self.refusal(BadInput, words, chain.eigenvalues, *arguments)
        self.refusal(BadInput, "choices", chain.table, type=np.int32)
        self.assertRaises(BadInput, Pencil, l="`tolerance=abc`")
        self.refusal(BadInput, "digits", chain.eigenvalues, 5, digits=0)
        self.refusal(BadInput, "keyword of Pencil;", chain.table, g="2")
        self.refusal(MemoryError, "GiB", chain.eigenvalues, 10**12)

    def test_advice_works_when_followed(self):
        for matrix, keywords in (({"l_row": [2, -1]}, {"type": "float", "tolerance": 1e-12, "sizes": [3]}),
                                 ({"l_stencil": [1, 0, 4]}, {"vectors": True, "sizes": 3}),
                                 ({"l_matrix": [[1, -1, 0], [-1, 2, -1], [0, -1, 1]]}, {"max_n": 9})):
            pencil = Pencil(**matrix)
            error = pickle.loads(pickle.dumps(self.refusal((BadInput, Unservable), "", pencil.table, **keywords)))
            self.assert_close(pencil.table(**{**keywords, **error.advice}).spectrum(3)[:], pencil.eigenvalues(3), 1e-6)

    def test_a_value_beyond_a_double(self):
        tiny = Pencil(l_row="2e-300,-1e-300")
        advice = self.refusal(Unservable, "range of a double", tiny.eigenvalues, 10**15, 0).advice
        self.assertAlmostEqual(float(tiny.eigenvalues(10**15, 0, **advice).scaleb(330)), np.pi**2)
