"""Shows how far a long call has come."""

from __future__ import annotations

import sys
import time

_WIDTH = 30
_DELAY_SECONDS = 1.5


class Bar:
    """Redrawn in place on a terminal or in a notebook. A log gets a line each time that the wait doubles."""

    def __init__(self, label: str, shown: bool) -> None:
        self._label = label
        self._shown = shown and sys.stderr is not None
        self._began: float | None = None
        self._due = _DELAY_SECONDS
        self._drawn = 0

    def __enter__(self) -> Bar:
        return self

    def __exit__(self, *failure: object) -> None:
        if self._drawn:
            print("\r" + " " * self._drawn, end="\r", file=sys.stderr, flush=True)

    def show(self, done: float) -> None:
        if self._began is None:
            self._began = time.monotonic()
        seconds = time.monotonic() - self._began
        if not self._shown or seconds < self._due:
            return
        line = f"glyap {self._label} [{'#' * int(done * _WIDTH):{_WIDTH}}] {int(100 * done):3}%  {seconds:.0f} s"
        if sys.stderr.isatty() or "ipykernel" in sys.modules:
            self._drawn = len(line)
            print("\r" + line, end="", file=sys.stderr, flush=True)
        else:
            self._due = 2 * seconds
            print(line, file=sys.stderr, flush=True)
