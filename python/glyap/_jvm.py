"""Keeps one connection for each Python process."""

from __future__ import annotations

import atexit
import os
import threading
from typing import Callable

from ._connection import Connection, Lost, Message

BAD_INPUT = 2

_lock = threading.RLock()
_connection: Connection | None = None


def ask(request: Message, progress: Callable[[float], object]) -> Message:
    """A request that a dead process never began goes to a new one."""
    for last_try in (False, True):
        connection = _connect()
        try:
            return connection.ask(request, progress)
        except Lost as lost:
            if lost.began or last_try:
                break
    raise RuntimeError(connection.describe_end())


def close() -> None:
    """Ends the Java process now, to free its memory. The next call starts another."""
    global _connection
    with _lock:
        if _connection is not None:
            _connection.close()
        _connection = None


def _connect() -> Connection:
    global _connection
    with _lock:
        if _connection is None or not _connection.is_open():
            _connection = Connection()
        return _connection


def _leave_to_parent() -> None:
    global _connection, _lock
    if _connection is not None:
        _connection.abandon()
    _connection = None
    _lock = threading.RLock()


atexit.register(close)
if hasattr(os, "register_at_fork"):
    # With the lock held, no child inherits the pipes of a connection that is half made.
    os.register_at_fork(before=lambda: _lock.acquire(), after_in_parent=lambda: _lock.release(),
                        after_in_child=_leave_to_parent)
