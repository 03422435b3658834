"""What lab.py says and does before Jupyter starts."""

import fnmatch
import os
import re
import signal
import subprocess
import sys
import sysconfig
import time
import zipfile
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import psutil
import pytest
from support import fake_java, lab, posix, run, script

from labtools import bench, checks, environment, kernel, machine, toolchain
from labtools.commands import COMMANDS, lab_arguments
from labtools.environment import BENCHMARK, ROOT


@posix
def test_a_runtime_gives_way_to_mavens_jdk(tmp_path, monkeypatch):
    runtime = fake_java(tmp_path / "runtime", 21, compiler=False)
    monkeypatch.setenv("PATH", str(runtime / "bin"))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(machine.LabError, match="without a compiler"):
        machine.find_jdk()
    brewed = fake_java(tmp_path / "home brew", 23, compiler=True)
    said = f"Apache Maven 3.9.9\nJava version: 23, vendor: Homebrew, runtime: {brewed}"
    script(runtime / "bin/mvn", f"echo '{said}'")
    assert machine.find_jdk() == machine.Jdk(brewed, 23)
    assert toolchain.provide_maven(machine.find_jdk()).env["JAVA_HOME"] == str(brewed)


@posix
def test_a_jdk_too_new_for_the_linters_is_named_at_once(tmp_path):
    done = lab("test", JAVA_HOME=str(fake_java(tmp_path, 27, compiler=True)))
    assert (done.stdout, done.returncode) == ("", 1)
    assert "cannot run on JDK 27" in done.stderr


@posix
def test_a_missing_browser_is_installed_or_named_before_any_build(tmp_path, monkeypatch):
    monkeypatch.setenv("CHROMIUM", "")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(machine, "BROWSERS", ["chromium"])
    monkeypatch.setattr(machine, "find_jdk", lambda: machine.Jdk(tmp_path, 17))
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    monkeypatch.setattr(checks, "_browser_from_playwright", lambda: None)
    monkeypatch.setattr(kernel, "prepare", lambda **_: pytest.fail("built first"))
    script(tmp_path / "apt-get", "exit 100")
    with pytest.raises(machine.LabError, match="set CHROMIUM"):
        checks.test([])
    script(tmp_path / "apt-get", f'/bin/cp "$0" "{tmp_path}/chromium"')
    checks.provide_browser()
    assert os.environ["CHROMIUM"] == str(tmp_path / "chromium")


def test_a_path_too_long_for_windows_is_named_before_installing(monkeypatch, tmp_path):
    monkeypatch.setattr(machine, "windows_limits_paths", lambda: True)
    deep = tmp_path / ("long" * 25)
    with pytest.raises(machine.LabError, match="too long for Windows"):
        environment.install(environment.REQUIREMENTS, deep)
    assert not deep.exists()
    machine.check_path_length(PureWindowsPath(r"C:\Users\someone\Downloads\stockline-main\.venv"))
    packages = Path(sysconfig.get_path("purelib"))
    longest = max(len(str(path.relative_to(packages))) for path in packages.rglob("*"))
    assert len("/Lib/site-packages/") + longest <= machine.LONGEST_INSTALLED_PATH


def test_the_bundle_credits_all_that_it_holds():
    bundle = zipfile.ZipFile(environment.BUNDLE)
    assert bundle.read("LICENSE") == (ROOT / "LICENSE").read_bytes()
    notices = bundle.read("THIRD-PARTY.txt").decode()
    listed = (environment.BUILD / "bundled.txt").read_text()
    versions = dict(re.findall(r"[\w.]+:([\w.-]+):jar:([\w.]+)", listed))
    assert [name for name in versions if name not in re.findall(r"[\w.-]+", notices)] == []
    for place in re.findall(r"(?:META-INF/\S*[A-Za-z]|LICENSE-\S+)", notices):
        assert fnmatch.filter(bundle.namelist(), place), place
    for name in ("jackson-core", "jackson-databind"):
        assert [int(part) for part in versions[name].split(".")] >= [2, 21, 5]


