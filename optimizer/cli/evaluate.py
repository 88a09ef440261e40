"""`shipopt evaluate`: balance one design, or a table of them."""

from typing import TYPE_CHECKING, Annotated

from optimizer.cli.options import (
    Csv,
    ExtraColumns,
    Out,
    Overrides,
    ScenarioFile,
    Xlsx,
    name_list,
    option,
)
from optimizer.cli.output import Delivery, evenly_spaced, show_facts, show_table

if TYPE_CHECKING:
    import pandas as pd

    from optimizer.studies.evaluation.study import Evaluation

EXAMPLE = """shipopt evaluate vlcc_standard
shipopt evaluate vlcc --designs reports/vlcc-optimize/pareto.csv --set margins.sea_pct=20"""

_FIRST_COMPARED = ("lightship_t", "ncr_kw", "mcr_kw")
_MAIN = ("length_pp_m", "beam_m", "draught_m", "block_coefficient", "cargo_t", "mcr_kw")
_MORE = (
    "depth_m",
    "depth_set_by",
    "speed_knots",
    "displacement_t",
    "cargo_volume_m3",
    "ncr_kw",
    "lightship_t",
    "deadweight_t",
    "propeller_rpm",
    "gm_m",
    "eedi",
    "required_eedi",
    "build_cost_usd",
    "freight_rate_usd_t",
)


def command(
    scenario: ScenarioFile,
    designs: Annotated[
        str | None,
        option(
            "TABLE",
            "A ship or design a row, as CSV or .xlsx. Its columns override the scenario: each "
            "goes by its key, its label or a usual heading. Others are copied to the results.",
        ),
    ] = None,
    columns: ExtraColumns = "",
    out: Out = None,
    csv: Csv = False,
    xlsx: Xlsx = False,
    overrides: Overrides = None,
) -> None:
    """Balance the scenario's fixed design, or each row of a table."""
    from optimizer.files.toml.loading import load_scenario
    from optimizer.studies.evaluation.study import Evaluation

    wanted = name_list(columns)
    result = Evaluation(load_scenario(scenario, overrides=overrides), designs, wanted)
    tables = {"designs.csv": result.table if xlsx else result.chunks}
    deliver = Delivery("evaluate", out, csv, xlsx)
    deliver(result, result.files, tables, lambda result: _show(result, wanted))


def _show(result: "Evaluation", wanted: list[str]) -> None:
    from optimizer.design.catalogue import DESIGN_COLUMNS
    from optimizer.report.common.text import label, quantity
    from optimizer.report.common.wording import series_label

    places, scenario = evenly_spaced(result.size), result.scenario
    table = result.rows(places)
    if len(table) > 1:
        names = result.own_columns(table)[:1]
        shown = dict.fromkeys((*names, *_MAIN, *scenario.objectives, *wanted, "violated"))
        title = f"{scenario.name}: {result.feasible:,} of {result.size:,} are feasible"
        rows = table.assign(violated=result.limits_broken(places))
        labels = {name: name for name in names} | {"violated": "Limits broken"}
        show_table(rows, list(shown), title=title, labels=labels, of=result.size)
        _show_compared(result, table, names)
        return
    design, named = table.iloc[0], {*_MAIN, *_MORE, *scenario.named_columns(), *wanted}
    if scenario.design.two_draughts:
        named |= {"design_draught_m", "design_deadweight_t", "scantling_speed_knots"}
    if scenario.engine.mcr_kw or scenario.engine.rated_rpm:
        named |= {"attainable_speed_knots", "speed_set_by"}
    facts = {
        label(name): design[name] if column.words else quantity(design[name], name)
        for name, column in DESIGN_COLUMNS.items()
        if name in named
    }
    facts["Series"] = series_label(design["series"])
    (broken,) = result.limits_broken(places)
    facts["Feasible"] = "yes" if design["feasible"] else f"no. {broken}"
    show_facts(facts, title=scenario.name)
    _show_compared(result, table, [])


def _show_compared(result: "Evaluation", table: "pd.DataFrame", names: list[str]) -> None:
    from optimizer.design.catalogue import describe
    from optimizer.studies.evaluation.design_columns import DIFFERENCE, GIVEN

    names_compared = sorted(result.compared, key=lambda name: name not in _FIRST_COMPARED)
    for name in [name for name in names_compared if name in table][: len(_FIRST_COMPARED)]:
        given, difference, quantity = GIVEN.format(name), DIFFERENCE.format(name), describe(name)
        labels = {name: "Model", given: "Yours", difference: "Difference"}
        show_table(
            table,
            [*names, *labels],
            title=quantity.label,
            labels={own: own for own in names} | labels,
            decimals={given: quantity.decimals or 0, difference: 1},
            of=result.size,
        )
