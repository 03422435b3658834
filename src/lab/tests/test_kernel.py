"""Long work and failures, through the real kernels."""

import subprocess
import sys

import psutil
import pytest
from jupyter_client.kernelspec import get_kernel_spec
from jupyter_client.manager import KernelManager
from support import SET_UP, copy_notebooks, run, stop

from labtools import binder
from labtools.environment import BUNDLE, SHORT_LIVED
from labtools.first_plot import FIRST_PLOT, new_kernel
from labtools.lessons import PLOT

JJAVA = "jjava==1.0a8"
# The compiler has had messages in Japanese in every JDK, and in German only since 19.
JAPANESE = "-Duser.language=ja -Duser.country=JP"
PROBLEM = "var p = Stockline.testProblems(16, 64).get(0);"
BUSY_THREADS = """Thread.getAllStackTraces().entrySet().stream()
    .map(thread -> Arrays.toString(thread.getValue()))
    .map(stack -> stack.replaceAll(
        "org.stockline.jupyter.(LabKernel|kernel.ExtendedKernel|kernel.StopOnErrorConnection)", ""))
    .filter(stack -> stack.contains("org.stockline"))
    .count()"""
ENDLESS = {
    "solve": "Stockline.solve(p.chain(), p.target(), Method.ENUMERATION, Duration.ofDays(1))",
    "study": """Settings.defaults().withTimeLimit(Duration.ofDays(1))
        .run(() -> Stockline.compare(Stockline.testProblems(16), Method.ENUMERATION))""",
    "simulation": """Stockline.simulate(p.chain(), Stockline.solve(p.chain(), p.target()).policy(),
        SimulationOptions.defaults().withOrders(1L << 40))""",
}


def messages(client, code):
    """Yields what a cell publishes, until the kernel is idle again."""
    request = client.execute(code, stop_on_error=False)
    while True:
        message = client.get_iopub_msg(timeout=300)
        if message["parent_header"].get("msg_id") == request:
            if message["content"].get("execution_state") == "idle":
                return
            yield message["msg_type"], message["content"]


def result(client, code):
    published = dict(messages(client, code))
    assert published.keys().isdisjoint({"error", "stream"}), published
    return published.get("execute_result", {}).get("data")


