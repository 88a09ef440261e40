"""A scenario file: a design question."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import (
    Field,
    ModelWrapValidatorHandler,
    ValidationInfo,
    field_validator,
    model_validator,
)

from optimizer.hull.series import RATIOS
from optimizer.inputs.base import Document, Section
from optimizer.inputs.enquiry.arrangement import Arrangement
from optimizer.inputs.enquiry.carbon import Carbon, FuelTanks
from optimizer.inputs.enquiry.question import Limit, Span, Validity, Variables
from optimizer.inputs.enquiry.rules import Rules
from optimizer.inputs.enquiry.search import Search
from optimizer.inputs.enquiry.sensitivity import Sensitivity
from optimizer.inputs.enquiry.shallows import Shallows
from optimizer.inputs.enquiry.trade import Economics, Voyage
from optimizer.inputs.enquiry.weights import Cargo, Weights
from optimizer.inputs.keys import key_complaint, short_key, slot_at
from optimizer.inputs.names import ColumnName, Vocabulary
from optimizer.inputs.ship import YEARS, Ship
from optimizer.inputs.size_classes import USUAL_YEAR, SizeClassName, with_supplied
from optimizer.inputs.vessel.calibration import Calibration
from optimizer.inputs.vessel.devices import Devices
from optimizer.inputs.vessel.engine import Engine
from optimizer.inputs.vessel.hull import Appendage, HullForm, Thruster
from optimizer.inputs.vessel.methods import Methods
from optimizer.inputs.vessel.powering import Margins, PropellerInput, Propulsion
from optimizer.inputs.vessel.seaway import Seaway
from optimizer.inputs.vessel.steering import Manoeuvring, Rudder
from optimizer.inputs.vessel.water import WaterInput
from optimizer.ship_types import ShipTypeName

Direction = Literal["min", "max"]

MOST_OBJECTIVES = 4
_USUAL_SERIES = ("marad", "series-60", "bsra", "sspa", "sri")


class Scenario(Document):
    """A design question."""

    size_class: SizeClassName | None = Field(
        default=None,
        description="Supplies the type, the ranges to search, customary limits, a route, prices "
        "and the rules for a new ship. Whatever the file states wins.",
    )
    delivery_year: Annotated[int | None, YEARS] = Field(
        default=None,
        description="Puts power, weights and volume at the level of ships built then, and sets "
        f"the year of each rule. With a size_class it is {USUAL_YEAR} if left out, or two years "
        "after the contract if that is later. With neither, the methods are as published.",
    )
    contract_year: Annotated[int | None, YEARS] = Field(
        default=None,
        description="The EEDI's phase is that of the contract, unless the delivery is late enough "
        "to bring a stricter one. If left out, two years before delivery.",
    )
    ship_type: ShipTypeName = Field(
        default="tanker",
        description="Sets the defaults of weights, stowage and freeboard, and the IMO's lines.",
    )
    parent: Ship | None = Field(
        default=None,
        description="A ship file. The model is calibrated on whatever that file knows.",
    )
    design: Variables
    objectives: dict[ColumnName, Direction] = Field(
        default={"mcr_kw": "min", "cargo_t": "max"},
        description='One to four result columns, each "min" or "max".',
    )
    limits: dict[ColumnName, Limit] = Field(
        default={}, description="Bounds on any result columns, as in beam_m = { max = 70 }."
    )
    choose: dict[ColumnName, Direction | float] = Field(
        default={},
        description='Picks a design from the front by one result column: "min", "max", or the '
        "value to come nearest to. If left out, the knee of the front is picked.",
    )
    hull: HullForm = Field(default_factory=HullForm)
    appendages: tuple[Appendage, ...] = Field(
        default=(), description="Appendages of a fixed size, besides the rudder."
    )
    thrusters: tuple[Thruster, ...] = Field(default=(), description="Tunnel openings.")
    propeller: PropellerInput = Field(default_factory=PropellerInput)
    propulsion: Propulsion = Field(default_factory=Propulsion)
    margins: Margins = Field(default_factory=Margins)
    devices: Devices = Field(default_factory=Devices)
    seaway: Seaway = Field(default_factory=Seaway)
    water: WaterInput = Field(default_factory=WaterInput)
    methods: Methods = Field(default_factory=Methods)
    weights: Weights = Field(default_factory=Weights)
    cargo: Cargo = Field(default_factory=Cargo)
    arrangement: Arrangement = Field(default_factory=Arrangement)
    engine: Engine = Field(default_factory=Engine)
    fuel_tanks: FuelTanks = Field(default_factory=FuelTanks)
    voyage: Voyage = Field(default_factory=Voyage)
    economics: Economics = Field(default_factory=Economics)
    carbon: Carbon | None = None
    rules: Rules = Field(default_factory=Rules)
    calibration: Calibration = Field(default_factory=Calibration)
    validity: Validity = Field(default_factory=Validity)
    rudder: Rudder = Field(default_factory=Rudder)
    manoeuvring: Manoeuvring = Field(default_factory=Manoeuvring)
    shallows: Shallows | None = None
    search: Search = Field(default_factory=Search)
    sensitivity: Sensitivity = Field(default_factory=Sensitivity)

    def ranges(self) -> dict[str, tuple[float, float]]:
        """The bounds of each number that is searched, by its key."""
        return {key: span for key, span in self._spans().items() if isinstance(span, tuple)}

    def fixed(self) -> dict[str, float]:
        """The design variables, and the entries of `search.variables`, that have one value."""
        return {key: span for key, span in self._spans().items() if not isinstance(span, tuple)}

    def series_names(self) -> tuple[str, ...]:
        """The series of which one must hold a design; none where there is no restriction."""
        if self.search.series is not None:
            return tuple(dict.fromkeys(self.search.series))
        return _USUAL_SERIES if self.proportions_vary() else ()

    def proportions_vary(self) -> bool:
        """Whether the search can change L/B, B/T or CB."""
        searched, given = set(self.ranges()), set(self.design.closure)
        return not searched.isdisjoint(RATIOS if given >= set(RATIOS) else given)

    def given(self, variables: Mapping[str, float | None]) -> Self:
        """A copy, unchecked, with these design variables. None leaves one to the balance."""
        others = {k: v for k, v in self.search.variables.items() if short_key(k) not in variables}
        search = self.search.model_copy(update={"variables": others})
        design = self.design.model_copy(update=variables)
        return self.model_copy(update={"design": design, "search": search})

    def volume_required(self) -> float | None:
        """The least cargo volume, if it is a number from which the depth follows."""
        least = self.limits.get("cargo_volume_m3", Limit.model_construct()).min
        return least if isinstance(least, float) and self.design.depth_m is None else None

    def named_columns(self) -> tuple[str, ...]:
        """The result columns that the objectives, the limits and `choose` name."""
        bounds = (bound for limit in self.limits.values() for bound in limit.bounds().values())
        named = (*self.objectives, *self.limits, *self.choose, *bounds)
        return tuple(dict.fromkeys(name for name in named if isinstance(name, str)))

    def _spans(self) -> dict[str, Span]:
        spans: dict[str, Span] = {key: span for key, span in self.design if span is not None}
        for key, (low, high) in self.search.variables.items():
            spans[short_key(key)] = low if low == high else (low, high)
        return spans

    @field_validator("objectives")
    @classmethod
    def _few_objectives(cls, objectives: dict[str, Direction]) -> dict[str, Direction]:
        if not 1 <= len(objectives) <= MOST_OBJECTIVES:
            raise ValueError(f"Give 1 to {MOST_OBJECTIVES} objectives, not {len(objectives)}.")
        return objectives

    @field_validator("choose")
    @classmethod
    def _one_rule(cls, rules: dict[str, Direction | float]) -> dict[str, Direction | float]:
        if len(rules) > 1:
            raise ValueError(f"Choose by one column, not by {' and '.join(rules)}.")
        return rules

    @model_validator(mode="after")
    def _parts_agree(self, info: ValidationInfo) -> Self:
        problems = list(self._key_problems())
        if isinstance(info.context, Vocabulary):
            problems += self._column_problems(info.context)
        if problems:
            raise ValueError("\n".join(problems))
        return self

    @model_validator(mode="wrap")
    @classmethod
    def _with_class_and_year(
        cls, stated: Any, validate: ModelWrapValidatorHandler[Self], info: ValidationInfo
    ) -> Self:
        """What they supply is a default, so it does not count among the keys that were set."""
        settled = isinstance(info.context, Vocabulary) and info.context.settled
        if settled or not isinstance(stated, dict) or (whole := with_supplied(stated)) is stated:
            return validate(stated)
        scenario = validate(whole)
        scenario.model_fields_set.intersection_update(stated)
        for key in whole:
            table, typed = getattr(scenario, key), stated.get(key, {})
            if isinstance(table, Section) and not isinstance(table, Document):
                keys = typed.model_fields_set if isinstance(typed, Section) else typed
                table.model_fields_set.intersection_update(keys)
        return scenario

    def _key_problems(self) -> Iterator[str]:
        contract, delivery = self.contract_year, self.delivery_year
        if contract and delivery and contract > delivery:
            yield f"contract_year = {contract} is after delivery_year = {delivery}."
        left_to = {
            "hull.overall_ratio": self.hull.overall_ratio,
            "cargo.capacity_coefficient": self.cargo.capacity_coefficient,
        }
        for key, value in left_to.items():
            if value == "fleet" and self.delivery_year is None:
                yield f'{key} = "fleet" needs a delivery_year or a size_class.'
        named = [(f"sensitivity.{at}", key, each) for at, key, each in self.sensitivity.numbers()]
        named += [("search.variables", key, span) for key, span in self.search.variables.items()]
        for where, key, values in named:
            if complaint := key_complaint(self, key):
                yield f"{where}: {key} {complaint}"
                continue
            slot = slot_at(self, key)
            if slot.whole and where != "sensitivity.fronts" and len(set(values)) > 1:
                yield f"{where}: {key} is a whole number, so it cannot vary over a range."
                continue
            for value in values:
                if complaint := slot.complaint(key, value):
                    yield f"{where}: {key} = {value:.10g} {complaint}"

    def _column_problems(self, vocabulary: Vocabulary) -> Iterator[str]:
        for name in (*self.named_columns(), *self.sensitivity.outputs):
            if (table := vocabulary.needs.get(name)) and getattr(self, table) is None:
                yield f"The column {name} needs a [{table}] table."
        for name in filter(vocabulary.sensible.__contains__, self.limits):
            for side, bound in self.limits[name].bounds().items():
                if isinstance(bound, str) or bound == 0.0:
                    continue
                if complaint := vocabulary.sensible[name].complaint(name, bound):
                    yield f"limits.{name}.{side} = {bound:.10g} {complaint}"
