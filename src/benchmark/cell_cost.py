"""Times cells that need no reset variable, in Stockline's kernel and in IJava itself."""

from contextlib import ExitStack
from statistics import median

from jupyter_client.kernelspec import get_kernel_spec

from labtools.first_plot import FIRST_PLOT, new_kernel, run_cells

RUNS = 21
IJAVA_MAIN = "io.github.spencerpark.ijava.IJava"

# It leaves one variable reset, so that the kernel must look at what each later cell needs.
PREPARATION = """int old = 1; var unused = 2 * old; int old = 2;
    double rate = 16;
    double[] values = new double[10_000];
    var table = Table.create(DoubleColumn.create("x", new double[1_000_000]));
    var list = new Random(1).doubles(1_000_000).boxed().toList();
    void addUp(double[] a) {
        for (int round = 0; round < 100_000; round++) for (int i = 0; i < a.length; i++) a[i]++;
    }"""

# Each run puts its number in place of the #.
CELLS = {
    "an expression": "rate + #",
    "a `var`": "var twice# = 2 * rate;",
    "a `var` from a table of a million rows": "var rows# = table.rowCount();",
    "a `var` from a list of a million numbers": "var size# = list.size();",
    "a loop of a billion additions": "addUp(values);",
}

if __name__ == "__main__":
    ours = get_kernel_spec("java").argv
    stock = [IJAVA_MAIN if part.endswith(".LabKernel") else part for part in ours]
    print("\n| cell | Stockline's kernel | IJava |")
    print("| --- " * 3 + "|")
    with ExitStack() as stack:
        kernels = [stack.enter_context(new_kernel(command)) for command in (ours, stock)]
        for kernel in kernels:
            run_cells(kernel, [FIRST_PLOT[0], PREPARATION])
        for name, cell in CELLS.items():
            # The kernels take turns, so that a change in the machine's speed affects both alike.
            rounds = [
                [run_cells(kernel, [cell.replace("#", str(run))])[0] for kernel in kernels]
                for run in range(RUNS)
            ]
            times = [f"{1000 * median(column):.0f} ms" for column in zip(*rounds, strict=True)]
            print(f"| {name} | {' | '.join(times)} |", flush=True)
