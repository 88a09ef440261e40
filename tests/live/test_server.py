"""The server as a program: how it starts and stops, and what it refuses."""

import signal
import socket
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import psutil
import pytest

import optimizer
from optimizer.live.routes import MOST_BODY_BYTES, MOST_CHANGES, MOST_CHARACTERS
from optimizer.live.server import running
from optimizer.studies.templates.enquiry import enquiry_text

PATHS = ("", "memory", "front", "details", "scenario", "report", "outline")


@pytest.mark.parametrize("path", PATHS)
def test_a_request_from_anywhere_but_the_page_is_refused(client, path):
    body, port = {} if path else None, urlsplit(client.address).port
    refusals = [
        client.send(path, body, query=""),
        client.send(path, body, query="token=wrong%C3%A9%FF"),
        client.send(path, body, Host=f"shipopt.example:{port}"),
        client.send(path, body, Origin="http://shipopt.example"),
        client.send(path, body, Origin=f"http://127.0.0.1:{port + 1}"),
        client.send(path, body, Origin="null"),
    ]

    assert [status for status, _ in refusals] == [403] * 6
    assert all("VLCC" not in text and client.query not in text for _, text in refusals)


def test_localhost_is_as_good_as_the_printed_host(client):
    host = f"localhost:{urlsplit(client.address).port}"

    assert client.send("scenario", {}, Host=host, Origin=f"http://{host}")[0] == 200


@pytest.mark.parametrize(
    "key", ["parent", "engine.table", "methods.series_table", "search.population", "limits.x.max"]
)
def test_no_request_names_a_file_or_a_size_of_search(client, key):
    assert client.ask("front", {key: "kvlcc2"}) == {
        "errors": {key: f"{key} cannot be changed from the page."}
    }


@pytest.mark.parametrize(
    "text",
    ['14\nparent = "kvlcc2"', '{ parent = "kvlcc2" }', "kvlcc2.toml", "nan", "1e999", "[", '"'],
)
@pytest.mark.parametrize("key", ["design.speed_knots", "objectives", "engine.fuel", "size_class"])
def test_a_value_is_never_more_than_that_value(client, key, text):
    assert client.ask("front", {key: text}).keys() == {"errors"}


def test_bodies_have_limits(client):
    many = {f"key{count}": "" for count in range(MOST_CHANGES + 1)}
    long = {"name": "x" * (MOST_CHARACTERS + 1)}

    assert client.send("memory", b" " * (MOST_BODY_BYTES + 1))[0] == 413
    for body in (b"{", b"[" * 5000, {"changes": many}, {"changes": long}, {"out": "folder"}):
        assert client.send("front", body)[0] == 400
    assert client.send("pyproject.toml")[0] == 404
    assert "There is no design 900" in client.ask("outline", {}, design=900)["errors"][""]


def test_a_newer_question_of_the_same_tab_cancels_an_older_one(client):
    def ask(number, changes, tab="one"):
        return client.send("front", {"changes": changes, "tab": tab, "number": number})[0]

    with ThreadPoolExecutor(1) as pool:
        slow = pool.submit(ask, 1, {"size_class": "ultramax"})
        newer = ask(2, {"design.speed_knots": "14.1"})

    assert (slow.result(), newer) == (204, 200)
    assert ask(1, {}, tab="another") == 200


def test_the_download_holds_the_parent_that_the_file_names(client_of, tmp_path):
    with running("vlcc_parent") as address:
        text = client_of(address).ask("scenario", {"margins.sea_pct": "17"})["text"]
    (path := tmp_path / "mine.toml").write_text(text, "utf-8")

    assert isinstance(tomllib.loads(text)["parent"], dict)
    changed = optimizer.load_scenario("vlcc_parent", overrides={"margins.sea_pct": 17})
    assert optimizer.load_scenario(path) == changed


def test_a_port_in_use_and_too_large_a_search_are_told(shipopt):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is in use" in shipopt("serve", "--port", port, status=2).output

    assert "is not a port" in shipopt("serve", "--port", 70_000, status=2).output
    told = shipopt("serve", "--set", "search.front_size=301", status=2).output
    assert "search.front_size = 301 is above the live page's limit of 300" in told


def test_it_listens_on_loopback_writes_nothing_and_ends_on_ctrl_c(client_of, tmp_path):
    (mine := tmp_path / "mine.toml").write_text(text := enquiry_text("aframax"))
    command = [sys.executable, "-m", "optimizer", "serve", "mine.toml", "--no-browser"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    # A test runner in the background passes on an order to ignore Ctrl-C.
    pipes["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, cwd=tmp_path, **pipes) as process:
        try:
            client = client_of(process.stdout.readline().strip())
            answer = client.ask("front", {"design.speed_knots": "14"}, before={})
            sockets = psutil.Process(process.pid).net_connections()
            process.send_signal(signal.SIGINT)
            _, errors = process.communicate(timeout=60)
        finally:
            process.kill()

    assert answer["sentence"].startswith("0.5 knots less speed: the chosen ship has ")
    assert [each.laddr.ip for each in sockets if each.status == "LISTEN"] == ["127.0.0.1"]
    assert (process.returncode, errors) == (0, "")
    assert list(tmp_path.iterdir()) == [mine]
    assert mine.read_text() == text
