"""A machine with no Java. The channel is a server of the test's own, with tiny packages."""

import hashlib
import io
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import tarfile
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from rattler import Subdir
from support import fake_java, lab, posix, run, script

from labtools import download, toolchain
from labtools.environment import LAB, ROOT

pytestmark = posix

# The launcher's next step is the build, at which this Maven says what it was given, and stops.
MAVEN = 'echo "Apache Maven 3.9.9 ran on $JAVA_HOME with $*"; exit 3'


def publish(folder, name, version, depends):
    """Packs a folder as a conda package beside it, and returns its entry in the channel's index."""
    files = [str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()]
    index = {"name": name, "version": version, "build": "0", "build_number": 0, "depends": depends}
    paths = {"paths": [{"_path": file, "path_type": "hardlink"} for file in files]}
    (folder / "info").mkdir()
    (folder / "info/index.json").write_text(json.dumps(index))
    (folder / "info/paths.json").write_text(json.dumps({**paths, "paths_version": 1}))
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:bz2") as archive:
        for each in folder.iterdir():
            archive.add(each, each.name)
    content = packed.getvalue()
    file = folder.with_name(f"{name}-{version}-0.tar.bz2")
    file.write_bytes(content)
    return {
        file.name: {**index, "size": len(content), "sha256": hashlib.sha256(content).hexdigest()}
    }


