"""Runs the manual's examples, a page and a language at a time, and follows its links."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
JAR = ROOT / "lamg-py" / "src" / "lamg" / "lamg.jar"
BLOCK = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
NOT_CODE = {"", "text", "xml"}

# Building and installing have tests of their own, so here make only looks for its target.
SHELL_PRELUDE = """set -euo pipefail
lamg() { "$PYTHON" -m lamg "$@"; }
make() { command make --dry-run -C "$ROOT" "$@" >/dev/null; }
mvn() { :; }
pip() { :; }
.venv/bin/pytest() { test -e "$ROOT/$1"; }
"""


def execute(command, folder, script=""):
    variables = {"PYTHON": sys.executable, "ROOT": str(ROOT), "MPLBACKEND": "agg"}
    result = subprocess.run(
        command,
        input=script,
        cwd=folder,
        env=os.environ | variables,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert result.returncode == 0, result.stderr
    return result


def run_python(code, folder):
    execute([sys.executable, "-W", "error::UserWarning", "-"], folder, code)


def run_java(code, folder):
    """JShell goes on after an error and exits with 0, so look at what it says."""
    command = ["jshell", "-J-Dfile.encoding=UTF-8", "-R-ea", "--class-path", JAR, "-"]
    result = execute(command, folder, code + '\nSystem.out.print("The end.")\n')
    assert not re.search("Error|Exception|cannot", result.stderr), result.stderr
    assert result.stdout.endswith("The end."), result.stderr


def run_shell(code, folder):
    execute(["bash", "-c", SHELL_PRELUDE + code], folder)


RUNNERS = {"python": run_python, "java": run_java, "sh": run_shell}


def examples():
    for page in PAGES:
        blocks = BLOCK.findall(page.read_text(encoding="utf-8"))
        for language in sorted({language for language, _ in blocks} - NOT_CODE):
            code = "\n".join(body for kind, body in blocks if kind == language)
            yield pytest.param(language, code, id=f"{page.stem}-{language}")


@pytest.mark.parametrize(("language", "code"), list(examples()))
def test_examples_run(language, code, tmp_path):
    RUNNERS[language](code, tmp_path)


@pytest.mark.parametrize(
    ("language", "code"),
    [
        ("python", "import lamg; lamg.absent"),
        ("java", "lamg.Lamg.absent();"),
        ("java", "assert false;"),
        ("sh", "lamg absent\ntrue"),
        ("sh", "make absent"),
    ],
)
def test_a_broken_example_is_caught(language, code, tmp_path):
    with pytest.raises(AssertionError):
        RUNNERS[language](code, tmp_path)


def prose(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_and_make_targets_exist(page, tmp_path):
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / (name or page.name)
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", prose(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w-]", "", h.lower().replace(" ", "-")) for h in headings]
    run_shell("\n".join(re.findall(r"`(make [\w-]+)", prose(page))), tmp_path)


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in prose(PAGES[0])] == []
