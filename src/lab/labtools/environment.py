"""Builds the library, the virtual environment and the kernel, each only when it is out of date."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from labtools import machine
from labtools.machine import Jdk, LabError

LAB = Path(__file__).resolve().parent.parent
ROOT = LAB.parent.parent
BENCHMARK = ROOT / "src" / "benchmark"
NOTEBOOKS = ROOT / "notebooks"
VENV = ROOT / ".venv"
STATE = ROOT / ".lab"
BUILD = STATE / "build"
BUNDLE = BUILD / "stockline-notebook.jar"
IJAVA = BUILD / "ijava.jar"
MATHJAX = BUILD / "mathjax.jar"
REQUIREMENTS = ROOT / "binder" / "requirements.txt"
DEV_REQUIREMENTS = LAB / "requirements-dev.txt"

# A JVM that lives for seconds spends half its time on optimising code that it will not run again.
SHORT_LIVED = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"


def say(message: str) -> None:
    print(f"[stockline] {message}", flush=True)


def run(what: str, *command: str | Path, env: Mapping[str, str] | None = None) -> None:
    """Runs a command in the checkout, and fails if it does."""
    say(what)
    code = subprocess.run([str(part) for part in command], cwd=ROOT, env=env).returncode
    if code != 0:
        raise LabError(f"{what} failed (exit code {code}); the lines above say why.")


def with_labtools(env: Mapping[str, str]) -> dict[str, str]:
    """Returns these variables, changed so that another Python can import this package."""
    return {**env, "PYTHONPATH": os.pathsep.join(filter(None, [str(LAB), env.get("PYTHONPATH")]))}


def run_module(what: str, name: str, *arguments: str, env: Mapping[str, str]) -> None:
    """Runs one of this package's modules that need the packages in .venv."""
    run(what, venv_python(), "-m", f"labtools.{name}", *arguments, env=with_labtools(env))


def maven_environment(jdk: Jdk) -> dict[str, str]:
    """Returns the variables under which Maven uses this JDK, and starts quickly."""
    options = f"{SHORT_LIVED} {os.environ.get('MAVEN_OPTS', '')}"
    return {**os.environ, "JAVA_HOME": str(jdk.home), "MAVEN_OPTS": options}


def _fingerprint(files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for file in sorted(files):
        digest.update(os.fsencode(file) + b"\0" + file.read_bytes() + b"\0")
    return digest.hexdigest()


def _unless_current(
    name: str, stamp: Path, inputs: Iterable[Path], make: Callable[[], None]
) -> None:
    fingerprint = _fingerprint(inputs)
    if stamp.exists() and stamp.read_text() == fingerprint:
        say(f"{name}: up to date")
        return
    stamp.unlink(missing_ok=True)
    make()
    stamp.write_text(fingerprint)


def build_library(jdk: Jdk) -> None:
    """Builds the notebook bundle, and fetches the kernel."""
    stamp = BUILD / "sources.sha256"
    if not all(jar.exists() for jar in (BUNDLE, IJAVA, MATHJAX)):
        stamp.unlink(missing_ok=True)

    def make() -> None:
        maven = machine.find_maven()
        # Maven's own clean would also remove the site, in target/.
        shutil.rmtree(BUILD, ignore_errors=True)
        run(
            "Building the library",
            maven,
            "-B",
            "-q",
            "-Dlab",
            "package",
            env=maven_environment(jdk),
        )

    sources = [file for file in (ROOT / "src" / "main").rglob("*") if file.is_file()]
    _unless_current("Library", stamp, [ROOT / "pom.xml", ROOT / "THIRD-PARTY.txt", *sources], make)


def venv_python(venv: Path = VENV) -> Path:
    return venv / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def check_room(venv: Path = VENV) -> None:
    if machine.windows_limits_paths():
        machine.check_path_length(venv)


def install(requirements: Path, venv: Path = VENV) -> None:
    """Installs pinned packages, first making the environment if it is missing or was moved."""
    check_room(venv)
    place = venv / "place.txt"
    if not (venv_python(venv).exists() and place.exists() and place.read_bytes() == bytes(venv)):
        try:
            run(f"Making {venv.name}", sys.executable, "-m", "venv", "--clear", venv)
        except LabError as error:
            raise LabError(f"{error} On Debian and Ubuntu, install python3-venv.") from error
        place.write_bytes(bytes(venv))
    name = requirements.relative_to(ROOT).as_posix()
    pip = (
        "-m",
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "--no-compile",
        "-r",
        requirements,
    )
    _unless_current(
        f"Packages of {name}",
        venv / f"{requirements.stem}.sha256",
        [requirements],
        lambda: run(f"Installing the packages of {name}", venv_python(venv), *pip),
    )


def register_kernel(prefix: Path, java: str, *java_options: str) -> None:
    """Writes the kernel `java` into one Python environment, and nowhere else."""
    jupyter = prefix / "share" / "jupyter"
    kernel = jupyter / "kernels" / "java"
    kernel.mkdir(parents=True, exist_ok=True)
    logging = kernel / "logging.properties"
    logging.write_text(
        "handlers=java.util.logging.ConsoleHandler\njava.util.logging.ConsoleHandler.level=WARNING\n"
    )
    spec = {
        "argv": [
            java,
            *java_options,
            "-Dfile.encoding=UTF-8",
            f"-Djava.util.logging.config.file={logging}",
            f"-Dstockline.sources={ROOT / 'src' / 'main' / 'java'}",
            "-cp",
            f"{IJAVA}{os.pathsep}{BUNDLE}",
            "org.stockline.jupyter.LabKernel",
            "{connection_file}",
        ],
        "display_name": "Java",
        "language": "java",
        "interrupt_mode": "message",
        "env": {"STOCKLINE_PLOTLY_EXTENSION": "1"},
    }
    (kernel / "kernel.json").write_text(json.dumps(spec, indent=2))

    overrides = jupyter / "lab" / "settings" / "overrides.d"
    overrides.mkdir(parents=True, exist_ok=True)
    settings: dict[str, object] = {
        # A classroom may have no network, so JupyterLab should not offer to fetch news.
        "@jupyterlab/apputils-extension:notification": {"fetchNews": "false"},
        # The glossary should open as a page, and not as its source.
        "@jupyterlab/docmanager-extension:plugin": {
            "defaultViewers": {"markdown": "Markdown Preview"}
        },
        # On a laptop, the end of a line of code would otherwise be out of sight.
        "@jupyterlab/notebook-extension:tracker": {"codeCellConfig": {"lineWrap": True}},
    }
    (overrides / "stockline.json").write_text(json.dumps(settings))


def prepare(*, dev: bool = False) -> dict[str, str]:
    """Gets everything ready, and returns the environment variables to run Jupyter with."""
    jdk = machine.find_jdk()
    check_room()
    build_library(jdk)
    install(REQUIREMENTS)
    if dev:
        install(DEV_REQUIREMENTS)
    register_kernel(VENV, jdk.java)
    # First on Jupyter's path, so that a user's own kernel named java does not shadow this one.
    paths = [str(VENV / "share" / "jupyter"), os.environ.get("JUPYTER_PATH", "")]
    return {**os.environ, "JUPYTER_PATH": os.pathsep.join(filter(None, paths)), "PYTHONUTF8": "1"}
