"""The life of the Java process."""

import multiprocessing
import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from math import log
from pathlib import Path

import pytest

import glyap

ENDLESS = {"method": "brute", "tol": 1e-9}

pytestmark = pytest.mark.skipif(not Path("/proc/self").exists(), reason="needs Linux's signals and /proc")


def java():
    return glyap._jvm._connection._process.pid


def growth(a):
    return float(glyap.lyapunov([[a]]))


def growth_and_java(a):
    return growth(a), java()


def ends(pid):
    for _ in range(600):
        try:
            if Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z":
                return True
        except (FileNotFoundError, ProcessLookupError):
            return True
        time.sleep(0.05)
    return False


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(growth_and_java, range(1, 41)))
    assert [value for value, _ in found] == pytest.approx([log(a) for a in range(1, 41)])
    assert len({pid for _, pid in found}) == 1


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_a_forked_child_has_a_process_of_its_own():
    _, own = growth_and_java(1)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        value, other = pool.apply(growth_and_java, [2])
    assert value == pytest.approx(log(2))
    assert other != own and ends(other)
    assert growth_and_java(3) == (pytest.approx(log(3)), own)


def test_ctrl_c_cancels_and_keeps_the_process():
    _, before = growth_and_java(1)
    shares = []

    def interrupt(done):
        shares.append(done)
        if len(shares) == 3:
            os.kill(os.getpid(), signal.SIGINT)
    with pytest.raises(KeyboardInterrupt):
        glyap.lyapunov("sine3d", progress=interrupt, **ENDLESS)
    assert growth_and_java(2) == (pytest.approx(log(2)), before)
    assert os.getpgid(before) != os.getpgid(0)


def test_a_long_call_shows_progress(capsys, monkeypatch):
    monkeypatch.setattr(glyap._progress, "_DELAY_SECONDS", 0.1)
    with pytest.warns(glyap.GlyapWarning):
        glyap.lyapunov("sine3d", max_seconds=0.5, **ENDLESS)
    assert capsys.readouterr().err.startswith("glyap lyapunov [")


def test_a_killed_process_fails_only_the_call_that_it_was_running():
    os.kill(growth_and_java(1)[1], signal.SIGKILL)
    assert growth(2) == pytest.approx(log(2))
    with pytest.raises(RuntimeError, match="ended with status -9"):
        glyap.lyapunov("sine3d", progress=lambda done: os.kill(java(), signal.SIGKILL), **ENDLESS)
    assert growth(3) == pytest.approx(log(3))


def test_the_process_ends_when_python_is_killed_in_a_call(script):
    python = script("import glyap\n"
                    "glyap.lyapunov('sine3d', method='brute', tol=1e-9,"
                    " progress=lambda done: print(glyap._jvm._connection._process.pid))")
    pid = int(python.stdout.readline())
    python.kill()
    assert ends(pid)


def test_with_no_java_it_says_what_to_install(script, tmp_path):
    python = script("import glyap; glyap.models()", PATH=str(tmp_path), JAVA_HOME="")
    assert "no java on PATH. glyap needs Java 17 or newer. Install" in python.communicate()[1]


def test_a_java_that_cannot_start_is_quoted(script):
    error = script("import glyap; glyap.models()", JAVA_OPTS="-Xmx1k").communicate()[1]
    assert "Java 17 or newer" in error and "Too small maximum heap" in error
