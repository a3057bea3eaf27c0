"""Writes one set in each of pandas' and SciPy's ways, into the working folder.

python3 write.py COUNT D
"""
import gzip
import json
import sys

import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

n, d = int(sys.argv[1]), int(sys.argv[2])
m, i, j = np.ogrid[1:n + 1, 1:d + 1, 1:d + 1]
A = ((7 * m + 3 * i * i + 5 * j + m * i * j) % 23 - 4) / 8
A = A * ((i + 2 * j) % 4 != 0) + 0.0
years = list(range(2001, 2001 + n))
frames = [pd.DataFrame(a) for a in A]
stages = [f"stage {k + 1}" for k in range(d)]
entries = [f"a_{r}_{c}" for r in range(d) for c in range(d)]
flat = pd.DataFrame(A.reshape(n, -1), columns=entries, index=years)

pd.concat(frames).to_csv("pandas-index.csv")
pd.concat(frames, keys=years).to_csv("pandas-keys.csv")
pd.concat(frames, axis=1).to_csv("pandas-beside.csv")
pd.concat(f.assign(year=y) for f, y in zip(frames, years)).to_csv(
    "pandas-year-last.csv", index=False)
with open("pandas-appended.csv", "w") as out:
    for frame in frames:
        frame.to_csv(out, index=False)
flat.to_csv("pandas-rows.csv", index_label="year")
flat.T.to_csv("pandas-columns.tsv", sep="\t")
pd.DataFrame({"year": years, "matrix": list(A)}).to_csv("pandas-cells.csv")
pd.DataFrame({"matrix": A.tolist()}).to_csv("pandas-lists.csv", index=False)
np.savetxt("numpy-header.csv", A.reshape(n, -1), "%g", ",",
           header=",".join(entries))
with gzip.GzipFile("json.gz", "w", mtime=0) as out:
    out.write(json.dumps(A.tolist()).encode())

for name, options in [("sheets", {}), ("sheets-no-index", {"index": False}),
                      ("sheets-bare", {"index": False, "header": False,
                                       "startrow": 2, "startcol": 1})]:
    with pd.ExcelWriter(f"pandas-{name}.xlsx") as book:
        pd.DataFrame({"About": ["A made-up plant"]}).to_excel(
            book, sheet_name="Notes", index=False)
        for frame, year in zip(frames, years):
            frame.to_excel(book, sheet_name=str(year), **options)
with pd.ExcelWriter("pandas-one-sheet.xlsx") as book:
    for k, a in enumerate(A):
        pd.DataFrame(a, stages, stages).to_excel(book, startrow=k * (d + 3))
flat.to_excel("pandas-rows.xlsx")

with open("scipy-joined.mtx", "wb") as out:
    for k, a in enumerate(A):
        scipy.io.mmwrite(out, scipy.sparse.coo_matrix(a) if k % 2 else a)
scipy.io.savemat("scipy-sparse.mat", {
    f"A{k}": scipy.sparse.csc_matrix(a) for k, a in enumerate(A)})
scipy.io.savemat("scipy-struct.mat", {
    "site": {f"y{y}": a for y, a in zip(years, A)}, "title": "A plant"})
np.savez("numpy-bystanders.npz", title="A plant", A=A, dt=0.5, day=np.datetime64("2001-06-01"),
         stages=np.array([["a", "b"], ["c", "d"]]),
         visits=np.arange("2001-01", "2001-10", dtype="datetime64[M]").reshape(3, 3))
