"""Matrices with known spectra, and the base of the package's tests."""

import re
import warnings

import numpy as np
import scipy.sparse

from programs import ScratchTest

EPS = np.finfo(float).eps
# The first roots of cos(x) cosh(x) = -1 and 1: the lowest modes of a cantilever and of a clamped beam.
CANTILEVER, CLAMPED = 1.8751040687119611, 4.730040744862704
BEAM = {"l_row": [6, -4, 1], "l_top": 7, "l_bottom": [[5, -2], [-2, 1]]}


def band(n, row, top=(), bottom=()):
    offsets = range(1 - len(row), len(row))
    matrix = scipy.sparse.diags([float(row[abs(k)]) for k in offsets], offsets, (n, n), format="lil")
    for start, block in ((0, top), (n - len(bottom), bottom)):
        for (i, j), entry in np.ndenumerate(np.array(block, ndmin=2)):
            matrix[start + i, start + j] = entry
    return matrix.tocsr()


def cantilever(n):
    return band(n, [6, -4, 1], [[7]], [[5, -2], [-2, 1]])


def chain_values(n, index=None):
    """Of the row 2,-1."""
    j = np.arange(1, n + 1) if index is None else np.asarray(index) + 1
    return (4 * np.sin(j * (np.arccos(np.longdouble(0)) / (n + 1))) ** 2).astype(float)


def chain_vectors(n, index, rows):
    turns = np.outer(np.asarray(rows, dtype=object) + 1, np.asarray(index, dtype=object) + 1) % (2 * n + 2)
    return np.sqrt(2 / (n + 1)) * np.sin(np.pi * turns.astype(float) / (n + 1))


class PackageTest(ScratchTest):
    """A warning that is not expected fails the test."""

    def setUp(self):
        super().setUp()
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error")

    def assert_close(self, values, expected, relative=0.0, absolute=0.0):
        self.assertEqual(np.shape(values), np.shape(expected))
        np.testing.assert_allclose(values, expected, relative, absolute, equal_nan=False)

    def refusal(self, kind, words, call, *arguments, **keywords):
        with self.assertRaisesRegex(kind, re.escape(words)) as caught:
            call(*arguments, **keywords)
        self.assertNotRegex(str(caught.exception), r"(^|\s)--?[a-z]|`")
        return caught.exception
