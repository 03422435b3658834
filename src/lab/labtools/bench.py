"""The bench command: builds the benchmarks in src/benchmark, and runs those that are asked for."""

import os

from labtools import environment, kernel, toolchain
from labtools.environment import BENCHMARK, STATE, run, venv_python
from labtools.machine import LabError

# These are functions of report.py. The kernel's start is measured apart, since it needs Jupyter.
LIBRARY_PARTS = (
    *("sizes", "ordering", "rates", "stockpyl", "enumeration"),
    *("studies", "reading", "wide", "networks", "hard"),
)
PARTS = ("start", *LIBRARY_PARTS)


def _measure_library(arguments: list[str]) -> None:
    jdk = toolchain.provide_jdk()
    maven = toolchain.provide_maven(jdk)
    venv = STATE / "bench-venv"
    environment.install(BENCHMARK / "requirements.txt", venv)
    goals = ("clean", "test-compile", "dependency:build-classpath")
    run("Building the benchmarks", *maven.command, "-q", "-Dlab=bench", *goals, env=maven.env)
    env = environment.with_labtools(os.environ)
    run("Benchmarking", venv_python(venv), BENCHMARK / "report.py", jdk.java, *arguments, env=env)


def bench(arguments: list[str]) -> None:
    if arguments[:1] == ["promises"]:
        if len(arguments) not in (6, 7):
            raise LabError(
                "Give a file, lines or totals, two lead times and the periods between plans,"
                " and perhaps a price list."
            )
        _measure_library(arguments)
        return
    if unknown := [part for part in arguments if part not in PARTS]:
        raise LabError(f"There is no part {unknown[0]!r}; choose from {', '.join(PARTS)}.")
    parts = arguments or PARTS
    if "start" in parts:
        env = environment.with_labtools(kernel.prepare())
        run("Timing the first plot", venv_python(), BENCHMARK / "start.py", env=env)
        run("Timing single cells", venv_python(), BENCHMARK / "cell_cost.py", env=env)
    if library_parts := [part for part in parts if part in LIBRARY_PARTS]:
        _measure_library(library_parts)
