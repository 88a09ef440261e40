"""Every input that the tests of a release read is still read, to the same values.

tests/inputs_read.py recorded the inputs, and what each release made of them.
"""

import json
import lzma
import re
from collections import defaultdict
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from optimizer.design.vocabulary import vocabulary
from optimizer.files.offsets.table import load_offsets
from optimizer.files.tables.columns import load_columns
from optimizer.files.tables.headings import Headings
from optimizer.files.tables.typed_units import conversion
from optimizer.files.toml.loading import load_document
from optimizer.inputs.base import Stored
from optimizer.inputs.scenario import Scenario
from optimizer.studies.evaluation.design_table import BAD, DesignTable
from tests.files.reading import read_table
from tests.inputs_read import stated, thinned

STORED = Path(__file__).parent / "stored" / "inputs-read"
CORRECTED = (
    # Offsets measured from the waterline or from amidships
    "0b8c432 test_a_closed_body_may_lie_under_the_surface",
    # A column headed design_draught_m
    r"0b8c432 .* \.design.draught_m was \['draught_m'",
    # `panamax` and `neopanamax`, and the classes `mr`, `ultramax` and `kamsarmax`
    r"0d0459d .* \.limits.beam_m.max was 32.31 and is 32.26",
)
"""What is now read otherwise, under its case in the corrected results of docs/api.md."""


def model_named(name):
    models = [Stored]
    for model in models:
        models += model.__subclasses__()
    return next(model for model in models if model.__name__ == name)


def source_of(case, path):
    return path or pd.DataFrame.from_dict(case["frame"], "tight")


def document(case, path):
    return thinned(stated(load_document(path, model_named(case["model"]), case["overrides"])))


def columns(case, path):
    return thinned(stated(load_columns(path, model_named(case["model"]))))


def numbers(case, path):
    return thinned(read_table(path, case["wanted"], **case["options"]).to_dict("list"))


def designs(case, path):
    scenario = Scenario.model_validate(case["scenario"], context=vocabulary())
    table = DesignTable(scenario, source_of(case, path))
    assert BAD not in table.group
    used = set.intersection(*(set(overlay.keys) for overlay in table.overlays))
    return thinned({key: table.values[key] for key in used})


def offsets(case, path):
    table = load_offsets(source_of(case, path)).offsets
    found = []
    for x, z, _ in case["read"]:
        breadths = table.sections(np.array([z]))[:, 0]
        found.append([x, z, float(np.interp(x, table.x, breadths))])
    return found


def headings(case, _path):
    reader = Headings(case["wanted"])
    found = ((typed, reader.read(typed)) for typed in case["read"])
    return {
        typed: [one.column, conversion(one.column, one.unit)(1.0)]
        for typed, one in found
        if one.column and one.closeness
    }


KINDS = {one.__name__: one for one in (document, columns, numbers, designs, offsets, headings)}


def differences(old, new, key=""):
    """Keys may be added. Nothing else may change."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name, value in old.items():
            yield from differences(value, new.get(name), f"{key}.{name}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for pair in zip(old, new, strict=True):
            yield from differences(*pair, key)
    elif old != new and not (isinstance(old, float) and new == pytest.approx(old, 1e-9, 0, True)):
        yield f"{key} was {str(old)[:80]} and is {str(new)[:80]}"


def replayed(line, folder):
    case = json.loads(line.replace("{folder}", folder.as_posix()))
    for name, text in case["files"].items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode("latin-1"))
    path = next((folder / name for name in case["files"]), None)
    try:
        return list(differences(case["read"], KINDS[case["kind"]](case, path)))
    except (ValueError, AssertionError) as error:
        return [f"refused: {error}"]


@pytest.fixture(scope="module", params=["0b8c432", "0d0459d"])
def recorded(request):
    lines = defaultdict(list)
    with lzma.open(STORED / f"{request.param}.jsonl.xz", "rt") as file:
        for line in file:
            case = json.loads(line)
            lines[case["kind"]].append(
                (f"{request.param} {case['test'].rpartition('::')[2]}", line)
            )
    return lines


@pytest.mark.parametrize("kind", KINDS)
def test_what_a_release_read_is_read_the_same(recorded, kind, tmp_path, monkeypatch):
    changed = []
    for number, (test, line) in enumerate(recorded[kind]):
        (folder := tmp_path / str(number)).mkdir()
        monkeypatch.chdir(folder)
        changed += [f"{test} {difference}" for difference in replayed(line, folder)]

    assert recorded[kind]
    assert [one for one in changed if not re.match("|".join(CORRECTED), one, re.IGNORECASE)] == []
