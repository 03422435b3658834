"""Finds what the launcher needs on this machine: a JDK, Maven, a browser, and room for paths."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePath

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


@dataclass(frozen=True)
class Jdk:
    home: Path
    version: int

    @property
    def java(self) -> str:
        return str(self.home / "bin" / "java")


def _output(*command: str, without: str = "") -> str:
    env = {name: value for name, value in os.environ.items() if name != without}
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", env=env)
    return done.stdout + done.stderr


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
        ("mvn", "-v", r"runtime: (.+)"),
    ):
        path = shutil.which(name)
        if path and (found := re.search(pattern, _output(path, option, without="JAVA_HOME"))):
            yield Path(found[1].strip())


def find_jdk() -> Jdk:
    """Returns the first JDK of version 17 or newer."""
    unfit = []
    for home in _java_homes():
        release = home / "release"
        text = release.read_text(errors="replace") if release.is_file() else ""
        version = re.search(r'JAVA_VERSION="(\d+)', text)
        # Debian's runtime has the compiler's modules, but not the ct.sym that --release needs.
        compiles = shutil.which("javac", path=home / "bin") and (home / "lib" / "ct.sym").exists()
        if version and int(version[1]) >= 17 and compiles:
            return Jdk(home, int(version[1]))
        unfit.append(home)
    problem = (
        f"The Java in {unfit[0]} is missing, too old, or a runtime without a compiler."
        if unfit
        else "Java was not found on PATH."
    )
    raise LabError(
        f"{problem} Install a JDK, version 17 or newer, and put it on PATH or in JAVA_HOME."
    )


def find_maven() -> str:
    maven = shutil.which("mvn")
    if maven is None:
        raise LabError("Maven was not found. Install Apache Maven, and put mvn on PATH.")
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
