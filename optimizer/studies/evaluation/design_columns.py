"""The columns of a user's table of designs, sorted into inputs, earlier results and their own."""

import os
import re
from collections.abc import Collection, Mapping
from difflib import get_close_matches
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from optimizer.arrays import Array
from optimizer.design.catalogue import DESIGN_COLUMNS, QUANTITIES, TABLES, describe
from optimizer.errors import InputError, listed
from optimizer.files.bundled import Source
from optimizer.files.problems import shortened
from optimizer.files.tables.cells import is_blank
from optimizer.files.tables.columns import advice_on
from optimizer.files.tables.headings import Heading, Headings
from optimizer.files.tables.table import Columns, Table
from optimizer.inputs.enquiry.closure import NEEDED, PARTICULARS, completed
from optimizer.inputs.keys import VARIABLES, key_complaint, short_key
from optimizer.inputs.scenario import Scenario
from optimizer.studies.evaluation.lookalikes import LENGTH, OVERALL, lookalikes
from optimizer.studies.evaluation.ship_kinds import KINDS, TYPE
from optimizer.units import without_unit

Designs: TypeAlias = pd.DataFrame | Mapping[str, Any] | Source

KEY_OF_RESULT = {
    "lcb_pct": "hull.lcb_pct",
    "midship_coefficient": "hull.midship_coefficient",
    "waterplane_coefficient": "hull.waterplane_coefficient",
    "propeller_diameter_m": "propeller.diameter_m",
    "area_ratio": "propeller.area_ratio",
    "pitch_ratio": "propeller.pitch_ratio",
    "propeller_rpm": "propeller.rpm",
    "wake": "propulsion.wake",
    "thrust_deduction": "propulsion.thrust_deduction",
    "relative_rotative_efficiency": "propulsion.relative_rotative_efficiency",
    "open_water_efficiency": "propulsion.open_water_efficiency",
    "sfoc_g_kwh": "engine.sfoc_g_kwh",
    "engine_rpm": "engine.rated_rpm",
    "double_side_m": "arrangement.double_side_m",
    "double_bottom_m": "arrangement.double_bottom_m",
    "stores_t": "weights.stores_t",
    "forecastle_height_m": "rules.forecastle_height_m",
}
"""The results that a scenario may also give, and the key that gives each."""

GIVEN, DIFFERENCE = "given_{}", "{}_difference_pct"
"""The names of a user's own figure for a result, and of the model's excess over it."""

_RESULTS = frozenset(column.name for column in TABLES["designs.csv"])
_ALWAYS = _RESULTS - {name for name, column in DESIGN_COLUMNS.items() if column.on_request}
"""The results that every table has. A user may have a column of any other name, such as engine."""
_NUMBERS = frozenset(name for name, column in DESIGN_COLUMNS.items() if not column.words)
_GIVEN_FOR = {GIVEN.format(name): name for name in _NUMBERS}
_DIFFERENCES = frozenset(map(DIFFERENCE.format, _NUMBERS))
_SET_BY = "depth_set_by"
_SAMPLE_ROWS = 50
_TYPED_DIGITS = 7
"""A person types no more digits of a figure than these."""
_DRAUGHTS = ("draught_m", "design_draught_m")
_LABEL = re.compile(
    r"((ship|hull|design|case|option|variant|alternative|run)_?)?"
    r"(name|no|nr|number|id|label|title|notes?|remarks?|comments?|description)?\.?"
)
"""A heading over words for people, which nobody expects to change a result."""
_JOINED = re.compile(r"\b(l|lpp|lbp|loa|length) ?[x×*] ?(b|beam|breadth)(\b|x)", re.IGNORECASE)
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,14})(\.\d{0,14}[1-9])?")


class Kind(NamedTuple):
    """A column of types, classes or years."""

    cells: list[str]
    """Its distinct cells."""
    values: list[str | int | None]
    """What each of them says, if it is understood."""
    places: Any
    """The place of each row's cell among them."""


