"""Gives a verdict on each exercise of a student's notebook."""

from dataclasses import dataclass, field

from labtools.marking_kernel import BadCellError, MarkingKernel
from labtools.submissions import Cell, Lesson

# Each cell that hangs or ends the kernel costs a new kernel, and a run without that cell.
MOST_BAD_CELLS = 3


@dataclass(frozen=True)
class Mark:
    """A verdict on one exercise or, with no number, on the notebook as a whole."""

    exercise: int | None
    verdict: str
    detail: str = ""


@dataclass
class Findings:
    """What a run of a notebook has shown so far. Each dictionary is by the exercise's number."""

    in_own_cell: dict[int, Mark] = field(default_factory=dict)
    elsewhere: dict[int, Mark] = field(default_factory=dict)
    faults: dict[int | None, Mark] = field(default_factory=dict)

    def add_verdict(self, cell: Cell, number: int, message: str) -> None:
        if not message.startswith("Not answered"):
            verdict = "right" if message.startswith("Right") else "wrong"
            detail = message.removeprefix("Not yet: ").partition(" Hint: ")[0]
            place = self.in_own_cell if number == cell.exercise else self.elsewhere
            place[number] = Mark(number, verdict, detail)

    def add_fault(self, cell: Cell, verdict: str, what: str) -> None:
        """Keeps the first, since later errors often follow from it. A hang is always told."""
        if cell.exercise not in self.faults or verdict != "failed":
            self.faults[cell.exercise] = Mark(cell.exercise, verdict, f"{cell.place} {what}")

    def on(self, number: int) -> Mark | None:
        """The answer in an exercise's own cell counts, and failing that the last one elsewhere."""
        return self.in_own_cell.get(number) or self.elsewhere.get(number) or self.faults.get(number)


class Marker:
    """Marks one notebook after another, and starts a new kernel only when it must."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.kernel: MarkingKernel | None = None

    def mark(self, lesson: Lesson, cells: list[Cell]) -> list[Mark]:
        bad: dict[Cell, BadCellError] = {}
        while len(bad) < MOST_BAD_CELLS:
            if found := self._attempt(lesson, cells, bad):
                marks = [found.on(n) or Mark(n, "not answered") for n in lesson.calls]
                return [*filter(None, [found.faults.get(None)]), *marks]
            self.close()
        detail = "; ".join(f"{cell.place} {error}" for cell, error in bad.items())
        return [Mark(None, next(iter(bad.values())).verdict, f"{detail}; so nothing is marked")]

    def _attempt(
        self, lesson: Lesson, cells: list[Cell], bad: dict[Cell, BadCellError]
    ) -> Findings | None:
        """Runs all but the bad cells. If another turns out bad, it adds that and gives up."""
        kernel, found = self._kernel_for(lesson), Findings()
        # A student may have filled in an answer, and removed the line that checks it.
        calls = [Cell(f"the check of exercise {n}", call, n) for n, call in lesson.calls.items()]
        for cell in [*cells, *calls]:
            if cell in calls and found.on(cell.exercise or 0):
                continue
            if cell in bad:
                found.add_fault(cell, bad[cell].verdict, str(bad[cell]))
                continue
            try:
                error, verdicts = kernel.run(cell.source)
            except BadCellError as problem:
                bad[cell] = problem
                return None
            for number, message in verdicts.items():
                found.add_verdict(cell, number, message)
            if error and cell not in calls:
                found.add_fault(cell, "failed", f"failed: {error}")
        return found

    def _kernel_for(self, lesson: Lesson) -> MarkingKernel:
        if self.kernel is None or self.kernel.lesson != lesson or not self.kernel.forget_student():
            self.close()
            self.kernel = MarkingKernel(lesson, self.seconds)
            self.kernel.learn_checks()
        return self.kernel

    def close(self) -> None:
        if self.kernel:
            self.kernel.close()
        self.kernel = None
