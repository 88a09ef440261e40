"""The columns that say how much of a design's MCR rests on the choice of method."""

from optimizer.quantities import Quantity
from optimizer.resistance.methods import PUBLISHED


def _mcr(name: str, label: str, meaning: str = "With that wake model.") -> Quantity:
    return Quantity(f"mcr_{name}_kw", f"MCR, {label}", 0, meaning)


VARIANTS: dict[Quantity, dict[str, object]] = {
    **{entry.band: {"resistance": name} for name, entry in sorted(PUBLISHED.items()) if entry.band},
    _mcr("wake_kristensen", "Kristensen's wake"): {"interaction": "kristensen"},
    _mcr("wake_1982", "Holtrop's 1982 wake"): {"interaction": "holtrop-1982"},
    _mcr("wake_1984", "Holtrop's 1984 wake"): {"interaction": "holtrop-1984"},
    _mcr("corrected", "corrected", "With the full-form correction."): {
        "full_form_correction": True
    },
    _mcr("uncorrected", "uncorrected", "Without the full-form correction."): {
        "full_form_correction": False
    },
}
"""Each column, and the keys of `[methods]` that are changed for it."""

SPREAD = (
    *VARIANTS,
    _mcr("low", "lowest method", "The least of mcr_kw and of those methods that are in range."),
    _mcr("high", "highest method", "The greatest of the same."),
)
IN_BAND = Quantity(
    "methods_in_band", "Methods in the band", None, 'Those resistance methods, joined by ";".'
)
