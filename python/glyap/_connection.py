"""One Java process, and the pipes to it."""

from __future__ import annotations

import contextlib
import itertools
import json
import tempfile
import threading
import time
from collections import deque
from queue import Empty, SimpleQueue
from typing import IO, Any, Callable

from . import _launch

Message = dict[str, Any]

PROTOCOL = 1
_POLL_SECONDS = 0.05
_CANCEL_SECONDS = 5.0


class Lost(Exception):
    """The process ended before it replied."""

    def __init__(self, began: bool) -> None:
        super().__init__()
        self.began = began


class Connection:
    """Thread-safe. Threads of its own use the pipes, so Ctrl-C can never cut a line in two.

    The pipes are unbuffered, since a forked child would inherit a buffer's lock and its contents.
    """

    def __init__(self) -> None:
        self._log = tempfile.TemporaryFile(buffering=0)
        try:
            self._process = _launch.start(self._log)
        except BaseException:
            self._log.close()
            raise
        self._ids = itertools.count(1)
        self._outbox: SimpleQueue[tuple[bytes, SimpleQueue[Message]] | None] = SimpleQueue()
        # Replies come in the order of the requests.
        self._mailboxes: deque[SimpleQueue[Message]] = deque()
        self._ended = threading.Event()
        self._has_replied = False
        self._last_words = ""
        for task, pipe in ((self._write, self._process.stdin), (self._read, self._process.stdout)):
            threading.Thread(target=task, args=(pipe,), name="glyap", daemon=True).start()

    def is_open(self) -> bool:
        return not self._ended.is_set() and self._process.poll() is None

    def ask(self, request: Message, progress: Callable[[float], object]) -> Message:
        """Waits for the reply. Any exception, such as KeyboardInterrupt, cancels the request."""
        number = next(self._ids)
        mailbox: SimpleQueue[Message] = SimpleQueue()
        began = False
        try:
            self._send({**request, "id": number, "progress": True}, mailbox)
            while True:
                message = self._receive(mailbox, began)
                if message is not None and "status" in message:
                    return message
                if message is not None:
                    began = True
                    progress(message["progress"])
        except BaseException:
            self._cancel(number, mailbox, began)
            raise

    def _send(self, request: Message, mailbox: SimpleQueue[Message]) -> None:
        self._outbox.put((json.dumps({"protocol": PROTOCOL, **request}).encode() + b"\n", mailbox))

    def _receive(self, mailbox: SimpleQueue[Message], began: bool) -> Message | None:
        try:
            return mailbox.get(timeout=_POLL_SECONDS)
        except Empty:
            if self._ended.is_set() and mailbox.empty():
                raise Lost(began) from None
            return None

    def _cancel(self, number: int, mailbox: SimpleQueue[Message], began: bool) -> None:
        """Ends the process if a running request does not stop, or if Ctrl-C comes again."""
        self._send({"cancel": number}, SimpleQueue())
        deadline = time.monotonic() + _CANCEL_SECONDS
        try:
            while began and self._is_running(mailbox) and time.monotonic() < deadline:
                time.sleep(_POLL_SECONDS / 5)
        finally:
            if began and self._is_running(mailbox):
                self.close()

    def _is_running(self, mailbox: SimpleQueue[Message]) -> bool:
        return self.is_open() and mailbox in self._mailboxes.copy()

    def close(self) -> None:
        self._process.kill()
        self._process.wait()

    def abandon(self) -> None:
        """In a forked child: lets go of the parent's process, which must end with the parent."""
        self._process.returncode = 0
        for file in (self._process.stdin, self._process.stdout, self._log):
            if file is not None:
                file.close()

    def describe_end(self) -> str:
        """Why the process ended, as far as it said."""
        advice = "" if self._has_replied else f". {_launch.INSTALL}"
        return f"glyap's Java process ended with status {self._process.returncode}{advice}\n{self._last_words}".strip()

    def _write(self, pipe: IO[bytes]) -> None:
        with contextlib.suppress(OSError), pipe:
            for line, mailbox in iter(self._outbox.get, None):
                self._mailboxes.append(mailbox)
                rest = memoryview(line)
                while rest:
                    rest = rest[pipe.write(rest):]

    def _read(self, pipe: IO[bytes]) -> None:
        try:
            unfinished = bytearray()
            while chunk := pipe.read(1 << 16):
                unfinished += chunk
                if b"\n" in chunk:
                    *lines, unfinished = unfinished.split(b"\n")
                    for line in lines:
                        self._deliver(line)
        finally:
            self.close()
            self._outbox.put(None)
            with pipe, self._log:
                self._log.seek(0)
                self._last_words = self._log.read()[-2000:].decode(errors="replace")
            self._ended.set()

    def _deliver(self, line: bytearray) -> None:
        # JAVA_OPTS can make Java itself print.
        if line.startswith(b'{"protocol"'):
            message = json.loads(line)
            self._has_replied = True
            (self._mailboxes.popleft() if "status" in message else self._mailboxes[0]).put(message)
