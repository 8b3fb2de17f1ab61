"""Threads, Ctrl-C and progress. The work would take minutes, and the tests wait for events, not for time."""

import os
import pty
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

from matrices import EPS, PackageTest, chain_values
from toepeig import Pencil

PROGRAM = """
import toepeig
try:
    {work}
except KeyboardInterrupt:
    print(toepeig.Pencil(l_row=[2, -1]).eigenvalues(2).tolist())
"""


class LongWork(PackageTest):
    def test_ctrl_c_ends_work_that_shows_progress(self):
        for work in ("toepeig.Pencil(l_row=[0, 1, 3, -2]).eigenvalues(10**9, slice(0, 10**6))",
                     "toepeig.Pencil(l_row=[0, 1, 3, -2]).table(sizes=range(50000, 50020), threads=1)"):
            screen, terminal = pty.openpty()
            self.addCleanup(os.close, screen)
            with subprocess.Popen([sys.executable, "-c", PROGRAM.format(work=work)], stdout=subprocess.PIPE,
                                  stderr=terminal, text=True, cwd=self.scratch) as process:
                os.close(terminal)
                self.assertRegex(os.read(screen, 1000), rb"^\rtoepeig: \w")
                process.send_signal(signal.SIGINT)
                self.assertEqual(process.communicate()[0], "[1.0, 3.0]\n")
            self.assertEqual(process.returncode, 0)

    def test_threads_are_counted_while_python_runs(self):
        def count():
            while not done.is_set():
                counts.append(len(os.listdir("/proc/self/task")))

        for threads in (1, 3):
            counts, done = [], threading.Event()
            counter = threading.Thread(target=count)
            counter.start()
            before = set(os.listdir("/proc/self/task"))
            Pencil(l_row=[0, 1, 3, -2]).eigenvalues(10**9, slice(0, 300), threads=threads)
            done.set()
            counter.join()
            self.assertIn(len(before) + threads, counts)
            # One that has been joined may stay listed for a moment.
            self.assertLess(sum(seen > len(before) + threads for seen in counts), len(counts) / 10)

    def test_one_pencil_serves_many_threads(self):
        chain = Pencil(l_row=[2, -1])
        with ThreadPoolExecutor(4) as pool:
            for n, table in zip(range(500, 508), pool.map(lambda n: chain.table(min_n=n, max_n=n), range(500, 508))):
                self.assert_close(table.spectrum(n)[:], chain_values(n), 5 * EPS)
