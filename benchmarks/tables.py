"""Long tables, whole process: CSV and `evaluate --designs` against a Parquet sweep."""

import sys
import tempfile
from functools import partial
from pathlib import Path

from _timing import best_of, measured, report, sobol_designs

import optimizer

ROWS, MOST_ROWS = 200_000, 1_000_000


def main() -> int:
    designs = sobol_designs(optimizer.load_scenario("vlcc_exercise"), 20)
    sweep = ("sweep", "vlcc_exercise", "--samples", str(ROWS))
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "designs.csv")
        evaluate = partial(measured, "evaluate", "vlcc_exercise", "--designs", str(table))
        designs.head(ROWS).to_csv(table, index=False)
        parquet, csv, evaluated = best_of(
            3, partial(measured, *sweep, "--parquet"), partial(measured, *sweep), evaluate
        )
        designs.head(MOST_ROWS).to_csv(table, index=False)
        seconds, megabytes = evaluate()
    print(f"Parquet sweep {parquet:.1f} s, CSV sweep {csv:.1f} s, evaluate {evaluated:.1f} s")
    met = [
        report("A sweep to CSV, over Parquet", csv / parquet, most=1.5),
        report("evaluate --designs, over the Parquet sweep", evaluated / parquet, most=2.0),
        report(f"Megabytes for a million rows, in {seconds:.0f} s", megabytes, most=1000.0),
    ]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
