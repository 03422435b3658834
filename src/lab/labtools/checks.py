"""The test command: the linters, the library's tests and the notebooks' tests."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from labtools import environment, kernel, machine, toolchain
from labtools.environment import (
    BENCHMARK,
    DEV_REQUIREMENTS,
    LAB,
    ROOT,
    STATE,
    run,
    say,
    venv_python,
)
from labtools.machine import LabError

SETTINGS = LAB / "pyproject.toml"
TESTS = LAB / "tests"
SOURCES = (ROOT / "lab.py", LAB / "labtools", BENCHMARK)
NEWEST_JDK_FOR_LINTERS = 26
QUICK, FULL = "--quick", "--full"
FEWER_ROUNDS = "-Drounds=0.1"
# The tag is on the tests that fill the heap to try a limit of size.
NO_LIMITS = "-DexcludedGroups=limits"
# Beside Maven, a third worker only makes the others slower on two cores.
WORKERS = ("--numprocesses=2", "--dist=loadgroup", "--no-loadscope-reorder")
NO_BROWSER = (
    "The tests need Chromium, Chrome or Edge. None was found, and none could be installed. "
    "Install one, or set CHROMIUM to its path."
)
PLAYWRIGHTS_BROWSER = """
from playwright.sync_api import sync_playwright
with sync_playwright() as playwright:
    print(playwright.chromium.executable_path)"""


def _succeeds(*command: str) -> bool:
    env = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    quiet = subprocess.DEVNULL
    return subprocess.run(command, env=env, stdin=quiet, stdout=quiet).returncode == 0


def _browser_from_apt() -> str | None:
    """Installs Debian's package, for a user who is root already."""
    if not (shutil.which("apt-get") and hasattr(os, "geteuid") and os.geteuid() == 0):
        return None
    say("Installing the package chromium")
    _succeeds("apt-get", "update", "-qq")
    _succeeds("apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium")
    return machine.installed_browser()


def _browser_from_playwright() -> str | None:
    """Downloads Playwright's own build, before the larger packages are installed."""
    STATE.mkdir(exist_ok=True)
    pin = STATE / "playwright.txt"
    pins = DEV_REQUIREMENTS.read_text().splitlines()
    pin.write_text(next(line for line in pins if line.startswith("playwright==")))
    environment.install(pin)
    python = str(venv_python())
    say("Fetching Playwright's Chromium")
    if not _succeeds(python, "-m", "playwright", "install", "--no-shell", "chromium"):
        return None
    found = subprocess.run([python, "-c", PLAYWRIGHTS_BROWSER], capture_output=True, text=True)
    path = found.stdout.strip()
    return path if path and _succeeds(path, "--version") else None


def provide_browser() -> None:
    """Finds or installs a browser, and names it in CHROMIUM for all that this process starts."""
    try:
        browser = machine.installed_browser() or _browser_from_apt() or _browser_from_playwright()
    except LabError as error:
        raise LabError(f"{error} {NO_BROWSER}") from error
    if browser is None:
        raise LabError(NO_BROWSER)
    os.environ["CHROMIUM"] = browser


def _pytest_command(scope: list[str], arguments: Sequence[str]) -> list[str]:
    """A test file may be named from the checkout, or from src/lab."""
    paths = [str(LAB / each) if each.split("/")[0] == "tests" else each for each in arguments]
    settings = ["-c", str(SETTINGS), f"--rootdir={ROOT}", "-o", "testpaths=src/lab/tests"]
    return [str(venv_python()), "-m", "pytest", *settings, *scope, *paths]


def _lint_python() -> None:
    ruff = (venv_python(), "-m", "ruff", "--config", SETTINGS)
    run("Linting Python", *ruff, "check", *SOURCES, TESTS)
    run("Checking Python's format", *ruff, "format", "--check", *SOURCES, TESTS)


@contextmanager
def _checking_the_library(maven: toolchain.Maven, scope: list[str]) -> Iterator[None]:
    """Runs Maven's linters and tests beside other work, and prints its report after that."""
    command = [*maven.command, "-ntp", "-Plint", "test", "javadoc:jar"]
    env = maven.env
    if FULL not in scope:
        command += [FEWER_ROUNDS, NO_LIMITS] if QUICK in scope else [FEWER_ROUNDS]
        # With few rounds the tests' JVM is short-lived too, and leaves a core to the lessons.
        env = {**env, "JAVA_TOOL_OPTIONS": environment.SHORT_LIVED}
    with tempfile.TemporaryFile() as log:
        library = subprocess.Popen(command, cwd=ROOT, env=env, stdout=log, stderr=log)
        try:
            yield
        finally:
            library.wait()
            log.seek(0)
            print(log.read().decode(errors="replace"), flush=True)
    if library.returncode != 0:
        raise LabError("Checking the library failed; the lines above say why.")


def test(arguments: list[str]) -> None:
    """Runs the usual checks, or fewer, or all. Other arguments select among the Python tests."""
    scope = [flag for flag in (QUICK, FULL) if flag in arguments]
    selected = [argument for argument in arguments if argument not in scope]
    if len(scope) > 1:
        raise LabError(f"{QUICK} runs fewer checks and {FULL} runs more; give only one of them.")
    jdk = toolchain.provide_jdk()
    if not selected and jdk.version > NEWEST_JDK_FOR_LINTERS:
        raise LabError(
            f"The linters cannot run on JDK {jdk.version}. "
            f"Set JAVA_HOME to a JDK from 17 to {NEWEST_JDK_FOR_LINTERS}."
        )
    if QUICK not in scope:
        provide_browser()
    env = {**kernel.prepare(dev=True), "JAVA_TOOL_OPTIONS": environment.SHORT_LIVED}
    if selected:
        run("Testing the notebooks", *_pytest_command(scope or [FULL], selected), env=env)
        return
    _lint_python()
    with _checking_the_library(toolchain.provide_maven(jdk), scope):
        mypy = (venv_python(), "-m", "mypy", "--config-file", SETTINGS)
        run("Checking Python's types", *mypy, *SOURCES)
        pytest = _pytest_command(scope, () if QUICK in scope else WORKERS)
        run("Testing the notebooks and the library", *pytest, env=env)
