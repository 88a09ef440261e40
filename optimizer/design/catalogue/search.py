"""The columns of a search's results."""

from optimizer.design.catalogue.quantity import Quantity

TABLES: dict[str, tuple[Quantity, ...]] = {}
