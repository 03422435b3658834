"""What `binder/postBuild` does: prepares the Python that runs it, in place of .venv."""

import json
import sys
import tempfile
from pathlib import Path

from labtools import kernel, toolchain
from labtools.environment import first_lesson_url, say

# Each open lesson has a kernel. With this heap, a few fit in the 2 GB of a Binder session.
JAVA_OPTIONS = ("-Xmx384m", "-XX:+UseSerialGC")


def _open_the_first_lesson(prefix: Path) -> None:
    """Makes it the page that a link with no file in it leads to."""
    file = prefix / "etc" / "jupyter" / "jupyter_lab_config.json"
    config = json.loads(file.read_text()) if file.exists() else {}
    config.setdefault("LabApp", {})["default_url"] = first_lesson_url()
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(json.dumps(config, indent=2))


def prepare_image() -> None:
    jdk = toolchain.provide_jdk()
    # The bundle holds all that a kernel needs, so Maven's downloads stay out of the image.
    with tempfile.TemporaryDirectory() as repository:
        kernel.build_library(jdk, f"-Dmaven.repo.local={repository}")
    say(f"Registering the kernel in {sys.prefix}")
    kernel.register_kernel(Path(sys.prefix), Path(sys.executable), jdk, *JAVA_OPTIONS)
    _open_the_first_lesson(Path(sys.prefix))
