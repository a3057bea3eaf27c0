"""The questions, one for each command."""

from __future__ import annotations

import os
import tempfile
from typing import Any, Callable, Mapping

from numpy.typing import ArrayLike

from . import _jvm, _request
from ._charts import Charts
from ._progress import Bar
from ._request import Model
from ._result import Result
from ._warning import noted, warn

_QUANTITIES = {"estimate": "l(q)", "rate": "g(h)", "lyapunov": "lambda", "tail-index": "tail index",
               "asymptote": "kappa", "sensitivity": "derivative", "distribution": "chance", "passage": "chance",
               "threshold": "threshold"}


def estimate(model: Model, q: ArrayLike, *, horizon: ArrayLike | None = None, **options: Any) -> Result:
    """Finds ℓ(q), the growth rate of the q-th moment of a vector's length, with a row for each q.

    With a `horizon` N it is the rate over the first N steps. `help(glyap)` lists the models and the options.
    """
    return _ask("estimate", model, q=q, horizon=horizon, **options)


def rate(model: Model, h: ArrayLike, **options: Any) -> Result:
    """Finds the rate function g(h), with a row for each growth rate h. Outside their range it is infinite."""
    return _ask("rate", model, h=h, **options)


def lyapunov(model: Model, count: int | None = None, *, index: int | str | None = None, **options: Any) -> Result:
    """Finds the largest Lyapunov exponent, the `count` largest, or the one at `index`, from 1.

    The result also has each one's `variance`. With order="given" the matrices are one recorded product.
    """
    return _ask("lyapunov", model, count=count, index=index, **options)


def tail_index(model: Model, **options: Any) -> Result:
    """Finds the positive root of ℓ(q) = 0, the index of the stationary law's power tail."""
    return _ask("tail-index", model, **options)


def asymptote(model: Model, **options: Any) -> Result:
    """Finds the slope κ of ℓ(q) at large q, which for a finite set is the log of the joint spectral radius.

    The result's `product` numbers the matrices of the best product from 1, in the order that they act.
    """
    return _ask("asymptote", model, **options)


def sensitivity(model: Model, q: float | None = None, *, elasticity: bool = False, **options: Any) -> Result:
    """Differentiates λ, or ℓ(q), by each parameter; with `elasticity`, by its logarithm.

    A finite set with no parameters has a row for each entry, so `value.reshape(d, d)` is laid out as a matrix.
    """
    return _ask("sensitivity", model, q=q, elasticity=elasticity, **options)


def distribution(model: Model, horizon: ArrayLike, h: ArrayLike | None = None, *, tail: str = "lower",
                 **options: Any) -> Result:
    """Finds the chance that the growth rate over `horizon` steps is at most each h; with tail="upper", at least.

    With no h, a grid reaches far into both tails. The result's `log10` holds chances too small for a float.
    """
    return _ask("distribution", model, horizon=horizon, h=h, tail=tail, **options)


def passage(model: Model, horizon: ArrayLike, level: float, **options: Any) -> Result:
    """Finds the chance that a vector's length has reached `level` times its first, by each horizon.

    For a population, give length="sum" and the census as `start`.
    """
    return _ask("passage", model, horizon=horizon, level=level, **options)


def threshold(model: Model, vary: str | Mapping[str, tuple[float, float]], q: float | None = None,
              **options: Any) -> Result:
    """Finds the value of a parameter at which λ, or ℓ(q), crosses zero.

    `vary` names the parameter and its range, as {"alpha": (0.2, 5)} or "alpha=0.2:5".
    """
    return _ask("threshold", model, vary=vary, q=q, **options)


def sweep(model: Model, parameters: Mapping[str, Any], command: str = "estimate", *,
          out: str | os.PathLike[str] | None = None, **options: Any) -> Result:
    """Asks a question at each point of a grid, and returns one table with a column for each parameter.

    Each parameter has a list of values, or a formula in the others. The question's own options are keywords,
    as in sweep("sine2d", {"a": [1, 2], "b": "a"}, "rate", h=0). With a folder as `out`, the same call resumes.
    """
    with tempfile.TemporaryDirectory() as scratch:
        return _ask("sweep", model, parameters=parameters, command=command.replace("_", "-"),
                    out=scratch if out is None else out, **options)


def models() -> dict[str, dict[str, float]]:
    """Gives the names of the built-in models, each with its parameters' defaults."""
    reply = _jvm.ask({"command": "models"}, lambda done: None)
    return {model["name"]: model["parameters"] for model in reply["report"]["models"]}


def _ask(command: str, model: Model, /, progress: bool | Callable[[float], object] = True,
         parameters: Any = None, **options: Any) -> Result:
    # As on the command line, a bare word is a file only if it is no built-in name.
    if isinstance(model, str) and os.path.isfile(model) and _request.is_word(model) and model not in models():
        model = os.path.abspath(model)
    request = {**_request.build(command, model, parameters, options), "charts": True}
    with Bar(command, shown=progress is True) as bar:
        reply = _jvm.ask(request, progress if callable(progress) else bar.show)
    # A sweep in which some points failed still has the others.
    if "error" in reply and not (command == "sweep" and "report" in reply):
        if reply["status"] == _jvm.BAD_INPUT:
            raise ValueError(reply["error"])
        raise RuntimeError("\n".join([reply["error"], *reply.get("notes", [])]))
    if "report" not in reply:
        raise RuntimeError("; ".join(["no point of the sweep was finished", *reply.get("warnings", [])]))
    skipped = [f"{text} [skipped-input]" for text in reply["report"].get("skippedInput", [])]
    failed = [f"{reply['error']} [failed-point]"] if "error" in reply else []
    warn(skipped + noted(reply) + reply.get("warnings", []) + failed, stacklevel=3)
    asked = options["command"] if command == "sweep" else command
    quantity = "elasticity" if options.get("elasticity") else _QUANTITIES.get(asked, "value")
    return Result(quantity, reply["report"], Charts(request, reply))
