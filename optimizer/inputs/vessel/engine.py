"""The `[engine]` table, in a ship file and in a scenario alike."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from optimizer.arrays import Array
from optimizer.errors import suggestion
from optimizer.inputs.base import Allowed, Section
from optimizer.inputs.vessel.engine_table import EngineTable, envelope_of
from optimizer.propulsion.envelope import Envelope

FuelName = Literal["oil", "diesel", "lng", "methanol", "ammonia"]

_SFOC = Allowed(100, 400)


class Engine(Section):
    """The engines. Consumption is of diesel oil; another fuel's is that of equal heat."""

    mcr_kw: Annotated[float | None, Allowed(100, 200_000)] = Field(
        default=None,
        description="The MCR that is installed. If left out, the engine is sized for the speed "
        "and the margins. In a scenario, a design must reach its speed on this engine.",
    )
    select: bool = Field(
        default=False,
        description="Chooses a maker's engine, pitches the propeller for it, and takes the SFOC "
        "from it. If left out, true with a size_class, a table or a model.",
    )
    table: EngineTable | None = Field(
        default=None,
        description="Your own engines. The bundled ones are representative and partly unconfirmed.",
    )
    model: str | None = Field(
        default=None, description='Only this model, such as "X82-2.0", or this engine: "7X82-2.0".'
    )
    rated_rpm: Annotated[float | None, Allowed(20, 5000)] = Field(
        default=None,
        description="The rpm at MCR, for which the propeller is pitched unless its pitch or rpm "
        "is given. If left out, it follows from the propeller and the light-running margin.",
    )
    light_running_pct: Annotated[float, Allowed(0, 20)] = Field(
        default=5.0,
        description="How much faster the clean propeller turns than the cubic curve through the "
        "MCR. Makers advise 4 to 7.",
    )
    fuel: FuelName = Field(
        default="oil",
        description="Of main and auxiliary engines alike. Oil is heavy fuel oil, whose EEDI is "
        "taken on diesel oil. Pilot fuel is not counted, and methane slip only under [carbon].",
    )
    sfoc_g_kwh: Annotated[float | Literal["table"], _SFOC] = Field(
        default=158.0,
        description="Main engine at 75 % of MCR. The default is a derated WinGD X82's 150.7 with "
        'its tolerance of 5 %. With select it is "table": the derated figure of the engines.',
    )
    sfoc_tolerance_pct: Annotated[float, Allowed(0, 15)] = Field(
        default=5.0,
        description="With select, the maker's tolerance is added for the fuel burnt in service, "
        "and not for the EEDI.",
    )
    auxiliary_sfoc_g_kwh: Annotated[float, _SFOC] = Field(
        default=210.0, description="Generators, as in the IMO's sample EEDI calculation."
    )

    @model_validator(mode="before")
    @classmethod
    def _as_selected(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        select = given.get("select", any(given.get(key) for key in ("table", "model")))
        return {"select": True, "sfoc_g_kwh": "table"} | given if select is True else given

    @model_validator(mode="after")
    def _has_an_engine(self) -> Self:
        if self.model is not None and not envelope_of(self.table, self.model).layouts.names:
            names = envelope_of(self.table, None).layouts.names
            hint = suggestion(self.model, [*names, *(name.lstrip("0123456789") for name in names)])
            raise ValueError(f'model = "{self.model}" is not in the table of engines.{hint}')
        if self.sfoc_g_kwh == "table" and not self.select:
            raise ValueError('sfoc_g_kwh = "table" needs select = true.')
        return self


@dataclass(frozen=True)
class EngineArrays:
    mcr_kw: Array | None
    select: bool
    table: EngineTable | None
    model: str | None
    rated_rpm: Array | None
    light_running_pct: Array
    fuel: str
    sfoc_g_kwh: Array | Literal["table"]
    sfoc_tolerance_pct: Array
    auxiliary_sfoc_g_kwh: Array

    @property
    def has_load_diagram(self) -> bool:
        """Any other engine has no rpm of its own, and is taken to suit the propeller."""
        return self.select or self.rated_rpm is not None

    @property
    def envelope(self) -> Envelope:
        return envelope_of(self.table, self.model)