class DesignColumns:
    """The columns by their use: `inputs` and `kinds` by key, the user's `figures` for results, the
    `earlier` results that were not read, and `own`, which is carried on.

    A table that shipopt wrote, whose other results are computed again, `is_of_results`.
    """

    def __init__(self, scenario: Scenario, designs: Designs | None, keys: Collection[str]) -> None:
        self._scenario, self._keys = scenario, keys
        headings = Headings({*keys, *_RESULTS, *KINDS}, self._aliases)
        source = designs if isinstance(designs, str | os.PathLike) else _as_frame(designs)
        if isinstance(source, pd.DataFrame):
            source = _with_index(source, headings)
        self.table = table = Table.at(source, headings, "designs")
        self._is_whole = _is_whole_result(table)
        places = table.places({*keys, *KEY_OF_RESULT, _SET_BY})
        self._settle(places)
        others = self._other_places(places)
        table.read([*places.values(), *others], inputs=places.values())
        set_by = table.text(places.pop(_SET_BY)) if _SET_BY in places else []
        self.is_of_results = self._is_whole or self._is_part_of_a_result()
        if not self.is_of_results and OVERALL in table.named:
            places |= table.places([OVERALL])
        numbers = table.numbers(places, may_be_empty=places)
        self.depths = self._given_depths(numbers, set_by, places)
        self.inputs = {key: v for key, v in numbers.items() if key in keys or key == OVERALL}
        self.earlier: dict[str, Array] = {}
        for name in filter(numbers.__contains__, KEY_OF_RESULT):
            # A full key is the user's word, where a result's name may only have been kept.
            earlier = self.is_of_results or self._has_full_key(name, numbers)
            if earlier and not table.header.headings[places[name]].settled:
                self.earlier[name] = numbers[name]
            else:
                self.inputs[KEY_OF_RESULT[name]] = numbers[name]
        self.kinds: dict[str, Kind] = {}
        self.figures: dict[str, Array] = {}
        self.own: dict[str, Any] = {}
        self._sort([at for at in others if at not in places.values()], places)
        table.problems.check()
        if isinstance(source, pd.DataFrame):
            whole = len(table.lines) == len(source)
            self.index = source.index if whole else source.index[[n - 1 for n in table.lines]]
        else:
            self.index = pd.RangeIndex(len(table.lines))

    def advice(self, absent: Collection[str]) -> str:
        """A sentence with the options that would read another column as one of these keys."""
        return advice_on(self.table, absent)

    def tell(self, idle: Collection[str]) -> None:
        """Log how the table was read. No row had a use for the `idle` inputs."""
        inputs, figures, copied = self._uses
        read = {key: at for key, at in inputs.items() if key not in (*idle, *self.earlier)}
        if not self.is_of_results:
            figures = figures | {key: inputs[key] for key in idle}
        others: dict[str, Columns] = {"Set beside the model's": figures, "Only copied": copied}
        if self.table.header.headings:
            self.table.tell(
                read, others, *["Its other results are computed again."] * self.is_of_results
            )

    def _is_part_of_a_result(self) -> bool:
        """By our own names for both a mere result and one that could be given, and their digits."""
        exact = {
            h.typed: at for at, h in enumerate(self.table.header.headings) if h.typed in _ALWAYS
        }
        given = exact.keys() & {*KEY_OF_RESULT, "depth_m"}
        if not (given and (mere := exact.keys() - given - set(VARIABLES))):
            return False
        numbers = (self.table.sample(exact[name], _SAMPLE_ROWS) for name in given | mere)
        finite = (value for values in numbers for value in values[np.isfinite(values)].tolist())
        return any(float(f"{value:.{_TYPED_DIGITS}g}") != value for value in finite)

    def _given_depths(
        self, numbers: dict[str, Array], set_by: list[str], places: Mapping[str, int]
    ) -> bool:
        """Whether a table of results has depths that were given. Its other depths become gaps."""
        if "depth_m" not in numbers or self.table.header.headings[places["depth_m"]].settled:
            return True
        if "given" in set_by and self._scenario.design.depth_m is None:
            numbers["depth_m"] = np.where(np.array(set_by) == "given", numbers["depth_m"], np.nan)
        return "given" in set_by

    def _has_full_key(self, name: str, given: Collection[str]) -> bool:
        pitch = ("propeller.pitch_ratio", "propeller.rpm")
        key = KEY_OF_RESULT[name]
        return any(one in given for one in (pitch if key in pitch else (key,)))

    def _aliases(self) -> dict[str, list[str]]:
        """A key also goes by its label, and by its last part where no result has that name."""
        result_of = {key: name for name, key in KEY_OF_RESULT.items()}
        aliases = {}
        for key in self._keys:
            table, _, last = key.rpartition(".")
            if table and key.partition(".")[0] != "limits":
                names = [describe(key).label]
                if last not in DESIGN_COLUMNS:
                    # One word, such as "steel" or "fill", is too little to go by.
                    names += [last, *[bare for bare in [without_unit(last)] if "_" in bare]]
                aliases[result_of.get(key, key)] = names
        return aliases

    def _settle(self, places: dict[str, int]) -> None:
        """Refuse a heading with two meanings."""
        for name, at in list(places.items()):
            heading = self.table.header.headings[at]
            # With one draught, "Design draught" is that one.
            if set(heading.meanings) == set(_DRAUGHTS):
                places[_DRAUGHTS[self._scenario.design.two_draughts]] = places.pop(name)
            elif len(heading.meanings) > 1:
                options = (self.table.header.option(at, key) for key in (*heading.meanings, ""))
                self.table.problems.add(
                    None,
                    f"the column {heading.typed} may be {listed(heading.meanings, 'or')}. Say "
                    f"which, or leave it unread: {listed(options, 'or')}.",
                )

    def _other_places(self, places: Mapping[str, int]) -> list[int]:
        """The columns that are no inputs, less the results that shipopt wrote."""

        def is_written(heading: Heading) -> bool:
            result = heading.tidied in QUANTITIES and heading.column not in places
            return heading.typed in _DIFFERENCES or (
                self._is_whole and result and not heading.settled
            )

        return [
            at for at in self.table.others(places) if not is_written(self.table.header.headings[at])
        ]

    def _sort(self, others: list[int], places: Mapping[str, int]) -> None:
        """Take the kinds and the figures from the `others`, copy them, and tell what was done."""
        table, headings = self.table, self.table.header.headings
        closest_first = sorted(others, key=lambda at: -headings[at].closeness)
        kinds = {key: at for at in closest_first if (key := self._take_kind(at))}
        figures = {name: at for at in closest_first if (name := self._take_figures(at, places))}
        copied = [at for at in others if at not in kinds.values() and at not in figures.values()]
        for at in others:
            typed = headings[at].typed
            stands_beside = at in figures.values() and (typed in _RESULTS or typed in _GIVEN_FOR)
            if not stands_beside and not (self.is_of_results and typed in _ALWAYS):
                again = typed in self.own or typed in self._keys
                self.own[f"{typed} ({at + 1})" if again else typed] = self._as_typed(at)
        self._refuse_lookalikes([at for at in others if at not in kinds.values()], places)
        self._uses = ({**places, **kinds}, figures, copied)
        unsettled = [headings[at] for at in copied if not headings[at].settled]
        if names := [one.typed for one in unsettled if not _LABEL.fullmatch(one.tidied)]:
            names_listed = shortened(", ".join(names), 400)
            table.note(f"these columns are copied to the results, and not read: {names_listed}.")

    def _take_kind(self, at: int) -> str | None:
        """A column of which no cell is understood is another, as that of class societies is.

        Under any other heading with "type" in it, every cell must be understood.
        """
        heading = self.table.header.headings[at]
        likely = not (heading.column or heading.settled) and "type" in heading.tidied
        if (key := TYPE if likely else heading.column) not in KINDS or key in self.kinds:
            return None
        places, distinct = pd.factorize(np.array(self.table.text(at), dtype=object))
        cells = ["" if is_blank(cell) else cell for cell in distinct]
        values = list(map(KINDS[key][0], cells))
        if likely and not all(value or not cell for cell, value in zip(cells, values, strict=True)):
            return None
        if not (any(values) or (cells and (heading.settled or heading.typed == key))):
            return None
        self.kinds[key] = Kind(cells, values, places)
        return key

    def _take_figures(self, at: int, places: Mapping[str, int]) -> str | None:
        heading = self.table.header.headings[at]
        name = _GIVEN_FOR.get(heading.typed)
        if not name and heading.column not in places and heading.closeness:
            name = heading.column
        if name not in _NUMBERS or name in self.figures:
            return None
        values, faults = self.table.figures(name, at)
        if np.isnan(values).all():
            return None
        if faults:
            row, fault = min(faults.items())
            place = self.table.place(row)
            place = f"line {place}" if isinstance(place, int) else place
            self.table.note(f"not every {heading.typed} is compared. On {place}, {fault}")
        self.figures[name] = values
        return name

    def _refuse_lookalikes(self, others: list[int], places: Mapping[str, int]) -> None:
        """Refuse an unread column that is a misspelt input, or looks like a main dimension."""
        table, header = self.table, self.table.header
        unread = {at: one for at in others if not (one := header.headings[at]).settled}
        suspects = {
            at: (one, table.sample(at, _SAMPLE_ROWS))
            for at, one in unread.items()
            if one.column in (None, "design_deadweight_t") and not self.is_of_results
        }
        given = {key: values[:_SAMPLE_ROWS] for key, values in self.inputs.items()}
        alike = lookalikes(suspects, given)
        for at, heading in unread.items():
            complaint, keys = ("", []) if heading.column else self._misspelt(heading.tidied, places)
            if at in alike:
                complaint = f"looks like {alike[at]}, and without it other ships would be computed."
                keys = [alike[at], *[OVERALL] * (alike[at] == LENGTH)]
            elif not {LENGTH, OVERALL} & places.keys() and _JOINED.search(heading.typed):
                table.problems.add(
                    None,
                    f"the column {heading.typed} has several dimensions. Give each a column of its "
                    f"own, or only copy it with {header.option(at)}.",
                )
            if complaint:
                options = listed((header.option(at, key) for key in keys or ["KEY"]), "or")
                table.problems.add(
                    None,
                    f"the column {heading.typed} {complaint} Read it with {options}, or only copy "
                    f"it with {header.option(at)}.",
                )

    def _misspelt(self, heading: str, places: Collection[str]) -> tuple[str, list[str]]:
        """What is wrong with a heading that is nearly a key, if anything, and that key."""
        table, dot, _ = heading.partition(".")
        closed = len(completed((), filter(places.__contains__, PARTICULARS))) == NEEDED
        given = {*places, *PARTICULARS * closed}
        absent = [key for key in self._keys if key not in given and (dot or key in VARIABLES)]
        near = (
            [] if short_key(heading) in QUANTITIES else get_close_matches(heading, absent, 1, 0.8)
        )
        if near or (dot and table in Scenario.model_fields):
            return key_complaint(self._scenario, heading) or "has a unit that is not known.", near
        return "", []

    def _as_typed(self, at: int) -> Any:
        """Numbers where that loses nothing, so that a hull number 007 stays text."""
        if (column := self.table.frame_column(at)) is not None:
            return column.array.copy()
        cells = self.table.text(at)
        return pd.to_numeric(cells) if all(map(_PLAIN_NUMBER.fullmatch, cells)) else cells


