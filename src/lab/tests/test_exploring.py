"""Changing a number, running cells out of order and pressing Stop, in the launcher's kernel."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from cells import error, messages, result
from jupyter_client.kernelspec import get_kernel_spec
from support import FORGET_EVERYTHING
from test_install import jdk

from labtools import binder
from labtools.environment import with_labtools
from labtools.first_plot import new_kernel
from labtools.machine import jdk_in


@pytest.fixture(scope="module", params=["launcher", pytest.param("other", marks=pytest.mark.full)])
def any_jdk(request):
    """The launcher's kernel with Binder's options, and then on the other of JDKs 17 and 25."""
    java, *rest = get_kernel_spec("java").argv
    if request.param == "other":
        is_17 = jdk_in(Path(java).parents[1]).version == 17
        java = str(jdk(25 if is_17 else 17) / "bin" / "java")
        rest = [part for part in rest if "SharedArchiveFile" not in part]
    with new_kernel([java, *binder.JAVA_OPTIONS, *rest]) as client:
        result(client, "import java.nio.file.Files; import java.util.function.*;")
        yield client


@pytest.fixture
def client(any_jdk):
    result(any_jdk, f"{FORGET_EVERYTHING} import tech.tablesaw.api.*;")
    return any_jdk


def run(client, code):
    """Returns a cell's value as text, and the one line that it shows besides, if any."""
    published = list(messages(client, code))
    kinds = [kind for kind, _ in published]
    assert "error" not in kinds, published
    assert kinds.count("display_data") <= 1
    texts = [
        (kind, content["data"]["text/plain"]) for kind, content in published if "data" in content
    ]
    lines = [text for kind, text in texts if "display_data" in kind]
    return dict(texts).get("execute_result"), lines[-1] if lines else None


def cell_number(client, code):
    return dict(messages(client, code))["execute_input"]["execution_count"]


def stop(client, code):
    """Presses Stop once a cell has printed something, and returns the cell's error."""
    published = {}
    for kind, content in messages(client, code):
        if kind == "stream" and kind not in published:
            client.parent.interrupt_kernel()
        published[kind] = content
    return "\n".join(published["error"]["traceback"])


def test_a_reset_variable_is_worked_out_again_once(client):
    run(client, "double rate = 16; var twice = 2 * rate; double kept = 3 * rate;")
    assert run(client, "double rate = 18;") == (None, None)
    assert run(client, "twice") == ("36.0", "Worked out again, since rate changed: twice.")
    assert run(client, "twice + kept") == ("84.0", None)


def test_only_what_a_cell_needs_is_worked_out_in_order(client):
    run(
        client,
        """int a = 1, b = 1;
        var first = a + 1; var other = a + 100;
        int viaMethod() { return 10 * first; }
        var second = viaMethod() + b;
        class Box { int get() { return second; } }
        Box box = new Box();
        int a = 2, b = 5;""",
    )
    shadowed = """int uses(int other) { return other + first; }
        for (var first : List.of("second")) { IntUnaryOperator f = second -> second; } // box
        Map.entry(1, 2).getKey()"""
    assert run(client, shadowed) == ("1", None)
    line = "Worked out again, since a and b changed: first, second and box."
    assert run(client, "box.get()") == ("35", line)
    assert run(client, "uses(4)") == ("7", None)
    assert run(client, "IntUnaryOperator f = other -> other; f.applyAsInt(other)")[0] == "102"


def test_a_number_format_is_followed_and_an_endless_text_fails_no_cell(client):
    run(client, "double rate = 16;")
    run(client, "var digits = new java.text.DecimalFormat();")
    run(client, "digits.setMaximumFractionDigits(Integer.MAX_VALUE);")
    run(client, "var formats = List.of(digits, rate);")
    run(client, "var loop = new java.util.concurrent.atomic.AtomicReference<Object>();")
    run(client, "loop.set(loop);")
    run(client, "var holder = List.of(loop);")
    run(client, "double rate = 18;")
    assert run(client, "formats.get(1)")[0] == "18.0"


def test_a_variable_follows_a_change_of_type_or_of_a_method(client):
    run(client, "var n = 16; var half = n / 32; double f() { return 1; } var sum = half + f();")
    assert run(client, "var n = 16.0; sum")[0] == "1.5"
    assert run(client, "var n = 16; sum")[0] == "1.0"
    line = "Worked out again, since f changed: sum."
    assert run(client, "double f() { return 2; } sum") == ("2.0", line)


