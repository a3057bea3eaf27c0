"""All the exponents of a recorded product in NumPy, with a QR step at every matrix.

Usage: record.py MATRICES d. It answers as rmc.c does, with a whole record for a step.
"""
import sys
import time

import numpy as np


def main(count: int, d: int) -> None:
    record = np.random.default_rng(1).standard_normal((count, d, d))
    print("ready", flush=True)
    for line in sys.stdin:
        began, elapsed, calls, sums = time.perf_counter_ns(), 0, 0, np.zeros(d)
        while elapsed < int(line):
            frame, sums = np.eye(d), np.zeros(d)
            for matrix in record:
                frame, triangle = np.linalg.qr(matrix @ frame)
                sums += np.log(np.abs(triangle.diagonal()))
            elapsed, calls = time.perf_counter_ns() - began, calls + 1
        print(elapsed, calls, 0, 0, sums[0] / count, flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
