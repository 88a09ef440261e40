"""Whole balanced designs a second, against the bare resistances of PyResis."""

import sys

from _timing import best_of, report, sobol_designs
from PyResis.propulsion_power import Ship

import optimizer
from optimizer.units import KNOT

DESIGNS, RESISTANCES = 100_000, 5000


def resistances() -> None:
    """A new hull each time, as a search would ask."""
    for count in range(RESISTANCES):
        ship = Ship()
        ship.dimension(320.0 + count / RESISTANCES, 20.5, 60.0, 15.5 * KNOT, 4.7, 0.8)
        ship.resistance()


def main() -> int:
    met = []
    for name, least in (("vlcc_exercise", 50.0), ("vlcc_300k", 25.0)):
        scenario = optimizer.load_scenario(name)
        designs = sobol_designs(scenario, 17).head(DESIGNS)
        ours, theirs = best_of(
            7, lambda s=scenario, d=designs: optimizer.evaluate(s, d), resistances
        )
        ours, theirs = ours / DESIGNS, theirs / RESISTANCES
        print(f"{ours * 1e6:.2f} µs a design; PyResis {theirs * 1e6:.0f} µs a resistance")
        words = f"Designs for each resistance, given {scenario.design.closed_by}"
        met.append(report(words, theirs / ours, least=least))
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
