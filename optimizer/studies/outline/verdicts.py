"""Each condition against its criteria: the verdict, why, and what would mend it."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from optimizer.rules.intact_stability import Criterion
from optimizer.studies.optimization.wording import figure, lowered
from optimizer.studies.outline.loading import ConditionWithLimits

_VERDICTS = ("pass", "marginal", "fail")


def criteria_table(conditions: Sequence[ConditionWithLimits]) -> pd.DataFrame:
    """The table of criteria.csv. A miss of a custom, or of strength, is marginal."""
    rows = [
        (one.condition.name, *criterion[:4], "pass" if criterion.met else if_missed)
        for one in conditions
        for group, if_missed in (
            (one.draughts, "marginal" if one.advisory else "fail"),
            ([*one.condition.stability(), one.view], "fail"),
            (one.condition.strength, "marginal"),
        )
        for criterion in group
    ]
    return pd.DataFrame(
        rows, columns=["condition", "criterion", "unit", "value", "limit", "verdict"]
    )


def condition_table(
    conditions: Sequence[ConditionWithLimits], criteria: pd.DataFrame
) -> pd.DataFrame:
    worst = criteria["verdict"].map(_VERDICTS.index).groupby(criteria["condition"]).max()
    rows = []
    for judged in conditions:
        one, curve = judged.condition, judged.condition.righting()
        rows.append(
            {
                "condition": one.name,
                "displacement_t": one.displacement,
                "draught_aft_m": one.draughts[0],
                "draught_fore_m": one.draughts[1],
                "gm_m": one.gm,
                "max_gz_m": curve.at(curve.heels).max(),
                "bending_moment_knm": one.greatest_moment,
                "verdict": _VERDICTS[worst[one.name]],
                "kg_m": one.kg,
                "free_surface_m": one.free_surface,
                "shear_force_kn": np.abs(one.shear).max(),
                "remark": " ".join(_remarks(judged)),
            }
        )
    return pd.DataFrame(rows)


def _remarks(judged: ConditionWithLimits) -> Iterator[str]:
    one, brief = judged.condition, judged.condition.ship.hull.form.brief
    if missed := _missed(judged.draughts):
        if judged.advisory:
            way = "stern" if one.afloat[1] > 0.0 else "head"
            level = one.ship.hull.buoyancy(one.afloat[0], 0.0)
            shift = 100.0 * (one.centre - level @ one.ship.hull.x / level.sum()) / brief.length_pp
            yield (
                f"She trims {abs(one.afloat[1]):.1f} m by the {way}. An LCB {abs(shift):.1f} % of "
                f"Lpp further {'forward' if shift > 0.0 else 'aft'} would level her. With a "
                "delivery_year and no hull.lcb_pct, it is placed as well as her fullness allows."
            )
        else:
            short = max([c.limit - c.value for c in judged.draughts if c.unit == "m"])
            tonnes = one.displacement * short / one.afloat[0]
            more = (
                f"About {figure(tonnes, 't', 2)} more ballast"
                if short > 0.0
                else "More ballast forward"
            )
            yield f"{missed} {more} would mend it, or a smaller propeller."
    if missed := _missed(one.stability()):
        drops = np.geomspace(0.002, 0.5, 40) * one.kg
        drop = next((at for at in drops if not _missed(one.stability(at))), None)
        mend = (
            f"A centre of gravity {drop:.2g} m lower, or more beam," if drop else "More freeboard"
        )
        yield f"{missed} {mend} would mend it."
    if missed := _missed([judged.view]):
        yield f"{missed} More draught forward would mend it."
    bending, shear = one.strength
    if not bending.met:
        girder, moment = one.ship.girder, one.greatest_moment
        extra = 100.0 * (girder.modulus(moment) / girder.modulus(0.0) - 1.0)
        yield (
            f"The {'hogging' if moment > 0.0 else 'sagging'} moment is {bending.value:.0f} % of "
            f"what the rules' least section modulus allows. The girder needs {extra:.1f} % more."
        )
    if not shear.met:
        yield (
            f"The shear is {shear.value:.0f} % of the assumed limit. The side must be built for "
            "it, or the load be spread over more tanks."
        )


def _missed(criteria: Sequence[Criterion]) -> str:
    said = [
        f"{lowered(one.label)} is {figure(one.value, one.unit, 3)}, where "
        f"{'at most' if one.upper else 'at least'} {figure(one.limit, digits=3)} is asked"
        for one in criteria
        if not one.met
    ]
    return f"Her {'; '.join(said)}." if said else ""
