"""The quantities of the methods' ranges, in words."""

from optimizer.design.catalogue import describe
from optimizer.validity import Range

_LABELS = {
    # Quantities that are no column of a result, and so are not in the catalogue.
    "area_share": "the blade area over Keller's minimum",
    "axis_depth_ratio": "the depth of the axis over the diameter",
    "ballast_load_pct": "the engine load in ballast",
    "beam_length": "B/L",
    "blockage": "the blockage of the channel",
    "bluntness": "the hull's bluntness",
    "bulb_height_ratio": "the height of the bulb's centre over the draught",
    "depth_froude": "the depth Froude number",
    "depth_ratio": "the water depth over the draught",
    "diameter_ratio": "the propeller's diameter over the draught aft",
    "entrance_angle_deg": "the half angle of entrance",
    "entrance_beams": "the length of entrance over the beam",
    "froude": "the Froude number",
    "froude_share": "the Froude number over the nearest measured one",
    "hole_share": "the share that rests on missing values of the table",
    "laden_load_pct": "the engine load when laden",
    "least_froude_share": "the Froude number over the method's least",
    "length_m": "the load line length",
    "length_volume_ratio": "the length over the cube root of the volume",
    "most_froude_share": "the Froude number over the method's greatest",
    "other_froude": "the Froude number of a voyage leg or of the EEDI",
    "outside_field_pct": "the rating's distance from the nearest layout field",
    "overall_share": "the length overall over the waterline length",
    "prismatic_coefficient": "CP",
    "room_share": "the cargo volume over the most that the layout holds",
    "run_beams": "the length of run over the beam",
    "screws": "the number of propellers",
    "section_depth_ratio": "the midship area over the water depth squared",
    "trim_pct": "the trim by the stern over the draught",
    "volume_ratio": "the volume-length ratio",
    "volume_share": "the depth that the cargo needs over the ship's depth",
    "waterline_share": "the waterline length over Lpp",
    # Ranges that measure a quantity otherwise than the column of its name does.
    "guldhammer_harvald.prismatic_coefficient": "CP on the waterline",
    "holtrop.length_beam": "L/B on the waterline",
    "holtrop.prismatic_coefficient": "CP on the waterline",
    "holtrop_wake.prismatic_coefficient": "CP on the waterline",
    "kristensen.block_coefficient": "CB on the waterline",
    "kristensen.length_beam": "L/B on the waterline",
    "parent.beam_draught": "B/T over the parent's",
    "parent.block_coefficient": "CB over the parent's",
    "parent.displacement": "the displacement over the parent's",
    "parent.froude": "the Froude number over the parent's",
    "parent.length_beam": "L/B over the parent's",
    "taylor_gertler.prismatic_coefficient": "CP on the waterline",
}


def range_label(span: Range) -> str:
    """The quantity of a range as it stands inside a sentence, such as "the pitch ratio"."""
    if label := _LABELS.get(span.name) or _LABELS.get(span.quantity):
        return label
    label = describe(span.quantity).label
    return label if label.isupper() or label == "Lpp" else f"the {label[0].lower()}{label[1:]}"
