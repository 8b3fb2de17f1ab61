"""eigh and eigvalsh, beside SciPy's and closed forms."""

from fractions import Fraction

import numpy as np
import scipy.linalg
import scipy.sparse

import toepeig
from matrices import CANTILEVER, EPS, PackageTest, band, cantilever, chain_values, chain_vectors


class AsSciPy(PackageTest):
    def compare(self, *matrices, **keywords):
        dense = [m.toarray() if scipy.sparse.issparse(m) else np.asarray(m, float) for m in matrices]
        expected, modes = scipy.linalg.eigh(*dense, **keywords)
        values, vectors = toepeig.eigh(*matrices, **keywords)
        self.assert_close(values, expected, absolute=1e-12)
        self.assert_close(vectors * np.sign((vectors * modes).sum(axis=0)), modes, absolute=1e-8)
        self.assertTrue(vectors.flags.f_contiguous and vectors.flags.writeable)
        np.testing.assert_array_equal(toepeig.eigvalsh(*matrices, **keywords), values)

    def test_matrices_and_pencils(self):
        self.compare(cantilever(40))
        self.compare(band(37, [2, -1], [[1]]), band(37, [4, 1], [[2]]).toarray())
        self.compare(band(35, [0.3, 1, -0.7]).toarray().tolist())
        self.compare([[3]])
        self.compare([[2, Fraction(1, 2)], [0.5, 2]], [[1, 0.6], [0.6, 1]])
        self.compare(cantilever(20), scipy.linalg.toeplitz(0.9 ** np.arange(20)))
        self.compare(scipy.linalg.toeplitz(0.5 ** np.arange(40)))

    def test_any_small_symmetric_matrix(self):
        draw = np.random.default_rng(1).standard_normal
        for n in (2, 5, 12):
            a, b = draw((n, n)), draw((n, n))
            self.compare(a + a.T, b @ b.T + n * np.eye(n))

    def test_repeated_eigenvalues_get_a_basis(self):
        for a in (np.eye(40), np.zeros((3, 3)), band(40, [2, 0, -1]).toarray()):
            values, vectors = toepeig.eigh(a)
            self.assert_close(vectors.T @ vectors, np.eye(len(a)), absolute=1e-14)
            self.assert_close(a @ vectors, vectors * values, absolute=1e-14)

    def test_subsets(self):
        for subset in ({"subset_by_index": (0, 9)}, {"subset_by_index": [39, 39]}, {"subset_by_value": (0.5, 3)},
                       {"subset_by_value": (-np.inf, 1)}, {"subset_by_value": (20, np.inf)}):
            self.compare(cantilever(40), **subset)
        # At n = 5 the eigenvalues 1, 2 and 3 are exact, and the interval is open below.
        self.assertEqual(toepeig.eigvalsh(band(5, [2, -1]), subset_by_value=(1, 3)).tolist(), [2, 3])

    def test_one_triangle_is_read(self):
        self.compare(np.tril(cantilever(40).toarray()))
        self.compare(np.triu(cantilever(40).toarray()), lower=False)
        with self.assertWarnsRegex(toepeig.InputWarning, "only its lower triangle") as caught:
            values = toepeig.eigvalsh(band(40, [2, -1]) + 5 * scipy.sparse.eye(40, k=1))
        self.assertEqual(caught.filename, __file__)
        with self.assertWarns(toepeig.InputWarning):
            toepeig.eigvalsh(band(40, [2, -1], [[1e12]]) + scipy.sparse.eye(40, k=1) / 2)
        self.assert_close(values, chain_values(40), 2 * EPS)

    def test_a_hermitian_chain(self):
        a = 2 * np.eye(40) + 1j * (np.eye(40, k=1) - np.eye(40, k=-1))
        self.assert_close(toepeig.eigvalsh(a), chain_values(40), 2 * EPS)
        advice = self.refusal(toepeig.Unservable, "SciPy", toepeig.eigh, a).advice
        self.assertEqual(toepeig.eigh([[Fraction(2), 1j], [-1j, 2]], **advice).tolist(), [1, 3])


