"""`shipopt lines`: a hull drawn to a ship's coefficients, or through a table of offsets."""

from typing import TYPE_CHECKING, Annotated

import typer

from optimizer.cli.options import Csv, Out, Overrides, Xlsx, argument, number_list, option
from optimizer.cli.output import Delivery, show_facts, show_table
from optimizer.errors import InputError

if TYPE_CHECKING:
    from optimizer.studies.lines.drawing import Lines

EXAMPLE = """shipopt lines ust_atlantic
shipopt lines chosen.toml --stations 21 --waterlines 0,1,2,4,8,12,16,20
shipopt lines sr196 --added-mass
shipopt lines wigley --draught 5"""


def command(
    ship: Annotated[
        str, argument("SHIP", "A ship file, offsets, an STL or OBJ mesh, or a bundled name.")
    ],
    draught: Annotated[
        float | None, option("M", "Of offsets or a mesh: the waterline's z, as in `waves`.")
    ] = None,
    stations: Annotated[
        str | None,
        option(
            "N|X,X,...",
            "Stations of the offsets: how many from AP to FP, or where, in metres from AP.",
        ),
    ] = None,
    waterlines: Annotated[
        str | None,
        option(
            "N|Z,Z,...",
            "Waterlines of the offsets: how many from keel to deck, or where, in metres.",
        ),
    ] = None,
    draughts: Annotated[
        str | None, option("T,T,...", "Draughts of the hydrostatics, in metres.")
    ] = None,
    added_mass: Annotated[
        bool,
        typer.Option("--added-mass", help="Also find added mass by panels, deep and shallow."),
    ] = False,
    depth_ratio: Annotated[
        str | None,
        option(
            "H/T,...", "Water depths over draught for the added mass, in place of 5,3,2,1.5,1.2."
        ),
    ] = None,
    out: Out = None,
    csv: Csv = False,
    xlsx: Xlsx = False,
    overrides: Overrides = None,
) -> None:
    """Draw a hull: lines plan, offsets, hydrostatics, cross curves, CAD files and added mass."""
    from optimizer.files.toml.loading import load_document
    from optimizer.inputs.ship import Ship
    from optimizer.report.lines.page import page
    from optimizer.studies.lines.drawing import is_table, lines

    if overrides and is_table(ship):
        raise InputError("--set cannot change a table of offsets or a mesh. Edit its file.")
    result = lines(
        load_document(ship, Ship, overrides) if overrides else ship,
        draught_m=draught,
        stations=_count_or_positions("--stations", stations),
        waterlines=_count_or_positions("--waterlines", waterlines),
        draughts_m=number_list("--draughts", draughts),
        added_mass=added_mass,
        depth_ratios=number_list("--depth-ratio", depth_ratio),
    )
    tables = {"offsets.csv": result.table, "hydrostatics.csv": result.hydrostatics}
    tables["cross_curves.csv"] = result.cross_curves
    if result.added_mass is not None:
        tables["added_mass.csv"] = result.added_mass
    deliver = Delivery("lines", out, csv, xlsx)
    deliver(result, result.files, tables, _show, page, files=_exports)


def _exports(result: "Lines") -> dict[str, bytes | str]:
    return {"hull.stl": result.stl(), "hull.igs": result.iges(), "lines.dxf": result.dxf()}


def _count_or_positions(option: str, text: str | None) -> int | list[float] | None:
    """Read a lone whole number as a count, and anything else as positions in metres."""
    if text is not None and text.strip().isdecimal() and len(text) < 10:
        return int(text)
    return number_list(option, text)


def _show(result: "Lines") -> None:
    from optimizer.report.lines.page import comparison, differences, proportions, shallow_comparison

    facts = {f.label: f"{f.value} {f.unit}, {f.note}" for f in proportions(result.form)}
    parametric = result.ship and result.ship.hull.offsets is None
    kind = "one of shipopt's own parametric forms" if parametric else "drawn through its offsets"
    show_facts(facts, title=f"{result.name}: {kind}")
    afloat = f"At a draught of {result.form.brief.draught:.5g} m."
    show_table(comparison(result), title=f"{afloat} {differences(result)}".rstrip())
    if result.added_mass is not None:
        show_table(shallow_comparison(result.added_mass), title="Added mass")
