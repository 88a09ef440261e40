import pytest

import optimizer


@pytest.fixture
def standard():
    """Gives `standard(*overrides, **columns)`: the standard VLCC's row, or its table."""

    def evaluate(*overrides, **columns):
        scenario = optimizer.load_scenario("vlcc_standard", overrides=overrides)
        table = optimizer.evaluate(scenario, {k.replace("__", "."): v for k, v in columns.items()})
        return table.iloc[0] if len(table) == 1 else table

    return evaluate
