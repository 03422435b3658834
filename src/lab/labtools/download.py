"""Installs a JDK or Maven from conda-forge, whole or not at all. Its argument is the package."""

import asyncio
import os
import shutil
import ssl
import subprocess
import sys
import time
from collections.abc import Coroutine
from contextlib import suppress
from pathlib import Path
from typing import Any

from rattler import Client, Gateway, RepoDataRecord, VirtualPackage, install, solve
from rattler.install import InstallerReporter
from rattler.networking import RetryMiddleware

from labtools.environment import LAB, say
from labtools.machine import LabError
from labtools.toolchain import JDK, MAVEN, Tool, fetched_java_home

TRUST_CERTIFICATES = LAB / "java/org/stockline/lab/TrustCertificates.java"
# A connection that has gone silent gives no error. Waiting longer would only look like a hang.
SECONDS_OF_SILENCE = 120
SECONDS_FOR_THE_INDEX = 900


class Progress(InstallerReporter):
    """Shows how much has arrived: in place on a terminal, and otherwise a line for each tenth."""

    def __init__(self, total_bytes: int) -> None:
        self.total_bytes = max(1, total_bytes)
        self.received: dict[int, int] = {}
        self.last_news = time.monotonic()
        self.shown = -1

    def on_populate_cache_start(self, operation: int, package_name: str) -> int:
        return operation

    def on_download_start(self, cache_entry: int) -> int:
        return cache_entry

    def on_download_progress(self, download_idx: int, progress: int, total: int | None) -> None:
        self.last_news = time.monotonic()
        self.received[download_idx] = progress
        received = sum(self.received.values())
        percent = 100 * received // self.total_bytes
        step = percent if sys.stdout.isatty() else percent // 10
        if step > self.shown:
            self.shown = step
            line = f"{percent:3}%  {received / 1e6:.0f} of {self.total_bytes / 1e6:.0f} MB"
            ending = "\r" if sys.stdout.isatty() and percent < 100 else "\n"
            print(f"[stockline] {line}", end=ending, flush=True)

    def on_link_complete(self, index: int) -> None:
        self.last_news = time.monotonic()

    async def watch(self, work: Coroutine[Any, Any, None]) -> None:
        """Waits for the work, for as long as it makes progress."""
        task = asyncio.ensure_future(work)
        while not task.done():
            if time.monotonic() - self.last_news > SECONDS_OF_SILENCE:
                raise LabError(f"nothing has arrived for {SECONDS_OF_SILENCE} seconds")
            await asyncio.wait([task], timeout=0.5)
        task.result()


async def _packages(tool: Tool, client: Client, cache: Path) -> list[RepoDataRecord]:
    # This is conda's own variable for a mirror.
    mirror = os.environ.get("CONDA_CHANNEL_ALIAS", "").rstrip("/")
    found = await solve(
        [f"{mirror}/conda-forge" if mirror else "conda-forge"],
        [f"{tool.package} {tool.version}"],
        gateway=Gateway(cache_dir=cache, client=client, show_progress=True),
        virtual_packages=VirtualPackage.detect(),
    )
    # Maven asks only for a JDK, and there is one by now.
    return [each for each in found if tool == JDK or each.name.normalized == tool.package]


async def _unpack(tool: Tool, draft: Path, cache: Path) -> None:
    client = Client([RetryMiddleware()])
    packages = await asyncio.wait_for(_packages(tool, client, cache), SECONDS_FOR_THE_INDEX)
    # Mypy takes the callbacks that Rattler leaves empty for abstract ones.
    progress = Progress(sum(package.size or 0 for package in packages))  # type: ignore[abstract]
    await progress.watch(
        install(
            packages,
            draft,
            alternative_target_prefix=tool.folder,
            cache_dir=cache / "packages",
            client=client,
            reporter=progress,
        )
    )


def _machines_certificates() -> bytes:
    """Returns the certificate authorities that this machine trusts, in PEM form."""
    context = ssl.create_default_context()
    # OpenSSL reads a folder of certificates only on demand, and would not list those.
    if folder := ssl.get_default_verify_paths().capath:
        for file in Path(folder).glob("????????.[0-9]"):
            with suppress(OSError):
                context.load_verify_locations(file)
    return "".join(map(ssl.DER_cert_to_PEM_cert, context.get_ca_certs(binary_form=True))).encode()


def trust_what_the_machine_trusts(java_home: Path, trust_store: Path) -> None:
    """A campus or a firm may sign its traffic with its own authority, which Maven would refuse."""
    command = [java_home / "bin" / "java", TRUST_CERTIFICATES, trust_store]
    done = subprocess.run(command, input=_machines_certificates(), capture_output=True)
    if done.returncode != 0:
        raise LabError(f"the JDK does not run here: {done.stderr.decode(errors='replace')}")


def download(tool: Tool) -> None:
    """Works in the tool's scratch folder, so that its own folder appears only once it is whole."""
    draft = tool.scratch / "draft"
    asyncio.run(_unpack(tool, draft, tool.scratch / "cache"))
    if tool == JDK:
        home = fetched_java_home(draft)
        trust_what_the_machine_trusts(home, home / "lib" / "security" / "cacerts")
    shutil.rmtree(tool.folder, ignore_errors=True)
    draft.rename(tool.folder)
    say(f"{tool.title} is installed")


def main(package: str) -> int:
    """Installs a package, or says why it could not, and returns the exit code."""
    try:
        download(next(tool for tool in (JDK, MAVEN) if tool.package == package))
    except KeyboardInterrupt:
        failure = "Stopped. Nothing was installed."
    except Exception as error:  # Rattler's many errors have no other base class.
        failure = f"Nothing was installed: {str(error).strip() or 'the channel did not answer'}"
    else:
        return 0
    print(f"\n{failure}", file=sys.stderr, flush=True)
    return 1


if __name__ == "__main__":
    # This skips Python's shutdown, and so all output is flushed as it is written. Rattler's threads
    # cannot be stopped, and abort the process if they call into a Python that is shutting down.
    os._exit(main(sys.argv[1]))
