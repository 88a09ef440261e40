"""Locking a folder for one run. The system holds the lock, so it ends with its process."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from optimizer.errors import OutputError

_NO_LOCKS = (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP)
"""Some network drives answer with these errors. Results are written there without a lock."""


@contextmanager
def locked(path: Path, *, wait_s: float, refusal: str) -> Iterator[bool]:
    """Hold the lock file `path`, which is gone afterwards. A thread may hold it more than once.

    Raises OutputError with `refusal` if another run still holds it after `wait_s`. Gives False
    on a drive that has no locks.
    """
    from filelock import FileLock, Timeout

    lock = FileLock(path.absolute(), is_singleton=True, fallback_to_soft=False)
    try:
        lock.acquire(timeout=wait_s)
    except Timeout:
        raise OutputError(refusal) from None
    except OSError as error:
        if error.errno not in _NO_LOCKS:
            raise
    try:
        yield lock.is_locked
    finally:
        # On Windows filelock removes the file. Elsewhere that is safe only while it is held: a
        # run that has locked a removed file tries again.
        if os.name == "posix" and lock.lock_counter <= 1:
            with suppress(OSError):
                path.unlink()
        lock.release()
