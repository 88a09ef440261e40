import threading

import pytest

from optimizer.studies.search.lockstep import LANES, lockstep


def counting_to(number):
    return lambda ask: sum(ask(step) for step in range(number))


def test_open_questions_are_answered_together():
    batches = []

    def double(questions):
        batches.append(questions)
        return [2 * question for question in questions]

    results = lockstep([counting_to(number) for number in (3, 0, 1, 2)], double)

    assert results == [6, 0, 0, 2]
    assert batches == [[0, 0, 0], [1, 1], [2]]


def test_more_jobs_than_threads_keep_their_order():
    numbers = [number % 5 for number in range(2 * LANES + 1)]

    results = lockstep([counting_to(number) for number in numbers], lambda questions: questions)

    assert results == [sum(range(number)) for number in numbers]


def test_an_error_in_a_job_reaches_the_caller_and_leaves_no_thread():
    before = threading.active_count()

    with pytest.raises(ZeroDivisionError):
        lockstep([counting_to(5), lambda ask: 1 / ask(0), counting_to(5)], lambda asked: asked)

    assert threading.active_count() == before


def test_an_interrupt_leaves_no_thread():
    def interrupt(_questions):
        raise KeyboardInterrupt

    before = threading.active_count()

    with pytest.raises(KeyboardInterrupt):
        lockstep([counting_to(5)] * 10, interrupt)

    assert threading.active_count() == before
