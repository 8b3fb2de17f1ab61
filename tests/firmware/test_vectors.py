"""Float eigenvectors on the emulated Cortex-M4F."""

from components import components_on
from cores import M4F
from image import INTEGER_ROUTINES, OURS
from programs import ScratchTest


class Vectors(ScratchTest):
    def check(self, name, header):
        image, error = components_on(M4F, name, self.scratch / header)
        self.assertLessEqual(error, 32)
        self.assertEqual([symbol for symbol in image.symbols()
                          if not OURS.search(symbol) and not INTEGER_ROUTINES.match(symbol)], [])
        self.assertEqual(set(image.sections()), {".text", ".rodata"})
        return image

    def test_example1_fits_in_6_kilobytes(self):
        self.assertLessEqual(self.check("example1", "subject.hpp").flash(), 6000)

    def test_cantilever(self):
        self.check("cantilever", "subject.hpp")
        self.check("cantilever", "subject.h")
