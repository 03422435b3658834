"""Long work, through the real kernel."""

import time

import pytest
from jupyter_client.manager import start_new_kernel
from support import SET_UP

PROBLEM = "var p = Stockline.testProblems(16, 64).get(0);"
BUSY_THREADS = """Thread.getAllStackTraces().entrySet().stream()
    .filter(thread -> Arrays.toString(thread.getValue()).contains("org.stockline")).count()"""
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
        message = client.get_iopub_msg(timeout=120)
        if message["parent_header"].get("msg_id") == request:
            if message["content"].get("execution_state") == "idle":
                return
            yield message["msg_type"], message["content"]


def result(client, code):
    published = dict(messages(client, code))
    assert published.keys().isdisjoint({"error", "stream"}), published
    return published.get("execute_result", {}).get("data")


@pytest.fixture(scope="module")
def kernel():
    manager, client = start_new_kernel(kernel_name="java")
    result(client, SET_UP)
    result(client, PROBLEM)
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


@pytest.mark.parametrize("work", ENDLESS)
def test_the_stop_button_ends_the_work(kernel, work):
    manager, client = kernel
    kinds = []
    for kind, _ in messages(client, ENDLESS[work]):
        kinds.append(kind)
        if kind == "display_data":
            manager.interrupt_kernel()
    assert "error" in kinds
    time.sleep(1)
    assert result(client, BUSY_THREADS)["text/plain"] == "0"
    assert "Proven optimal" in result(client, "Stockline.solve(p.chain(), p.target())")["text/html"]


def test_one_bar_updates_in_place_and_the_gap_is_shown(kernel):
    code = "Stockline.solve(p.chain(), p.target(), Method.ENUMERATION, Duration.ofSeconds(3))"
    published = list(messages(kernel[1], code))
    bars = [(kind, content) for kind, content in published if "display_data" in kind]
    assert [kind for kind, _ in bars] == ["display_data"] + ["update_display_data"] * len(bars[1:])
    assert len({content["transient"]["display_id"] for _, content in bars}) == 1
    shows_bar = ["<progress" in content["data"]["text/html"] for _, content in bars]
    assert shows_bar[:2] + shows_bar[-1:] == [True, True, False]
    html = dict(published)["execute_result"]["data"]["text/html"]
    assert "Stopped at the time limit" in html
    assert "a gap of" in html
