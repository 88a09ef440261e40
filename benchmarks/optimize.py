"""`shipopt optimize`, whole process, and solving again, against a bare pymoo process."""

import sys
import tempfile
from functools import partial
from statistics import median

from _timing import SHIPOPT, bare_pymoo, best_of, report, run

import optimizer

CHANGES = (
    "design.draught_m=20.3",
    "design.draught_m=20.7",
    "design.speed_knots=14.2",
    "limits.beam_m.max=59.5",
    "limits.length_pp_m.max=324",
    "limits.deadweight_t.min=255000",
    "margins.sea_pct=16",
)


def main() -> int:
    earlier = optimizer.optimize("vlcc")
    changed = [optimizer.load_scenario("vlcc", overrides=[change]) for change in CHANGES]
    with tempfile.TemporaryDirectory() as folder:
        bare, default, enquiry, *again = best_of(
            7,
            bare_pymoo,
            lambda: run(*SHIPOPT, "optimize", "--out", folder),
            lambda: run(*SHIPOPT, "optimize", "vlcc_enquiry", "--out", folder),
            *(partial(optimizer.optimize, scenario, start=earlier) for scenario in changed),
        )
    print(f"NSGA-II on ZDT1, 200 × 100: {bare:.2f} s")
    for change, seconds in zip(CHANGES, again, strict=True):
        print(f"Solving again with {change}: {seconds:.2f} s, {seconds / bare:.2f} of pymoo")
    figures = {
        "shipopt optimize": (default, 1.5),
        "The same for vlcc_enquiry": (enquiry, 2.0),
        "Solving again, the median": (median(again), 0.15),
    }
    met = [
        report(f"{words}, {seconds:.2f} s, over pymoo", seconds / bare, most=most)
        for words, (seconds, most) in figures.items()
    ]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
