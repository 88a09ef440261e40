"""The figures of `PAGES` that come from the code. They stand between marked comments."""

import re

import numpy as np

import optimizer
from docs.markdown import markdown_table
from optimizer.data import settings
from optimizer.inputs.enquiry.trade import Voyage
from optimizer.inputs.size_classes import CLASS_NAMES, size_class
from optimizer.report.common.catalogue import describe
from optimizer.studies.optimization.result import Optimization
from optimizer.studies.validation.comparison import ROLES
from optimizer.studies.validation.study import error_unit, score

_BLOCK = re.compile(r"(<!-- (\w+): written by make docs -->\n).*?(<!-- end -->)", re.DOTALL)
_CARGOES = np.arange(260_000, 360_001, 20_000)
_FLEET_SYMBOLS = {
    ("Length overall", "o0, o1"): ("overhang_m", "overhang_change_m"),
    ("Propeller diameter", "d0, d1, d2"): ("diameter_m", "diameter_slope", "diameter_change_m"),
    ("Cargo volume", "v0, v1, v2, v3"): ("hopper_ratio", "hatch_m", "hatch_ratio", "stools_m3"),
    ("Cargo density", "b0, b1"): ("density_t_m3", "density_growth"),
    ("Steel", "K0, K1, K2"): ("steel_coefficient", "steel_growth", "steel_curvature"),
}
"""The symbols of methods.md, with the names that fleet_level.toml gives those constants."""

PAGES = ("validation.md", "new_ships.md", "methods.md")


def with_figures(page: str, vlcc: Optimization) -> str:
    """The text of a page, with each marked block written afresh."""
    blocks = {
        "cases": _cases,
        "fronts": lambda: _fronts(vlcc),
        "scores": _scores,
        "classes": _classes,
        "fleet": _fleet,
    }
    return _BLOCK.sub(lambda found: f"{found[1]}\n{blocks[found[2]]()}\n\n{found[3]}", page)


def _scores() -> str:
    table = optimizer.validate().methods
    headings = [f"{describe(name).label}, %" for name in table.columns[1:]]
    rows = [
        [f"`{method}`", *(f"{value:.{describe(name).decimals}f}" for name, value in row.items())]
        for method, row in table.set_index("method").iterrows()
    ]
    return markdown_table(["Method", *headings], rows)


def _fleet() -> str:
    levels = [settings("fleet_level")[kind] for kind in ("tanker", "bulk-carrier")]
    constants = {
        heads: [[level[name] for name in names] for level in levels]
        for heads, names in _FLEET_SYMBOLS.items()
    }
    for edition, wakes in levels[0]["allowances"].items():
        for wake in wakes:
            heads = (f"Allowance for `{edition}` with the wake of `{wake}`", "a0, a1, a2")
            constants[heads] = [level["allowances"][edition][wake] for level in levels]
    rows = [
        [*heads, *(", ".join(map(str, values)) for values in by_type)]
        for heads, by_type in constants.items()
    ]
    return markdown_table(["Estimate", "Constants", "Tankers", "Bulk carriers"], rows)


def _classes() -> str:
    rows = []
    for kind in map(size_class, CLASS_NAMES):
        limits, voyage = kind.supplies["limits"], Voyage(**kind.supplies.get("voyage", {}))
        most = (str(limits.get(key, {}).get("max", "")) for key in ("length_overall_m", "beam_m"))
        series = "outside" if kind.outside_series else "within or between"
        rows.append([f"`{kind.name}`", kind.label, *most, f"{voyage.distance_nm:,.0f}", series])
    headings = ["Class", "Ship", "Length overall, m", "Beam, m", "Laden leg, nm", "The series"]
    return markdown_table(headings, rows)


def _cases() -> str:
    parts = [markdown_table(["Role", "Meaning"], ROLES.items())]
    for topic, cases in optimizer.validate().topics.items():
        sources = list(dict.fromkeys(case.source for case in cases))
        rows = [
            [
                case.title,
                case.role,
                f"{_rounded(score(case))} {error_unit(case)}".strip() + f", {case.statistic}",
                "" if case.target is None else np.format_float_positional(case.target, trim="-"),
                str(sources.index(case.source) + 1),
            ]
            for case in cases
        ]
        parts += [
            f"### {topic}",
            markdown_table(["Case", "Role", "Error", "Target", "Source"], rows),
            "\n".join(f"{count}. {source}" for count, source in enumerate(sources, 1)),
            *(f"**{case.title}.** {case.note}" for case in cases if case.statistic == "median"),
        ]
    return "\n\n".join(parts)


def _rounded(error: float) -> str:
    if 0.0 < error < 1e-5:
        return "under 0.00001"
    return np.format_float_positional(error, 2 if error > 1e-3 else 1, fractional=False, trim="-")


def _fronts(vlcc: Optimization) -> str:
    off = optimizer.load_scenario("vlcc_exercise", overrides=["methods.full_form_correction=false"])
    corrected, plain = vlcc.front, optimizer.optimize(off).front

    def at(front, column):
        return np.interp(_CARGOES, front["cargo_t"], front[column])

    columns = {
        "Cargo, t": (_CARGOES, ",.0f"),
        "With it: MCR, kW": (at(corrected, "mcr_kw").round(-2), ",.0f"),
        "L/B": (at(corrected, "length_beam"), ".2f"),
        "CB": (at(corrected, "block_coefficient"), ".3f"),
        "Without it: MCR, kW": (at(plain, "mcr_kw").round(-2), ",.0f"),
        "L/B ": (at(plain, "length_beam"), ".2f"),
        "CB ": (at(plain, "block_coefficient"), ".3f"),
        "That hull with it, kW": (at(plain, "mcr_corrected_kw").round(-2), ",.0f"),
    }
    cells = [[f"{value:{form}}" for value in values] for values, form in columns.values()]
    chart = [
        "```mermaid",
        "xychart-beta",
        '  title "The VLCC front with the correction (upper line) and without"',
        f'  x-axis "Cargo (1,000 t)" {(_CARGOES // 1000).tolist()}',
        '  y-axis "MCR (MW)" 20 --> 55',
        *(f"  line {(at(one, 'mcr_kw') / 1000).round(1).tolist()}" for one in (corrected, plain)),
        "```",
    ]
    table = markdown_table([name.strip() for name in columns], zip(*cells, strict=True))
    return "\n\n".join(["\n".join(chart), table])
