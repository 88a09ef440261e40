"""How exact the VLCC front is: against a million samples, and from seed to seed.

Between two designs of the front, its MCR is read from the straight line that joins them.
"""

import sys

import numpy as np
import pandas as pd
from _timing import report, sobol_designs

import optimizer

SEEDS = (1, 2, 3, 4, 5)


def shortfall(front: pd.DataFrame, designs: pd.DataFrame) -> float:
    """The most, in per cent, by which one of `designs` needs less MCR at equal cargo."""
    on_front = np.interp(designs["cargo_t"], front["cargo_t"], front["mcr_kw"])
    return float(100.0 * (1.0 - designs["mcr_kw"] / on_front).max())


def main() -> int:
    scenario = optimizer.load_scenario("vlcc")
    fronts = [optimizer.optimize(scenario, seed=seed).front for seed in SEEDS]
    designs = sobol_designs(scenario, 20)
    parts = (
        optimizer.evaluate(scenario, designs[at : at + 2**16]) for at in range(0, 2**20, 2**16)
    )
    feasible = pd.concat(part[part["feasible"]] for part in parts)
    print(f"{len(feasible):,} of {len(designs):,} samples are feasible")
    rough = optimizer.load_scenario("vlcc", overrides=["search.polish=false"])
    left = optimizer.optimize(rough).front
    above = left["mcr_kw"] / np.interp(left["cargo_t"], fronts[0]["cargo_t"], fronts[0]["mcr_kw"])
    print(f"NSGA-II alone is up to {100.0 * (above.max() - 1.0):.2g} % above the front")
    beaten = shortfall(fronts[0], feasible)
    apart = max(shortfall(one, other) for one in fronts for other in fronts)
    return not all(
        [
            report("The best sample beats the front by, in per cent", beaten, most=0.01),
            report("Five seeds differ by, in per cent", apart, most=0.1),
        ]
    )


if __name__ == "__main__":
    sys.exit(main())
