"""Draws a result with Matplotlib."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]

_SYMBOLS = {"l(q)": "ℓ(q)", "lambda": "λ", "kappa": "κ"}


def draw(keys: dict[str, NDArray[Any]], quantity: str, value: Numbers, low: Numbers, high: Numbers,
         ax: Any, style: dict[str, Any]) -> Any:
    """A curve with a band over one numeric key, and otherwise a mark with a bar for each row."""
    if ax is None:
        import matplotlib.pyplot
        ax = matplotlib.pyplot.subplots()[1]
    keys = {name: key for name, key in keys.items() if len(set(key)) > 1} or keys
    curve = len(value) > 1 and len(keys) == 1 and next(iter(keys.values())).dtype == float
    x = next(iter(keys.values())) if curve else np.arange(len(value))
    order = np.argsort(x)
    x, value, low, high = x[order], value[order], low[order], high[order]
    line, = ax.plot(x, value, **{"marker": ".", "linestyle": "-" if curve else "none", **style})
    # The finite ends set the limits, and the open ones are drawn out to them.
    ends = np.column_stack([np.tile(x, 2), np.concatenate([low, high])])
    ax.update_datalim(ends[np.isfinite(ends[:, 1])])
    ax.autoscale_view()
    bottom, top = sorted(ax.get_ylim())
    shown = np.isfinite(value)
    low, high = np.clip(low, bottom, top), np.clip(high, bottom, top)
    if curve:
        band = ax.fill_between(x, low, high, where=shown, color=line.get_color(), alpha=0.25, linewidth=0)
    else:
        band = ax.vlines(x[shown], low[shown], high[shown], color=line.get_color())
        ax.set_xticks(x)
        ax.set_xticklabels([",".join(str(key[i]) for key in keys.values()) for i in order],
                           rotation=90 if len(x) > 12 else 0)
    band.sticky_edges.y[:] = [bottom, top]
    ax.set_xlabel(", ".join(keys))
    ax.set_ylabel(_SYMBOLS.get(quantity, quantity))
    return ax
