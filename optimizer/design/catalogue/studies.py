"""The columns of sensitivity studies."""

from optimizer.design.catalogue.quantity import Quantity

TABLES: dict[str, tuple[Quantity, ...]] = {}
