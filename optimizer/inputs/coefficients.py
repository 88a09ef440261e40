"""Bounds for resistance coefficients, which reports usually print times 1000."""

from optimizer.inputs.base import Allowed


class Coefficient(Allowed):
    """As `Allowed`, with a hint for a value that was copied with its factor of 1000."""

    def complaint(self, key: str, value: float) -> str | None:
        text = super().complaint(key, value)
        if text and self.low <= value / 1000.0 <= self.high:
            limit = text.partition(" Is it")[0]
            return f"{limit} Is it multiplied by 1000? Write {value / 1000.0:.10g}."
        return text
