"""Records every input that a release's tests read, and what the release read from it.

It is a plugin for pytest. Copy it into a checkout of the release, and run there:

    RECORD=COMMIT.jsonl.xz python -m pytest -p inputs_read --ignore tests/files/test_damaged.py

The file belongs in tests/stored/inputs-read/, where test_inputs_read.py replays it. Tests alone
try too few headings, so each usual one is also recorded in many spellings and units.
"""

import json
import lzma
import os
import sys
from functools import wraps
from importlib import import_module
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

MOST_BYTES, MOST_VALUES = 400_000, 24
UNITS = ("", " (m)", "_m", " [ft]", " (t)", "_t", " (kn)", ", m/s", "_N", " kN", " (°C)", " (-)")
_cases = {}


def thinned(value):
    """Plain data, with each long list cut to its length and some of its entries."""
    if isinstance(value, dict):
        return {str(key): thinned(inner) for key, inner in value.items()}
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, list | tuple):
        return value
    if len(value) <= MOST_VALUES:
        return list(map(thinned, value))
    return {"length": len(value), "some": thinned(value[:: len(value) // MOST_VALUES + 1])}


def stated(document):
    return document.model_dump(mode="json", by_alias=True, exclude_none=True, exclude_unset=True)


def _find(*places):
    """The first of these names that the release has."""
    for place in places:
        module, name = place.rsplit(".", 1)
        try:
            return getattr(import_module(module), name)
        except (ImportError, AttributeError):
            continue
    raise LookupError(places)


def _keep(kind, files, **case):
    """The files keep their places beside one another. A bundled one lies beside the first."""
    files = [Path(path).resolve() for path in files]
    if sum(path.stat().st_size for path in files) > MOST_BYTES:
        return
    bundled = Path(__file__).resolve().parent / "scenarios"
    own = [path for path in files if bundled not in path.parents] or files[:1]
    root = Path(os.path.commonpath([path.parent for path in own])) if own else None
    names = [path.relative_to(root) if root in path.parents else Path(path.name) for path in files]
    texts = {
        str(n): path.read_bytes().decode("latin-1") for n, path in zip(names, files, strict=True)
    }
    line = json.dumps({"kind": kind, "files": texts, **case})
    line = line.replace(str(root), "{folder}") if root else line
    _cases.setdefault(line, os.environ.get("PYTEST_CURRENT_TEST", "").split("[")[0].split(" ")[0])


def _table(source):
    """A file's path, or a DataFrame as data."""
    if not isinstance(source, pd.DataFrame):
        return None
    return json.loads(json.dumps(source.to_dict("tight"), default=str))


def _document(document, _source, *arguments, overrides=()):
    overrides = overrides or (arguments[1] if arguments[1:] else ()) or ()
    if isinstance(overrides, dict):
        overrides = list(_find("optimizer.inputs.overrides.as_texts")(overrides))
    overrides = [overrides] if isinstance(overrides, str) else list(overrides)
    if type(document).__module__.startswith("optimizer"):
        model, read = type(document).__name__, thinned(stated(document))
        _keep("document", document.files, model=model, overrides=overrides, read=read)


def _columns(table, _source, model):
    if model.__name__ != "OffsetPoints":
        _keep("columns", table.files, model=model.__name__, read=thinned(stated(table)))


def _numbers(frame, source, wanted=None, **options):
    if not callable(wanted) and Path(source).is_file():
        read = thinned(frame.to_dict("list"))
        _keep("numbers", [source], wanted=wanted and list(wanted), options=options, read=read)


def _offsets(table, source):
    offsets = table.offsets
    x, z = np.meshgrid(offsets.x, offsets.z, indexing="ij")
    solid = (offsets.half_breadth > 0) & (z <= table.height)
    points = np.column_stack([x[solid], z[solid], offsets.half_breadth[solid]])
    read = points[:: len(points) // MOST_VALUES + 1].tolist()
    _keep("offsets", table.files, frame=_table(source), read=read)


def _designs(_nothing, evaluation, scenario, designs, *_columns, **_named):
    if designs is None:
        return
    given = evaluation._given
    if not given.files:
        as_frame = (
            "optimizer.studies.evaluation.design_columns._as_frame",
            "optimizer.studies.evaluation._as_frame",
        )
        designs = _find(*as_frame)(designs).head(MOST_VALUES)
    read = {
        key: values if given.files else values[:MOST_VALUES] for key, values in given.values.items()
    }
    _keep(
        "designs", given.files, scenario=stated(scenario), frame=_table(designs), read=thinned(read)
    )


def _spellings(name):
    subscripts = (f"{name[0]}{joint}{name[1:]}" for joint in "_ " if name.isalpha() and name[1:])
    joined = (name.replace(" ", joint) for joint in (" ", "_", "-", ""))
    for form in (*joined, *(subscripts if len(name) <= 4 else ())):
        yield from (form, form.lower(), form.upper(), form.title())


def _headings():
    usual = _find(
        "optimizer.inputs.usual_names.USUAL_NAMES", "optimizer.files.headings.USUAL_HEADINGS"
    )
    reader = _find("optimizer.files.tables.headings.Headings", "optimizer.files.headings.Headings")
    tables = _find("optimizer.inputs.tank_test.Runs").__base__.__subclasses__()
    for model in (*tables, _find("optimizer.inputs.scenario.Variables")):
        wanted, read = list(model.model_fields), {}
        headings = reader(wanted)
        names = (
            name for key in wanted for name in (key, key.rsplit("_", 1)[0], *usual.get(key, ()))
        )
        for form, unit in product({f: 0 for name in names for f in _spellings(name)}, UNITS):
            found = headings.read(form + unit)
            if found.column and getattr(found, "closeness", found.unit is None):
                to_ours = getattr(sys.modules[reader.__module__], "conversion", None)
                one = to_ours(found.column, found.unit)(1.0) if to_ours else 1.0
                read[form + unit] = [found.column, one]
        _keep("headings", [], wanted=wanted, read=read)


def _watched(function, record):
    @wraps(function)
    def watched(*arguments, **options):
        result = function(*arguments, **options)
        record(result, *arguments, **options)
        return result

    for module in list(sys.modules.values()):
        if vars(module).get(function.__name__) is function:
            setattr(module, function.__name__, watched)
    return watched


@pytest.hookimpl(trylast=True)
def pytest_configure():
    files = "optimizer.files"
    for record, *places in (
        (_document, f"{files}.toml.loading.load_document", f"{files}.loading.load_document"),
        (_document, f"{files}.toml.loading.load_ship", f"{files}.loading.load_ship"),
        (_columns, f"{files}.tables.columns.load_columns", f"{files}.tables.load_columns"),
        (_numbers, f"{files}.tables.read_table", "tests.files.reading.read_table"),
        (_offsets, f"{files}.offsets.table.load_offsets", f"{files}.offsets.load_offsets"),
    ):
        _watched(_find(*places), record)
    study = "optimizer.studies.evaluation"
    evaluation = _find(f"{study}.study.Evaluation", f"{study}.Evaluation")
    evaluation.__init__ = _watched(evaluation.__init__, _designs)


def pytest_sessionfinish():
    _headings()
    lines = (f'{{"test": {json.dumps(test)}, {line[1:]}\n' for line, test in _cases.items())
    Path(os.environ["RECORD"]).write_bytes(lzma.compress("".join(lines).encode()))
