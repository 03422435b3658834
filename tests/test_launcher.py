"""What lab.py says and does before Jupyter starts."""

import os
import subprocess
import sys

from labtools import environment
from labtools.commands import lab_arguments
from labtools.environment import ROOT


def lab(*arguments, **env):
    command = [sys.executable, "-S", ROOT / "lab.py", *arguments]
    return subprocess.run(command, env={**os.environ, **env}, capture_output=True, text=True)


def test_missing_java_is_named(tmp_path):
    done = lab(PATH=str(tmp_path), JAVA_HOME="")
    assert done.returncode == 1
    assert "Java was not found on PATH. Install a JDK" in done.stderr
    assert "Traceback" not in done.stderr


def test_missing_maven_is_named(tmp_path):
    java_home = os.path.realpath(environment.find_java()).rpartition(f"{os.sep}bin")[0]
    assert "Maven was not found" in lab("bench", PATH=str(tmp_path), JAVA_HOME=java_home).stderr


def test_a_mistyped_command_shows_the_usage():
    done = lab("tets")
    assert done.returncode == 1
    assert "python3 lab.py test" in done.stderr


def test_the_users_options_replace_the_defaults():
    assert "--ip=127.0.0.1" in lab_arguments(["--port=9000"])
    arguments = lab_arguments(["--ip", "localhost"])
    assert arguments[-2:] == ["--ip", "localhost"]
    assert "--ip=127.0.0.1" not in arguments
