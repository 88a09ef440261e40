"""Power, lightship, depth, volumes, tonnage and engine against the built fleet."""

from functools import cache

import numpy as np
import pandas as pd

from optimizer import data
from optimizer.arrays import array
from optimizer.design.built_ships import SOURCE, built_ships
from optimizer.design.catalogue import describe
from optimizer.errors import listed
from optimizer.inputs.vessel.engine_table import envelope_of
from optimizer.studies.validation.comparison import Comparison, Point, Role
from optimizer.studies.validation.fleet_fit import left_out, modelled

_FIGURES = {
    "power": ("brake_power_kw", 7.0),
    "lightship": ("lightship_t", 5.0),
    "depth": ("depth_m", 2.5),
    "volume": ("cargo_volume_m3", 3.0),
    "tonnage": ("gross_tonnage", 3.0),
    "ballast": ("ballast_volume_m3", 10.0),
}
"""The column of each case, and the most that its median error should be, in per cent."""
_MODERN = 2013


@cache
def cases() -> tuple[Comparison, ...]:
    given = modelled([name for name, _ in _FIGURES.values() if name != "depth_m"], left_out())
    found = given.join(modelled(["depth_m"], left_out(), with_depth=False))
    published = modelled(["brake_power_kw"], None)["brake_power_kw"]
    return (
        *(
            _case(f"fleet-{name}", "each left out", "left out", found[column], target)
            for name, (column, target) in _FIGURES.items()
        ),
        _case("fleet-power-plain", "with no delivery year", "independent", published, None),
        _engine_bores(),
    )


def _engine_bores() -> Comparison:
    """The bore of the engine that is chosen for each contracted rating, beside the real one."""
    ships = pd.DataFrame(data.published("built_ships")).query("year >= @_MODERN")
    ships["bore"] = 10.0 * ships["engine"].str.extract(r"^\d*[A-Z -]+(\d\d)")[0].astype(float)
    ships = ships.dropna(subset=["bore", "mcr_kw", "mcr_rpm"])
    layouts = envelope_of(None, None).layouts
    ranking = layouts.ranking(array(ships["mcr_kw"]), array(ships["mcr_rpm"]))
    chosen, bores = layouts.bore_mm[ranking.argmin(axis=1)], np.unique(layouts.bore_mm)
    real = chosen == array(ships["bore"])
    near = np.abs(np.searchsorted(bores, chosen) - np.searchsorted(bores, ships["bore"])) <= 1
    return Comparison(
        "fleet-engine-bore",
        f"Bore of the engine for the ratings of {len(ships)} ships built since {_MODERN}",
        SOURCE,
        "in view",
        tuple(
            Point("Bore", f"{ship} ({year:.0f})", "mm", built, bore)
            for (ship, year, built), bore in zip(
                ships[["name", "year", "bore"]].to_numpy(), chosen, strict=True
            )
        ),
        statistic="mean",
        note=f"{real.sum()} have the real bore, and {np.sum(near & ~real)} the next in the "
        "table, which is often the other maker's engine of the same size.",
    )


def _case(
    name: str, how: str, role: Role, model: "pd.Series[float]", target: float | None
) -> Comparison:
    column = str(model.name)
    ships, quantity = built_ships(), describe(column)
    counted = ships[column].notna() & (ships["ordinary"] | (column == "brake_power_kw"))
    ships = ships[counted].assign(model=model)
    return Comparison(
        name,
        f"{quantity.label} of {len(ships)} built ships, {how}",
        SOURCE,
        role,
        tuple(
            Point(quantity.label, f"{ship} ({year:.0f})", quantity.unit, built, estimate)
            for ship, year, built, estimate in ships[["name", "year", column, "model"]].to_numpy()
        ),
        statistic="median",
        target=target,
        note=_spread(ships, 100.0 * (ships["model"] / ships[column] - 1.0)),
    )


def _spread(ships: pd.DataFrame, errors: "pd.Series[float]") -> str:
    era = (ships["year"] >= _MODERN).map({False: f"before {_MODERN}", True: f"since {_MODERN}"})
    groups = errors.groupby(ships["ship_type"].str.replace("-", " ") + "s " + era)
    biases = [f"{each.median():+z.1f} % for {len(each)} {words}" for words, each in groups]
    return (
        f"Nine in ten are within {errors.abs().quantile(0.9):.1f} %. "
        f"The median bias is {listed(biases)}."
    )