class Arrays(PackageTest):
    def test_every_container_and_dtype(self):
        a = band(40, [2, -1])
        wide = np.zeros((80, 80))
        wide[::2, ::2] = a.toarray()
        halves = scipy.sparse.coo_matrix((np.tile(a.tocoo().data / 2, 2), np.tile(a.nonzero(), 2)))
        kinds = (np.int8, np.int64, np.float16, np.float32, np.longdouble, complex, ">f8", object)
        for matrix in (wide[::2, ::2], wide[-2::-2, -2::-2].T, halves, a.todense(),
                       a.toarray().astype(int) * Fraction(1),
                       *(a.asformat(form) for form in ("csc", "dia", "lil", "dok", "bsr")),
                       *(a.toarray().astype(kind) for kind in kinds)):
            self.assert_close(toepeig.eigvalsh(matrix), chain_values(40), 2 * EPS)
        self.assertEqual(halves.nnz, 2 * a.nnz)
        for kind in (bool, np.uint8, np.uint64):
            self.assert_close(toepeig.eigvalsh(band(40, [0, 1]).astype(kind)), chain_values(40) - 2, absolute=4 * EPS)

    def test_whole_numbers_are_exact(self):
        big = 2**62
        for a in (np.array([[big + 1, -big], [-big, big + 1]]), [[4 * big + 1, -4 * big], [-4 * big, 4 * big + 1]]):
            self.assertEqual(toepeig.eigvalsh(a)[0], 1)

    def test_rounding_hides_no_zero(self):
        n = 100_000
        with self.assertLogs("toepeig") as logs:
            lowest = toepeig.eigvalsh(cantilever(n) / 0.03**4, subset_by_index=(0, 0))
        self.assertIn("were rounded", "".join(logs.output))
        self.assert_close(lowest, [(CANTILEVER / (0.03 * n)) ** 4], 1e-4)
        sample = (cantilever(20) / 0.03**4).astype(np.float32)
        self.assert_close(toepeig.Pencil(l_matrix=sample).eigenvalues(10**9, 0), (CANTILEVER / 0.03e9) ** 4, 1e-6)

    def test_a_million_rows(self):
        n = 10**6
        a = scipy.sparse.diags([-1, 2, -1], [-1, 0, 1], (n, n))
        self.assert_close(toepeig.eigvalsh(a), chain_values(n), 5 * EPS)
        self.refusal(MemoryError, "GiB", toepeig.eigh, a)

    def test_many_vectors(self):
        vectors = toepeig.eigh(band(1500, [2, -1]))[1]
        self.assert_close(vectors[:, ::100], chain_vectors(1500, range(0, 1500, 100), range(1500)), absolute=2e-16)


class Refusals(PackageTest):
    def test_no_structure_names_scipy(self):
        draw = np.random.default_rng(1).standard_normal((40, 40))
        for a in (draw + draw.T, scipy.sparse.diags(np.arange(100.0)), [[2, 1, 1j], [1, 2, 1], [-1j, 1, 2]]):
            self.refusal(toepeig.Unservable, "SciPy", toepeig.eigvalsh, a)
        self.refusal(toepeig.Unservable, "SciPy", toepeig.eigh, np.eye(3), np.eye(3), type=2)

    def test_bad_input(self):
        eye = np.eye(3)
        for words, *matrices in (("square", np.ones((2, 3))), ("square", [1]), ("square", None), ("square", "a.mtx"),
                                 ("3 dimensions", np.ones((2, 2, 2))), ("differ in length", [[1, 2], [3]]),
                                 ("NaN", eye * np.nan), ("one size", eye, np.eye(4)), ("positive", eye, -eye),
                                 ("masked", np.ma.masked_equal(eye, 1)), ("no numbers", eye.astype("m8[s]"))):
            self.refusal(toepeig.BadInput, words, toepeig.eigvalsh, *matrices)
        for keywords in ({"subset_by_index": (0, 3)}, {"subset_by_index": (2, 1)}, {"subset_by_index": 1},
                         {"subset_by_value": (1, 1)}, {"subset_by_value": (0, 1), "subset_by_index": (0, 1)},
                         {"subset_by_value": (0, 10**400)}, {"threads": 0}, {"threads": "2"}, {"type": 4}):
            self.refusal(ValueError, next(iter(keywords)), toepeig.eigh, eye, **keywords)
