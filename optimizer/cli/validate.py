"""`shipopt validate`: the model against published measurements."""

from typing import TYPE_CHECKING

from optimizer.cli.options import Csv, Out, Xlsx
from optimizer.cli.output import Delivery, show_table

if TYPE_CHECKING:
    from optimizer.studies.validation.study import Validation

EXAMPLE = "shipopt validate"


def command(out: Out = None, csv: Csv = False, xlsx: Xlsx = False) -> None:
    """Hold the model against every published measurement that ships with it."""
    from optimizer.report.validation.page import page
    from optimizer.studies.validation.study import validate

    result = validate()
    tables = {"validation.csv": result.table, "scores.csv": result.methods}
    deliver = Delivery("validate", out, csv, xlsx)
    deliver(result, (), tables, _show, page)


def _show(result: "Validation") -> None:
    from optimizer.report.validation.page import overview

    for topic, cases in result.topics.items():
        table = overview(cases).assign(case=[case.name for case in cases])
        show_table(table, title=topic, max_rows=len(table))
    errors = ["method", *result.methods.filter(like="error").columns]
    show_table(result.methods, errors, title="The error of each resistance method")
