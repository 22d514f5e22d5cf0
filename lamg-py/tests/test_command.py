"""The `lamg` command as a process. What the subcommands compute is tested in Java."""

import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.io

import lamg

COMMAND = [sys.executable, "-m", "lamg"]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(Path(lamg.__file__).parents[1])}
SOLVE = ["solve", "path.txt", "--source", "0", "--sink", "999"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals, limits or terminals")


@pytest.fixture
def run(tmp_path):
    """Runs the command in a folder that holds a path of 1,000 nodes and an earlier result."""
    (tmp_path / "path.txt").write_text("".join(f"{u} {u + 1}\n" for u in range(999)))
    (tmp_path / "x.csv").write_text("old")

    def run_command(*arguments, env=None, **options):
        return subprocess.run(
            [*COMMAND, *map(str, arguments)],
            cwd=tmp_path,
            env=ENVIRONMENT | (env or {}),
            capture_output=True,
            encoding="utf-8",
            timeout=120,
            **options,
        )

    return run_command


def assert_untouched(folder):
    assert sorted(file.name for file in folder.iterdir()) == ["path.txt", "x.csv"]
    assert (folder / "x.csv").read_text() == "old"


def test_a_road_network_is_solved(run, shared, tmp_path):
    roads = shared / "graphs" / "road-FLA.mtx.gz"
    done = run("solve", roads, "--source", 1, "--sink", 1_000_000, "-o", "x.csv")
    assert (done.returncode, done.stdout) == (0, ""), done.stderr
    nodes, x = np.loadtxt(tmp_path / "x.csv", delimiter=",", skiprows=1).T
    weights = scipy.io.mmread(roads).tocsr()
    residual = weights @ np.ones(len(x)) * x - weights @ x
    residual[[0, 999_999]] -= 1, -1
    assert np.array_equal(nodes, np.arange(1, len(x) + 1))
    assert np.linalg.norm(residual) <= 1e-8 * np.sqrt(2)


def test_results_and_reports_keep_apart_in_any_locale(run):
    options = "-Duser.language=de -Duser.country=DE -XX:+PrintCommandLineFlags -verbose:gc"
    done = run(*SOLVE, env={"LAMG_JAVA_OPTS": options, "LC_ALL": "C"})
    header, first, *_ = done.stdout.splitlines()
    assert (done.returncode, header) == (0, "node,x")
    assert float(first.removeprefix("0,")) == pytest.approx(499.5)
    assert "converged" in done.stderr
    assert "WARNING" not in done.stderr


@posix
def test_a_full_disk_leaves_the_old_file(run, tmp_path):
    import resource

    done = run(
        *SOLVE,
        *["-o", "x.csv"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
    )
    assert done.returncode == 1
    assert "x.csv cannot be written" in done.stderr
    assert_untouched(tmp_path)


def test_a_small_heap_names_its_remedy(run):
    done = run("demo", env={"LAMG_JAVA_OPTS": "-Xmx24m"})
    assert done.returncode == 1
    assert "LAMG_JAVA_OPTS" in done.stderr
    assert "OutOfMemoryError" not in done.stderr


def test_without_java_it_says_how_to_get_one(run):
    done = run("doctor", env={"LAMG_JAVA": "no-such-java"})
    assert done.returncode == 2
    assert "Install a JDK" in done.stderr
    assert "Traceback" not in done.stderr


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_a_terminal_shows_progress_and_java_ends_with_its_launcher(tmp_path, name):
    import pty
    import signal

    screen, terminal = pty.openpty()
    # The graph comes through a pipe that stays open, so reading goes on until it is stopped.
    source, feed = os.pipe()
    with subprocess.Popen(
        [*COMMAND, "solve", f"/dev/fd/{source}", "--source=0", "--sink=1", "-o", tmp_path / "x"],
        env=ENVIRONMENT,
        pass_fds=[source],
        stdout=subprocess.PIPE,
        stderr=terminal,
    ) as process:
        os.close(terminal)
        shown = b""
        while b"\rReading (" not in shown:
            shown += os.read(screen, 100)
        process.send_signal(getattr(signal, name))
        assert process.communicate(timeout=60)[0] == b""  # Returns once Java has closed it too.
    for descriptor in screen, source, feed:
        os.close(descriptor)
    assert process.returncode == {"SIGINT": 130, "SIGKILL": -9}[name]
    assert not list(tmp_path.iterdir())


def test_doctor_and_classpath_name_the_jar(run):
    jar = run("classpath").stdout.strip()
    assert Path(jar).samefile(Path(lamg.__file__).with_name("lamg.jar"))
    report = run("doctor").stdout
    assert jar in report
    assert "kernels  vector" in report


def test_jshell_has_lamg_and_the_vector_kernels(run):
    script = """
        var a = Lamg.builder(3).edge(0, 1, 1.0).edge(1, 2, 0.5).build();
        var solver = Lamg.setup(a);
        double[] x = solver.solve(new double[] {1, 0, -1});
        System.out.println("drop " + Math.round(1e6 * (x[0] - x[2])));
        System.out.println("pairs " + Lamg.eigenpairs(solver, 2).values().length);
        System.out.println("vector " + lamg.kernel.Kernels.vectorized());
        System.out.println("edges " + Lamg.read(Path.of("path.txt")).matrix().edges());
    """
    done = run("shell", "-", input=script)
    expected = ["drop 3000000", "pairs 2", "vector true", "edges 999"]
    assert (done.returncode, done.stdout.splitlines()) == (0, expected), done.stderr


def test_jshell_at_a_prompt_begins_with_a_hint(run):
    done = run("shell", input="System.out.println(Lamg.builder(42).build().nodes())\n/exit\n")
    assert "Lamg.setup" in done.stderr
    assert re.search(r"\b42\n", done.stdout)


@pytest.mark.parametrize(
    ("script", "status", "cause"),
    [
        ('Lamg.read("absent.csv")', 1, "line 2: lamg.error.InputException: absent.csv"),
        ("int x = y;", 1, "line 2: cannot find symbol"),
        ("void f() {\n  g();\n}\nf();", 1, "line 5: f cannot be used: it needs method g()"),
        ("if (true) {", 1, "line 2: the script ends within"),
        ("/* Ends here. */\n/exit 1 + 2", 3, ""),
    ],
)
def test_a_piped_script_ends_at_its_failure_and_says_so(run, script, status, cause):
    done = run("shell", "-", input=f"System.out.print(1)\n{script}\nSystem.out.print(2);\n")
    assert (done.returncode, done.stdout) == (status, "1"), done.stderr
    assert cause in done.stderr


def test_a_dash_is_standard_input_and_warnings_name_flags(run):
    done = run("info", "-", input="from,to,score\na,b,2\n")
    assert 'nodes in 1 ("from") and 2 ("to")' in done.stdout
    assert "--weight score" in done.stderr
    done = run("solve", "path.txt", "--rhs", "-", input="node,b\n")
    assert (done.returncode, done.stdout) == (2, "")


def test_without_jshell_it_says_what_is_missing(run):
    done = run("shell", env={"LAMG_JAVA_OPTS": "--limit-modules=java.base,jdk.incubator.vector"})
    assert done.returncode == 2
    assert "JShell is missing" in done.stderr
