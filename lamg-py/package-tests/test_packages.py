"""Each way of shipping lamg, built from a copy of the checkout and used from outside it."""

import math
import os
import shutil
import subprocess
import sys
import tarfile
import venv
import zipfile
from pathlib import Path

import pytest

from lamg import __version__

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]

SOLVE = """
import importlib.util, sys, lamg, lamg.spark
assert lamg.__file__.startswith(sys.prefix)
assert lamg.spark.jar().is_file() and not importlib.util.find_spec("pyspark")
x = lamg.solve(lamg.laplacian([[0, 1, 0], [1, 0, 0.5], [0, 0.5, 0]]), [1, 0, -1])
print(x[0] - x[2])
"""


def run(program, *arguments, cwd, **variables):
    """The output of a command that must succeed."""
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | variables
    command = [shutil.which(program), *arguments]
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A repository with the working tree's files, and none of its build products."""
    copy = tmp_path_factory.mktemp("checkout")
    listing = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listing.split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    run("git", "init", cwd=copy)
    run("git", "add", ".", cwd=copy)
    run("git", "-c", "user.name=test", "-c", "user.email=", "commit", "-m", "Copy", cwd=copy)
    return copy


@pytest.fixture(scope="module")
def dist(checkout):
    """The sdist, and the wheel that is built from it."""
    run(sys.executable, "-m", "build", cwd=checkout)
    return checkout / "dist"


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    """The programs' folder of a clean environment."""
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, with_pip=True)
    return folder / ("Scripts" if sys.platform == "win32" else "bin")


def assert_installs_and_solves(requirement, programs, **variables):
    python, away = str(programs / "python"), programs.parent
    run(python, "-m", "pip", "uninstall", "--yes", "lamg", cwd=away)
    run(python, "-m", "pip", "install", "--no-compile", requirement, cwd=away, **variables)
    assert float(run(python, "-c", SOLVE, cwd=away)) == pytest.approx(3)
    jar = Path(run(str(programs / "lamg"), "classpath", cwd=away).strip())
    assert jar.resolve().is_relative_to(away.resolve())


def test_the_wheel_installs_without_maven(dist, programs):
    assert_installs_and_solves(next(dist.glob("*.whl")), programs, PATH=str(programs))


def test_the_wheel_carries_types_and_the_notices_of_what_it_bundles(dist):
    with zipfile.ZipFile(next(dist.glob("*.whl"))) as wheel:
        names = wheel.namelist()
        with zipfile.ZipFile(wheel.open("lamg/lamg.jar")) as jar:
            bundled = jar.namelist()
    assert "lamg/py.typed" in names
    folders = {name.split("/")[0] for name in bundled if name.endswith(".class")}
    assert folders == {"com", "lamg", "org", "picocli", "py4j"}
    for library in ("commons-compress", "commons-math3", "jackson-core", "picocli", "py4j", "xz"):
        assert f"lamg-{__version__}.dist-info/licenses/licenses/{library}.txt" in names
        assert f"META-INF/licenses/{library}.txt" in bundled


@pytest.fixture(scope="module")
def spark_jar(dist, tmp_path_factory):
    with zipfile.ZipFile(next(dist.glob("*.whl"))) as wheel:
        return wheel.extract("lamg/lamg-spark.jar", tmp_path_factory.mktemp("wheel"))


def test_the_jar_for_spark_holds_no_library_that_could_clash(spark_jar):
    with zipfile.ZipFile(spark_jar) as jar:
        assert {name.split("/")[0] for name in jar.namelist()} == {"META-INF", "lamg"}


@pytest.mark.parametrize("version", ["3.5.10", "4.3.0"])
def test_a_java_program_is_submitted_to_spark(version, spark_jar, tmp_path):
    pip = sys.executable, "-m", "pip", "install", "--no-deps", "--no-compile"
    run(*pip, "--target", tmp_path, f"pyspark=={version}", cwd=tmp_path)
    home = tmp_path / "pyspark"
    classpath = os.pathsep.join([spark_jar, str(home / "jars" / "*")])
    run("javac", "-proc:none", "-cp", classpath, "-d", "job", HERE / "Ring.java", cwd=tmp_path)
    run("jar", "cf", "ring.jar", "-C", "job", ".", cwd=tmp_path)
    output = run(
        str(home / "bin" / "spark-submit"),
        *("--master", "local-cluster[2,1,2048]", "--jars", spark_jar),
        *("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer"),
        *("--conf", "spark.ui.enabled=false", "--conf", "spark.driver.host=127.0.0.1"),
        *("--class", "Ring", "ring.jar", tmp_path / "checkpoints"),
        cwd=tmp_path,
        SPARK_HOME=str(home),
        SPARK_LOCAL_IP="127.0.0.1",
    )
    resistance, value = map(float, output.split()[-2:])
    assert resistance == pytest.approx(1000 / 4)
    assert value == pytest.approx(4 * math.sin(math.pi / 1000) ** 2, rel=1e-4)


def test_the_sdist_holds_only_sources_and_installs(dist, programs):
    with tarfile.open(next(dist.glob("*.tar.gz"))) as sdist:
        assert not [name for name in sdist.getnames() if name.endswith((".jar", ".class"))]
    assert_installs_and_solves(sdist.name, programs)


def test_pip_installs_from_git(checkout, programs):
    assert_installs_and_solves(f"git+{checkout.as_uri()}", programs)


def test_another_maven_project_uses_the_library_without_py4j_or_picocli(checkout, tmp_path):
    repository = tmp_path / "repository"
    maven = "mvn", "--batch-mode", "--quiet", f"-Dmaven.repo.local={repository}"
    run(*maven, "-Dmaven.test.skip", "install", cwd=checkout)
    installed = repository / "lamg" / "lamg" / __version__
    for kind, member in [("sources", "lamg/Lamg.java"), ("javadoc", "lamg/lamg/Lamg.html")]:
        with zipfile.ZipFile(installed / f"lamg-{__version__}-{kind}.jar") as jar:
            assert member in jar.namelist()

    project = shutil.copytree(HERE / "consumer", tmp_path / "consumer")
    goals = "compile", "dependency:copy-dependencies"
    run(*maven, f"-Dlamg.version={__version__}", *goals, cwd=project)
    jars = sorted((project / "target" / "dependency").iterdir())
    libraries = ["commons-compress", "commons-io", "commons-lang3", "commons-math3", "jackson-core"]
    assert [jar.name.rpartition("-")[0] for jar in jars] == [*libraries, "lamg", "xz"]
    classpath = os.pathsep.join(map(str, ["target/classes", *jars]))
    assert float(run("java", "-cp", classpath, "Consumer", cwd=project)) == pytest.approx(3)
