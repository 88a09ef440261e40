"""The columns of tank tests and submerged bodies."""

from optimizer.design.catalogue.quantity import Quantity

TABLES: dict[str, tuple[Quantity, ...]] = {}
