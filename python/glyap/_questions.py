"""The questions, one for each command."""

from __future__ import annotations

import os
import re
import warnings
from typing import Any, Callable

from numpy.typing import ArrayLike

from . import _jvm, _request
from ._progress import Bar
from ._request import Model
from ._result import Result


class GlyapWarning(UserWarning):
    """A doubt about a result. Its `code` is one of those in the manual, such as "heavy-tail"."""

    @property
    def code(self) -> str:
        found = re.search(r"\[([\w-]+)\]$", str(self))
        return found[1] if found else ""


def estimate(model: Model, q: ArrayLike, **options: Any) -> Result:
    """Finds ℓ(q), the growth rate of the q-th moment of a vector's length, with a row for each q.

    `help(glyap)` lists the models and the options.
    """
    return _ask("estimate", "l(q)", model, q=q, **options)


def rate(model: Model, h: ArrayLike, **options: Any) -> Result:
    """Finds the rate function g(h), with a row for each growth rate h. Outside their range it is infinite."""
    return _ask("rate", "g(h)", model, h=h, **options)


def lyapunov(model: Model, count: int | None = None, *, index: int | str | None = None, **options: Any) -> Result:
    """Finds the largest Lyapunov exponent, the `count` largest, or the one at `index`, from 1.

    The result also has each one's `variance`. With order="given" the matrices are one recorded product.
    """
    return _ask("lyapunov", "lambda", model, count=count, index=index, **options)


def tail_index(model: Model, **options: Any) -> Result:
    """Finds the positive root of ℓ(q) = 0, the index of the stationary law's power tail."""
    return _ask("tail-index", "tail index", model, **options)


def asymptote(model: Model, **options: Any) -> Result:
    """Finds the slope κ of ℓ(q) at large q, which for a finite set is the log of the joint spectral radius.

    The result's `product` numbers the matrices of the best product from 1, in the order that they act.
    """
    return _ask("asymptote", "kappa", model, **options)


def sensitivity(model: Model, q: float | None = None, *, elasticity: bool = False, **options: Any) -> Result:
    """Differentiates λ, or ℓ(q), by each parameter; with `elasticity`, by its logarithm.

    A finite set with no parameters has a row for each entry, so `value.reshape(d, d)` is laid out as a matrix.
    """
    quantity = "elasticity" if elasticity else "derivative"
    return _ask("sensitivity", quantity, model, q=q, elasticity=elasticity, **options)


def models() -> dict[str, dict[str, float]]:
    """Gives the names of the built-in models, each with its parameters' defaults."""
    reply = _jvm.ask({"command": "models"}, lambda done: None)
    return {model["name"]: model["parameters"] for model in reply["report"]["models"]}


def _ask(command: str, quantity: str, model: Model, /, progress: bool | Callable[[float], object] = True,
         parameters: Any = None, **options: Any) -> Result:
    # As on the command line, a bare word is a file only if it is no built-in name.
    if isinstance(model, str) and os.path.isfile(model) and _request.is_word(model) and model not in models():
        model = os.path.abspath(model)
    request = _request.build(command, model, parameters, options)
    with Bar(command, shown=progress is True) as bar:
        reply = _jvm.ask(request, progress if callable(progress) else bar.show)
    if "error" in reply:
        if reply["status"] == _jvm.BAD_INPUT:
            raise ValueError(reply["error"])
        raise RuntimeError("\n".join([reply["error"], *reply.get("notes", [])]))
    skipped = [f"{text} [skipped-input]" for text in reply["report"].get("skippedInput", [])]
    for message in skipped + reply.get("warnings", []):
        warnings.warn(message, GlyapWarning, stacklevel=3)
    return Result(quantity, reply["report"])
