"""A kernel in which the teacher's checks judge students' answers.

The teacher's lesson runs once, in a second JShell inside the kernel, so its checks read variables
that no student's cell can name. In a student's code, each call of a check is redirected to a class
with a random name (marks.jsh), which asks the teacher's check and writes its verdict to a file.
"""

import re
import secrets
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from queue import Empty
from string import Template

from jupyter_client.manager import start_new_kernel

from labtools.lessons import without_colours
from labtools.machine import LabError
from labtools.submissions import Lesson

STARTUP_SECONDS = 300

# JShell slows down with every cell that it has ever run.
MOST_CELLS_IN_A_KERNEL = 200

# A check's name and bracket. After a word other than return, they would begin a declaration.
CALL = re.compile(r"(\w+[ \t]+)?(?<![\w.])(check\d+)\s*\(")

# Code that has these words may leave something behind in the JVM, for the next student to meet.
LASTING = re.compile(r"Thread|Executor|Timer|Future|(System|Locale|TimeZone)\.set")

MARKS = Template(Path(__file__).with_name("marks.jsh").read_text(encoding="utf-8"))


class BadCellError(Exception):
    """A cell has hung or has ended the kernel, which is then of no more use."""

    def __init__(self, verdict: str, detail: str) -> None:
        super().__init__(detail)
        self.verdict = verdict


class MarkingKernel:
    """A kernel that holds one lesson's checks, in a scratch copy of the lesson's folder."""

    def __init__(self, lesson: Lesson, seconds: float) -> None:
        self.lesson, self.seconds = lesson, seconds
        self.checks = lesson.checks()
        self.cells_run = 0
        self.is_spoilt = False
        self.name = f"Marks{secrets.token_hex(8)}"
        self.folder = Path(tempfile.mkdtemp(prefix="stockline-grade-"))
        self.manager, self.client = start_new_kernel(
            STARTUP_SECONDS,
            kernel_name="java",
            cwd=str(self.folder),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )

    def learn_checks(self) -> None:
        self._restore_files()
        (self.folder / f"{self.name}.jsh").write_text(self.lesson.code, encoding="utf-8")
        checks = [
            f"static org.stockline.study.Check {check}({parameters}) "
            f'{{ return judge("{check}", {_names_in(parameters)}); }}'
            for check, parameters in self.checks.items()
        ]
        marks = MARKS.substitute(name=self.name, checks="\n".join(checks))
        try:
            error = self._execute(f"{marks}\n{self.name}.learn();", STARTUP_SECONDS)
        except BadCellError as bad:
            error = f"it {bad}."
        if error:
            raise LabError(f"Your own copy of {self.lesson.path.name} failed: {error}")

    def forget_student(self) -> bool:
        """Returns whether the kernel is as new again, and so can take another student."""
        if self.is_spoilt or self.cells_run > MOST_CELLS_IN_A_KERNEL:
            return False
        try:
            self._restore_files()
            return not self._execute(f"{self.name}.forget();", self.seconds)
        except (BadCellError, OSError):
            return False

    def run(self, source: str) -> tuple[str, dict[int, str]]:
        """Runs a student's code. Returns any error, and each called check's last verdict."""

        def redirect(call: re.Match[str]) -> str:
            before = call[1] or ""
            is_call = before.strip() in ("", "return", "else", "yield")
            is_ours = is_call and call[2] in self.checks
            return f"{before}{self.name}.{call[2]}(" if is_ours else call[0]

        self.is_spoilt |= bool(LASTING.search(source))
        log = self.folder / f"{self.name}.txt"
        log.unlink(missing_ok=True)
        error = self._execute(CALL.sub(redirect, source), self.seconds)
        lines = log.read_text(encoding="utf-8", errors="replace") if log.exists() else ""
        verdicts = {int(n): text for n, text in re.findall(r"(?m)^check(\d+) (.*)", lines)}
        return error.replace(f"{self.name}.", ""), verdicts

    def _execute(self, code: str, seconds: float) -> str:
        """Returns a cell's error in one line, or nothing."""
        self.cells_run += 1
        request = self.client.execute(code, allow_stdin=False, stop_on_error=False)
        deadline, error = time.monotonic() + seconds, ""
        while time.monotonic() < deadline:
            try:
                message = self.client.get_iopub_msg(timeout=0.5)
            except Empty:
                if not self.manager.is_alive():
                    raise BadCellError("failed", "ended the kernel") from None
                continue
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["msg_type"] == "error":
                error = _in_one_line(message["content"]["traceback"])
            elif message["content"].get("execution_state") == "idle":
                return error
        raise BadCellError("timed out", f"did not end in {seconds:g} s")

    def _restore_files(self) -> None:
        """A student's code may have changed the data or the checks."""
        for entry in self.folder.iterdir():
            if entry.is_dir() and not entry.is_symlink():
                shutil.rmtree(entry)
            else:
                entry.unlink()
        ignored = shutil.ignore_patterns("*.ipynb", ".*")
        shutil.copytree(self.lesson.path.parent, self.folder, ignore=ignored, dirs_exist_ok=True)

    def close(self) -> None:
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)
        shutil.rmtree(self.folder, ignore_errors=True)


def _names_in(parameters: str) -> str:
    """Returns "a, b" for "Map<String, Policy> a, int b"."""
    for _ in range(parameters.count("<")):
        parameters = re.sub(r"<[^<>]*>", " ", parameters)
    return ", ".join(each.split()[-1] for each in parameters.split(","))


def _in_one_line(traceback: list[str]) -> str:
    """Leaves out the colours, the stack, and the code that the compiler quotes."""
    lines = without_colours("\n".join(traceback)).splitlines()
    told = [line.strip() for line in lines if not re.match(r"\||\s*at |-+$|Hint:|\s*$", line)]
    return " ".join(told) or "an error with no message"
