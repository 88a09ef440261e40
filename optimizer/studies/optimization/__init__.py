"""The search for a scenario's best designs."""

from optimizer.studies.optimization.record import read_results
from optimizer.studies.optimization.result import Optimization
from optimizer.studies.optimization.run import optimize

__all__ = ["Optimization", "optimize", "read_results"]
