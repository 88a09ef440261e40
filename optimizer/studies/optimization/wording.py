"""An optimization's figures as sentences."""

import math

from optimizer.design.catalogue import describe
from optimizer.studies.optimization.result import Optimization


def figure(value: float, unit: str = "", digits: int = 4) -> str:
    """`value` to so many significant digits, but to no less than whole units, with its unit."""
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value) or 1.0)))
    text = f"{value:z,.{min(decimals, 12)}f}"
    return f"{text.rstrip('0').rstrip('.') if '.' in text else text} {unit}".rstrip()


def in_a_sentence(name: str) -> str:
    """The label of a column, with a small first letter unless it is an abbreviation."""
    label = describe(name).label
    return label[0].lower() + label[1:] if label[1:2].islower() else label


def price_sentences(result: Optimization, design: int) -> list[str]:
    """A sentence for each thing that holds a design, on what a small easing of it is worth.

    The worth is in the first objective that can move. The dearest comes first.
    """
    objectives = result.scenario.objectives
    prices = result.prices[result.prices["design"] == design].drop_duplicates("limit")
    at_an_end = len(objectives) > 1 and any(
        getattr(result.front[name], f"idx{way}")() == design for name, way in objectives.items()
    )
    sentences = []
    for row in prices.to_dict("records"):
        name, value, unit = row["objective"], row["value"], row["value_unit"]
        step = 10.0 ** math.floor(math.log10(abs(value) / 50.0)) if value else 0.1
        gain = row["price"] * step * (1.0 if objectives[name] == "max" else -1.0)
        change = abs(gain) * (1.0 if objectives[name] == "max" else -1.0)
        if abs(change) <= 1e-9 * abs(result.front[name].iloc[design]):
            effect = f"easing it alone does not change {in_a_sentence(name)}"
        else:
            effect = (
                f"{figure(step, unit)} {'more' if gain > 0.0 else 'less'} "
                f"{'raises' if change > 0.0 else 'lowers'} {in_a_sentence(name)} "
                f"by {figure(abs(change), describe(name).unit, 3)}"
            )
        held = [in_a_sentence(other) for other in objectives if other != name and not at_an_end]
        same = f" at the same {' and '.join(held)}" if held else ""
        dearness = abs(row["price"] * (value or 1.0))
        sentences.append((-dearness, f"{row['label']} ({figure(value, unit)}): {effect}{same}."))
    return [sentence for _, sentence in sorted(sentences)]
