"""A notebook's way to its first plot, in a new kernel.

Run as a program, it takes a kernel's command line. It goes that way and a little further, and lets
the kernel end by itself, so that a JVM can write out the classes that it has loaded.
"""

import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager

from labtools.environment import NOTEBOOKS
from labtools.kernel import KERNEL_VARIABLES
from labtools.machine import LabError

PATIENCE_SECONDS = 300
FIRST_PLOT = (
    "org.stockline.jupyter.Notebook.setUp();",
    """var chain = SerialChain.of(Demand.poisson(16)).withUnits(Units.of("week", "EUR"))
        .stage("Plant", 0.5, 0.25).stage("Store", 0.5, 1.0);
    var target = ServiceTarget.fillRate(0.95);""",
    "var best = Stockline.solve(chain, target);\nbest",
    "Plots.stock(best)",
)
USUAL_NEXT_STEPS = (
    """Plots.slider("Fill rate", 0.9, Stockline.steps(0.8, 0.9, 0.1),
        level -> Plots.stock(Stockline.solve(chain, target.withLevel(level))))""",
    "Plots.cost(Stockline.sweepTarget(chain, target, 0.8, 0.9))",
    "Stockline.readChain(chain.toTable(), chain.demand())",
    "var target = ServiceTarget.fillRate(0.9);",
    "Check check(Number answer) { return Check.number(answer, best.holdingCost()); }\ncheck(null)",
)


@contextmanager
def new_kernel(command: Sequence[str]) -> Iterator[BlockingKernelClient]:
    manager = KernelManager(shutdown_wait_time=PATIENCE_SECONDS)
    manager._kernel_spec = KernelSpec(
        argv=list(command), env=KERNEL_VARIABLES, interrupt_mode="message"
    )
    # The JVM lists every class that it leaves out of an archive, and IPython warns about TCP.
    manager.start_kernel(cwd=NOTEBOOKS, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(PATIENCE_SECONDS)
        yield client
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


def run_cells(client: BlockingKernelClient, cells: Sequence[str]) -> tuple[float, dict[str, Any]]:
    """Runs cells one after the other. Returns the seconds that they took, and the last output."""
    start = time.perf_counter()
    shown: dict[str, Any] = {}

    def keep(message: dict[str, Any]) -> None:
        nonlocal shown
        shown = message["content"].get("data", shown)

    for cell in cells:
        reply = client.execute_interactive(cell, output_hook=keep, timeout=PATIENCE_SECONDS)
        if reply["content"]["status"] != "ok":
            raise LabError(f"This cell failed: {cell}\n{reply['content'].get('evalue')}")
    return time.perf_counter() - start, shown


if __name__ == "__main__":
    try:
        with new_kernel(sys.argv[1:]) as kernel:
            run_cells(kernel, FIRST_PLOT + USUAL_NEXT_STEPS)
    except (LabError, RuntimeError) as error:
        sys.exit(str(error))
