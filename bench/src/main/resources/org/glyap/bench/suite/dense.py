"""Resampled Monte Carlo for a set of dense matrices in NumPy, with one BLAS call for each matrix.

Usage: dense.py MATRICES d K q. It answers as rmc.c does.
"""
import sys
import time

import numpy as np


def main(count: int, d: int, size: int, q: float) -> None:
    random = np.random.default_rng(1)
    transposes = random.random((count, d, d))
    chances, teeth = np.full(count, 1 / count), np.arange(size)
    vectors, images = np.full((size, d), d**-0.5), np.empty((size, d))
    growth, total = 0.0, 0
    print("ready", flush=True)
    for line in sys.stdin:
        began, elapsed, steps = time.perf_counter_ns(), 0, 0
        while elapsed < int(line):
            # The particles are in a random order, so each matrix takes a run of them.
            start = 0
            for transpose, share in zip(transposes, random.multinomial(size, chances)):
                np.matmul(vectors[start:start + share], transpose, out=images[start:start + share])
                start += share
            lengths = np.sqrt(np.einsum("kj,kj->k", images, images))
            ends = np.cumsum(lengths**q)
            ancestors = np.minimum(np.searchsorted(ends, (teeth + random.random()) * (ends[-1] / size)), size - 1)
            random.shuffle(ancestors)
            np.divide(images[ancestors], lengths[ancestors, None], out=vectors)
            growth, steps = growth + np.log(ends[-1] / size), steps + 1
            elapsed = time.perf_counter_ns() - began
        total += steps
        print(elapsed, steps, 0, 0, growth / total, flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]), float(sys.argv[4]))
