"""Builds the library and registers its kernel, each only when it is out of date."""

import json
import os
import shutil
from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path

from labtools import environment, toolchain
from labtools.environment import (
    BUILD,
    BUNDLE,
    DEV_REQUIREMENTS,
    FETCH_REQUIREMENTS,
    IJAVA,
    JAVA_SOURCES,
    MATHJAX,
    REQUIREMENTS,
    ROOT,
    VENV,
    run,
    say,
    unless_current,
    venv_python,
)
from labtools.machine import Jdk, LabError

SOURCES_STAMP = BUILD / "sources.sha256"
CLASS_ARCHIVE = BUILD / "kernel.jsa"
KERNEL_VARIABLES = {"STOCKLINE_PLOTLY_EXTENSION": "1"}

# By default the optimising compiler spends a kernel's first seconds on JShell and javac. These
# thresholds are 20 and 10 times the defaults. The solver's loops pass them within milliseconds.
LATER_OPTIMISING = ("-XX:Tier4InvocationThreshold=100000", "-XX:Tier4CompileThreshold=150000")

# Stop reaches a compiled loop only at a safepoint. With the serial collector, which Java picks on
# a small machine, a loop over an int has none. These are the other collectors' defaults.
STOPPABLE_LOOPS = ("-XX:+UseCountedLoopSafepoints", "-XX:LoopStripMiningIter=1000")


def build_library(jdk: Jdk, *maven_options: str) -> None:
    """Builds the notebook bundle, and fetches the kernel."""
    if not all(jar.exists() for jar in (BUNDLE, IJAVA, MATHJAX)):
        SOURCES_STAMP.unlink(missing_ok=True)

    def make() -> None:
        maven = toolchain.provide_maven(jdk)
        is_first = not IJAVA.exists()
        # Maven's own clean would also remove the site, in target/.
        shutil.rmtree(BUILD, ignore_errors=True)
        if is_first:
            say("Maven fetches the Java libraries that it lacks: up to 130 MB, in a few minutes")
        with environment.needing_a_network() if is_first else nullcontext():
            goal = (*maven_options, "-q", "-Dlab", "package")
            run("Building the library", *maven.command, *goal, env=maven.env)

    sources = [file for file in (ROOT / "src" / "main").rglob("*") if file.is_file()]
    inputs = [ROOT / "pom.xml", ROOT / "THIRD-PARTY.txt", *sources]
    unless_current("Library", SOURCES_STAMP, inputs, make)


def kernel_command(jdk: Jdk, java_options: Sequence[str]) -> list[str]:
    return [
        jdk.java,
        *java_options,
        *LATER_OPTIMISING,
        *STOPPABLE_LOOPS,
        "-Dfile.encoding=UTF-8",
        # From JDK 24 on, a library of Tablesaw's would otherwise print a warning at every start.
        "-Dsun.misc.unsafe.memory.access=allow",
        f"-Dstockline.sources={JAVA_SOURCES}",
        "-cp",
        f"{IJAVA}{os.pathsep}{BUNDLE}",
        "org.stockline.jupyter.LabKernel",
        "{connection_file}",
    ]


def archive_classes(jdk: Jdk, python: Path, java_options: Sequence[str]) -> None:
    """Runs a kernel once, and keeps the classes that it loaded for later ones to map (AppCDS).

    An archive holds only for the JDK and the jars that made it. A kernel works without one.
    """

    def make() -> None:
        CLASS_ARCHIVE.unlink(missing_ok=True)
        # A JVM can crash on an archive that was cut off, so this name is given to a whole one only.
        draft = CLASS_ARCHIVE.with_name(f"draft-{os.getpid()}.jsa")
        command = kernel_command(jdk, [*java_options, f"-XX:ArchiveClassesAtExit={draft}"])
        env = environment.with_labtools(os.environ)
        run("Preparing the kernel", python, "-m", "labtools.first_plot", *command, env=env)
        if draft.exists():
            # It is written read-only, which on Windows would prevent the next build's clean-up.
            draft.chmod(0o644)
            draft.rename(CLASS_ARCHIVE)

    try:
        unless_current(
            "Kernel", BUILD / "kernel.sha256", [SOURCES_STAMP, jdk.home / "release"], make
        )
    except LabError as error:
        say(f"{error} The kernel will start more slowly.")


def register_kernel(prefix: Path, python: Path, jdk: Jdk, *java_options: str) -> None:
    """Writes the kernel `java` into one Python environment, and nowhere else."""
    archive_classes(jdk, python, java_options)
    jupyter = prefix / "share" / "jupyter"
    kernel = jupyter / "kernels" / "java"
    kernel.mkdir(parents=True, exist_ok=True)
    logging = kernel / "logging.properties"
    logging.write_text(
        "handlers=java.util.logging.ConsoleHandler\njava.util.logging.ConsoleHandler.level=WARNING\n"
    )
    options = [*java_options, f"-Djava.util.logging.config.file={logging}"]
    if CLASS_ARCHIVE.exists():
        options.append(f"-XX:SharedArchiveFile={CLASS_ARCHIVE}")
    spec = {
        "argv": kernel_command(jdk, options),
        "display_name": "Java",
        "language": "java",
        "interrupt_mode": "message",
        "env": KERNEL_VARIABLES,
    }
    _write_json(kernel / "kernel.json", spec)

    settings = {
        # A classroom may have no network, and the version is pinned, so there is nothing to offer.
        "@jupyterlab/apputils-extension:notification": {
            "fetchNews": "false",
            "checkForUpdates": False,
        },
        # The manual and the solutions should open as pages, and not as their source.
        "@jupyterlab/docmanager-extension:plugin": {
            "defaultViewers": {"markdown": "Markdown Preview"}
        },
        # On a laptop, the end of a line of code would otherwise be out of sight.
        "@jupyterlab/notebook-extension:tracker": {"codeCellConfig": {"lineWrap": True}},
    }
    _write_json(jupyter / "lab" / "settings" / "overrides.d" / "stockline.json", settings)


def _write_json(file: Path, content: object) -> None:
    """Leaves a file alone if it is right, since a running Jupyter may be reading it."""
    text = json.dumps(content, indent=2)
    if not (file.exists() and file.read_text() == text):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)


def prepare(*, dev: bool = False) -> dict[str, str]:
    """Gets everything ready, and returns the environment variables to run Jupyter with."""
    environment.check_room()
    jdk = toolchain.provide_jdk()
    build_library(jdk)
    environment.install(REQUIREMENTS)
    if dev:
        environment.install(DEV_REQUIREMENTS)
        environment.install(FETCH_REQUIREMENTS)
    register_kernel(VENV, venv_python(), jdk)
    # First on Jupyter's path, so that a user's own kernel named java does not shadow this one.
    paths = [str(VENV / "share" / "jupyter"), os.environ.get("JUPYTER_PATH", "")]
    return {**os.environ, "JUPYTER_PATH": os.pathsep.join(filter(None, paths)), "PYTHONUTF8": "1"}
