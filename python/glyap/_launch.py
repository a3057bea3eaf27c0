"""Finds Java and the jars, and starts `glyap batch`."""

from __future__ import annotations

import locale
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import IO

INSTALL = (
    "glyap needs Java 17 or newer. Install it, such as with 'apt install default-jre', 'brew install openjdk' or"
    " 'conda install -c conda-forge openjdk', and put it on PATH or set JAVA_HOME"
)


def start(log: IO[bytes]) -> subprocess.Popen[bytes]:
    """Starts the engine in a group of its own, so that a terminal's Ctrl-C reaches only Python."""
    jar = _jar()
    command = [_java(), *_flags(), "-jar", str(jar), "batch"]
    group = 0
    if sys.platform == "win32":
        group = subprocess.CREATE_NEW_PROCESS_GROUP
    try:
        return subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, bufsize=0, cwd=jar.parent,
            env=_environment(), start_new_session=True, creationflags=group)
    except OSError as error:
        raise RuntimeError(f"cannot run {command[0]} ({error}). {INSTALL}") from None


def _jar() -> Path:
    package = Path(__file__).resolve().parent
    for jar in (package / "jars" / "glyap.jar", package.parent.parent / "cli" / "target" / "glyap.jar"):
        if jar.is_file():
            return jar
    raise RuntimeError("glyap's jars are missing: install the package again, or in a checkout run ./glyap once")


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise RuntimeError(f"there is no java {f'in JAVA_HOME, {home}' if home else 'on PATH'}. {INSTALL}")
    return os.path.abspath(java)


def _flags() -> list[str]:
    # Java's own messages would go to standard output, among the replies.
    flags = ["-XX:MaxRAMPercentage=75", "-Xlog:disable", "-Xlog:all=warning:stderr", "-XX:+DisplayVMOutputToStderr"]
    # A process that is killed would leave its file of counters behind.
    flags.append("-XX:+PerfDisableSharedMem")
    chosen = (os.environ.get(name, "") for name in
              ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"))
    # Java refuses two collectors.
    if not re.search(r"\+Use\w+GC", " ".join(chosen)):
        flags.append("-XX:+UseSerialGC")
    return flags + os.environ.get("JAVA_OPTS", "").split()


def _environment() -> dict[str, str]:
    """In an ASCII locale Java cannot open a file whose name has any other character."""
    if sys.platform == "linux" and locale.nl_langinfo(locale.CODESET) == "ANSI_X3.4-1968":
        return {**os.environ, "LC_ALL": "C.UTF-8"}
    return dict(os.environ)
