"""Follows the links of Markdown texts, of lessons, and of a site."""

import re
from functools import cache
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt

from labtools import lessons
from labtools.environment import ROOT

PARSER = MarkdownIt("commonmark").enable("table")


def markdown_of(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    cells = lessons.read(path).cells
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def addresses(path):
    """Finds the links with a real parser, so that it also finds any that the launcher's misses."""
    text = re.sub(r"(?s)\$\$.*?\$\$", "", markdown_of(path))
    tokens = [token for block in PARSER.parse(text) for token in block.children or []]
    return [
        address for token in tokens if (address := token.attrGet("href") or token.attrGet("src"))
    ]


def sections(path):
    """Returns the headings that have an anchor with the name that a code host gives them."""
    found = re.findall(r'(?m)^<a id="(.+)"></a>\n\n#+ (.+)', markdown_of(path))
    return {
        anchor: heading
        for anchor, heading in found
        if anchor == re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
    }


def broken_links(path, root=ROOT):
    faults = []
    for address in addresses(path):
        url = urlsplit(address)
        if url.scheme == "https":
            continue
        file = (path.parent / unquote(url.path)).resolve() if url.path else path
        if not (file.is_file() and file.is_relative_to(root)):
            faults.append(f"{address}: there is no such file")
        elif url.fragment and url.fragment not in sections(file):
            faults.append(f'{address}: no such heading has <a id="{url.fragment}"></a> before it')
    return faults


class Page(HTMLParser):
    def __init__(self, file):
        super().__init__()
        self.ids, self.links, self.loads = set(), set(), set()
        self.feed(file.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        values = dict(attributes)
        self.ids.add(values.get("id"))
        if address := values.get("href") or values.get("src"):
            (self.links if tag == "a" else self.loads).add(address)


def broken_site_links(folder):
    """Follows every link and every resource of every page, the Javadoc's too."""
    page_of, faults = cache(Page), []
    for file in folder.rglob("*.html"):
        page = page_of(file)
        for address in page.links | page.loads:
            url = urlsplit(address)
            target = (file.parent / unquote(url.path)).resolve() if url.path else file
            if url.scheme:
                is_sound = url.scheme == "https" and address not in page.loads
            else:
                is_sound = target.is_file() and target.is_relative_to(folder)
                if is_sound and url.fragment and address in page.links:
                    is_sound = unquote(url.fragment) in page_of(target).ids
            if not is_sound:
                faults.append(f"{file.relative_to(folder)}: {address}")
    return sorted(faults)
