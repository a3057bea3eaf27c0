"""The chance that a population has fallen to a level, by vectorised simulation in NumPy.

Usage: passage.py MATRICES HORIZON LEVEL PATHS CENSUS. It prints the chance and the seconds.
"""
import sys
import time

import numpy as np

BLOCK = 4000


def main(file: str, horizon: int, level: float, paths: int, census: list[float]) -> None:
    stacked = np.loadtxt(file)
    d = stacked.shape[1]
    count = len(stacked) // d
    random = np.random.default_rng(1)
    lanes, ones = np.arange(BLOCK) * count, np.ones(d)
    began, fallen = time.perf_counter(), 0
    for _ in range(paths // BLOCK):
        x, least = np.tile(np.divide(census, sum(census)), (BLOCK, 1)), np.ones(BLOCK)
        for _ in range(horizon):
            # One product with all the matrices is quicker than gathering a matrix for each path.
            x = (x @ stacked.T).reshape(-1, d).take(lanes + random.integers(count, size=BLOCK), axis=0)
            np.minimum(least, x @ ones, out=least)
        fallen += int(np.count_nonzero(least <= level))
    print(fallen / paths, time.perf_counter() - began)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), float(sys.argv[3]), int(sys.argv[4]), [*map(float, sys.argv[5].split(","))])
