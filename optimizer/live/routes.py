"""What the page may ask. Each request states the whole enquiry, as changes to the scenario."""

import json
from collections.abc import Awaitable, Callable
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, JsonValue, ValidationError
from starlette.applications import Starlette
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Route

from optimizer.errors import ShipoptError
from optimizer.live import answers
from optimizer.live.enquiry import BadFieldsError
from optimizer.live.solver import Solver, SupersededError
from optimizer.report.common.frame import render, script_json

MOST_BODY_BYTES = 256_000
MOST_CHANGES, MOST_CHARACTERS = 100, 300

_PRIVATE = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_Text = Annotated[str, Field(max_length=MOST_CHARACTERS)]
_Changes = Annotated[dict[_Text, _Text], Field(max_length=MOST_CHANGES)]


class _Question(BaseModel):
    model_config = ConfigDict(extra="forbid")

    changes: _Changes = {}
    before: _Changes | None = None
    """The enquiry that the answer is compared with."""
    design: int | None = None
    tab: _Text = ""
    number: int = 0
    """A higher number from the same tab cancels this question."""


class _Memory(BaseModel):
    """What the page needs after a reload. The server only keeps it."""

    time: float = 0.0
    page: JsonValue = None


def application(solver: Solver) -> Starlette:
    memory = _Memory()

    async def page(_request: Request) -> Response:
        html = render(
            "live/page.html",
            title=solver.given.name,
            kind="Live design",
            styles=["optimization/page.css", "live/page.css"],
            scripts=["live/scripts/main.js"],
            connects=True,
            opening=answers.opening(solver) | {"memory": memory.page},
        )
        return HTMLResponse(html.encode(errors="replace"), headers=_PRIVATE)

    async def remember(request: Request) -> Response:
        nonlocal memory
        newer = _Memory.model_validate_json(await request.body())
        memory = max(newer, memory, key=lambda each: each.time)
        return Response(status_code=204)

    def route(path: str, work: Callable[[_Question], object], *, cancels: bool = False) -> Route:
        async def answer(request: Request) -> Response:
            asked = _Question.model_validate_json(await request.body())
            turn = (asked.tab, asked.number) if cancels else None
            found = await solver.in_turn(lambda: _as_json(work, asked), turn)
            return Response(found, media_type="application/json", headers=_PRIVATE)

        return Route(path, answer, methods=["POST"])

    routes = [
        Route("/", page),
        Route("/memory", remember, methods=["POST"]),
        route("/front", lambda q: answers.front(solver, q.changes, q.before), cancels=True),
        route("/details", lambda q: answers.details(solver, q.changes), cancels=True),
        route("/scenario", lambda q: answers.scenario_file(solver, q.changes)),
        route("/report", lambda q: answers.report_file(solver, q.changes)),
        route("/outline", lambda q: answers.outline_file(solver, q.changes, q.design)),
    ]
    handlers: dict[Any, Callable[[Request, Any], Awaitable[Response]]] = {
        ValidationError: _malformed,
        SupersededError: _superseded,
        ClientDisconnect: _superseded,
    }
    return Starlette(routes=routes, exception_handlers=handlers, max_body_size=MOST_BODY_BYTES)


def _as_json(work: Callable[[_Question], object], asked: _Question) -> str:
    """A fault of the enquiry is an answer like any other, for the page to show."""
    try:
        return script_json(work(asked))
    except BadFieldsError as error:
        return json.dumps({"errors": error.by_key})
    except ShipoptError as error:
        return json.dumps({"errors": {"": str(error)}})


async def _malformed(_request: Request, error: ValidationError) -> Response:
    first = error.errors(include_input=False)[0]
    return PlainTextResponse(f"The request is refused: {first['msg']}.", 400, _PRIVATE)


async def _superseded(_request: Request, _error: Exception) -> Response:
    return Response(status_code=204)