@pytest.mark.parametrize(
    ("declaration", "later", "reason"),
    [
        ("var x = 2 * rate;", "x = 32;", "it was assigned after"),
        ("var x = 2 * rate;", "void bump() { x++; } bump();", "it was changed after"),
        ("var x = new double[] {rate};", "double[] alias = x; alias[0] = 1;", "it was changed"),
        ("var x = new ArrayList<>(List.of(rate));", "x.add(1.0);", "it was changed after"),
        ("var x = Map.of(rate, new StringBuilder());", "x.get(rate).append(1);", "it was changed"),
        ('var x = DoubleColumn.create("a", rate);', "x.set(0, 1);", "it was changed after"),
        ("var x = new Random((long) rate);", "x.nextInt();", "it may have been changed"),
        ("var x = rate + count++;", "", "count was changed by its declaration"),
    ],
)
def test_what_is_not_safe_to_work_out_is_named_with_its_cell(client, declaration, later, reason):
    run(client, "double rate = 16; int count = 0;")
    cell = cell_number(client, f"// A comment.\n{declaration}")
    run(client, f"{later} double rate = 18;")
    said = error(client, "x")
    assert said.startswith("x lost its value when rate changed")
    assert reason in said
    assert said.endswith(f"Run cell [{cell}]:\n    {declaration}")


def test_reading_or_showing_a_value_does_not_count_as_changing_it(client):
    result(
        client,
        """int n = 2;
        var table = Stockline.testProblems(n).get(0).chain().toTable();
        var names = new TreeSet<>(table.stringColumn(0).asList());
        var bars = tech.tablesaw.plotly.api.VerticalBarPlot.create("", table, "stage", "lead_time");
        display(bars);
        table.sortOn(0).summary().print(); names.first(); display(table);""",
    )
    assert run(client, "int n = 3; table.rowCount() * names.size()")[0] == "9"
    assert run(client, "bars.getTraces().length")[0] == "1"


@pytest.mark.parametrize(
    "write",
    [
        'Files.writeString(file, "" + n)',
        "Stockline.save(Stockline.testProblems(n).get(0).chain(), file)",
        "export(n)",
    ],
)
def test_a_declaration_that_wrote_a_file_is_not_run_again(client, tmp_path, write):
    file = tmp_path / "result.csv"
    run(
        client,
        f"""var file = Path.of("{file.as_posix()}"); int n = 2;
        int export(int n) {{
            Table.create(IntColumn.create("n", n)).write().csv("" + file);
            return n;
        }}
        var saved = {write};""",
    )
    written = file.read_text()
    assert "its declaration writes a file" in error(client, "int n = 3; saved")
    assert file.read_text() == written


def test_a_variable_whose_cell_failed_is_named_until_it_has_a_value(client):
    run(client, "var target = ServiceTarget.fillRate(0.9); var level = target.level();")
    for slip in ("var target = ServiceTarget.fillRate(95);", "ServiceTarget target = 0.95;"):
        cell = cell_number(client, slip)
        said = (
            f"target has no value, since its cell failed. Mend and run cell [{cell}]:\n    {slip}"
        )
        assert error(client, "target") == said
        assert error(client, "level") == f"level needs target. {said}"
    error(client, "var target = ServiceTarget.fillRate(95);")
    assert run(client, "target = ServiceTarget.fillRate(0.8); level")[0] == "0.8"
    error(client, "var fresh = unheardOf;")
    assert "fresh has no value" in error(client, "fresh")
    assert run(client, "Number answer = null; answer == null")[0] == "true"


def test_an_error_in_working_out_says_where_it_is_and_is_not_final(client):
    cell = cell_number(client, "double level = 0.9; var target = ServiceTarget.fillRate(level);")
    for code in ("double level = 90; target", "target"):
        said = error(client, code)
        assert said.startswith("target 90 is not between 0 and 1")
        assert "Since level changed, target had to be worked out again" in said
        assert f"declared in cell [{cell}]" in said
    assert run(client, "double level = 0.8; target.level()")[0] == "0.8"


