"""Reads the numbers that a notebook gives, apart from the way in which they are shown."""

import json
import math
import re
from decimal import Decimal

from labtools import lessons
from labtools.lessons import SET_UP, notebook_of

COLUMNS = "text/x-columns"
# Adds a table's numeric columns to its output, with all their digits. Any release can run this.
SHOW_COLUMNS = f"""{{
  java.util.function.BiConsumer<Table, io.github.spencerpark.jupyter.kernel.display.RenderContext>
      show = (table, context) -> context.getOutputContainer().putData(
          "{COLUMNS}",
          table.numericColumns().stream()
              .map(column -> column.name() + "\\t" + Arrays.toString(column.asDoubleArray()))
              .collect(java.util.stream.Collectors.joining("\\n")));
  var renderer = getKernelInstance().getRenderer();
  renderer.createRegistration(Table.class).register(show::accept);
  renderer.createRegistration(Result.class)
      .register((result, context) -> show.accept(result.toTable(), context));
}}"""
NUMBER = re.compile(r"(?<![\w.])-?\d+(?:,\d{3}\b)*(?:\.\d+)?(?:E-?\d+)?")
LONGEST_SERIES = 10


def digest(values):
    """Rounds a series to 7 digits. Of a long one it keeps a sample, the length and the sum."""
    known = [value for value in values if value is not None and math.isfinite(value)]
    if len(known) > LONGEST_SERIES:
        known = [*known[:: math.ceil(len(known) / LONGEST_SERIES)], len(known), math.fsum(known)]
    return [f"{value:.7g}" for value in known]


def series_in(output):
    """Yields the name and the numbers of each column of a table, axis of a trace, or text."""
    data = output.get("data", {})
    if COLUMNS in data:
        for line in data[COLUMNS].splitlines():
            name, values = line.split("\t")
            yield f"column {name}", digest(json.loads(values))
    elif lessons.PLOT in data:
        for trace in data[lessons.PLOT]["data"]:
            for axis in "xy":
                values = [v for v in trace.get(axis, []) if isinstance(v, int | float)]
                yield "plot", digest(values)
    else:
        text = output.get("text") or data.get("text/plain", "")
        yield "text", [number.replace(",", "") for number in NUMBER.findall(text)]


def numbers_in(notebook):
    """Returns each series that a notebook shows, as its cell's id, its name and its numbers."""
    return [
        (cell.id, name, numbers)
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        for name, numbers in series_in(output)
        if numbers
    ]


def lost_series(then, today):
    """Returns the series of a release that the same cell does not show today."""
    return [
        (cell, name, numbers)
        for cell, name, numbers in then
        if not any(
            (other_cell, other_name) == (cell, name)
            and (_are_in_text if name == "text" else _are_equal)(numbers, other_numbers)
            for other_cell, other_name, other_numbers in today
        )
    ]


def _are_equal(then, today):
    """Allows for the rounding of the seventh digit, and for noise about 0."""
    return len(then) == len(today) and all(
        math.isclose(float(a), float(b), rel_tol=1e-6, abs_tol=1e-12)
        for a, b in zip(then, today, strict=True)
    )


def _are_in_text(then, today):
    """Text may have gained numbers, or show more or fewer digits. The order must be the same."""

    def rounds_to(a, b):
        last_digit = max(a.as_tuple().exponent, b.as_tuple().exponent)
        return abs(a - b) <= Decimal("0.5").scaleb(last_digit)

    rest = map(Decimal, today)
    return all(any(rounds_to(Decimal(number), other) for other in rest) for number in then)


def read_rows(path):
    return [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]


def record(release):
    """Writes `numbers.tsv` into a release's folder. The kernel `java` must be that release's."""
    lines = []
    for path in sorted(release.glob("*.ipynb")):
        notebook = notebook_of(SET_UP, SHOW_COLUMNS)
        notebook.cells += lessons.read(path).cells[1:]
        for cell, name, numbers in numbers_in(lessons.execute(notebook, path.name, release)):
            lines.append(f"{path.stem}\t{cell}\t{name}\t{' '.join(numbers)}\n")
    (release / "numbers.tsv").write_text("".join(lines), encoding="utf-8")
