import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from hypothesis import settings

import lamg

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

TESTS = Path(__file__).resolve().parent
SHARED = TESTS.parents[2] / "shared"

PRELUDE = """
import os, pickle, sys, time
import numpy as np
import lamg
from graphs import *
from lamg._gateway import call
"""


@pytest.fixture(scope="session")
def shared():
    """The folder of reference graphs beside the repository."""
    if not SHARED.is_dir():
        pytest.skip(f"There are no reference graphs in {SHARED}.")
    return SHARED


@pytest.fixture
def start_python(tmp_path):
    """Starts a script in a Python of its own, and so with a JVM of its own.

    `env` adds to the environment, or with None removes from it. The script has PRELUDE's imports.
    """
    started = []

    def start(code, env=None, **options):
        script = tmp_path / f"script{len(started)}.py"
        script.write_text(PRELUDE + textwrap.dedent(code), encoding="utf-8")
        path = os.pathsep.join([str(Path(lamg.__file__).parents[1]), str(TESTS)])
        variables = os.environ | {"PYTHONPATH": path} | (env or {})
        process = subprocess.Popen(
            [sys.executable, script],
            env={name: str(value) for name, value in variables.items() if value is not None},
            cwd=tmp_path,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            **options,
        )
        started.append(process)
        return process

    yield start
    for process in started:
        with process:
            process.kill()


@pytest.fixture
def run_python(start_python):
    """Runs such a script to a successful end, and gives its `stdout` and `stderr`."""

    def run(code, env=None):
        process = start_python(code, env)
        out, err = process.communicate(timeout=180)
        assert process.returncode == 0, err
        return subprocess.CompletedProcess(process.args, 0, out, err)

    return run
