"""How a batch of designs steers."""

from optimizer.design.powering import PowerModel
from optimizer.inputs.scenario import Scenario
from optimizer.validity import Range, Reading

RANGES: tuple[Range, ...] = ()


class Handling:
    def __init__(self, scenario: Scenario, power: PowerModel) -> None:
        self._scenario = scenario
        self._power = power

    def readings(self) -> tuple[Reading, ...]:
        return ()
