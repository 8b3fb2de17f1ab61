"""Separate runs give the same bytes. Each is a new process, so what threads set up on first use is set up anew."""

from programs import ScratchTest, generate


class Repeatable(ScratchTest):
    def test_stored_sizes_solved_side_by_side(self):
        arguments = ["--l-row", "-9,5,-1/2", "--max-n", "30"]
        self.assertEqual(len({generate(self.scratch / "subject.hpp", *arguments) for _ in range(12)}), 1)
