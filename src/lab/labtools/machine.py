"""Finds what the launcher needs on this machine: a JDK, Maven, a browser, and room for paths."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePath

OLDEST_JDK = 17
# The plugins in pom.xml ask for this version.
OLDEST_MAVEN = (3, 6, 3)

# Windows refuses longer paths unless told otherwise, and JupyterLab has some very long names.
WINDOWS_LONGEST_PATH = 259
LONGEST_INSTALLED_PATH = 170

BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "microsoft-edge",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)


class LabError(Exception):
    """A failure that needs no traceback: its message says what to do."""


class NotOnMachineError(LabError):
    """The machine lacks a program that the launcher can fetch."""


@dataclass(frozen=True)
class Jdk:
    home: Path
    version: int

    @property
    def java(self) -> str:
        return str(self.home / "bin" / "java")


def _output(*command: str, java_home: Path | None = None) -> str:
    env = {name: value for name, value in os.environ.items() if name != "JAVA_HOME"}
    if java_home:
        env["JAVA_HOME"] = str(java_home)
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", env=env)
    except OSError:
        return ""
    return done.stdout + done.stderr


def maven_name() -> str:
    """On Windows, Maven's folder also has a shell script named mvn, which cannot be run there."""
    return "mvn.cmd" if sys.platform == "win32" else "mvn"


def _java_homes() -> Iterator[Path]:
    """Yields the places to look, the cheapest first."""
    if home := os.environ.get("JAVA_HOME"):
        yield Path(home)
    for name in ("java", "javac"):
        if path := shutil.which(name):
            yield Path(path).resolve().parent.parent
    # A stub or a shim hides its JDK, and Homebrew's Maven brings one that is not on the path.
    for name, option, pattern in (
        ("java", "-XshowSettings:properties", r"java\.home = (.+)"),
        (maven_name(), "-v", r"runtime: (.+)"),
    ):
        path = shutil.which(name)
        if path and (found := re.search(pattern, _output(path, option))):
            yield Path(found[1].strip())


def jdk_in(home: Path) -> Jdk | None:
    """Returns the JDK in a folder, if it is fit for Stockline."""
    release = home / "release"
    text = release.read_text(errors="replace") if release.is_file() else ""
    version = re.search(r'JAVA_VERSION="(\d+)', text)
    # Debian's runtime has the compiler's modules, but not the ct.sym that --release needs.
    compiles = shutil.which("javac", path=home / "bin") and (home / "lib" / "ct.sym").exists()
    if version and int(version[1]) >= OLDEST_JDK and compiles:
        return Jdk(home, int(version[1]))
    return None


def find_jdk() -> Jdk:
    """Returns the machine's first fit JDK, or raises what is wrong with the Java that it has."""
    unfit = []
    for home in _java_homes():
        if jdk := jdk_in(home):
            return jdk
        unfit.append(home)
    raise NotOnMachineError(
        f"The Java in {unfit[0]} is missing, too old, or a runtime without a compiler."
        if unfit
        else "Java was not found on PATH."
    )


def find_maven(jdk: Jdk) -> str:
    """Returns the machine's Maven, or raises why it cannot build with this JDK."""
    maven = shutil.which(maven_name())
    if maven is None:
        raise NotOnMachineError("Maven was not found on PATH.")
    said = _output(maven, "-B", "-v", java_home=jdk.home)
    version = re.search(r"Apache Maven (\d+)\.(\d+)\.(\d+)", said)
    if not version or tuple(map(int, version.groups())) < OLDEST_MAVEN:
        raise NotOnMachineError(f"The Maven in {maven} is too old, or does not start.")
    return maven


def installed_browser() -> str | None:
    """Returns the browser named in CHROMIUM, or else any of Chromium's family."""
    if named := os.environ.get("CHROMIUM"):
        if path := shutil.which(named):
            return path
        raise LabError(f"CHROMIUM is {named}, which is not a program. Correct it, or unset it.")
    return next(filter(None, map(shutil.which, BROWSERS)), None)


def windows_limits_paths() -> bool:
    if sys.platform != "win32":
        return False
    import winreg

    name = r"SYSTEM\CurrentControlSet\Control\FileSystem"
    try:
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, name) as key:
            return not winreg.QueryValueEx(key, "LongPathsEnabled")[0]
    except OSError:
        return True


def check_path_length(venv: PurePath) -> None:
    """Refuses a place in which the installed packages would pass Windows's limit."""
    excess = len(str(venv)) + LONGEST_INSTALLED_PATH - WINDOWS_LONGEST_PATH
    if excess > 0:
        raise LabError(
            f"The path {venv} is {excess} characters too long for Windows to install JupyterLab "
            r"there. Move this folder to a shorter one, such as C:\stockline, or turn on the "
            "setting LongPathsEnabled."
        )
