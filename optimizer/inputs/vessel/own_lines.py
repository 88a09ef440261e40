"""A ship's own lines, and the particulars that are measured on them."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from optimizer.arrays import array
from optimizer.errors import InputError
from optimizer.inputs.base import Allowed, NumberTable

if TYPE_CHECKING:  # They load scipy's splines, which a ship without lines has no need of.
    from optimizer.hull.geometry.tabulated import TabulatedForm

_AGREES = {
    "length_wl_m": 0.005,
    "beam_m": 0.002,
    "volume_m3": 0.005,
    "block_coefficient": 0.005,
    "midship_coefficient": 0.005,
    "waterplane_coefficient": 0.01,
    "wetted_surface_m2": 0.025,
    "bulb_area_m2": 0.1,
    "bulb_height_m": 0.1,
    "transom_area_m2": 0.2,
}
"""A stated figure agrees with the lines within this share."""
_LCB_AGREES_PCT, _STEM_AGREES = 0.1, 0.01


class OwnLines(NumberTable):
    """A row for each point. A file may be any table or mesh that `shipopt lines` reads."""

    x_m: Annotated[tuple[float, ...], Allowed(-500, 1000)] = Field(description="Forward of AP.")
    z_m: Annotated[tuple[float, ...], Allowed(-20, 200)] = Field(description="Above the keel.")
    half_breadth_m: Annotated[tuple[float, ...], Allowed(0, 100)] = Field(
        description="Zero outside the hull."
    )

    @model_validator(mode="after")
    def _points(self) -> Self:
        if len({len(cells) for _, cells in self}) > 1:
            raise ValueError("The columns of the offsets differ in length.")
        return self


@lru_cache(maxsize=8)
def form_of(
    lines: OwnLines, length_pp: float | None, draught: float, depth: float
) -> "TabulatedForm":
    """The hull up to `depth`, or to the top of its offsets. Raises InputError for no hull."""
    from optimizer.hull.geometry.gridding import gridded
    from optimizer.hull.geometry.tabulated import TabulatedForm

    table, height = gridded(array(lines.x_m), array(lines.z_m), array(lines.half_breadth_m))
    top = min(height, float(table.z[-1]))
    if draught > top * (1.0 + 1e-6) or not table.sections(array([min(draught, top)])).any():
        raise InputError(
            f"The offsets reach up to {top:g} m, and have no waterline at {draught:g} m."
        )
    return TabulatedForm(table, min(draught, top), min(depth, top), length_pp)


def measured(lines: OwnLines, length_pp: float | None, draught: float) -> dict[str, float]:
    """The keys of `[hull]` that the lines settle."""
    form = form_of(lines, length_pp, draught, np.inf)
    brief = form.brief
    return {
        "length_pp_m": brief.length_pp,
        "length_wl_m": brief.length_wl,
        "beam_m": brief.beam,
        "volume_m3": form.afloat.volume.item(),
        "midship_coefficient": min(brief.midship_coefficient, 1.0),
        "waterplane_coefficient": min(brief.waterplane_coefficient, 1.0),
        "lcb_pct": brief.lcb_pct,
        "wetted_surface_m2": form.afloat.wetted_surface.item() - brief.transom_area,
        "bulb_area_m2": brief.bulb_area,
        "bulb_height_m": brief.bulb_height,
        "transom_area_m2": brief.transom_area,
    }


def disagreements(stated: Mapping[str, Any], lines: OwnLines, draught: float) -> Iterator[str]:
    """A sentence on each number of `[hull]` that the lines contradict."""
    from optimizer.hull.geometry.hydrostatics import waterline_ends

    length = stated.get("length_pp_m")
    form, found = form_of(lines, length, draught, np.inf), measured(lines, length, draught)
    found["block_coefficient"] = form.brief.block_coefficient
    room = {key: share * found[key] for key, share in _AGREES.items()} | {
        "lcb_pct": _LCB_AGREES_PCT
    }
    for key in room:
        if key in stated and abs(stated[key] - found[key]) > room[key]:
            yield (
                f"hull.{key} = {stated[key]:,.10g} disagrees with hull.offsets, whose "
                f"{float(f'{found[key]:.5g}'):,.10g} is used."
            )
    stem, overall = waterline_ends(form.table, form.draught)[1], form.brief.length_overall
    if length and abs(stem / length - 1.0) > _STEM_AGREES:
        yield (
            f"hull.length_pp_m = {length:g} disagrees with hull.offsets, whose waterline ends at "
            f"x = {stem:.5g} m. It is kept for CB and the LCB. Is x measured from AP?"
        )
    if stated.get("length_overall_m", np.inf) < overall * (1.0 - _AGREES["length_wl_m"]):
        yield (
            f"hull.length_overall_m = {stated['length_overall_m']:g} disagrees with hull.offsets, "
            f"which are {overall:.5g} m long."
        )
