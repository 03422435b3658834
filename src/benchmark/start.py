"""Times the way from a kernel's start to its first plot, for Stockline's kernel and Python's."""

import os
import sys
import time
from collections.abc import Sequence
from statistics import median

from jupyter_client.kernelspec import get_kernel_spec

from labtools.binder import JAVA_OPTIONS
from labtools.first_plot import FIRST_PLOT, new_kernel, run_cells
from labtools.kernel import LATER_OPTIMISING, STOPPABLE_LOOPS
from labtools.lessons import PLOT

RUNS = 5
PYTHON = (sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}")
BAR_CHART = (
    "import plotly.graph_objects as go",
    "go.Figure(go.Bar(x=['Plant', 'Store'], y=[11, 14]))",
)
SOLVE = "Stockline.testProblems(64, 1000).forEach(p -> Stockline.solve(p.chain(), p.target()));"
SOLVES = 5


def measure(command: Sequence[str], cells: Sequence[str], solves: int) -> list[float]:
    """Returns the seconds to the first plot, and then those of the first and the last solve."""
    start = time.perf_counter()
    with new_kernel(command) as kernel:
        if PLOT not in run_cells(kernel, cells)[1]:
            sys.exit(f"{command[0]} drew no plot")
        first_plot = time.perf_counter() - start
        solving = [run_cells(kernel, [SOLVE])[0] for _ in range(solves)]
        return [first_plot, *solving[:1], *solving[-1:]]


def compare(cores: str, java_options: Sequence[str]) -> None:
    """The kernels take turns, so that a change in the machine's speed affects all alike."""
    java, *rest = get_kernel_spec("java").argv
    tuning = (*LATER_OPTIMISING, *STOPPABLE_LOOPS)
    untuned = [each for each in rest if each not in tuning and "Archive" not in each]
    kernels = {
        "Stockline": ([java, *java_options, *rest], FIRST_PLOT, SOLVES),
        "Stockline, with the JVM's defaults": ([java, *java_options, *untuned], FIRST_PLOT, SOLVES),
        "Python and plotly": (PYTHON, BAR_CHART, 0),
    }
    # The first round fills the disk's cache, and lets Python compile its modules.
    rounds = [[measure(*kernel) for kernel in kernels.values()] for _ in range(1 + RUNS)][1:]
    for name, runs in zip(kernels, zip(*rounds, strict=True), strict=True):
        times = [f"{median(column):.2f} s" for column in zip(*runs, strict=True)]
        print("| " + " | ".join([cores, name, *times, "", ""][:5]) + " |", flush=True)


if __name__ == "__main__":
    print("\n| cores | kernel | first plot | first solves | later solves |")
    print("| --- " * 5 + "|")
    compare(str(os.cpu_count()), [])
    if sys.platform == "linux":
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
        compare("1, as on Binder", JAVA_OPTIONS)
