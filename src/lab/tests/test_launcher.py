"""What lab.py says and does before Jupyter starts."""

import fnmatch
import os
import re
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path, PureWindowsPath

import pytest

from labtools import checks, environment, machine
from labtools.commands import lab_arguments
from labtools.environment import ROOT

posix = pytest.mark.skipif(os.name == "nt", reason="needs a POSIX shell")


def lab(*arguments, **env):
    command = [sys.executable, "-S", ROOT / "lab.py", *arguments]
    return subprocess.run(command, env={**os.environ, **env}, capture_output=True, text=True)


def test_missing_java_is_named(tmp_path):
    done = lab(PATH=str(tmp_path), JAVA_HOME="")
    assert done.returncode == 1
    assert "Java was not found on PATH. Install a JDK" in done.stderr
    assert "Traceback" not in done.stderr


def test_missing_maven_is_named(tmp_path):
    home = str(machine.find_jdk().home)
    assert "Maven was not found" in lab("bench", PATH=str(tmp_path), JAVA_HOME=home).stderr


def script(path, line=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{line}\n")
    path.chmod(0o755)


def fake_java(home, version, *, compiler):
    script(home / "bin/java", f"echo jdk.jshell@{version} jdk.compiler@{version}")
    (home / "release").write_text(f'JAVA_VERSION="{version}.0.1"')
    if compiler:
        script(home / "bin/javac")
        script(home / "lib/ct.sym")
    return home


@posix
def test_a_runtime_gives_way_to_mavens_jdk(tmp_path, monkeypatch):
    runtime = fake_java(tmp_path / "runtime", 21, compiler=False)
    monkeypatch.setenv("PATH", str(runtime / "bin"))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(machine.LabError, match="without a compiler"):
        machine.find_jdk()
    brewed = fake_java(tmp_path / "home brew", 23, compiler=True)
    script(runtime / "bin/mvn", f"echo 'Java version: 23, vendor: Homebrew, runtime: {brewed}'")
    assert machine.find_jdk() == machine.Jdk(brewed, 23)
    assert environment.maven_environment(machine.find_jdk())["JAVA_HOME"] == str(brewed)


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
    monkeypatch.setattr(environment, "prepare", lambda **_: pytest.fail("built first"))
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


def test_the_users_options_replace_the_defaults():
    assert "--ip=127.0.0.1" in lab_arguments(["--port=9000"])
    arguments = lab_arguments(["--ip", "localhost"])
    assert arguments[-2:] == ["--ip", "localhost"]
    assert "--ip=127.0.0.1" not in arguments
