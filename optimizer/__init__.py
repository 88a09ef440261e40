"""shipopt: concept design of tankers and other full ships.

The names here are the public API; the modules below are not. Each is imported when first used,
so that `import optimizer` is quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from optimizer.api.compare import compare as compare
    from optimizer.api.extrapolate import extrapolate as extrapolate
    from optimizer.api.lines import lines as lines
    from optimizer.api.manoeuvre import manoeuvre as manoeuvre
    from optimizer.api.optimize import optimize as optimize
    from optimizer.api.optimize import read_results as read_results
    from optimizer.api.outline import outline as outline
    from optimizer.api.power import power as power
    from optimizer.api.sensitivity import sensitivity as sensitivity
    from optimizer.api.sweep import sweep as sweep
    from optimizer.api.validate import validate as validate
    from optimizer.api.waves import waves as waves
    from optimizer.errors import InfeasibleError as InfeasibleError
    from optimizer.errors import InputError as InputError
    from optimizer.errors import OutputError as OutputError
    from optimizer.errors import ShipoptError as ShipoptError
    from optimizer.files.toml.loading import load_scenario as load_scenario
    from optimizer.files.toml.loading import load_ship as load_ship
    from optimizer.files.toml.loading import load_tank_test as load_tank_test
    from optimizer.live.server import serve as serve
    from optimizer.studies.evaluation.study import evaluate as evaluate

_HOMES = {
    "InfeasibleError": "errors",
    "InputError": "errors",
    "OutputError": "errors",
    "ShipoptError": "errors",
    "compare": "api.compare",
    "evaluate": "studies.evaluation.study",
    "extrapolate": "api.extrapolate",
    "lines": "api.lines",
    "load_scenario": "files.toml.loading",
    "load_ship": "files.toml.loading",
    "load_tank_test": "files.toml.loading",
    "manoeuvre": "api.manoeuvre",
    "optimize": "api.optimize",
    "outline": "api.outline",
    "power": "api.power",
    "read_results": "api.optimize",
    "sensitivity": "api.sensitivity",
    "serve": "live.server",
    "sweep": "api.sweep",
    "validate": "api.validate",
    "waves": "api.waves",
}

__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("shipopt")
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
