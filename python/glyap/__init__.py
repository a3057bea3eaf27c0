"""Generalised Lyapunov exponents of products of random matrices.

>>> import glyap
>>> curve = glyap.estimate([[[2, 1], [1, 1]], [[3, 1], [2, 1]]], q=[1, 2])
>>> curve.value, curve.low, curve.high

The engine runs in a Java process that starts on the first call and stays warm.

A model is any of these:

* an array of shape (n, d, d), real or complex; one square matrix; or a list of matrices, dense or sparse;
* a built-in name from `models()`;
* a path, or a list of paths that make one set;
* a dict with the keys of a model file, such as ``{"matrix": [["exp(z)"]], "random": {"z": "normal(0, 1)"}}``.

Every function takes these keywords:

* ``parameters``: a dict of the model's parameters;
* ``progress``: False for none, or a function that is given the share that is done;
* the command line's options, with _ for -: ``tol``, ``rtol``, ``seed``, ``method``, ``max_seconds``,
  ``probabilities``, ``order``, ``K``, ``N``, ``threads``, ``precision``, ``explain``, ``title`` and the rest.

Bad input raises ValueError. A doubt about a result is a `GlyapWarning`.
"""

from ._jvm import close
from ._questions import (asymptote, distribution, estimate, lyapunov, models, passage, rate, sensitivity, sweep,
                         tail_index, threshold)
from ._result import Result
from ._warning import GlyapWarning

__version__ = "0.3.0"
__all__ = [
    "GlyapWarning", "Result", "asymptote", "close", "distribution", "estimate", "lyapunov", "models", "passage",
    "rate", "sensitivity", "sweep", "tail_index", "threshold",
]
