"""Saved tables and pickles. Those in saved1/ were written by format 1, and must open for ever."""

import copy
import pickle
import random
import resource
import struct
import zlib
from pathlib import Path

import numpy as np

import toepeig
from matrices import EPS, PackageTest, chain_values, chain_vectors
from toepeig import BadInput, Pencil

FROZEN = Path(__file__).parent / "saved1"
FORMAT_AT = 12  # after the mark


def resealed(data):
    return data[:-4] + struct.pack("<I", zlib.crc32(data[:-4]))


class Saved(PackageTest):
    def loaded(self, data):
        (self.scratch / "x").write_bytes(data)
        return toepeig.load(self.scratch / "x")

    def texts(self, table):
        table.write_header(self.scratch / "a.h", test=self.scratch / "a.cpp", report=self.scratch / "a.svg")
        return [repr(table), *((self.scratch / name).read_text() for name in ("a.h", "a.cpp", "a.svg"))]

    def test_nothing_is_lost(self):
        for matrix, keywords in (({"l_row": [2, -1], "l_top": 5}, {"vectors": True, "name": "b", "note": "é"}),
                                 ({"l_row": [6, -4, 1]}, {"type": "q31", "language": "c", "max_n": 5000}),
                                 ({"l_row": [1], "g_row": [2, -1]}, {"type": "float", "tolerance": 1e-4}),
                                 ({"l_row": [0, 0, 1]}, {"sizes": [4, 90], "vectors": True}), ({"l": "3"}, {})):
            table = Pencil(**matrix).table(**keywords)
            table.save(self.scratch / "a.toepeig")
            expected = self.texts(table)
            for twin in (toepeig.load(self.scratch / "a.toepeig"), pickle.loads(pickle.dumps(table))):
                self.assertEqual(self.texts(twin), expected)
            self.assertEqual(list(copy.deepcopy(table.spectrum(90))), list(table.spectrum(90)))

    def test_format_1_opens(self):
        for name, n, error in (("vectors", 10**6, 5 * EPS), ("vectors", 1000, 5 * EPS), ("listed", 9, 2.0**-23)):
            s = toepeig.load(FROZEN / f"{name}.toepeig").spectrum(n)
            self.assert_close(s[:], chain_values(n), error)
            self.assert_close(s.vectors([0, 5], range(9)), chain_vectors(n, [0, 5], range(9)), absolute=error)
        fixed = toepeig.load(FROZEN / "fixed.toepeig")
        self.assert_close(fixed.spectrum(3000)[:], chain_values(3000), absolute=1e-4)
        self.assertIn("--name small --type q31 --language c", self.texts(fixed)[1])
        self.assert_close(pickle.loads((FROZEN / "listed.pickle").read_bytes()).spectrum(9)[:], chain_values(9), 1e-7)

    def test_damage_is_refused(self):
        data = (FROZEN / "listed.toepeig").read_bytes()
        for length in (*range(40), len(data) // 2, len(data) - 1):
            self.refusal(BadInput, "cut short", self.loaded, data[:length])
        for place in (*range(40), *range(40, len(data), 97), len(data) - 1):
            flipped = data[:place] + bytes([data[place] ^ 1]) + data[place + 1:]
            self.refusal(BadInput, "saved table", self.loaded, flipped)
        self.refusal(BadInput, "damaged", self.loaded, data + b"\n")
        self.refusal(BadInput, "not a saved table", self.loaded, b"#pragma once\n")
        self.refusal(BadInput, "format 2", self.loaded, resealed(data[:FORMAT_AT] + b"\2" + data[FORMAT_AT + 1:]))

    def test_a_true_checksum_does_not_vouch_for_the_parts(self):
        draw, refused = random.Random(1), 0
        for name in ("vectors", "listed", "fixed") * 100:
            data = bytearray((FROZEN / f"{name}.toepeig").read_bytes())
            data[draw.randrange(24, 250)] = draw.randrange(256)
            try:
                table = self.loaded(resealed(data))
            except BadInput:
                refused += 1
                continue
            n = min(table.sizes or (table.max_n, max(table.min_n, 3000)))
            self.assertEqual(np.shape(table.spectrum(n)[[0, n // 2, -1]]), (3,))
        self.assertGreater(refused, 50)

    def test_a_failed_save_leaves_the_old_file(self):
        table = toepeig.load(FROZEN / "vectors.toepeig")
        (self.scratch / "a").write_text("old")
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
        try:
            self.assertRaisesRegex(OSError, "too large", table.save, self.scratch / "a")
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        self.assertEqual({path.name: path.read_text() for path in self.scratch.iterdir()}, {"a": "old"})
