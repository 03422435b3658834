"""Keeps the relative links of a Markdown text true when it is copied to another place."""

import posixpath
import re
from collections.abc import Callable
from pathlib import Path
from urllib.parse import quote, unquote

# Code and formulas are matched first, so that brackets in them are never taken for a link.
LINK = re.compile(
    r"(?ms)^(?P<fence>`{3,}).*?^(?P=fence)|`[^`\n]+`|\$\$.*?\$\$"
    r"|(?P<image>!?)\[(?P<text>[^\[\]]*)\]\((?P<file>[^\s()#:]+)(?P<section>#[^\s()]*)?\)"
)

# Gives a file's path in the copy, counted from the copy's root, or None if the copy lacks it.
Placement = Callable[[Path], str | None]


def read_text(file: Path) -> str:
    """Reads a text that is only to be shown, so that a Windows editor's encoding stops nothing."""
    return file.read_text(encoding="utf-8-sig", errors="replace")


def relinked(markdown: str, folder: Path, new_folder: str, place_of: Placement) -> str:
    """Rewrites a text from `folder` for `new_folder`. A link to what is left out becomes text."""

    def rewrite(link: re.Match[str]) -> str:
        if link["file"] is None:
            return link[0]
        place = place_of((folder / unquote(link["file"])).resolve())
        if place is None:
            return link["text"]
        address = quote(posixpath.relpath(place, new_folder or "."))
        return f"{link['image']}[{link['text']}]({address}{link['section'] or ''})"

    return LINK.sub(rewrite, markdown)


def linked_files(markdown: str, folder: Path) -> list[Path]:
    """Returns the files that a text links to, in order and once each."""
    names = [link["file"] for link in LINK.finditer(markdown) if link["file"]]
    return list(dict.fromkeys((folder / unquote(name)).resolve() for name in names))
