"""The columns of lines, hydrostatics and thin-ship waves."""

from optimizer.design.catalogue.quantity import Quantity

TABLES: dict[str, tuple[Quantity, ...]] = {}