def test_a_mistyped_command_shows_the_usage():
    done = lab("tets")
    assert done.returncode == 1
    assert "python3 lab.py test" in done.stderr


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_answers_help_and_does_nothing_else(name, tmp_path):
    for arguments in ([name, "--help"], [name, "03", "-h"], ["help", name]):
        done = lab(*arguments, PATH=str(tmp_path), JAVA_HOME="")
        assert (done.returncode, done.stderr) == (0, "")
        assert done.stdout.startswith(f"python3 lab.py {name}")
        assert "[stockline]" not in done.stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["handout", "00", "99"], "No lesson starts with '99'"),
        (["run", "--all"], "No lesson starts with '--all'"),
        (["binder", "now"], "takes no arguments"),
        (["bench", "size"], "no part 'size'"),
        (["bench", "promises", "sales.csv"], "Give a file"),
        (["test", "--quick", "--full"], "only one of them"),
    ],
)
def test_a_wrong_argument_is_named_before_any_work(arguments, words):
    done = lab(*arguments)
    assert (done.stdout, done.returncode) == ("", 1)
    assert words in done.stderr


def test_the_help_names_every_part_of_the_benchmark():
    parts = re.findall(r'^    "(\w+)": \w+,$', (BENCHMARK / "report.py").read_text(), re.MULTILINE)
    assert parts == list(bench.LIBRARY_PARTS)


@posix
@pytest.mark.parametrize("upgrade", ["in place", pytest.param("elsewhere", marks=pytest.mark.full)])
def test_an_environment_is_made_again_after_python_is_upgraded(upgrade, tmp_path, capsys):
    venv = tmp_path / "venv"
    python = environment.venv_python(venv)
    # Installing pip is most of an environment's time, so the old one gets an empty module.
    run(sys.executable, "-m", "venv", "--without-pip", venv)
    (next(venv.glob("lib/*/site-packages")) / "pip.py").touch()
    (venv / "place.txt").write_bytes(bytes(venv))
    stamp = venv / "requirements.sha256"
    stamp.touch()
    environment.provide_venv(venv)
    assert stamp.exists()
    if upgrade == "in place":
        # The same link now leads to a newer Python, which looks in a folder of another name.
        [packages] = (venv / "lib").iterdir()
        packages.rename(venv / "lib/python3.9")
    else:
        python.unlink()
        python.symlink_to(tmp_path / "uninstalled")
    environment.provide_venv(venv)
    assert "has changed or is gone" in capsys.readouterr().out
    assert not stamp.exists()
    assert str(venv) in run(python, "-m", "pip", "--version")


@posix
def test_after_ctrl_c_a_program_has_time_to_shut_down():
    """On Windows the launcher waits for Jupyter in this way, since it cannot become Jupyter."""
    slow = """
import time
try:
    print("running", flush=True)
    time.sleep(600)
except KeyboardInterrupt:
    time.sleep(1)
    print("kernels are shut down")"""
    launcher = f"""
import signal, sys
from labtools.environment import run
signal.signal(signal.SIGINT, signal.default_int_handler)
run("Starting", sys.executable, "-c", {slow!r})"""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    command = [sys.executable, "-c", launcher]
    with subprocess.Popen(command, cwd=environment.LAB, start_new_session=True, **options) as lab:
        assert "running\n" in iter(lab.stdout.readline, "")
        wait_until_asleep(lab.pid)
        os.killpg(lab.pid, signal.SIGINT)
        assert lab.stdout.read() == "kernels are shut down\n"


def wait_until_asleep(pid):
    while psutil.Process(pid).status() != psutil.STATUS_SLEEPING:
        time.sleep(0.01)


@posix
def test_on_windows_maven_is_its_batch_file(tmp_path, monkeypatch):
    for name in ("mvn", "mvn.cmd"):
        script(tmp_path / name, "echo Apache Maven 3.9.9")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(machine, "sys", SimpleNamespace(platform="win32"))
    assert machine.find_maven(machine.Jdk(tmp_path, 17)) == str(tmp_path / "mvn.cmd")


def test_the_users_options_replace_the_defaults():
    assert "--ip=127.0.0.1" in lab_arguments(["--port=9000"])
    arguments = lab_arguments(["--ip", "localhost"])
    assert arguments[-2:] == ["--ip", "localhost"]
    assert "--ip=127.0.0.1" not in arguments
