"""`compare`: the chosen designs of several options, side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

import pandas as pd

from optimizer.errors import InfeasibleError, InputError
from optimizer.inputs.base import Document
from optimizer.inputs.keys import full_key
from optimizer.inputs.overrides import Overrides, as_texts
from optimizer.inputs.scenario import Scenario
from optimizer.studies.chosen import Chosen, Origin, chosen
from optimizer.studies.optimization.result import Optimization

MOST_OPTIONS = 8
_OF_THE_SEARCH = ["design", "segment", "chosen"]


@dataclass(frozen=True, eq=False)
class Comparison:
    table: pd.DataFrame
    """The table of compare.csv: a row for each option, which is empty if none is feasible."""
    fronts: pd.DataFrame
    """Every design of every option's front, with the `option` first."""
    scenarios: dict[str, Scenario]
    """By option, of those that have a design."""
    warnings: tuple[str, ...]


def compare(
    *sources: Origin | Sequence[Origin],
    vary: Mapping[str, Sequence[Any]] | None = None,
    overrides: Overrides = (),
) -> Comparison:
    """The chosen design of each scenario, results folder or result of `optimize`.

    `vary` maps a key to its values, and makes an option of each source with each of them.
    `overrides` apply to all. The first option is the one against which differences are told.
    """
    origins = [
        one for each in sources for one in (each if isinstance(each, list | tuple) else [each])
    ]
    vary = vary or {}
    for key, values in vary.items():
        if isinstance(values, str) or not hasattr(values, "__len__") or not len(values):
            raise InputError(f"vary: {key} needs a list of values, as in [14, 14.5].")
    if not 2 <= (count := len(origins) * prod(map(len, vary.values()))) <= MOST_OPTIONS:
        raise InputError(
            f"Give 2 to {MOST_OPTIONS} options to compare, not {count:,}: several scenarios or "
            "folders, or one with --vary KEY=X,Y."
        )
    options: dict[str, Chosen | InfeasibleError] = {}
    for (origin, title), (words, texts) in product(
        zip(origins, _titles(origins), strict=True), _changes(vary)
    ):
        name = ", ".join([title] * (len(origins) > 1) + words)
        name += f" ({len(options) + 1})" * (name in options)
        try:
            options[name] = chosen(origin, [*as_texts(overrides), *texts])
        except InfeasibleError as error:
            options[name] = error
    found = {name: one for name, one in options.items() if isinstance(one, Chosen)}
    if not found:
        raise InfeasibleError("\n".join(f"{name}: {error}" for name, error in options.items()))
    rows = pd.concat([one.design for one in found.values()]).set_axis(list(found))
    table = rows.drop(columns=_OF_THE_SEARCH, errors="ignore").reindex(list(options)).copy()
    fronts = pd.concat({name: one.designs for name, one in found.items()}, names=["option"]).copy()
    return Comparison(
        table=table.assign(feasible=table["feasible"].eq(True)).reset_index(names="option"),
        fronts=fronts.reset_index("option").reset_index(drop=True),
        scenarios={name: one.scenario for name, one in found.items()},
        warnings=_warnings(options),
    )


def _changes(vary: Mapping[str, Sequence[Any]]) -> list[tuple[list[str], list[str]]]:
    """For each combination of values, its words and its overrides."""
    keys = [full_key(key) for key in vary]
    changes = []
    for values in product(*vary.values()):
        pairs = list(zip(keys, values, strict=True))
        texts = [
            f"{key}={at}" if isinstance(at, str) else "".join(as_texts({key: at}))
            for key, at in pairs
        ]
        changes.append(([text.replace("=", " = ", 1) for text in texts], texts))
    return changes


def _titles(origins: Sequence[Any]) -> list[str]:
    """The name of each file or folder, or its whole path where two have the same."""
    names = []
    for one in origins:
        if isinstance(one, Optimization | Document):
            names.append((one.scenario if isinstance(one, Optimization) else one).name)
        else:
            path = Path(one).resolve()
            names.append(
                path.parent.name if path.name == "run.json" else path.name.removesuffix(".toml")
            )
    paths = (
        str(one) if isinstance(one, str | Path) else name
        for one, name in zip(origins, names, strict=True)
    )
    return [
        path if names.count(name) > 1 else name for name, path in zip(names, paths, strict=True)
    ]


def _warnings(options: Mapping[str, Chosen | InfeasibleError]) -> tuple[str, ...]:
    """Each once, with the options that it holds for unless that is all of them."""
    holders: dict[str, list[str]] = {}
    for name, one in options.items():
        if isinstance(one, InfeasibleError):
            told = [str(one)]
        else:
            broken = one.design["violated"].item()
            told = [
                *one.warnings,
                *[f"The design breaks {broken.replace(';', ', ')}."] * bool(broken),
            ]
        for sentence in told:
            holders.setdefault(sentence, []).append(name)
    return tuple(
        sentence if len(names) == len(options) else f"{'; '.join(names)}: {sentence}"
        for sentence, names in holders.items()
    )
