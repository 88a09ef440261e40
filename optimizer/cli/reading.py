"""What every command that may read a table has: --read, and a line on how each table was read."""

import inspect
import logging
from collections.abc import Callable
from functools import wraps
from typing import Any

from optimizer.cli.options import ReadOption
from optimizer.cli.output import complain
from optimizer.files.tables.read_as import read_as


class _Teller(logging.Handler):
    """Prints each line once, although a table may be read for several options."""

    def __init__(self) -> None:
        super().__init__()
        self._told: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (text := record.getMessage()) not in self._told:
            self._told.add(text)
            complain(text)


def reading_tables(command: Callable[..., None]) -> Callable[..., None]:
    """`command` with the option --read."""

    @wraps(command)
    def run(*, read: list[str] | None, **options: Any) -> None:
        log, teller = logging.getLogger("shipopt"), _Teller()
        level = log.level
        log.setLevel(logging.INFO)
        log.addHandler(teller)
        try:
            with read_as(read):
                command(**options)
        finally:
            log.removeHandler(teller)
            log.setLevel(level)

    own = inspect.signature(command).parameters.values()
    read = inspect.Parameter("read", inspect.Parameter.KEYWORD_ONLY, default=None)
    vars(run)["__signature__"] = inspect.Signature([*own, read.replace(annotation=ReadOption)])
    return run
