"""Writes this folder's files with NumPy and SciPy. Run it here."""
import numpy as np
from scipy import io, sparse

A = np.array([[[1, -2], [3, 4]], [[5, 6], [-7, 8]], [[9, 0], [1, 2]]])
M = np.moveaxis(A, 0, 2)

for name, kind in dict(f8="<f8", f4_big=">f4", f2="<f2", i8="<i8", i4_big=">i4", i2="<i2", i1="i1").items():
    np.save(f"same-{name}.npy", A.astype(kind))
np.save("same-fortran.npy", np.asfortranarray(A.astype(">f8")))
np.save("same-stacked.npy", np.asfortranarray(A.reshape(6, 2)))
with open("same-version2.npy", "wb") as file:
    np.lib.format.write_array(file, A, version=(2, 0))
np.savez("same-plain.npz", matrices=A)
np.savez_compressed("same-several.npz", *A)
np.savetxt("same-savetxt.csv", A.reshape(6, 2), delimiter=",", header="three matrices")
with open("same-printed.txt", "w") as file:
    print(repr(A.astype(float)), file=file)
io.savemat("same-v5.mat", {"A": M.astype(float), "note": "text is passed over"})
io.savemat("same-v7.mat", {"A": M.astype(np.int16)}, do_compression=True)
cells = np.empty(3, dtype=object)
cells[:] = [A[0].astype(np.float32), sparse.csc_matrix(A[1].astype(float)), A[2]]
io.savemat("same-cells.mat", {"A": cells})

np.save("complex.npy", A * 1j)
np.save("nan.npy", np.where(A == 6, np.nan, A))
np.save("last-axis.npy", M)
np.save("objects.npy", cells)
np.savez("ambiguous.npz", matrices=A, weights=np.ones(3))
io.savemat("complex.mat", {"A": M * 1j})
io.savemat("first-axis.mat", {"A": A})
io.savemat("v4.mat", {"A": A[0]}, format="4")
