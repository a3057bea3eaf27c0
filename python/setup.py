"""Puts the jars and their licences into wheels and source archives."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
JARS = Path("glyap", "jars")


def place_jars(root: str) -> None:
    """Copies them from a source archive, or builds them in a checkout."""
    folder = root / JARS
    shutil.rmtree(folder, ignore_errors=True)
    if (HERE / JARS).is_dir():
        shutil.copytree(HERE / JARS, folder)
        return
    maven = shutil.which("mvn")
    if not (CHECKOUT / "cli" / "pom.xml").is_file():
        raise SystemExit("glyap: python/ is built inside its checkout, beside the Java sources")
    if maven is None:
        raise SystemExit("glyap: install JDK 17 or newer and Maven to build from source, or install a wheel")
    subprocess.run([maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "cli", "-am", "package"],
                   cwd=CHECKOUT, check=True)
    shutil.copytree(CHECKOUT / "cli/target/lib", folder / "lib")
    shutil.copytree(CHECKOUT / "cli/src/dist/licenses", folder / "licenses")
    shutil.copy(CHECKOUT / "cli/target/glyap.jar", folder)
    shutil.copy(CHECKOUT / "LICENSE", folder)


class BuildWithJars(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        place_jars(self.build_lib)


class ArchiveWithJars(sdist):  # type: ignore[misc]
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        place_jars(base_dir)


setup(cmdclass={"build_py": BuildWithJars, "sdist": ArchiveWithJars})
