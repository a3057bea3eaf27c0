import faulthandler
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import glyap

LONGEST_TEST_SECONDS = 300


@pytest.fixture(autouse=True)
def never_hang():
    """Ends the whole run, with every thread's stack, if a test does not end."""
    # A shell starts a background job with SIGINT ignored, and Python then leaves it so.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    faulthandler.dump_traceback_later(LONGEST_TEST_SECONDS, exit=True, file=sys.__stderr__)
    yield
    faulthandler.cancel_dump_traceback_later()
    signal.signal(signal.SIGINT, inherited)


@pytest.fixture
def command_line():
    def run(*arguments):
        launcher = [glyap._launch._java(), "-XX:TieredStopAtLevel=1", "-jar", glyap._launch._jar()]
        return json.loads(subprocess.check_output([*launcher, *arguments, "--format", "json"]))
    return run


@pytest.fixture
def script():
    """Starts a Python program that uses the package under test."""
    started = []

    def start(code, **environment):
        path = str(Path(glyap.__file__).parents[1])
        started.append(subprocess.Popen(
            [sys.executable, "-u", "-c", code], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
            env={**os.environ, "PYTHONPATH": path, **environment}, start_new_session=True))
        return started[-1]
    yield start
    for process in started:
        process.kill()
        process.communicate()
