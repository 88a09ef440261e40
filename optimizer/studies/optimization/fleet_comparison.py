"""The chosen design of a front, compared with ships that were built."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from optimizer.arrays import array
from optimizer.data import settings
from optimizer.design.built_ships import GIVEN, built_ships, particulars
from optimizer.design.case.fleet import modernity
from optimizer.design.method_band import same_hulls
from optimizer.design.model import Model
from optimizer.inputs.keys import VARIABLES
from optimizer.inputs.size_classes import USUAL_YEAR
from optimizer.inputs.vessel.calibration import Calibration
from optimizer.inputs.vessel.methods import Methods
from optimizer.studies.optimization.details import FrontDetails

_SIZE = ["length_pp_m", "beam_m", "draught_m", "deadweight_t"]
_NEAREST = 3


@dataclass(frozen=True)
class FleetComparison:
    details: FrontDetails

    @cached_property
    def of_class(self) -> pd.DataFrame:
        """The built ships of the scenario's size class, of which there are none without a class."""
        ships = built_ships()
        return ships[ships["size_class"] == self.details.result.scenario.size_class]

    @cached_property
    def modelled(self) -> pd.DataFrame:
        """The same ships as designs of the scenario, for the columns that no yearbook prints."""
        scenario, batch = self.details.result.scenario, self.details.batch
        others = {key: at[self._chosen] for key, at in batch.values.items() if key not in VARIABLES}
        given = scenario.given(dict.fromkeys(VARIABLES) | dict.fromkeys(GIVEN, np.nan))
        years = {"fleet.modernity": modernity(array(self.of_class["year"]))}
        table = Model(given).table(others | particulars(self.of_class) | years)
        return table.set_index(self.of_class.index)

    @cached_property
    def nearest(self) -> pd.DataFrame:
        """The ships of the type that are nearest in length, beam, draught and deadweight."""
        result, ships = self.details.result, built_ships()
        ships = ships[(ships["ship_type"] == result.scenario.ship_type) & ships["ordinary"]]
        design = array(result.front[_SIZE].iloc[self._chosen])
        distance = (np.log(array(ships[_SIZE]) / design) ** 2).sum(axis=1)
        return ships.iloc[np.argsort(distance, kind="stable")[:_NEAREST]]

    def scatter(self, column: str) -> tuple[float, float]:
        """The 10th and 90th percentiles of built over modelled, each ship left out of the fit."""
        low, high = settings("fleet_level")["scatter"][column]
        return low, high

    def today(self, column: str) -> float:
        """The chosen hull's `column` when calibrated to today's fleet, over the reported value."""
        return float(
            self._at_todays_level[column] / self.details.batch.column(column)[self._chosen]
        )

    @cached_property
    def _at_todays_level(self) -> dict[str, float]:
        scenario, hulls = same_hulls(self.details.result.scenario, self.details.batch)
        plain = {"parent": None, "methods": Methods(), "calibration": Calibration()}
        model = Model(scenario.model_copy(update=plain | {"delivery_year": USUAL_YEAR}))
        keys = (key for key in hulls if key.partition(".")[0] != "calibration")
        batch = model.batch({key: hulls[key][self._chosen] for key in keys})
        return {name: float(batch.column(name)[0]) for name in ("ncr_kw", "lightship_t")}

    @property
    def _chosen(self) -> int:
        return self.details.result.chosen_row
