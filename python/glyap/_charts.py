"""Holds the charts that the engine chose for a result."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _jvm
from ._connection import Message
from ._warning import noted, warn

Chart = dict[str, Any]


class Charts:
    """Those of one reply. A curve that needs further runs is asked for when it is first drawn."""

    def __init__(self, request: Message, reply: Message) -> None:
        self._charts: list[Chart] = reply.get("charts", [])
        self._sequel = {**request, "draft": reply["draft"]} if "draft" in reply else None

    def finished(self) -> list[Chart]:
        """If the model is gone or has changed, they show the answer alone."""
        if self._sequel is not None:
            reply = _jvm.ask(self._sequel, lambda done: None)
            if "error" in reply:
                warn([f"the plot lacks its curve: {reply['error']} [incomplete-plot]"], stacklevel=3)
            else:
                warn([note for note in noted(reply) if note.endswith("[incomplete-plot]")], stacklevel=3)
                self._charts, self._sequel = reply["charts"], None
        return self._charts


def plain_curve(keys: dict[str, NDArray[Any]], quantity: str, columns: dict[str, NDArray[Any]]) -> Chart:
    """For a result that came with no chart: its rows, against their key if they differ in just one."""
    varied = [name for name, key in keys.items() if len(set(key)) > 1]
    curve = len(varied) == 1 and keys[varied[0]].dtype.kind in "fi"
    x = keys[varied[0]] if curve else np.arange(1, len(columns["value"]) + 1)
    order = np.argsort(x)
    series = {"name": "", "line": curve, "dashes": [], "marks": True, "marker": "circle", "markRadius": 3,
              "colour": None, "x": x[order], "y": columns["value"][order], "low": columns["low"][order],
              "high": columns["high"][order]}
    return {"kind": "curves", "title": "", "note": "", "xLabel": varied[0] if curve else "row", "yLabel": quantity,
            "xScale": "linear" if curve else "whole", "yScale": "linear", "legend": False, "series": [series]}
