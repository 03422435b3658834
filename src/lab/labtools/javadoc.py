"""Makes the Javadoc for the site, and a page of its names for the site's search to find."""

import json
import os
import subprocess
from pathlib import Path
from urllib.parse import quote

from labtools import toolchain
from labtools.environment import BUNDLE, IJAVA, JAVA_SOURCES, SHORT_LIVED
from labtools.machine import LabError

STYLES = Path(__file__).with_name("site_settings") / "javadoc.css"
WAY_BACK = '<p class="way-back"><a href="{@docRoot}/../index.html">Lessons and manual</a></p>'


def packages() -> list[str]:
    """Returns the packages of the API. Their sub-packages are no part of it."""
    folders = [file.parent.name for file in JAVA_SOURCES.glob("org/stockline/*/package-info.java")]
    names = [f"org.stockline.{name}" for name in folders if name not in ("engine", "internal")]
    return ["org.stockline", *sorted(names)]


def write(folder: Path) -> None:
    """Runs the JDK's own tool, since Maven's plugin for it would need a network the first time."""
    command = [
        str(toolchain.provide_jdk().home / "bin" / "javadoc"),
        *(f"-J{option}" for option in (*SHORT_LIVED.split(), "-Dfile.encoding=UTF-8")),
        *("-locale", "en", "-encoding", "UTF-8", "-docencoding", "UTF-8"),
        *("-quiet", "-public", "-notimestamp", "-Xdoclint:none"),
        *("-windowtitle", "Stockline", "-doctitle", "Stockline", "-top", WAY_BACK),
        *("--add-stylesheet", str(STYLES), "-d", str(folder)),
        *("-sourcepath", str(JAVA_SOURCES), "-classpath", f"{IJAVA}{os.pathsep}{BUNDLE}"),
        *packages(),
    ]
    try:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    except OSError as error:
        raise LabError(f"{command[0]} cannot be run; set JAVA_HOME to a whole JDK.") from error
    if done.returncode != 0:
        raise LabError(f"Making the Javadoc failed:\n{done.stdout}{done.stderr}")
    # JDK 17 gives this page's list of contents a link to a section that it does not write.
    constants = folder / "constant-values.html"
    if constants.exists():
        constants.write_bytes(constants.read_bytes().replace(b'"#org.stockline"', b'"#"'))


def _search_index(folder: Path, kind: str) -> list[dict[str, str]]:
    """Reads a list of the Javadoc's own search. Its keys are package, class, label and URL."""
    script = (folder / f"{kind}-search-index.js").read_text(encoding="utf-8")
    entries = json.loads(script[script.index("[") : script.rindex("]") + 1])
    return [entry for entry in entries if "p" in entry]


def page_of_names(folder: Path) -> str:
    """Returns Markdown that links to each type and member, for a page beside the folder."""
    members: dict[tuple[str, str], dict[str, str]] = {}
    for entry in _search_index(folder, "member"):
        overloads = members.setdefault((entry["p"], entry["c"]), {})
        overloads.setdefault(entry["l"].partition("(")[0], entry.get("u", entry["l"]))
    lines = [
        "# Javadoc",
        f"Each name leads into [the Javadoc]({folder.name}/index.html). Most work starts at"
        " `Stockline`, and every figure at `Plots`.",
    ]
    types = [(entry["p"], entry["l"]) for entry in _search_index(folder, "type")]
    for package in packages():
        lines.append(f"## {package}")
        for name in sorted(name for owner, name in types if owner == package):
            page = f"{folder.name}/{package.replace('.', '/')}/{name}.html"
            links = [
                f"[`{member}`]({page}#{quote(anchor, safe='%')})"
                for member, anchor in members.get((package, name), {}).items()
                if member not in ("equals", "hashCode", "toString")
            ]
            lines += [f"### [{name}]({page})", ", ".join(links)]
    return "\n\n".join(lines) + "\n"
