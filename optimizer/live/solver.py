"""Solves one enquiry at a time, each from the last front, and drops those that are overtaken."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Self, TypeVar

from optimizer.errors import InputError
from optimizer.inputs.scenario import Scenario
from optimizer.live.enquiry import Changes, changed
from optimizer.studies.optimization.run import FrontSearch

T = TypeVar("T")
Turn = tuple[str, int]
"""A tab of the browser, and the number of its question."""

MOST_EVALUATIONS, MOST_DESIGNS = 20_000, 300
"""The limits on NSGA-II's population times its generations, and on the size of a front."""
_KEPT = 6


class SupersededError(Exception):
    """A newer question has been asked, or the server is stopping."""


class Solver:
    """All the work is done on one thread, so that the server can hear a newer question."""

    def __init__(self, given: Scenario) -> None:
        _check_size(given)
        self.given = given
        self._solved: dict[frozenset[tuple[str, str]], FrontSearch] = {}
        self._last: FrontSearch | None = None
        self._newest: Turn = ("", 0)
        self._running: Turn | None = None
        self._stopping = False
        self.solved({})
        self._thread = ThreadPoolExecutor(1)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._thread.shutdown(cancel_futures=True)

    def cancel(self) -> None:
        self._stopping = True

    async def in_turn(self, work: Callable[[], T], turn: Turn | None) -> T:
        """Raises SupersededError if the same tab asks again before the work is done."""
        if turn and not self._overtaken(turn):
            self._newest = turn

        def run() -> T:
            self._running = turn
            self._checkpoint()
            return work()

        return await asyncio.wrap_future(self._thread.submit(run))

    def solved(self, changes: Changes) -> FrontSearch:
        """The search of the scenario with these changes. The last few are kept."""
        key = frozenset(changes.items())
        if not (search := self._solved.pop(key, None)):
            scenario = changed(self.given, changes)
            last_first = sorted(self._solved.values(), key=lambda each: each is not self._last)
            earlier = (each for each in last_first if not each.blocked)
            like = (each for each in earlier if each.scenario.size_class == scenario.size_class)
            search = FrontSearch(scenario, start=next(like, None), checkpoint=self._checkpoint)
            self._last = search
        self._solved = dict([*self._solved.items(), (key, search)][-_KEPT:])
        return search

    def _overtaken(self, turn: Turn) -> bool:
        return self._newest[0] == turn[0] and self._newest[1] > turn[1]

    def _checkpoint(self) -> None:
        if self._stopping or (self._running and self._overtaken(self._running)):
            raise SupersededError


def _check_size(scenario: Scenario) -> None:
    search = scenario.search
    sizes = {
        "search.population × search.generations": (
            search.population * search.generations,
            MOST_EVALUATIONS,
        ),
        "search.front_size": (search.front_size, MOST_DESIGNS),
    }
    for keys, (size, most) in sizes.items():
        if size > most:
            raise InputError(
                f"{scenario.source}: {keys} = {size:,} is above the live page's limit of {most:,}. "
                "Lower it with --set."
            )
