"""Provides a JDK and Maven: the machine's own if they are fit, and otherwise fetched ones."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from labtools import environment, machine
from labtools.environment import FETCH_REQUIREMENTS, SHORT_LIVED, STATE, VENV, say
from labtools.machine import Jdk, LabError, NotOnMachineError

INSTALL_IT_YOURSELF = (
    "Install a JDK 17 or newer and Maven yourself, and put them on PATH."
    " The first start still fetches Jupyter and the Java libraries."
)


@dataclass(frozen=True)
class Tool:
    """A package of conda-forge, which is installed in a folder of its own."""

    title: str
    package: str
    version: str
    # What is said before anything is fetched. The channel then gives this machine's exact size.
    size: str

    @property
    def folder(self) -> Path:
        return STATE / self.package

    @property
    def scratch(self) -> Path:
        """The folder that it is downloaded and unpacked in."""
        return STATE / f"{self.package}.partial"

    def contents(self, folder: Path | None = None) -> Path:
        """Returns where its `bin` and `lib` are, once it is installed in a folder."""
        return (folder or self.folder) / ("Library" if os.name == "nt" else "")


JDK = Tool("OpenJDK 25", "openjdk", "25.*", "about 180 MB, and 500 MB on disk")
MAVEN = Tool("Maven 3.9", "maven", "3.9.*", "about 10 MB")


@dataclass(frozen=True)
class Maven:
    command: tuple[str, ...]
    env: dict[str, str]


def fetched_java_home(folder: Path | None = None) -> Path:
    return JDK.contents(folder) / "lib" / "jvm"


@contextmanager
def _scratch_folder(tool: Tool) -> Iterator[None]:
    """Provides an empty scratch folder for a download, and removes it afterwards.

    The download's own process cannot remove it: after an error or Ctrl+C, Rattler's threads go on
    writing there until that process has ended.
    """
    shutil.rmtree(tool.scratch, ignore_errors=True)
    tool.scratch.mkdir(parents=True)
    try:
        yield
    finally:
        shutil.rmtree(tool.scratch, ignore_errors=True)


def _fetch(tool: Tool, reason: NotOnMachineError) -> None:
    say(f"{reason} {tool.title} ({tool.size}) will be fetched from conda-forge,")
    say(f"into {tool.folder}. Its installer takes 30 MB more, once. Ctrl+C stops it.")
    environment.install(FETCH_REQUIREMENTS, VENV, INSTALL_IT_YOURSELF)
    with _scratch_folder(tool), environment.needing_a_network(INSTALL_IT_YOURSELF):
        environment.run_module(f"Fetching {tool.title}", "download", tool.package, env=os.environ)


def provide_jdk() -> Jdk:
    try:
        return machine.find_jdk()
    except NotOnMachineError as reason:
        if not machine.jdk_in(fetched_java_home()):
            _fetch(JDK, reason)
    if jdk := machine.jdk_in(fetched_java_home()):
        return jdk
    raise LabError(f"{JDK.folder} has no JDK that can be used. {INSTALL_IT_YOURSELF}")


def provide_maven(jdk: Jdk) -> Maven:
    """Returns how to run Maven so that it uses this JDK, and starts quickly."""
    options = f"{SHORT_LIVED} {os.environ.get('MAVEN_OPTS', '')}"
    env = {**os.environ, "JAVA_HOME": str(jdk.home), "MAVEN_OPTS": options}
    try:
        return Maven((machine.find_maven(jdk), "-B"), env)
    except NotOnMachineError as reason:
        fetched = MAVEN.contents() / "bin" / machine.maven_name()
        if not shutil.which(fetched):
            _fetch(MAVEN, reason)
    # A user who has no Maven should find nothing of it in their home folder either.
    return Maven((str(fetched), "-B", f"-Dmaven.repo.local={STATE / 'repository'}"), env)
