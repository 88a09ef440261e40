"""The default `shipopt optimize`, whole process, against a bare pymoo process."""

import sys
import tempfile

from _timing import SHIPOPT, best_of, report, run

BARE = """
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pymoo.problems import get_problem
minimize(get_problem("zdt1"), NSGA2(pop_size=200), ("n_gen", 100), seed=1)
"""


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        ours, bare = best_of(
            5,
            lambda: run(*SHIPOPT, "optimize", "--out", folder),
            lambda: run(sys.executable, "-c", BARE),
        )
    print(f"shipopt optimize {ours:.1f} s; NSGA-II on ZDT1, 200 × 100, {bare:.1f} s")
    return not report("shipopt over pymoo", ours / bare, most=5.0)


if __name__ == "__main__":
    sys.exit(main())
