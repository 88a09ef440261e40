"""shipopt: concept design of tankers and other full ships.

The names here are the public API; the modules below are not. Each is imported when first used,
so that `import optimizer` is quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from optimizer.errors import InfeasibleError, InputError, OutputError, ShipoptError
    from optimizer.files.loading import load_scenario, load_ship, load_tank_test
    from optimizer.studies.evaluation import evaluate
    from optimizer.studies.extrapolation import extrapolate
    from optimizer.studies.lines import lines
    from optimizer.studies.manoeuvre import manoeuvre
    from optimizer.studies.optimization import optimize, read_results
    from optimizer.studies.power import power
    from optimizer.studies.sensitivity import sensitivity
    from optimizer.studies.sweep import sweep
    from optimizer.studies.validation import validate
    from optimizer.studies.waves import waves

_HOMES = {
    "InfeasibleError": "errors",
    "InputError": "errors",
    "OutputError": "errors",
    "ShipoptError": "errors",
    "evaluate": "studies.evaluation",
    "extrapolate": "studies.extrapolation",
    "lines": "studies.lines",
    "load_scenario": "files.loading",
    "load_ship": "files.loading",
    "load_tank_test": "files.loading",
    "manoeuvre": "studies.manoeuvre",
    "optimize": "studies.optimization",
    "power": "studies.power",
    "read_results": "studies.optimization",
    "sensitivity": "studies.sensitivity",
    "sweep": "studies.sweep",
    "validate": "studies.validation",
    "waves": "studies.waves",
}

__all__ = [
    "InfeasibleError",
    "InputError",
    "OutputError",
    "ShipoptError",
    "evaluate",
    "extrapolate",
    "lines",
    "load_scenario",
    "load_ship",
    "load_tank_test",
    "manoeuvre",
    "optimize",
    "power",
    "read_results",
    "sensitivity",
    "sweep",
    "validate",
    "waves",
]


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("shipopt")
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
