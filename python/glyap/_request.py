"""Writes Python's values as a request of `glyap batch`."""

from __future__ import annotations

import base64
import io
import math
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Sparse(Protocol):
    """One of SciPy's sparse matrices."""

    def tocoo(self, copy: bool = ...) -> Any: ...


Model = Union[str, "os.PathLike[str]", Mapping[str, Any], ArrayLike, Sparse, Iterable[Any]]

# The engine's limit. Beyond it, packing an array would take long only for the engine to refuse it.
_MOST_NUMBERS = 1 << 24

_PATH_OPTIONS = ("plot", "eigenfunction", "convergence", "out")
_PATH_KEYS = ("slice", "coupling", "matrices")


def build(command: str, model: Model, parameters: Any, options: Mapping[str, Any]) -> dict[str, Any]:
    """The engine has a folder of its own, so every path is made absolute."""
    if isinstance(options.get("vary"), Mapping):
        options = {**options, "vary": _range(options["vary"])}
    if isinstance(options.get("max_seconds"), float) and options["max_seconds"] == math.inf:
        options = {**options, "max_seconds": None}
    request = {
        "command": command,
        "parameters": _plain(parameters, "parameters"),
        "options": _plain(_with_paths(options, _PATH_OPTIONS), "options"),
    }
    if isinstance(model, str) and is_word(model):
        return {**request, "model": model}
    if _is_path(model):
        return {**request, "model": _path(model)}
    if isinstance(model, Mapping) and not _is_sparse(model):
        defines_i = any(isinstance(table, Mapping) and "i" in table for table in model.values())
        return {**request, "model": _plain(_with_paths(model, _PATH_KEYS), "model", imaginary=not defines_i)}
    items = list(model) if _is_list(model) else []  # type: ignore[arg-type]
    if items and all(map(_is_path, items)):
        return {**request, "model": [_path(item) for item in items]}
    if any(_is_sparse(item) or np.ma.isMaskedArray(item) for item in items):
        named = {f"matrix {number}": item for number, item in enumerate(items, 1)}
    else:
        named = {"matrices": items if _is_list(model) else model}
    _require_few("the matrices", items or [model])
    arrays = {name: _numbers(name, item) for name, item in named.items()}
    if request["options"].get("layout") is None:
        for name, array in arrays.items():
            _require_square(name, array.shape, alone=len(arrays) == 1)
        # Said outright, since a 4×4 table or an n×n×n array has a second reading.
        request["options"]["layout"] = "first-axis" if next(iter(arrays.values())).ndim == 3 else "stacked"
    return {**request, "files": {name: base64.b64encode(_file(array)).decode() for name, array in arrays.items()}}


def _range(vary: Mapping[str, Any]) -> str:
    try:
        (name, (low, high)), = vary.items()
        return f"{name}={float(low)!r}:{float(high)!r}"
    except (TypeError, ValueError):
        raise ValueError('vary: expected one parameter with its range, such as {"alpha": (0.2, 5)}') from None


def is_word(name: str) -> bool:
    """Whether this could be a built-in name."""
    return re.fullmatch(r"[\w-]*", name) is not None


def _is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def _is_sparse(value: object) -> bool:
    return hasattr(value, "tocoo")


def _is_list(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.dtype == object and value.ndim == 1
    return isinstance(value, Iterable) and not (_is_sparse(value) or hasattr(value, "__array__"))


def _path(path: Any) -> str:
    return os.path.abspath(os.path.expanduser(os.fsdecode(path)))


def _with_paths(table: Mapping[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    return {key: _path(value) if key in keys and _is_path(value) else value for key, value in table.items()}


def _plain(value: Any, place: str, imaginary: bool = False) -> Any:
    """The value in JSON's types. The engine refuses what is not finite, and names its place."""
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, complex):
        if value.imag != 0 and not imaginary:
            raise ValueError(f"{place}: a complex number can stand only in a model that does not use the name i")
        return f"{float(value.real)!r} + {float(value.imag)!r}*i" if value.imag != 0 else _plain(value.real, place)
    _require_few(place, value if isinstance(value, (list, tuple)) else [value])
    if _is_sparse(value):
        return _plain(value.toarray(), place, imaginary)
    if isinstance(value, Mapping):
        return {str(key): _plain(item, f"{place}.{key}", imaginary) for key, item in value.items()}
    if isinstance(value, np.inexact):
        return _plain(complex(value), place, imaginary)
    if hasattr(value, "__array__"):
        return _plain(np.asanyarray(value).tolist(), place, imaginary)
    if isinstance(value, Iterable):
        return [_plain(item, place, imaginary) for item in value]
    if hasattr(value, "__float__"):
        return _plain(float(value), place)
    raise ValueError(f"{place}: expected numbers or text, not {type(value).__name__}")


def _require_few(place: str, arrays: Iterable[Any]) -> None:
    count = sum(math.prod(getattr(array, "shape", ())) for array in arrays)
    if count > _MOST_NUMBERS:
        raise ValueError(f"{place}: there are {count} numbers, and the limit is {_MOST_NUMBERS}")


def _numbers(name: str, matrices: Any) -> Any:
    """An array of doubles or complex doubles, or a sparse matrix."""
    if _is_sparse(matrices):
        if matrices.ndim == 2:
            return matrices
        matrices = matrices.toarray()
    if np.ma.is_masked(matrices):
        raise ValueError(f"{name}: some entries are masked")
    try:
        array: NDArray[Any] = np.asarray(matrices)
        if array.dtype.kind in "biufcO" and array.ndim > 0:
            return array.astype(complex if array.dtype.kind in "cO" else float, copy=False)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name}: expected matrices of numbers, all of one size ({error})") from None
    raise ValueError(
        f"a model is matrices of numbers, a built-in name, a path or a dict, not this {type(matrices).__name__};"
        ' formulas go in a dict, such as {"matrix": [["2*pi"]]}')


def _require_square(name: str, shape: tuple[int, ...], alone: bool) -> None:
    if len(shape) not in ((2, 3) if alone else (2,)) or shape[-1] != shape[-2] or 0 in shape:
        hint = '; for (d, d, n), give layout="last-axis"' if len(shape) == 3 and shape[0] == shape[1] > 0 else ""
        raise ValueError(f"{name}: expected square matrices, of shape (n, d, d) or (d, d), not {shape}{hint}")


def _file(array: Any) -> bytes:
    """The bytes of an .npy file; or of a Matrix Market file, which keeps a sparse matrix small."""
    if not _is_sparse(array):
        file = io.BytesIO()
        np.save(file, array, allow_pickle=False)
        return file.getvalue()
    entries = array.tocoo(copy=True)
    entries.sum_duplicates()
    lines = ["%%MatrixMarket matrix coordinate complex general", "{} {} {}".format(*entries.shape, entries.nnz)]
    for row, column, value in zip(entries.row.tolist(), entries.col.tolist(), entries.data.astype(complex).tolist()):
        lines.append(f"{row + 1} {column + 1} {value.real!r} {value.imag!r}")
    return "\n".join(lines).encode()
