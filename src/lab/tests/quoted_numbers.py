"""Finds the numbers in a lesson's text that its outputs do not bear out.

A lesson shows hundreds of numbers, so nearly any short one appears somewhere in it. A number in the
text must therefore stand in a cell next to that text, and be of the same kind there.
"""

import re
from collections import namedtuple
from itertools import groupby

from support import is_tagged

from labtools import lessons
from labtools.environment import NOTEBOOKS
from labtools.lessons import PLOT, shown

NUMBER = re.compile(r"(?<![\w.])(€?)(\d+(?:,\d{3})*(?:\.(\d+))?(?:E-?\d+)?)(%?)(?!\w)")
BLOCK = re.compile(r"(?s)\$\$.*?\$\$|```.*?```")
# In a line's formulas, code and links, a whole number is an index or a name, and only others count.
INLINE = re.compile(r"\$[^$]*\$|`[^`]*`|\[[^\]]*\]\([^)]*\)")
# Years, and the numbers of lessons, exercises and the paper's parts.
NO_CLAIM = re.compile(
    r"(?m:^# \d+|^\*\*\d\.|^\d\. )"
    r"|\(\d{4}\)|\(\d\)|in 19\d\d"
    r"|(?i:sections?|lessons?|exercises?|table|lemma|proposition|equations?|problem)"
    r"(?:(?: |, | and | to )\(?\d+(?:\.\d)?\)?)+"
)

# A smaller whole number is too easily met by rounding, so it must be shown exactly.
LEAST_ROUNDED = 20

Number = namedtuple("Number", ["text", "value", "decimals", "sign"])


def numbers(text):
    return [
        Number(
            found[0], float(found[2].replace(",", "")), len(found[3] or ""), found[1] or found[4]
        )
        for found in NUMBER.finditer(text)
    ]


def claims(text):
    text = BLOCK.sub(" ", text)
    inline = [n for n in numbers(" ".join(INLINE.findall(text))) if n.decimals or n.sign]
    return numbers(NO_CLAIM.sub(" ", INLINE.sub(" ", text))) + inline


def bears_out(source, claim):
    """A share or a sum of money may be shown with no sign, but never with the other's."""
    if source.sign not in ("", claim.sign):
        return False
    if not (claim.sign or claim.decimals) and claim.value < LEAST_ROUNDED:
        return source.value == claim.value
    values = [source.value]
    if claim.sign == "%" and not source.sign:
        # It is a fraction, or stands in a column of percentages, where it has decimals.
        values = [100 * source.value, source.value] if source.decimals else []
    return any(abs(value - claim.value) <= 0.5001 * 10**-claim.decimals for value in values)


def _written_in(figure, left_out):
    """Returns a plot's titles, marks and labels, but for those under some keys of its JSON."""
    if isinstance(figure, list):
        return [text for part in figure for text in _written_in(part, left_out)]
    if not isinstance(figure, dict):
        return []
    own = [str(figure[key]) for key in ("text", "name") if key in figure]
    return own + _written_in(
        [part for key, part in figure.items() if key not in left_out], left_out
    )


def evidence(cells, left_out=("template", "sliders")):
    """The steps of a slider show too many numbers to count, unless the text names that slider."""
    plots = [each.data[PLOT] for c in cells for each in c.outputs if PLOT in each.get("data", {})]
    texts = [f"{cell.source}\n{shown(cell)}" for cell in cells]
    return numbers("\n".join([*texts, *_written_in(plots, left_out)]))


def passages(notebook, answers):
    """Yields each stretch of text with the cells next to it, and each solution with its own."""
    kinds = groupby(notebook.cells, lambda c: "solution" if lessons.is_solution(c) else c.cell_type)
    runs = [(kind, list(cells)) for kind, cells in kinds]
    answers = list(answers)
    for index, (kind, cells) in enumerate(runs):
        if kind == "solution":
            yield lessons.linked_solution(cells[0]) or cells[0].source, [answers.pop(0)]
        elif kind == "markdown":
            near = [c for k, run in runs[max(0, index - 1) : index + 2] if k == "code" for c in run]
            # An exercise's figures are those that its solution works with.
            is_question = any(is_tagged(cell, "exercise") for cell in near)
            yield "\n".join(cell.source for cell in cells), near + answers[: int(is_question)]


def _shown_by(code, cells):
    """Returns the numbers of the one cell that this code names, or of the file that it loads."""
    [cell] = [c for c in cells if c.source == code] or [c for c in cells if code in c.source]
    if loaded := re.fullmatch("%load (.+)", cell.source):
        return numbers((NOTEBOOKS / loaded[1]).read_text(encoding="utf-8"))
    return evidence([cell], ["template"])


def unsupported(notebook, answers, shown_by):
    """Returns the numbers that nothing bears out. The text may repeat one that it has had.

    `shown_by` is as in number_sources.py: it gives the one cell for a number that is further off.
    """
    code = [cell for cell in [*notebook.cells, *answers] if cell.cell_type == "code"]
    parameters = [cell for cell in code if is_tagged(cell, "parameters")]
    further = {n: _shown_by(cell, code) for cell, texts in shown_by.items() for n in texts.split()}
    established, faults = set(), set()
    for text, near in passages(notebook, answers):
        shown_nearby = evidence(near + parameters)
        for claim in claims(text):
            sources = shown_nearby + further.get(claim.text, [])
            if claim in established or any(bears_out(source, claim) for source in sources):
                established.add(claim)
            else:
                faults.add(claim.text)
    return faults