def _is_whole_result(table: Table) -> bool:
    """By its verdicts, or by having most of the results under our own names."""
    exact = {heading.typed for heading in table.header.headings} & _ALWAYS
    verdicts = _SET_BY in table.named or {"feasible", "violated"} <= table.named
    return verdicts or 2 * len(exact) > len(_ALWAYS)


def _with_index(frame: pd.DataFrame, headings: Headings) -> pd.DataFrame:
    """An index that is named as an input is also a column."""
    names = (name for name in frame.index.names if isinstance(name, str) and name not in frame)
    inputs = [name for name in names if headings.row([name])[0].column]
    return frame.assign(**{name: frame.index.get_level_values(name) for name in inputs})


def _as_frame(designs: pd.DataFrame | Mapping[str, Any] | None) -> pd.DataFrame:
    if isinstance(designs, pd.DataFrame):
        return designs
    try:
        if isinstance(designs, pd.Series):
            designs = designs.to_dict()
        if designs is None or not any(map(pd.api.types.is_list_like, designs.values())):
            return pd.DataFrame(dict(designs or {}), index=range(1))
        return pd.DataFrame(dict(designs))
    except (AttributeError, ValueError) as error:
        raise InputError(
            "designs must be a DataFrame, a file, or a mapping of columns of one length."
        ) from error
