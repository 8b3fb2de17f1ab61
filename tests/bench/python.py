"""The Python package beside SciPy's best routine for each case, and beside the C++ fill. See `./dev bench-python`."""

import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import scipy.linalg
import scipy.sparse.linalg

import toepeig
from matrices import band, cantilever

FILL = """#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>
#include "subject.hpp"
int main(int, char** argv) {
  std::vector<double> out(std::atol(argv[1]));
  double least = 1;
  for (int k = 0; k < 5000; ++k) {
    const auto start = std::chrono::steady_clock::now();
    toepeig::spectrum(toepeig::tables::subject, out.size()).fill(out.data(), out.size());
    __asm__ volatile("" : : "r"(out.data()) : "memory");
    least = std::min(least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::printf("%g", least);
}
"""


def timed(call, repeats):
    """The least time, and the result."""
    least = float("inf")
    for _ in range(repeats):
        start = time.perf_counter()
        result = call()
        least = min(least, time.perf_counter() - start)
    return least, result


def compare_fill(name, table, n=65536):
    with tempfile.TemporaryDirectory() as folder:
        table.write_header(Path(folder, "subject.hpp"))
        Path(folder, "a.cpp").write_text(FILL)
        subprocess.run(["c++", "-std=c++17", "-O3", "-march=native", "-I", toepeig.get_include(), "a.cpp"], cwd=folder,
                       check=True)
        native = float(subprocess.check_output([Path(folder, "a.out"), str(n)]))
    s = table.spectrum(n)
    own = timed(lambda: np.asarray(s), 5000)[0]
    print(f"| np.asarray(s), {name}, n = {n} | {own * 1e6:.3g} us | | C++ fill | {native * 1e6:.3g} us | | "
          f"{own / native:.2g} |")


def compare(case, matrix, own, peer_name, peer, repeats=3):
    """Errors are the largest relative ones, at up to 65 values, against 30 digits from the exact solver."""
    (own_time, values), (peer_time, others) = timed(own, repeats), timed(peer, repeats)
    places = np.unique(np.linspace(0, len(values) - 1, 65).astype(int))
    exact = toepeig.Pencil(l_matrix=matrix).eigenvalues(index=places, digits=30)
    errors = [max(abs(type(e)(float(x)) / e - 1) for x, e in zip(np.sort(w)[places], exact)) for w in (values, others)]
    print(f"| {case}, n = {matrix.shape[0]} | {own_time:.2g} s | {errors[0]:.1e} | {peer_name} | {peer_time:.2g} s | "
          f"{errors[1]:.1e} | {own_time / peer_time:.2g} |", flush=True)


def lower_band(matrix):
    return np.array([np.pad(matrix.diagonal(-k), (0, k)) for k in range(3)])


def main():
    print("| Case | Time | Error | Peer | Time | Error | Ratio |\n| --- | ---: | ---: | --- | ---: | ---: | ---: |")
    compare_fill("Example 1", toepeig.Pencil(l="2 - cos(t) - cos(2t)", g="3 + 2cos(t)").table())
    compare_fill("cantilever", toepeig.Pencil(l_matrix=cantilever(12)).table())
    for n in (200, 20_000):
        chain, beam = band(n, [2, -1]), cantilever(n)
        compare("eigvalsh, chain", chain, lambda: toepeig.eigvalsh(chain), "eigh_tridiagonal",
                lambda: scipy.linalg.eigh_tridiagonal(chain.diagonal(), chain.diagonal(1), True, lapack_driver="sterf"))
        compare("eigvalsh, cantilever", beam, lambda: toepeig.eigvalsh(beam), "eig_banded",
                lambda: scipy.linalg.eig_banded(lower_band(beam), lower=True, eigvals_only=True))
    compare("eigh, lowest 10, cantilever", beam, lambda: toepeig.eigh(beam, subset_by_index=(0, 9))[0], "eigsh",
            lambda: scipy.sparse.linalg.eigsh(beam.tocsc(), 10, sigma=0)[0])
    beam = cantilever(2000)
    compare("eigh, cantilever", beam, lambda: toepeig.eigh(beam)[0], "eig_banded",
            lambda: scipy.linalg.eig_banded(lower_band(beam), lower=True)[0], 1)


if __name__ == "__main__":
    main()
