"""Writing and reading run.json, which with pareto.csv holds an optimization and can repeat it.

Every release opens the formats of all earlier ones. A key may be added within a format, with a
default; any other change takes a new format number and a conversion here.
"""

import json
import platform
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any, Literal, Self, TypeGuard

import numpy as np
import pandas as pd
from pydantic import BaseModel, ValidationError, model_validator

from optimizer.design.vocabulary import vocabulary
from optimizer.errors import InputError
from optimizer.files.bundled import Source
from optimizer.files.results.manifest import is_spare
from optimizer.files.results.writing import toml_text
from optimizer.files.tables.headings import Headings
from optimizer.files.tables.table import Table
from optimizer.files.text import decode, read_bytes
from optimizer.files.toml.loading import load_scenario, load_values
from optimizer.inputs.overrides import Overrides
from optimizer.inputs.scenario import Scenario
from optimizer.rulebook import RULES
from optimizer.studies.optimization.result import HISTORY_COLUMNS, PRICE_COLUMNS, Optimization

FORMAT = 1
RECORD, FRONT = "run.json", "pareto.csv"

_LIBRARIES = ("numpy", "scipy", "pymoo", "moocore", "pandas")
_MAX_RECORD_MB = 100
_MOST_DESIGNS = 10**9

_ColumnType = Literal["number", "whole", "flag", "text"]
_DTYPES: dict[_ColumnType, Any] = {"number": float, "whole": int, "flag": bool, "text": "str"}


class _StoredTable(BaseModel):
    """A table by columns. A number that is missing is null."""

    kinds: dict[str, _ColumnType]
    columns: dict[str, list[bool | int | float | str | None]]

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        try:
            self.frame()
        except (KeyError, TypeError, OverflowError) as error:
            raise ValueError("a column is missing or holds the wrong kind of value") from error
        return self

    def frame(self) -> pd.DataFrame:
        if len({len(cells) for cells in self.columns.values()}) > 1:
            raise ValueError("its columns differ in length")
        return pd.DataFrame(
            {
                name: pd.Series(self.columns[name], dtype=_DTYPES[kind])
                for name, kind in self.kinds.items()
            }
        )


class _Record(BaseModel):
    version: str
    seed: int
    scenario: dict[str, Any]
    given: dict[str, Any]
    chosen: int
    warnings: tuple[str, ...]
    notes: tuple[str, ...] | None = None
    front: dict[str, _ColumnType]
    history: _StoredTable
    prices: _StoredTable
    feasible: _StoredTable

    @model_validator(mode="after")
    def _has_its_columns(self) -> Self:
        for table, needed in ((self.prices, PRICE_COLUMNS), (self.history, HISTORY_COLUMNS)):
            if missing := [name for name in needed if name not in table.kinds]:
                raise ValueError(f"a table lacks the column {missing[0]}")
        return self


def result_files(result: Optimization) -> dict[str, str]:
    """The text of chosen.toml and of run.json, by their names."""
    comment = "The design that `shipopt optimize` chose. Try `shipopt power` on this file."
    return {"chosen.toml": toml_text(result.ship(), comment=comment), RECORD: run_json(result)}


def run_json(result: Optimization) -> str:
    """The text of run.json. It has no time or path in it, so a repeated run gives the same."""
    scenario = result.scenario
    head = {
        "format_version": FORMAT,
        "command": "optimize",
        "version": result.version,
        "environment": {"python": platform.python_version()} | {n: version(n) for n in _LIBRARIES},
        "seed": result.seed,
        "chosen": result.chosen,
        "warnings": result.warnings,
        "notes": result.notes,
        "scenario": scenario.model_dump(mode="json", by_alias=True),
        "given": scenario.model_dump(mode="json", by_alias=True, exclude_unset=True),
    }
    bulk = {
        "front": _kinds(result.front),
        "history": _stored(result.history),
        "prices": _stored(result.prices),
        "feasible": _stored(result.feasible, digits=6),
    }
    lines = [json.dumps(head, indent=2, ensure_ascii=False, allow_nan=False).removesuffix("\n}")]
    lines += [
        f'  "{key}": {json.dumps(value, separators=(",", ":"), allow_nan=False)}'
        for key, value in bulk.items()
    ]
    return ",\n".join(lines) + "\n}\n"