def test_a_declaration_may_not_reset_what_it_reads(client):
    run(client, "int n = 4; var twice = 2 * n; int kept = 3 * n; int next() { return n + 1; }")
    for value in ("n + 1", "twice", "next()"):
        assert "n cannot be declared again" in error(client, f"int n = {value};")
    assert run(client, "n + twice") == ("12", None)
    assert run(client, "int n = kept, m = n + 1; m")[0] == "13"
    for last in (0, 1):
        run(client, f"IntUnaryOperator sum = i -> i <= {last} ? 0 : i + sum.applyAsInt(i - 1);")
    assert run(client, "sum.applyAsInt(3)")[0] == "5"


LOOPS = {
    "bare": "while (true) { n++; }",
    "printing": "do { System.out.println(n++); } while (true);",
    "catching": "for (;;) try { n++; Thread.sleep(60_000); } catch (Throwable e) {}",
    "recursive": "fib(99);",
    "parallel": "java.util.stream.LongStream.range(0, 1L << 60).parallel().forEach(i -> n++);",
    "compiled": "burn(Integer.MAX_VALUE);",
}


@pytest.mark.parametrize("kind", LOOPS)
def test_stop_ends_a_loop_and_keeps_the_variables(client, kind):
    run(
        client,
        """long n = 1; int after = 0;
        long fib(int i) { n++; return i < 2 ? i : fib(i - 1) + fib(i - 2); }
        void burn(int m) { for (int i = 0; i < m; i++) for (int j = 0; j < m; j++) n += j % 7; }""",
    )
    if kind == "compiled":
        run(client, "for (int round = 0; round < 50_000; round++) burn(50);")
    said = stop(client, f'{{ System.out.println("go"); {LOOPS[kind]} }}\nafter = 1;')
    assert "Evaluation interrupted" in said
    assert "long call" not in said
    is_still = "long then = n; Thread.sleep(100); n == then && n > 0 && after == 0"
    assert result(client, is_still)["text/plain"] == "true"


def test_stop_ends_a_loaded_file_and_the_working_out_of_a_variable(client, tmp_path):
    slow = 'int slow(int n) { if (n > 1) System.out.println("go"); while (n > 1) {} return n; }'
    run(client, f"int n = 1; {slow} var first = slow(n); var second = first + 1; int n = 2;")
    assert "first had to be worked out again" in stop(client, "second")
    assert run(client, "int n = 0; second")[0] == "1"
    (tmp_path / "loop.jsh").write_text("var never = slow(2); n = 5;")
    assert "Evaluation interrupted" in stop(client, f"%load {tmp_path.as_posix()}/loop.jsh")
    assert "never has no value, since its cell was stopped" in error(client, "never")
    assert run(client, "n") == ("0", None)


def test_a_check_ends_a_students_endless_loop_and_the_cell_goes_on(client):
    verdict, _ = run(
        client,
        """Thread student;
        Number endless(int k) { student = Thread.currentThread(); while (k > 0) k = 1; return k; }
        var verdict = Settings.defaults().withTimeLimit(Duration.ofSeconds(1)).run(() ->
            Check.function((c, k) -> endless(k), (c, k) -> 0, Check.chains(1, 1), (c, r) -> 1));
        student.join();
        for (int i = 0; i < 3; i++) student = null;
        verdict""",
    )
    assert "has not ended after 1 s" in verdict


def test_a_changed_table_of_stocklines_is_not_worked_out_again(client):
    run(client, "int level = 3; var levels = Policy.local(level, 4).toTable();")
    run(client, 'levels.removeColumns("echelon_level"); int level = 5;')
    assert "was changed" in error(client, "levels")


def test_a_kernel_ends_when_its_jupyter_is_killed():
    script = """
import sys
from labtools.first_plot import new_kernel
with new_kernel(sys.argv[1:]) as client:
    client.execute("while (true) {}")
    print(client.parent.provisioner.pid, flush=True)
    input()"""
    command = [sys.executable, "-c", script, *get_kernel_spec("java").argv]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, env=with_labtools(os.environ), **pipes) as jupyter:
        kernel = psutil.Process(int(jupyter.stdout.readline()))
        try:
            with pytest.raises(psutil.TimeoutExpired):
                kernel.wait(1.5)
            jupyter.kill()
            assert any(has_ended(kernel) for _ in range(120))
        finally:
            with suppress(psutil.NoSuchProcess):
                kernel.kill()


def has_ended(process):
    """Waits a little. In a container an orphan may stay a zombie, since nothing waits for it."""
    with suppress(psutil.TimeoutExpired):
        process.wait(0.5)
    return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
