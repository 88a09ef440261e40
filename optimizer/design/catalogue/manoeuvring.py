"""The columns of steering and of shallow water."""

from typing import TYPE_CHECKING

from optimizer.design.catalogue.quantity import Column, Quantity

if TYPE_CHECKING:
    from optimizer.design.stages import Stages

STEERING: "tuple[Column[Stages], ...]" = ()
SHALLOWS: "tuple[Column[Stages], ...]" = ()

TABLES: dict[str, tuple[Quantity, ...]] = {}