def read_scenario(source: Source, overrides: Overrides = ()) -> Scenario:
    """The scenario to optimize, from its own file or from the run.json of a run to repeat."""
    load = recorded_scenario if is_record(source) else load_scenario
    return load(source, overrides=overrides)


def is_record(source: object) -> TypeGuard[Source]:
    """Whether `source` names a run.json, or a folder that holds one, and not a scenario."""
    if not isinstance(source, str | Path):
        return False
    try:
        return str(source).lower().endswith(".json") or (Path(source) / RECORD).is_file()
    except (OSError, ValueError):
        return False


def recorded_scenario(source: Source, *, overrides: Overrides = ()) -> Scenario:
    """The scenario of a stored run, with its seed. `overrides` are as for `load_scenario`."""
    path = _record_path(source)
    scenario = _scenario(_read(path), path)
    return overridden(scenario, overrides) if overrides else scenario


def overridden(scenario: Scenario, overrides: Overrides) -> Scenario:
    """What the scenario states, with these changes, loaded afresh."""
    path = [*scenario.files, Path(scenario.source)][0]
    return load_values(stated(scenario), path, Scenario, overrides)


def stated(scenario: Scenario) -> dict[str, Any]:
    """The keys that the scenario states, with each file that it names written out."""
    return scenario.model_dump(mode="json", by_alias=True, exclude_none=True, exclude_unset=True)


def read_results(source: Source) -> Optimization:
    """The optimization stored in a results folder, which may also be named by its run.json.

    The front is pareto.csv as it stands, so rows that were deleted from it stay out. Each design
    keeps its number, and the rows are put in the order of those.
    """
    path = _record_path(source)
    if is_spare(path):
        raise InputError(
            f"{path.name} was kept from an earlier run, and the {FRONT} beside it is a later "
            f"one's. Copy it and its own table to another folder, as {RECORD} and {FRONT}."
        )
    record = _read(path)
    scenario = _scenario(record, path)
    front = _front(path.with_name(FRONT), record, scenario)
    prices, (chosen, notes) = record.prices.frame(), _chosen(front, record.chosen)
    scenario._files = (path, path.with_name(FRONT))
    return Optimization(
        scenario=scenario,
        front=front.assign(chosen=front.index == chosen),
        chosen=chosen,
        prices=prices[prices["design"].isin(front.index)].reset_index(drop=True),
        feasible=record.feasible.frame(),
        history=record.history.frame(),
        seed=record.seed,
        warnings=record.warnings + notes,
        notes=None if record.notes is None else record.notes + notes,
        chosen_by_edit=chosen != record.chosen,
        version=record.version,
    )


def _chosen(front: pd.DataFrame, recorded: int) -> tuple[int, tuple[str, ...]]:
    """The design that the table marks or else the search chose, with a warning if it is unclear."""
    marked = sorted(front.index[front["chosen"]], key=lambda number: number == recorded)
    chosen = int([*marked, *front.index.intersection([recorded]), *front.index][0])
    if len(marked) > 1:
        return chosen, (
            f"{FRONT} marks {len(marked)} designs as chosen. Design {chosen} is shown.",
        )
    if not marked and chosen != recorded:
        return chosen, (f"The chosen design is no longer in {FRONT}. Design {chosen} is shown.",)
    return chosen, ()


def _kinds(frame: pd.DataFrame) -> dict[str, _ColumnType]:
    known: dict[str, _ColumnType] = {"f": "number", "i": "whole", "b": "flag"}
    return {str(name): known.get(dtype.kind, "text") for name, dtype in frame.dtypes.items()}


def _stored(frame: pd.DataFrame, digits: int = 17) -> dict[str, Any]:
    kinds = _kinds(frame)
    columns = {name: frame[name].tolist() for name in kinds}
    for name in (name for name, kind in kinds.items() if kind == "number"):
        columns[name] = [
            float(f"{value:.{digits}g}") if abs(value) < np.inf else None for value in columns[name]
        ]
    return {"kinds": kinds, "columns": columns}


def _record_path(source: Source) -> Path:
    named = Path(source)
    try:
        path = named / RECORD if named.is_dir() else named
        if path.is_file():
            return path
    except (OSError, ValueError):
        path = named
    missing = f"{named} has no {RECORD}" if path != named else f"There is no {named}"
    raise InputError(f"{missing}. Name a folder that `shipopt optimize` has written.")


