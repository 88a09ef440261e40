"""A sweep to Parquet on a local Dask cluster of one worker and of two, against one process."""

import tempfile
import warnings
from functools import partial

from _timing import best_of
from distributed import LocalCluster

import optimizer

ROWS = 500_000


def sweep(scheduler: str | None) -> None:
    with tempfile.TemporaryDirectory() as out:
        optimizer.sweep("vlcc_exercise", samples=ROWS, out=out, parquet=True, scheduler=scheduler)


def main() -> None:
    local = partial(LocalCluster, host="127.0.0.1", threads_per_worker=1, dashboard_address=None)
    warnings.filterwarnings("ignore", "Port 8787")  # The second cluster takes another.
    with local(n_workers=1) as small, local(n_workers=2) as large:
        addresses = (None, small.scheduler_address, large.scheduler_address)
        alone, one, two = best_of(3, *(partial(sweep, address) for address in addresses))
    print(f"{ROWS:,} designs: {alone:.1f} s alone, {one:.1f} s on one worker, {two:.1f} s on two")
    print(f"One worker over one process: {one / alone:.2f}. Two workers over one: {two / one:.2f}.")


if __name__ == "__main__":
    main()
