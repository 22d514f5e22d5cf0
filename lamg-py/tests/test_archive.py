"""The class-data archive: made after a first use, and never a reason to fail."""

import os
import re
import shutil
import time
from pathlib import Path

import pytest

from lamg import _archive, _java
from lamg._java_options import UserOptions

SOLVE = """
    lamg._java.JAR = lamg._java.Path("lamg.jar").absolute()
    a, b = grid(30), balanced(900)
    for preset in "default", "multigrid", "direct":
        assert residual(a, lamg.solve(a, b, preset=preset), b) <= 1e-8
    hard = lamg.gallery.stencil_grid("biharmonic", 30)
    assert residual(hard, lamg.solve(hard, b, preset="multigrid"), b) <= 1e-8
"""


def test_it_is_made_once_then_used_and_given_up_if_damaged(start_python, run_python, tmp_path):
    shutil.copy(_java.JAR, tmp_path)
    cache, log = tmp_path / "100%p cache", tmp_path / "classes.log"
    variables = {"LAMG_CACHE": cache, "LAMG_JAVA_OPTS": ""}
    for python in [start_python(SOLVE, variables) for _ in range(3)]:
        assert python.communicate(timeout=180) == ("", "")
    deadline = time.monotonic() + 180
    while [file.suffix for file in cache.iterdir()] != [".jsa"]:
        assert time.monotonic() < deadline
        time.sleep(0.1)
    (archive,) = cache.iterdir()

    # A heap of this size has another kind of pointer than the one that made the archive.
    variables["LAMG_JAVA_OPTS"] = "-Xmx40g -Xlog:class+load:file=classes.log"
    run_python(SOLVE, variables)
    archived = re.findall(r" lamg\.\S*?(\w+) source: shared objects file", log.read_text())
    assert {"SolverCommands", "LeanMethod", "Multifrontal"} <= set(archived)

    with archive.open("r+b") as file:
        file.seek(archive.stat().st_size // 2)
        file.write(b"damage" * 1000)
    run_python(SOLVE, variables)
    assert not archive.exists()


@pytest.fixture
def place(monkeypatch, tmp_path):
    """Where the archive belongs, for a made-up Java and jar whose files a test may change."""
    monkeypatch.setenv("LAMG_CACHE", str(tmp_path / "cache"))
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib" / "modules").touch()
    (tmp_path / "lamg.jar").touch()
    java = _java.Java(str(tmp_path / "bin" / "java"), 17, frozenset())
    return lambda: _archive.place(java, tmp_path / "lamg.jar", UserOptions())


@pytest.mark.parametrize("changed", ["lamg.jar", "lib/modules"])
def test_a_new_jar_or_java_gets_another(place, tmp_path, changed):
    before = place()
    assert place() == before
    os.utime(tmp_path / changed, (1, 1))
    assert isinstance(place(), Path)
    assert place() != before


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("LAMG_CACHE", ""),
        ("JAVA_TOOL_OPTIONS", "-javaagent:monitor.jar"),
        ("_JAVA_OPTIONS", "-XX:+UseCompressedOops"),
        ("LAMG_JAVA_OPTS", "-Xshare:off"),
    ],
)
def test_there_is_none_without_a_cache_or_against_an_option(place, monkeypatch, variable, value):
    monkeypatch.setenv(variable, value)
    assert place() is None