def _read(path: Path) -> _Record:
    text = decode(read_bytes(path, _MAX_RECORD_MB), path.name)
    foreign = InputError(f"{path.name} is not the {RECORD} that `shipopt optimize` writes.")
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        if not text.lstrip().startswith("{"):
            raise foreign from None
        raise InputError(f"{path.name}, line {error.lineno} is damaged: {error.msg}.") from None
    except (RecursionError, ValueError):
        raise foreign from None
    found = data.get("format_version") if isinstance(data, dict) else None
    if not isinstance(found, int) or found < 1:
        raise foreign
    if found > FORMAT:
        raise InputError(
            f"{path.name} has format_version {found}, and this release of shipopt reads up to "
            f"{FORMAT}. Upgrade shipopt."
        )
    try:
        return _Record.model_validate(data)
    except ValidationError as error:
        raise _damaged(path, error) from None


def _damaged(path: Path, error: ValidationError, *within: str) -> InputError:
    first = error.errors()[0]
    key = ".".join(map(str, (*within, *first["loc"])))
    cause = first["msg"].removeprefix("Value error, ").rstrip(".")
    return InputError(f"{path.name} is damaged{f' at {key}' if key else ''}: {cause}.")


def _scenario(record: _Record, path: Path) -> Scenario:
    """The stored scenario, with every value as it was, even where a default has changed since."""
    outcome = replace(vocabulary(), settled=True)
    try:
        scenario = Scenario.model_validate(record.scenario, context=outcome)
    except ValidationError as error:
        raise _damaged(path, error, "scenario") from None
    try:
        # This is the same scenario, but it also knows which of its values were defaults.
        given = Scenario.model_validate(record.given)
    except ValidationError:
        given = scenario
    scenario = _corrected(scenario, given)
    scenario = given if given == scenario else scenario
    scenario._files = (path,)
    return scenario


def _corrected(stored: Scenario, given: Scenario) -> Scenario:
    """With today's default for KG, and with the rules on loading that a class now enforces."""
    added = [name for name in given.rules.enforce if RULES[name].of_conditions]
    enforce = tuple(dict.fromkeys((*stored.rules.enforce, *added)))
    if set(enforce) == set(given.rules.enforce):
        enforce = given.rules.enforce
    weights = stored.weights.model_copy(update={"kg_ratio": given.weights.kg_ratio})
    rules = stored.rules.model_copy(update={"enforce": enforce})
    return stored.model_copy(update={"weights": weights, "rules": rules})


def _front(path: Path, record: _Record, scenario: Scenario) -> pd.DataFrame:
    if not path.is_file():
        raise InputError(
            f"There is no {FRONT} beside {RECORD}. `shipopt optimize {path.with_name(RECORD)}` "
            "repeats the run."
        )
    kinds = record.front
    needed = ("design", "segment", *scenario.objectives)
    optional = [name for name in kinds if name not in needed]
    table = Table.at(path, Headings(kinds))
    places = table.places()
    table.read(places.values())
    words = {n: table.text(at) for n, at in places.items() if kinds[n] in ("text", "flag")}
    numbers = table.numbers({n: at for n, at in places.items() if n not in words}, optional)
    table.problems.check()
    front = pd.DataFrame({**words, **numbers})
    if missing := [name for name in kinds if name not in front]:
        raise InputError(f"{FRONT} has lost its column {missing[0]}, which the report needs.")
    front = _by_number(front)
    for name, kind in kinds.items():
        if kind == "flag":
            front[name] = front[name].str.lower().isin(("true", "1"))
        elif kind != "whole" or front[name].notna().all():
            front[name] = front[name].astype(_DTYPES[kind])
    return front[list(kinds)]


def _by_number(front: pd.DataFrame) -> pd.DataFrame:
    """The rows in the order of their designs' numbers, which become the index."""
    numbers = front["design"]
    for wrong, cause in (
        (~numbers.between(0, _MOST_DESIGNS) | (numbers % 1 != 0), "is not the number of a design"),
        (numbers.duplicated(), "stands in two rows. Delete one, or give it a number of its own"),
    ):
        if wrong.any():
            raise InputError(f"{FRONT}: design = {numbers[wrong].iloc[0]:.10g} {cause}.")
    return front.set_axis(numbers.to_numpy(dtype=int)).sort_index()