class Channel(SimpleHTTPRequestHandler):
    """Serves half of each package if the server has a fault, and then hangs up or falls silent."""

    def copyfile(self, source, destination):
        content = source.read()
        if self.server.fault and self.path.endswith(".tar.bz2"):
            destination.write(content[: len(content) // 2])
            self.server.half_sent.set()
            if self.server.fault == "silence":
                self.server.test_is_over.wait()
        else:
            destination.write(content)

    def log_message(self, *_):
        pass


@pytest.fixture
def channel(tmp_path):
    here = tmp_path / "mirror/conda-forge" / str(Subdir.current())
    jdk = fake_java(here / "jdk/lib/jvm", 25, compiler=True)
    (jdk / "lib/modules").write_bytes(os.urandom(300_000))
    script(here / "maven/bin/mvn", MAVEN)
    packages = publish(here / "jdk", "openjdk", "25.0.1", [])
    packages |= publish(here / "maven", "maven", "3.9.9", ["openjdk"])
    (here / "repodata.json").write_text(json.dumps({"packages": packages}))
    here.with_name("noarch").mkdir()
    (here.with_name("noarch") / "repodata.json").write_text('{"packages": {}}')
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(Channel, directory=here.parents[1])
    ) as server:
        server.fault = None
        server.half_sent, server.test_is_over = threading.Event(), threading.Event()
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.test_is_over.set()
        server.shutdown()


@pytest.fixture
def bare(tmp_path, channel):
    """The variables of a machine with no Java, and a checkout that borrows our packages."""
    checkout = tmp_path / "a checkout"
    shutil.copytree(LAB, checkout / "src/lab", ignore=shutil.ignore_patterns("tests", ".*"))
    for name in ("lab.py", "pom.xml", "THIRD-PARTY.txt"):
        shutil.copy(ROOT / name, checkout)
    script(checkout / ".venv/bin/python", f'[ "$2" = pip ] || exec "{sys.executable}" "$@"')
    (checkout / ".venv/place.txt").write_bytes(bytes(checkout / ".venv"))
    return {
        "checkout": checkout,
        "PATH": str(tmp_path / "bin"),
        "JAVA_HOME": "",
        "CONDA_CHANNEL_ALIAS": f"http://127.0.0.1:{channel.server_port}",
        "NO_PROXY": "127.0.0.1",
    }


def installed(bare):
    return sorted(path.name for path in (bare["checkout"] / ".lab").glob("*"))


def test_a_jdk_and_maven_are_announced_and_fetched_once(bare):
    said = lab(**bare).stdout
    state = bare["checkout"] / ".lab"
    assert said.index("Java was not found on PATH. OpenJDK 25 (about") < said.index("100%")
    assert "Maven was not found on PATH. Maven 3.9 (about 10 MB)" in said
    assert f"ran on {state}/openjdk/lib/jvm with -B -Dmaven.repo.local={state}/repository" in said
    assert installed(bare) == ["maven", "openjdk"]
    assert not (state / "maven/lib/jvm").exists()
    again = lab(**bare).stdout
    assert "Apache Maven 3.9.9 ran" in again
    assert "conda-forge" not in again


def test_what_the_machine_has_is_preferred_if_it_is_fit(bare, tmp_path):
    own = fake_java(tmp_path / "own", 17, compiler=True)
    script(tmp_path / "bin/mvn", "echo Apache Maven 3.5.4")
    said = lab(**bare | {"JAVA_HOME": str(own)}).stdout
    assert "is too old" in said
    assert f"3.9.9 ran on {own} " in said
    assert installed(bare) == ["maven"]

    script(tmp_path / "bin/mvn", MAVEN.replace("3.9.9", "3.6.3"))
    fake_java(own, 11, compiler=True)
    said = lab(**bare | {"JAVA_HOME": str(own)}).stdout
    assert f"The Java in {own} is missing, too old" in said
    assert f"3.6.3 ran on {bare['checkout']}/.lab/openjdk/lib/jvm with -B -q" in said


def assert_names_the_ways_on(done):
    assert done.returncode == 1
    for way in ("Install a JDK", "Use Binder", "Read the lessons as they are saved"):
        assert way in done.stderr
    assert "Traceback" not in done.stderr


def test_a_download_that_is_cut_off_leaves_nothing(bare, channel):
    channel.fault = "hang up"
    assert_names_the_ways_on(lab(**bare))
    assert installed(bare) == []


def test_what_the_installer_writes_as_it_ends_is_removed_too(bare, channel):
    """Rattler's threads go on unpacking after an error or Ctrl+C, until their process ends."""
    channel.fault = "hang up"
    late = f"{shutil.which('mkdir')} -p .lab/openjdk.partial/cache"
    download_and_write = f'"{sys.executable}" "$@"; code=$?; {late}; exit $code'
    python = f'[ "$2" = labtools.download ] || exit 0; {download_and_write}'
    script(bare["checkout"] / ".venv/bin/python", python)
    done = lab(**bare)
    assert "Nothing was installed" in done.stderr
    assert installed(bare) == []


def test_a_whole_download_does_not_depend_on_pythons_shutdown(bare):
    """Rattler's threads abort the process now and then as Python shuts down; here it is certain."""
    module = bare["checkout"] / "src/lab/labtools/download.py"
    module.write_text(f"import atexit, os\natexit.register(os._exit, 134)\n{module.read_text()}")
    assert "Apache Maven 3.9.9 ran" in lab(**bare).stdout


@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_a_download_that_is_stopped_is_made_good_by_the_next(how, bare, channel):
    channel.fault = "silence"
    env = {**os.environ, **{name: str(value) for name, value in bare.items()}}
    with subprocess.Popen(
        [sys.executable, bare["checkout"] / "lab.py"],
        env=env,
        start_new_session=True,
        # A shell makes a job in the background ignore Ctrl+C, and its children with it.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as launcher:
        assert channel.half_sent.wait(300)
        os.killpg(launcher.pid, getattr(signal, how))
    assert installed(bare) == ([] if how == "SIGINT" else ["openjdk.partial"])
    channel.fault = None
    assert "Apache Maven 3.9.9 ran" in lab(**bare).stdout
    assert installed(bare) == ["maven", "openjdk"]


def test_a_silent_connection_is_given_up(bare, channel):
    channel.fault = "silence"
    module = bare["checkout"] / "src/lab/labtools/download.py"
    module.write_text(module.read_text().replace("SILENCE = 120", "SILENCE = 1"))
    done = lab(**bare)
    assert "nothing has arrived" in done.stderr
    assert_names_the_ways_on(done)
    assert installed(bare) == []


def test_with_no_network_the_ways_on_are_named(bare):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        nowhere = f"http://127.0.0.1:{closed.getsockname()[1]}"
        assert_names_the_ways_on(lab(**bare | {"CONDA_CHANNEL_ALIAS": nowhere}))
    # On a new machine, pip is the first to find that there is none.
    script(bare["checkout"] / ".venv/bin/python", '[ "$2" != pip ]')
    (bare["checkout"] / ".venv/requirements-fetch.sha256").unlink()
    assert_names_the_ways_on(lab(**bare))
    assert installed(bare) == []


def test_a_fetched_jdk_trusts_the_machines_own_authority(tmp_path, monkeypatch):
    jdk = toolchain.provide_jdk()
    keytool, pem = jdk.home / "bin/keytool", tmp_path / "campus.pem"
    keys = ("-keystore", tmp_path / "keys", "-storepass", "secret", "-alias", "campus")
    run(keytool, "-genkeypair", "-keyalg", "EC", "-dname", "CN=Campus", "-ext", "bc:c", *keys)
    run(keytool, "-exportcert", "-rfc", "-file", pem, *keys)
    monkeypatch.setenv("SSL_CERT_FILE", str(pem))
    monkeypatch.setenv("SSL_CERT_DIR", str(tmp_path))
    store = shutil.copy(jdk.home / "lib/security/cacerts", tmp_path / "cacerts")

    def owners():
        listed = run(keytool, "-J-Duser.language=en", "-list", "-v", "-keystore", store, input="\n")
        return {line for line in listed.splitlines() if line.startswith("Owner: ")}

    before = owners()
    download.trust_what_the_machine_trusts(jdk.home, store)
    assert before
    assert owners() == before | {"Owner: CN=Campus"}
