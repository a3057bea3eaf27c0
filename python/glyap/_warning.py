"""Passes the engine's doubts on as Python's warnings."""

from __future__ import annotations

import re
import warnings
from typing import Iterable

from ._connection import Message

_CODE = re.compile(r"\[([\w-]+)\]$")


class GlyapWarning(UserWarning):
    """A doubt about a result. Its `code` is one of those in the manual, such as "heavy-tail"."""

    @property
    def code(self) -> str:
        found = _CODE.search(str(self))
        return found[1] if found else ""


def noted(reply: Message) -> list[str]:
    """The notes that have a code. The others only say how the answer was found, or are in the report."""
    skipped = reply.get("report", {}).get("skippedInput", [])
    return [note for note in reply.get("notes", []) if _CODE.search(note) and note not in skipped]


def warn(messages: Iterable[str], stacklevel: int) -> None:
    """The level is counted from the caller."""
    for message in messages:
        warnings.warn(message, GlyapWarning, stacklevel=stacklevel + 1)
