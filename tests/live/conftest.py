import json
import urllib.error
import urllib.request

import pytest

from optimizer.live.server import running


class Client:
    """Asks a server that the test has started, and never by way of a proxy."""

    def __init__(self, address):
        self.address = address
        self.root, _, self.query = address.partition("/?")

    def send(self, path="", body=None, *, query=None, **headers):
        data = body if isinstance(body, bytes | None) else json.dumps(body).encode()
        url = f"{self.root}/{path}?{self.query if query is None else query}"
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            with opener.open(urllib.request.Request(url, data, headers), timeout=120) as response:
                return response.status, response.read().decode()
        except urllib.error.HTTPError as error:
            with error:
                return error.code, error.read().decode()

    def ask(self, path, changes, **more):
        status, text = self.send(path, {"changes": changes, **more})
        assert status == 200, text
        return json.loads(text)


@pytest.fixture(scope="module")
def client():
    with running("vlcc") as address:
        yield Client(address)


@pytest.fixture
def client_of():
    return Client
