"""A sample of a scenario's design space."""

from optimizer.studies.sweep.run import Sweep, sweep

__all__ = ["Sweep", "sweep"]
