import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import glyap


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
