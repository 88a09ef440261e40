"""Refuses every request that does not come from the page itself."""

import secrets

from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send

LOOPBACK = "127.0.0.1"
_HTTP_PORT = 80


class Guard:
    """Another site in the same browser lacks the token, and shows itself by its Host or Origin."""

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self._app, self._token = app, token.encode()
        ending = "" if port == _HTTP_PORT else f":{port}"
        self._hosts = {f"{name}{ending}" for name in (LOOPBACK, "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refusal = self._refusal(HTTPConnection(scope))
        await (PlainTextResponse(refusal, 403) if refusal else self._app)(scope, receive, send)

    def _refusal(self, request: HTTPConnection) -> str:
        host = request.headers.get("host")
        if host not in self._hosts:
            return "This page answers only under the address that shipopt serve printed."
        if request.headers.get("origin", f"http://{host}") != f"http://{host}":
            return "This page does not answer other sites."
        token = request.query_params.get("token", "").encode(errors="replace")
        if not secrets.compare_digest(token, self._token):
            return "Open the whole address that shipopt serve printed, with its token."
        return ""
