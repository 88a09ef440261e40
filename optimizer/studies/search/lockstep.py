"""Runs many solvers side by side, so that one call of a model answers them all.

A call of an array model costs much the same for one design as for hundreds, but scipy's solvers
ask for one design at a time and cannot be paused. So each gets a thread, used as a coroutine:
exactly one thread runs at any moment, in a fixed order, and results never depend on timing.
"""

from collections.abc import Callable, Sequence
from threading import Lock, Thread
from typing import Generic, TypeAlias, TypeVar

Q = TypeVar("Q")
A = TypeVar("A")
R = TypeVar("R")

Job: TypeAlias = Callable[[Callable[[Q], A]], R]
"""Is given a function that asks a question, and returns a result."""

LANES = 192


class _Abandoned(BaseException):
    """Unwinds a job whose answer will never come."""


class _Lane(Generic[Q, A, R]):
    """A thread that works through the jobs left in a queue, and stops at each question."""

    question: Q
    answer: A

    def __init__(self, queue: list[tuple[int, Job[Q, A, R]]], results: dict[int, R]) -> None:
        self._queue, self._results = queue, results
        self._resumed, self._paused = Lock(), Lock()
        self._resumed.acquire()
        self._paused.acquire()
        self._abandoned = False
        self._error: BaseException | None = None
        self.finished = False
        self._thread = Thread(target=self._work, name="shipopt-search", daemon=True)
        self._thread.start()

    def advance(self) -> None:
        """Run until the next question, or until no job is left."""
        self._resumed.release()
        self._paused.acquire()
        if self._error:
            raise self._error

    def close(self) -> None:
        self._abandoned = True
        if self._resumed.locked():
            self._resumed.release()
        self._thread.join()

    def _ask(self, question: Q) -> A:
        self.question = question
        self._paused.release()
        self._wait()
        return self.answer

    def _wait(self) -> None:
        if not self._abandoned:
            self._resumed.acquire()
        if self._abandoned:
            raise _Abandoned

    def _work(self) -> None:
        try:
            self._wait()
            while self._queue:
                number, job = self._queue.pop()
                self._results[number] = job(self._ask)
        except _Abandoned:
            return
        except BaseException as error:
            self._error = error
        self.finished = True
        self._paused.release()


def lockstep(jobs: Sequence[Job[Q, A, R]], answer: Callable[[list[Q]], Sequence[A]]) -> list[R]:
    """The result of each job. `answer` gets the open questions together, in the calling thread."""
    queue = list(enumerate(jobs))[::-1]
    results: dict[int, R] = {}
    lanes: list[_Lane[Q, A, R]] = []
    try:
        while queue and len(lanes) < LANES:
            lanes.append(_Lane(queue, results))
            lanes[-1].advance()
        while waiting := [lane for lane in lanes if not lane.finished]:
            replies = answer([lane.question for lane in waiting])
            for lane, reply in zip(waiting, replies, strict=True):
                lane.answer = reply
                lane.advance()
    finally:
        for lane in lanes:
            lane.close()
    return [results[number] for number in range(len(jobs))]
