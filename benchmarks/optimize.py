"""`shipopt optimize`, whole process, and solving again, against a bare pymoo process."""

import sys
import tempfile

from _timing import SHIPOPT, best_of, report, run

import optimizer

BARE = """
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pymoo.problems import get_problem
minimize(get_problem("zdt1"), NSGA2(pop_size=200), ("n_gen", 100), seed=1)
"""


def main() -> int:
    earlier = optimizer.optimize("vlcc")
    changed = optimizer.load_scenario("vlcc", overrides=["design.draught_m=20.7"])
    with tempfile.TemporaryDirectory() as folder:
        bare, *ours = best_of(
            7,
            lambda: run(sys.executable, "-c", BARE),
            lambda: run(*SHIPOPT, "optimize", "--out", folder),
            lambda: run(*SHIPOPT, "optimize", "vlcc_enquiry", "--out", folder),
            lambda: optimizer.optimize(changed, start=earlier),
        )
    print(f"NSGA-II on ZDT1, 200 × 100: {bare:.2f} s")
    targets = {"shipopt optimize": 1.5, "The same for vlcc_enquiry": 2.0, "Solving again": 0.15}
    met = [
        report(f"{words}, {seconds:.2f} s, over pymoo", seconds / bare, most=most)
        for (words, most), seconds in zip(targets.items(), ours, strict=True)
    ]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
