"""The details of each design of a front that its row does not hold."""

from functools import cached_property

import numpy as np

from optimizer.arrays import Array
from optimizer.design.export import ships_of
from optimizer.design.model import Model
from optimizer.design.verdicts.limits import Margin
from optimizer.inputs.ship import Ship
from optimizer.studies.manoeuvre.verdicts import ImoVerdicts, imo_verdicts
from optimizer.studies.optimization.formulation import front_columns
from optimizer.studies.optimization.result import Optimization, ship_name
from optimizer.units import KILO

SPEED_SHARES = np.linspace(0.6, 1.1, 11)
"""Each design's speed-power curve is computed at these shares of its service speed."""


class FrontDetails:
    """The front computed again from its inputs. Each array has a value for each design."""

    def __init__(self, result: Optimization) -> None:
        self.result = result
        self.model = Model(result.scenario)
        values = self.model.inputs_of(result.front)
        self.batch = self.model.batch(values, front_columns(result.scenario))

    @cached_property
    def unenforced(self) -> list[Margin]:
        """The rules that hold for some design, and that the scenario does not make limits of."""
        enforced = {margin.name for margin in self.batch.margins}
        return [r for r in self.batch.rules if r.name not in enforced and not r.exempt.all()]

    @cached_property
    @np.errstate(all="ignore")
    def curves(self) -> dict[str, Array]:
        """Powers in kW, with a row for each design and a column for each of `SPEED_SHARES`."""
        powering = self.batch.powering_at(SPEED_SHARES)
        return {"brake_power_kw": powering.brake.T / KILO, "ncr_kw": powering.ncr.T / KILO}

    @cached_property
    def ships(self) -> dict[int, Ship]:
        """Each design that can be computed, as a ship, by its row of the front."""
        rows = np.flatnonzero(self.batch.computed).tolist()
        values = {key: each[rows] for key, each in self.batch.values.items()}
        names = [ship_name(self.result.scenario, n) for n in self.result.front.index[rows]]
        with np.errstate(all="ignore"):
            ships = ships_of(self.model, values, names)
        return dict(zip(rows, ships, strict=True))

    @cached_property
    def imo(self) -> ImoVerdicts | None:
        """The manoeuvring trials of the chosen design."""
        ship = self.ships.get(self.result.chosen_row)
        return None if ship is None else imo_verdicts(ship)
