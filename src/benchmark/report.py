"""Runs JMH and then Stockpyl, and prints the figures of docs/reference/performance.md.

Arguments: the java to use, then any of the parts named in PARTS.
Or "promises" and the arguments of Promises.java, for docs/why/forecast-accuracy.md.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from statistics import median

from stockpyl.demand_source import DemandSource
from stockpyl.meio_general import meio_by_coordinate_descent
from stockpyl.ssm_serial import optimize_base_stock_levels
from stockpyl.supply_chain_network import owmr_system

from labtools.environment import STATE

BUILD = STATE / "bench"


@dataclass(frozen=True)
class Score:
    params: dict[str, str]
    millis: float
    megabytes: float


def java(*arguments: str) -> str:
    libraries = (BUILD / "classpath.txt").read_text()
    path = os.pathsep.join([str(BUILD / "classes"), str(BUILD / "test-classes"), libraries])
    command = [sys.argv[1], "-Xmx256m", "-cp", path, *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


@cache
def jmh(benchmark: str, *options: str) -> list[Score]:
    results = BUILD / "results.json"
    output = ("-rf", "json", "-rff", str(results), "-o", str(BUILD / "jmh.log"))
    java("org.openjdk.jmh.Main", benchmark, "-foe", "true", "-prof", "gc", *output, *options)
    return [
        Score(
            run.get("params", {}),
            run["primaryMetric"]["score"],
            run["secondaryMetrics"]["gc.alloc.rate.norm"]["score"] / 1e6,
        )
        for run in json.loads(results.read_text())
    ]


def exact(stages: int, rate: int) -> list[Score]:
    return jmh("Solving.exact", "-p", f"size={stages}:{rate}")


def stockpyl(rate: int) -> tuple[float, list[int]]:
    """Returns the median time in ms, and the echelon levels upstream first, of the linear chain."""
    times = []
    for _ in range(6):
        start = time.perf_counter()
        levels, _cost = optimize_base_stock_levels(
            num_nodes=4,
            echelon_holding_cost=0.25,
            lead_time=1,
            stockout_cost=9,
            demand_source=DemandSource(type="P", mean=rate / 4),
        )
        times.append(1000 * (time.perf_counter() - start))
    return median(times[1:]), [int(levels[node]) for node in (4, 3, 2, 1)]


def stockpyl_tree() -> tuple[float, list[int]]:
    """Returns the time in ms of one search of Networks.small, and its warehouse and store level."""
    tree = owmr_system(
        num_retailers=3,
        node_order_in_lists=[0, 1, 2, 3],
        local_holding_cost=[1, 2, 2, 2],
        stockout_cost=[0, 38, 38, 38],
        shipment_lead_time=[4, 1, 1, 1],
        policy_type="BS",
        base_stock_level=0,
    )
    # owmr_system leaves the last store without demand, so each gets its own here.
    for store in tree.sink_nodes:
        store.demand_source = DemandSource(type="P", mean=4)
    start = time.perf_counter()
    levels, _cost = meio_by_coordinate_descent(
        tree,
        initial_solution={0: 48, 1: 8, 2: 8, 3: 8},
        search_lo={0: 30, 1: 4, 2: 4, 3: 4},
        search_hi={0: 70, 1: 14, 2: 14, 3: 14},
        groups=[{0}, {1, 2, 3}],
        sim_num_trials=2,
        sim_num_periods=500,
        sim_rand_seed=1,
        tol=0.1,
        line_search_tol=0.5,
    )
    return 1000 * (time.perf_counter() - start), [round(levels[0]), round(levels[1])]


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def ms(millis: float) -> str:
    return f"{millis:,.0f} ms" if millis >= 100 else f"{millis:.3g} ms"


def sizes() -> None:
    header("stages", "rate", "median", "slowest")
    for stages, rate in [(4, 64), (16, 64), (32, 1000), (64, 64), (64, 1000)]:
        times = [score.millis for score in exact(stages, rate)]
        row(stages, rate, ms(median(times)), ms(max(times)))


def ordering() -> None:
    header("stages", "rate", "median", "slowest")
    for stages in (4, 16):
        scores = jmh("Solving.exact", "-p", f"size={stages}:64", "-p", "ordering=true")
        times = [score.millis for score in scores]
        row(stages, 64, ms(median(times)), ms(max(times)))


def rates() -> None:
    header("rate", "median", "slowest", "median allocated", "time ratio", "memory ratio")
    before = None
    for rate in (1000, 10_000, 100_000):
        times = [score.millis for score in exact(4, rate)]
        now = (median(times), median(score.megabytes for score in exact(4, rate)))
        ratios = [f"{a / b:.1f}" for a, b in zip(now, before, strict=True)] if before else ["", ""]
        row(f"{rate:,}", ms(now[0]), ms(max(times)), f"{now[1]:.1f} MB", *ratios)
        before = now


def against_stockpyl() -> None:
    header("work", "Stockline", "Stockpyl", "ratio", "our levels", "Stockpyl's")
    for score in jmh("Solving.clarkScarf"):
        rate = int(score.params["rate"])
        theirs, levels = stockpyl(rate)
        ours = java("org.stockline.benchmark.Facts", "levels", str(rate)).strip()
        times = (ms(score.millis), ms(theirs), f"{theirs / score.millis:,.0f}")
        row(f"backorder cost, rate {rate}", *times, ours, levels)
        if rate == 64:
            linear = exact(4, 64)[0].millis
            row("exact solver, rate 64", ms(linear), ms(theirs), f"{theirs / linear:,.0f}", "", "")


def against_enumeration() -> None:
    header("stages", "exact solver", "enumeration", "ratio")
    times = {(s.params["stages"], s.params["method"]): s.millis / 4 for s in jmh("Solving.duel")}
    for stages in "45678":
        ours, papers = times[stages, "OPTIMAL"], times[stages, "ENUMERATION"]
        row(stages, ms(ours), ms(papers), f"{papers / ours:,.1f}")


def studies() -> None:
    header("work", "time")
    row("Table 1, every method", ms(jmh("Solving.tableOne")[0].millis))
    small, large = jmh("Catalogs.plan")
    row("catalog of 10,000 items", ms(small.millis))
    lumpy = jmh("Catalogs.plan", "-p", "items=10000", "-p", "lumpy=true")[0]
    row("10,000 lumpy items, within 0.01%", ms(lumpy.millis))
    row("catalog of 100,000 items", f"{ms(large.millis)} ({large.millis / small.millis:.1f} times)")
    overall = jmh("Catalogs.overall", "-p", "items=10000")[0]
    row("10,000 items with one target over all units, within 0.01%", ms(overall.millis))
    row("a backtest of 2,000 slow items", ms(jmh("Backtests")[0].millis))
    print(java("org.stockline.benchmark.Facts", "hurried"), end="")


def reading() -> None:
    header("lines", "Stockline", "Tablesaw")
    ours, theirs = jmh("Reading")
    row("1,000,000", ms(ours.millis), ms(theirs.millis))
    row("2,000,000", ms(jmh("Reading.stockline", "-p", "lines=2000000")[0].millis), "")


def wide() -> None:
    header("chain", "tolerance", "time", "gap")
    print(java("org.stockline.benchmark.Facts", "wide"), end="")


def networks() -> None:
    header("tree", "target", "tolerance", "time", "gap")
    print(java("org.stockline.benchmark.Facts", "networks"), end="")
    header("search", "time", "warehouse and store level", "holding cost", "fill rate")
    millis, levels = stockpyl_tree()
    print(java("org.stockline.benchmark.Facts", "tree", ms(millis), *map(str, levels)), end="")


def hard() -> None:
    header("chains", "proven", "median", "slowest", "largest gap")
    print(java("org.stockline.benchmark.Facts", "hard"), end="")


PARTS: dict[str, Callable[[], None]] = {
    "sizes": sizes,
    "ordering": ordering,
    "rates": rates,
    "stockpyl": against_stockpyl,
    "enumeration": against_enumeration,
    "studies": studies,
    "reading": reading,
    "wide": wide,
    "networks": networks,
    "hard": hard,
}

if __name__ == "__main__":
    if sys.argv[2:3] == ["promises"]:
        print(java("org.stockline.benchmark.Promises", *sys.argv[3:]), end="")
    else:
        for part in sys.argv[2:]:
            PARTS[part]()
