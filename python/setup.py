"""Puts the jars into wheels and source archives, and declares their licences."""

import shutil
import subprocess
import zipfile
from pathlib import Path
from typing import Any

from setuptools import Distribution, __version__, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
JARS = Path("glyap", "jars")
LICENCES = HERE / "licenses"

# Those of glyap and of the libraries in THIRD-PARTY.md, whose jars are in the wheel.
LICENCE = "Apache-2.0 AND LGPL-2.1-or-later AND BSD-3-Clause AND BSD-2-Clause AND MIT AND BSL-1.0 AND 0BSD"

# The first setuptools that knows the licence expressions of PEP 639.
FIRST_WITH_EXPRESSIONS = 77


def gather_licences() -> list[str]:
    """A licence file must lie inside the project. A source archive has them there already."""
    if (CHECKOUT / "cli/src/dist/licenses").is_dir():
        shutil.rmtree(LICENCES, ignore_errors=True)
        shutil.copytree(CHECKOUT / "cli/src/dist/licenses", LICENCES)
        shutil.copy(CHECKOUT / "LICENSE", LICENCES)
    return sorted(file.relative_to(HERE).as_posix() for file in LICENCES.glob("*"))


def class_path(jar: Path) -> list[str]:
    """The libraries that a jar names. Their folder may also hold those of earlier builds."""
    with zipfile.ZipFile(jar) as archive:
        lines = archive.read("META-INF/MANIFEST.MF").decode().replace("\r", "").replace("\n ", "").splitlines()
    return next(line for line in lines if line.startswith("Class-Path:")).split()[1:]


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
    built = CHECKOUT / "cli/target"
    (folder / "lib").mkdir(parents=True)
    for name in ["glyap.jar", *class_path(built / "glyap.jar")]:
        shutil.copy(built / name, folder / name)


class WithLicences(Distribution):  # type: ignore[misc]
    def parse_config_files(self, *arguments: Any, **keywords: Any) -> None:
        super().parse_config_files(*arguments, **keywords)
        # Old setuptools drops the files that setup() names when it reads pyproject.toml.
        self.metadata.license_files = gather_licences()


class BuildWithJars(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        place_jars(self.build_lib)


class ArchiveWithJars(sdist):  # type: ignore[misc]
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        place_jars(base_dir)


field = "license_expression" if int(__version__.split(".")[0]) >= FIRST_WITH_EXPRESSIONS else "license"
setup(distclass=WithLicences, cmdclass={"build_py": BuildWithJars, "sdist": ArchiveWithJars}, **{field: LICENCE})
