"""The launcher's commands."""

import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from labtools import checks, environment, machine
from labtools.environment import BENCHMARK, ROOT, prepare, run, run_module, say, venv_python
from labtools.machine import LabError

FIRST_LESSON = "notebooks/00-start-here.ipynb"

# With the JVM's own needs and JupyterLab, this heap keeps a Binder session within 1 GB.
BINDER_JAVA_OPTIONS = ("-Xmx384m", "-XX:+UseSerialGC")


def lab_arguments(given: list[str]) -> list[str]:
    """Returns our defaults and then the user's arguments. Jupyter refuses an option given twice."""
    defaults = {
        ("--ip", "--ServerApp.ip"): "--ip=127.0.0.1",
        ("--LabApp.default_url",): f"--LabApp.default_url=/lab/tree/{FIRST_LESSON}",
        ("--LabApp.extension_manager",): "--LabApp.extension_manager=readonly",
    }
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        defaults[("--allow-root", "--ServerApp.allow_root")] = "--allow-root"
    names = {argument.partition("=")[0] for argument in given}
    return [value for keys, value in defaults.items() if names.isdisjoint(keys)] + given


def open_lab(arguments: list[str]) -> int:
    env = prepare()
    say("Starting JupyterLab; press Ctrl+C twice to stop it")
    command = [str(venv_python()), "-m", "jupyterlab", *lab_arguments(arguments)]
    os.chdir(ROOT)
    if os.name != "nt":
        os.execve(command[0], command, env)
    return subprocess.run(command, env=env).returncode


def build_site(lessons: list[str]) -> None:
    run_module("Running the lessons", "site", *lessons, env=prepare())


def handout(lessons: list[str]) -> None:
    run_module("Making the hand-out", "handout", *lessons, env=prepare())


def refresh(lessons: list[str]) -> None:
    checks.provide_browser()
    env = prepare(dev=True)
    run_module("Refreshing the lessons", "refresh", *lessons, env=env)


def bench(arguments: list[str]) -> None:
    jdk = machine.find_jdk()
    maven = machine.find_maven()
    venv = environment.STATE / "bench-venv"
    environment.install(BENCHMARK / "requirements.txt", venv)
    goals = ("clean", "test-compile", "dependency:build-classpath")
    run(
        "Building the benchmarks",
        maven,
        "-B",
        "-q",
        "-Dlab=bench",
        *goals,
        env=environment.maven_environment(jdk),
    )
    env = environment.with_labtools(os.environ)
    run("Benchmarking", venv_python(venv), BENCHMARK / "report.py", jdk.java, *arguments, env=env)


def binder(_: list[str]) -> None:
    jdk = machine.find_jdk()
    environment.build_library(jdk)
    say(f"Registering the kernel in {sys.prefix}")
    environment.register_kernel(Path(sys.prefix), jdk.java, *BINDER_JAVA_OPTIONS)


COMMANDS: dict[str, Callable[[list[str]], None]] = {
    "run": build_site,
    "handout": handout,
    "refresh": refresh,
    "test": checks.test,
    "bench": bench,
    "binder": binder,
}


def main(arguments: list[str], usage: str) -> int:
    first = arguments[0] if arguments else "-"
    try:
        if first in ("-h", "--help", "help"):
            print(usage)
        elif first in COMMANDS:
            COMMANDS[first](arguments[1:])
        elif first.startswith("-") or (ROOT / first).exists():
            return open_lab(arguments)
        else:
            raise LabError(f"{first!r} is neither a command nor a file.\n\n{usage}")
    except LabError as error:
        print(f"[stockline] {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
