"""Runs single cells in a kernel, and reads what they publish."""

from labtools.lessons import without_colours

# The compiler has had messages in Japanese in every JDK, and in German only since 19.
JAPANESE = "-Duser.language=ja -Duser.country=JP"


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


def error(client, code):
    lines = dict(messages(client, code))["error"]["traceback"]
    return without_colours("\n".join(lines))
