"""Prints the times of warm calls: `python3 speed.py`, in this folder or with the package installed."""

import statistics
import time
from typing import Any

import numpy as np

import glyap


def seconds(model: Any) -> tuple[float, float]:
    """Of the whole call, and of its computation."""
    began = time.perf_counter()
    result = glyap.estimate(model, q=2)
    return time.perf_counter() - began, result.seconds[0]


def main() -> None:
    pair = np.array([[[2, 1], [1, 1]], [[3, 1], [2, 1]]])
    first, *later = (seconds(pair)[0] for _ in range(1000))
    print(f"a pair of 2×2 matrices, first call: {first:.2f} s")
    for name, times in (("call 2", later[:1]), ("calls 2 to 20", later[:19]), ("calls 501 to 1,000", later[499:])):
        median = statistics.median(times)
        print(f"  {name}: {1000 * median:.1f} ms, {first / median:.0f} times as fast")
    many = np.random.default_rng(1).normal(size=(100_000, 3, 3))
    for whole, computing in (seconds(many) for _ in range(4)):
        print(f"100,000 3×3 matrices: {whole - computing:.2f} s to pass, {whole:.2f} s with the answer")


if __name__ == "__main__":
    main()
