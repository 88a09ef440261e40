"""The search for a scenario's best designs."""

from optimizer.studies.optimization.result import Optimization

__all__ = ["Optimization"]
