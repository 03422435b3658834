"""The launcher's commands, and their help."""

import os
import subprocess
import sys
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from labtools import bench, binder, checks
from labtools.environment import (
    ROOT,
    find_lessons,
    find_lessons_and_pages,
    first_lesson_url,
    run_module,
    say,
    venv_python,
    wait_for,
)
from labtools.kernel import prepare
from labtools.machine import LabError

HELP = ("-h", "--help")
SECONDS_FOR_A_CELL = "60"
LESSONS = "A LESSON is the start of a file's name, such as 03. With none, all lessons are taken."


def lab_arguments(given: list[str]) -> list[str]:
    """Returns our defaults and then the user's arguments. Jupyter refuses an option given twice."""
    defaults = {
        ("--ip", "--ServerApp.ip"): "--ip=127.0.0.1",
        ("--LabApp.default_url",): f"--LabApp.default_url={first_lesson_url()}",
        ("--LabApp.extension_manager",): "--LabApp.extension_manager=readonly",
    }
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        defaults[("--allow-root", "--ServerApp.allow_root")] = "--allow-root"
    names = {argument.partition("=")[0] for argument in given}
    return [value for keys, value in defaults.items() if names.isdisjoint(keys)] + given


def open_lab(arguments: list[str]) -> int:
    env = prepare()
    command = [str(venv_python()), "-m", "jupyterlab", *lab_arguments(arguments)]
    os.chdir(ROOT)
    if sys.platform == "win32":
        say("Starting JupyterLab; press Ctrl+C to stop it")
        return wait_for(subprocess.Popen(command, env=env))
    say("Starting JupyterLab; press Ctrl+C twice to stop it")
    os.execve(command[0], command, env)


def build_site(lessons: list[str]) -> None:
    find_lessons(lessons)
    run_module("Running the lessons", "site", *lessons, env=prepare())


def handout(lessons: list[str]) -> None:
    find_lessons(lessons)
    run_module("Making the hand-out", "handout", *lessons, env=prepare())


def grade(arguments: list[str]) -> None:
    limits = [each.partition("=")[2] for each in arguments if each.startswith("--seconds=")]
    folders = [each for each in arguments if not each.startswith("--seconds=")]
    if len(folders) != 1:
        raise LabError(f"grade takes {COMMANDS['grade'].arguments}, and was given {arguments}.")
    folder, seconds = Path(folders[0]).resolve(), limits[-1] if limits else SECONDS_FOR_A_CELL
    if not folder.is_dir():
        raise LabError(f"{folder} is no folder; give the one that has the students' notebooks.")
    if not (seconds.isdecimal() and int(seconds) > 0):
        raise LabError(f"--seconds={seconds} is no time limit; give a whole number, such as 120.")
    run_module("Running the students' notebooks", "grade", str(folder), seconds, env=prepare())


def refresh(names: list[str]) -> None:
    lessons, _ = find_lessons_and_pages(names)
    if lessons:
        checks.provide_browser()
    run_module("Refreshing the outputs", "refresh", *names, env=prepare(dev=True))


def prepare_binder(arguments: list[str]) -> None:
    if arguments:
        raise LabError(f"binder takes no arguments, and was given {arguments[0]!r}.")
    binder.prepare_image()


@dataclass(frozen=True)
class Command:
    run: Callable[[list[str]], None]
    arguments: str
    summary: str
    details: tuple[str, ...]


COMMANDS = {
    "run": Command(
        build_site,
        "[LESSON ...]",
        "make a site of the lessons and the manual, in target/site",
        (
            f"{LESSONS} Any other lesson that the site has already stays, with its saved outputs.",
            "The site also has the glossary and the Javadoc. Its plots are interactive, and neither"
            " they nor its search need a network.",
        ),
    ),
    "handout": Command(
        handout,
        "[LESSON ...]",
        "copy the lessons without their solutions, into target/handout",
        (LESSONS, "An earlier hand-out moves to target/handout-previous."),
    ),
    "grade": Command(
        grade,
        "FOLDER [--seconds=N]",
        "mark the notebooks that students returned, into FOLDER/grades.csv",
        (
            "The checks, the parameters and the data are yours, from the folder notebooks. A cell"
            f" may take {SECONDS_FOR_A_CELL} seconds, unless you give another limit.",
            "This runs the students' code, with all your rights on this machine. Use an account or"
            " a container that has nothing to lose.",
        ),
    ),
    "refresh": Command(
        refresh,
        "[LESSON | PAGE ...]",
        "save fresh outputs in the lessons and in the manual's examples",
        (
            "A LESSON is the start of a file's name, such as 03, and a PAGE is a file of the"
            " manual, such as plots.md. With neither, all are taken.",
            "The lessons' pictures are drawn in a browser, which is installed if there is none.",
        ),
    ),
    "test": Command(
        checks.test,
        "[--quick | --full] [PYTEST ARGUMENT ...]",
        "run the checks",
        (
            "With no option: the linters, the library's tests, the released fixtures, and each"
            " lesson once in a browser.",
            "--quick: the linters, the library's tests but for its limits of size, and the"
            " lessons without a browser.",
            "--full: also more rounds, other parameters, the second JDK and kernel, a fresh clone,"
            " and Binder's set-up script.",
            "Any other argument, such as -k browser or tests/test_lessons.py, goes to pytest. Only"
            " the Python tests that it selects are then run, with those of --full among them.",
        ),
    ),
    "bench": Command(
        bench.bench,
        "[PART ...]",
        "run the benchmarks of docs/reference/performance.md",
        (
            f"The parts are {', '.join(bench.PARTS)}. With none, all are run.",
            "bench promises FILE lines|totals LEAD_TIME LEAD_TIME PERIODS [PRICES] backtests a"
            " sales history, as docs/why/forecast-accuracy.md describes.",
        ),
    ),
    "binder": Command(
        prepare_binder,
        "",
        "register the kernel in this Python, for binder/postBuild",
        ("It also makes JupyterLab open the first lesson, and keeps none of Maven's downloads.",),
    ),
}


def usage() -> str:
    summaries = {"[OPTIONS]": "open the lessons; options go to JupyterLab"}
    summaries |= {name: command.summary for name, command in COMMANDS.items()}
    return "\n".join(
        [
            "Stockline's launcher. It needs Python 3.10 or newer, and fetches the rest.\n",
            *(f"python3 lab.py {name:<11} {summary}" for name, summary in summaries.items()),
            "\nEach command explains itself with --help. JupyterLab's options are in --help-all.",
        ]
    )


def help_for(name: str) -> str:
    command = COMMANDS[name]
    summary = f"{command.summary[0].upper()}{command.summary[1:]}."
    paragraphs = [f"python3 lab.py {name} {command.arguments}", summary, *command.details]
    return "\n\n".join(textwrap.fill(text, 79, break_on_hyphens=False) for text in paragraphs)


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["help"]:
        arguments = [*arguments[1:], "--help"]
    first = arguments[0] if arguments else "-"
    try:
        if any(argument in HELP for argument in arguments):
            print(help_for(first) if first in COMMANDS else usage())
        elif first in COMMANDS:
            COMMANDS[first].run(arguments[1:])
        elif first.startswith("-") or (ROOT / first).exists():
            return open_lab(arguments)
        else:
            raise LabError(f"{first!r} is neither a command nor a file.\n\n{usage()}")
    except LabError as error:
        print(f"[stockline] {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
