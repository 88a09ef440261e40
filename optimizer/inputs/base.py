"""What every input file is made of."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field, GetCoreSchemaHandler, PrivateAttr
from pydantic_core import core_schema

from optimizer.units import unit_of

T = TypeVar("T")

# What a value probably is when it is a thousand times too large, or too small, for its unit.
_THOUSANDFOLD = {
    "t": ("kilograms", "thousands of tonnes"),
    "mm": (None, "metres"),
    "m": ("millimetres", "kilometres"),
    "m³": ("litres", "thousands of cubic metres"),
    "kW": ("watts", "megawatts"),
    "N": ("millinewtons", "kilonewtons"),
    "kN": ("newtons", "meganewtons"),
    "nm": ("metres", "thousands of miles"),
    "t/m³": ("kg/m³", None),
    "t/m²": ("kg/m²", None),
    "t/kW": ("kg/kW", None),
    "kg/m³": (None, "t/m³"),
    "g/kWh": (None, "kg/kWh"),
    "µm": (None, "millimetres"),
}


class BadValueError(ValueError):
    """Its text reads on from "key = value". That of any other ValueError is a whole sentence."""


@dataclass(frozen=True)
class Allowed:
    """The values that a number, or each number of a list, may take: `Annotated[float, ...]`.

    These are bounds of sense, which catch a slip of unit. A method's range is narrower.
    """

    low: float
    high: float

    def complaint(self, key: str, value: float) -> str | None:
        """What is wrong with `value`, to follow "key = value"; None if nothing is."""
        if self.low <= value <= self.high:
            return None
        if value != value:
            return "is not a number."
        unit, above = unit_of(key), value > self.high
        side, bound = ("above", self.high) if above else ("below", self.low)
        is_year = not unit and self.low > 1900 and self.high < 2100
        limit = f"{bound:{'' if is_year else ','}.10g} {unit}".rstrip()
        return f"is {side} the limit of {limit}.{self._likely_slip(unit, value)}"

    def _likely_slip(self, unit: str, value: float) -> str:
        """A question, with a leading space, on the unit that `value` is probably in."""
        above = value > self.high
        slip = _THOUSANDFOLD.get(unit, (None, None))[0 if above else 1]
        if slip and self.low <= value * (1e-3 if above else 1e3) <= self.high:
            return f" Is it in {slip}?"
        if not unit and self.high <= 2.0 and max(self.low, 0.1) <= value / 100.0 <= self.high:
            return f" Is it in per cent? Write {value / 100.0:.10g}."
        return ""

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        return core_schema.with_info_after_validator_function(self._check, handler(source))

    def _check(self, value: T, info: core_schema.ValidationInfo) -> T:
        for number in value if isinstance(value, tuple) else (value,):
            if isinstance(number, int | float) and (
                complaint := self.complaint(info.field_name or "", number)
            ):
                raise BadValueError(complaint)
        return value


class AllowedCoefficient(Allowed):
    """Bounds for a resistance coefficient, which reports usually print times 1000."""

    def _likely_slip(self, unit: str, value: float) -> str:
        if self.low <= value / 1000.0 <= self.high:
            return f" Is it multiplied by 1000? Write {value / 1000.0:.10g}."
        return super()._likely_slip(unit, value)


class Section(BaseModel):
    """A table of an input file."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def __repr_args__(self) -> Iterator[tuple[str | None, Any]]:
        """Only the keys that were given are shown."""
        return ((key, value) for key, value in self if key in self.model_fields_set)

    def __hash__(self) -> int:
        values = self.__dict__.values()
        return hash(tuple(frozenset(v.items()) if isinstance(v, dict) else v for v in values))


class Stored(Section):
    """What can have a file of its own. Another file gives it inline, or names that file."""

    _files: tuple[Path, ...] = PrivateAttr(default=())
    _notes: tuple[str, ...] = PrivateAttr(default=())

    @property
    def files(self) -> tuple[Path, ...]:
        """The file that this was read from, then every file that it names."""
        return self._files

    @property
    def notes(self) -> tuple[str, ...]:
        """Sentences on what was not read in its tables, or might have been read otherwise."""
        return self._notes

    @property
    def source(self) -> str:
        """How an error message names this file."""
        if self._files:
            return self._files[0].name
        return getattr(self, "name", "") or type(self).__name__.lower()

    def __eq__(self, other: object) -> bool:
        """Equal in content, wherever each was read from."""
        return type(other) is type(self) and self.__dict__ == other.__dict__

    def __hash__(self) -> int:
        return super().__hash__()


class NumberTable(Stored):
    """A table of numbers, a tuple for each column. Its own file is CSV or .xlsx."""

    @classmethod
    def row_faults(cls, _row: Mapping[str, Any]) -> Iterator[str]:
        """A sentence on each way in which the cells of one row contradict each other."""
        return iter(())

    @classmethod
    def faults(cls, columns: Mapping[str, Any]) -> Iterator[tuple[int, str]]:
        """The `row_faults` of all rows, each with its row's number from 0."""
        for number, cells in enumerate(zip(*columns.values(), strict=False)):
            row = dict(zip(columns, cells, strict=True))
            yield from ((number, fault) for fault in cls.row_faults(row))


class Document(Stored):
    """A whole TOML file."""

    name: str = Field(default="", description="Shown in reports. The file's name if left out.")
    read: tuple[str, ...] = Field(
        default=(),
        exclude=True,
        description='Settles the headings of tables, as in ["Breite=beam_m"]. An empty key leaves '
        "a column unread.",
    )
