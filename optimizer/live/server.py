"""Starting and stopping the server, which listens on loopback only."""

import errno
import secrets
import socket
import threading
import time
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import uvicorn

from optimizer.errors import InputError
from optimizer.files.bundled import Source
from optimizer.inputs.scenario import Scenario
from optimizer.live.guard import LOOPBACK, Guard
from optimizer.live.routes import application
from optimizer.live.solver import Solver
from optimizer.studies.optimization.record import read_scenario

_LAST_PORT = 65535


def serve(scenario: Scenario | Source = "vlcc", *, port: int = 0, browser: bool = True) -> None:
    """Serve the live page until Ctrl-C, and print its address. A `port` of 0 takes a free one."""
    with running(scenario, port) as address, suppress(KeyboardInterrupt):
        print(address, "Open that address in a browser. Ctrl-C stops it.", sep="\n", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        while True:
            time.sleep(1.0)


@contextmanager
def running(scenario: Scenario | Source, port: int = 0) -> Iterator[str]:
    """Gives the page's address with its token, once the first front is found."""
    loaded = scenario if isinstance(scenario, Scenario) else read_scenario(scenario)
    with _listening(port) as listener, Solver(loaded) as solver:
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        guarded = Guard(application(solver), port, token)
        settings = uvicorn.Config(
            guarded, ws="none", lifespan="off", log_level="error", timeout_graceful_shutdown=10
        )
        server = uvicorn.Server(settings)
        thread = threading.Thread(target=server.run, args=[[listener]], daemon=True)
        thread.start()
        try:
            yield f"http://{LOOPBACK}:{port}/?token={token}"
        finally:
            solver.cancel()
            server.should_exit = True
            thread.join()


def _listening(port: int) -> socket.socket:
    if not 0 <= port <= _LAST_PORT:
        raise InputError(f"--port {port} is not a port. Give one from 1 to {_LAST_PORT}.")
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else "cannot be opened"
        raise InputError(
            f"Port {port} {cause}. Give another with --port, or leave that out for a free one."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # Or each answer waits 40 ms.
    return listener