@pytest.fixture(scope="module", params=["ijava", pytest.param("jjava", marks=pytest.mark.full)])
def kernel(request, tmp_path_factory):
    """The launcher's kernel, and then JJava with nothing but the bundle; both in Binder's heap."""
    manager = KernelManager(kernel_name="java")
    java, *rest = manager.kernel_spec.argv
    if request.param == "jjava":
        folder = tmp_path_factory.mktemp("jjava")
        run(sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", folder, JJAVA)
        jar, launcher = (str(next(folder.rglob(n))) for n in ("jjava.jar", "jjava-launcher.jar"))
        rest = ["-jar", launcher, jar, "{connection_file}"]
    manager.kernel_spec.argv = [java, *rest]
    options = [*binder.JAVA_OPTIONS, SHORT_LIVED, JAPANESE]
    manager.kernel_spec.env["JAVA_TOOL_OPTIONS"] = " ".join(options)
    manager.start_kernel(cwd=copy_notebooks(tmp_path_factory.mktemp("kernel")))
    client = manager.client()
    client.start_channels()
    client.wait_for_ready(300)
    if request.param == "jjava":
        result(client, f"%classpath {BUNDLE}")
    result(client, SET_UP)
    result(client, PROBLEM)
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel()


def error(client, code):
    return "\n".join(dict(messages(client, code))["error"]["traceback"])


@pytest.mark.parametrize("work", ENDLESS)
def test_the_stop_button_ends_the_work_and_its_bar(kernel, work):
    manager, client = kernel
    kinds, bar = [], ""
    for kind, content in messages(client, ENDLESS[work]):
        kinds.append(kind)
        if "display_data" in kind:
            bar = content["data"]["text/html"]
        if kind == "display_data":
            manager.interrupt_kernel()
    assert "error" in kinds
    assert bar == '<div class="stockline-progress"></div>'
    assert any(result(client, BUSY_THREADS)["text/plain"] == "0" for _ in range(100))
    assert "Proven optimal" in result(client, "Stockline.solve(p.chain(), p.target())")["text/html"]


def test_what_cannot_be_drawn_says_so_and_the_kernel_goes_on(kernel):
    client = kernel[1]
    for count in (1_000_000, 250_000):
        result(client, f"var xs = new Random(1).doubles({count}).toArray();")
        trace = "tech.tablesaw.plotly.traces.ScatterTrace.builder(xs, xs).build()"
        assert "too large to show" in error(client, f"new Figure({trace})")
    endless = 'new Object() { public String toString() { return this + ""; } }'
    assert "StackOverflowError" in error(client, f"(Object) {endless}")
    figure = result(client, "Plots.stock(Stockline.solve(p.chain(), p.target()))")
    assert len(figure[PLOT]["data"][0]["y"]) == 16


def test_workbooks_work_beside_the_kernels_own_libraries(kernel):
    sales = 'Stockline.readOrderLines(Path.of("data/export.csv"))'
    again = f'Stockline.readOrderLines(Stockline.save({sales}, Path.of("sales.xlsx")))'
    assert "2,280 order lines of 8 items" in result(kernel[1], again)["text/plain"]


def test_one_bar_updates_in_place_and_the_gap_is_shown(kernel):
    # A busy machine may need longer to get to a second report.
    for seconds in (2, 6, 20):
        limit = f"Duration.ofSeconds({seconds})"
        code = f"Stockline.solve(p.chain(), p.target(), Method.ENUMERATION, {limit})"
        published = list(messages(kernel[1], code))
        bars = [(kind, content) for kind, content in published if "display_data" in kind]
        if len(bars) > 2:
            break
    assert [kind for kind, _ in bars] == ["display_data"] + ["update_display_data"] * len(bars[1:])
    assert len({content["transient"]["display_id"] for _, content in bars}) == 1
    shows_bar = ["<progress" in content["data"]["text/html"] for _, content in bars]
    assert shows_bar[:2] + shows_bar[-1:] == [True, True, False]
    html = dict(published)["execute_result"]["data"]["text/html"]
    assert "Stopped at the time limit" in html
    assert "a gap of" in html


only_ours = pytest.mark.parametrize("kernel", ["ijava"], indirect=True)


@only_ours
@pytest.mark.parametrize(
    ("code", "words"),
    [
        (
            "Stockline.sol|ve(p.chain(), p.target())",
            "solve(SerialChain chain, ServiceTarget target)",
        ),
        ("var a = 1;\nStockline.solve(p.chain(), |", "cheapest policy that meets the target"),
        ('p.chain().withDemand(Demand.poisson(2)).stage("a (", |1', "one more stage"),
        ("Demand.compoundPoisson|", "sizeChances: the chances that an order"),
        ("Plots.slider(|", "moves without a kernel"),
        ('"🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚🚚".isEmpty(); Stockline.steps(|', "free of rounding error"),
        ("Serial|Chain", "Stages in a line"),
        ("Math.max(|", "Math.max("),
    ],
)
def test_shift_tab_shows_the_signature_and_the_javadoc(kernel, code, words):
    reply = kernel[1].inspect(code.replace("|", ""), code.index("|"), reply=True, timeout=300)
    assert words in reply["content"]["data"]["text/plain"]


@only_ours
def test_our_errors_are_short_and_slips_get_a_hint(kernel):
    client = kernel[1]
    said = error(client, "ServiceTarget.fillRate(95)")
    assert said == "target 95 is not between 0 and 1; did you mean 0.95?"
    assert "at java.base" in error(client, 'Integer.parseInt("x")')
    result(client, "var chain = p.chain();")
    said = error(client, "chian.size()")
    assert "Did you mean chain?" in said
    assert "cannot find symbol" not in said
    assert "Did you mean chain?" in error(client, "var size = chian.units.time();")
    assert "Shift+Tab" in error(client, "chain.sise()")
    assert "Shift+Tab" in error(client, "Stockline.solve(chain)")
    said = error(client, 'Stockline.replay(Network.of("Hub", 1, 1), null, null)')
    assert "cannot take a network" in said
    said = error(client, 'Stockline.backtest(Network.of("Hub", 1, 1), null, null, 7)')
    assert "cannot take a network" in said


@only_ours
def test_a_check_that_is_run_too_soon_says_so_and_keeps_its_answer(kernel):
    client = kernel[1]
    assert "check9 is not defined" in error(client, "check9(1)")
    result(client, "Check check9(Number answer) { return Check.number(answer, notYet + 4242); }")
    said = error(client, "check9(1)")
    assert "notYet" in said
    assert "Run All Above" in said
    assert "4242" not in said


@only_ours
def test_completion_counts_characters_as_jupyter_does(kernel):
    code = '"🚚📦".isEmpty(); Stockline.solveForB'
    found = kernel[1].complete(code, reply=True, timeout=300)["content"]
    assert found["matches"] == ["solveForBudget("]
    assert code[found["cursor_start"] : found["cursor_end"]] == "solveForB"


@only_ours
@pytest.mark.parametrize(("stops", "status", "runs"), [(True, "aborted", "0"), (False, "ok", "2")])
def test_cells_behind_an_error_run_only_if_they_were_asked_to(kernel, stops, status, runs):
    client = kernel[1]
    result(client, "int runs = 0;")
    failing = "Thread.sleep(500); ServiceTarget.fillRate(95)"
    sent = [client.execute(code, stop_on_error=stops) for code in (failing, "runs++;", "runs++;")]
    sent.append(client.is_complete("1;"))
    statuses = {}
    while not statuses.keys() >= set(sent):
        reply = client.get_shell_msg(timeout=300)
        statuses[reply["parent_header"]["msg_id"]] = reply["content"].get("status")
    assert [statuses[request] for request in sent] == ["error", status, status, "complete"]
    assert result(client, "runs")["text/plain"] == runs


@only_ours
def test_tablesaws_show_draws_in_the_cell(kernel):
    figure = "Plots.stock(Stockline.solve(p.chain(), p.target()))"
    code = f'import tech.tablesaw.plotly.Plot;\nPlot.show({figure});\n"Plot.show(x)"'
    published = dict(messages(kernel[1], code))
    assert PLOT in published["display_data"]["data"]
    assert published["execute_result"]["data"]["text/plain"] == "Plot.show(x)"


def test_a_new_kernel_says_that_it_restarted_and_needs_no_set_up_cell():
    with new_kernel(get_kernel_spec("java").argv) as client:
        for code in ("Stockline.solve(chain, target)", "Number mine = null;\ncheck1(mine)"):
            said = error(client, code)
            assert "The kernel has restarted" in said
            assert "Run All Above" in said
            assert "spelling" not in said
        _, table, plot = (result(client, code) for code in FIRST_PLOT[1:])
        assert "Proven optimal" in table["text/html"]
        assert plot[PLOT]["data"][0]["y"] == [11, 14]
        assert "Check its spelling" in error(client, "unheardOf.size()")
        assert dict(messages(client, 'printf("%d", 7)'))["stream"]["text"] == "7"

        result(client, "record Path(int length) {}")
        assert result(client, "new Path(3).length()")["text/plain"] == "3"
        result(client, "import javax.xml.datatype.Duration;")
        assert "javax.xml" in result(client, "Duration.class")["text/plain"]
        result(client, SET_UP)
        assert result(client, "Duration.ofSeconds(2)")["text/plain"] == "PT2S"


def test_a_users_start_up_script_still_runs(monkeypatch):
    monkeypatch.setenv("IJAVA_STARTUP_SCRIPT", "var usual = ServiceTarget.fillRate(0.9);")
    with new_kernel(get_kernel_spec("java").argv) as client:
        assert result(client, "usual.level()")["text/plain"] == "0.9"


def test_the_kernel_maps_its_classes_from_the_archive(tmp_path):
    java, *rest = get_kernel_spec("java").argv
    log = tmp_path / "classes.log"
    with new_kernel([java, f'-Xlog:class+load:file="{log}"', *rest]) as client:
        result(client, "1")
    for name in ("com.sun.tools.javac.main.JavaCompiler", "jdk.jshell.JShell"):
        assert f"{name} source: shared objects file" in log.read_text()


def test_a_server_that_will_not_end_is_killed_with_its_kernel():
    deaf = """
import signal, subprocess, sys, time
signal.signal(signal.SIGTERM, signal.SIG_IGN)
kernel = subprocess.Popen([sys.executable, "-c", "input()"], stdin=0, start_new_session=True)
print(kernel.pid, flush=True)
time.sleep(3600)"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", deaf], **pipes) as server:
        assert psutil.pid_exists(int(server.stdout.readline()))
        stop(server, patience=0.1)
        # The pipe closes only when both have ended.
        assert server.stdout.read() == b""
