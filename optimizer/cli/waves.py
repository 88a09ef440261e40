"""`shipopt waves`: thin-ship wave resistance from offsets."""

from typing import TYPE_CHECKING, Annotated

from optimizer.cli.options import Csv, Out, Xlsx, argument, number_list, option
from optimizer.cli.output import Delivery, show_facts, show_table

if TYPE_CHECKING:
    from optimizer.studies.waves.study import Waves

EXAMPLE = """shipopt waves wigley --draught 6.25 --froude 0.3,0.35
shipopt waves kim_a kim_b kim_c kim_d"""


def command(
    offsets: Annotated[
        list[str],
        argument(
            "OFFSETS...",
            "A table of offsets, an STL or OBJ mesh, or a bundled name. Several are compared.",
        ),
    ],
    draught: Annotated[
        float | None, option("M", "The waterline's z. By default the file's own, or its top.")
    ] = None,
    froude: Annotated[
        str | None,
        option("FN,FN,...", "Froude numbers on the immersed length. By default, 0.15 to 0.6."),
    ] = None,
    density: Annotated[
        float | None, option("KG_M3", "Of the water. By default, sea water at 15 °C.")
    ] = None,
    out: Out = None,
    csv: Csv = False,
    xlsx: Xlsx = False,
) -> None:
    """Wave resistance of a thin hull in deep water, by Michell's integral."""
    from optimizer.report.waves.page import page
    from optimizer.studies.waves.study import waves

    result = waves(
        offsets, draught_m=draught, froude=number_list("--froude", froude), density_kg_m3=density
    )
    tables = {"waves.csv": result.table, "hydrostatics.csv": result.hydrostatics}
    if len(result.hulls) > 1:
        tables["crossings.csv"] = result.crossings
    deliver = Delivery("waves", out, csv, xlsx)
    deliver(result, result.files, tables, _show, page)


def _show(result: "Waves") -> None:
    from optimizer.report.waves.page import hull_labels, side_by_side

    table, title = side_by_side(result)
    afloat = {
        h.name: f"{h.length:.5g} m long at a draught of {h.draught:.5g} m" for h in result.hulls
    }
    show_facts(afloat)
    show_table(table, title=title, labels=hull_labels(result))
    if len(result.hulls) > 1 and len(result.crossings):
        show_table(result.crossings, title="Where two hulls have equal wave resistance")
