"""Builds the jars into the package. Everything else is declared in pyproject.toml."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.errors import ExecError

ROOT = Path(__file__).resolve().parent
JARS = {
    "lamg.jar": "lamg-java/target/lamg-all.jar",
    "lamg-spark.jar": "lamg-spark/target/lamg-spark-all.jar",
}


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        folder = ROOT / "lamg-py" / "src" if self.editable_mode else Path(self.build_lib)
        build_jars()
        for name, built in JARS.items():
            shutil.copyfile(ROOT / built, folder / "lamg" / name)


def build_jars() -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise ExecError(
            "Building lamg from source needs Maven, and mvn is not on PATH. Install Maven and "
            "JDK 17 or later, or install lamg from a wheel, which needs neither."
        )
    command = [maven, "--batch-mode", "--quiet", "-Dmaven.test.skip", "package"]
    if subprocess.run(command, cwd=ROOT).returncode != 0:
        raise ExecError("Maven failed; see above. `mvn -version` must show JDK 17 or later.")


setup(cmdclass={"build_py": BuildWithJar})
