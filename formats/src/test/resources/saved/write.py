"""Writes one matrix in each layout of SciPy's save_npz, into the working folder."""
import numpy as np
import scipy.sparse

A = np.array([[1, 2, 0, 0], [0, 3, 0, 4], [5, 0, 0, 0], [0, 0, 6, 7]], dtype=float)
for layout in ("csr", "csc", "coo", "dia"):
    scipy.sparse.save_npz(f"{layout}.npz", scipy.sparse.coo_matrix(A).asformat(layout))
scipy.sparse.save_npz("bsr.npz", scipy.sparse.bsr_matrix(A, blocksize=(2, 2)))
