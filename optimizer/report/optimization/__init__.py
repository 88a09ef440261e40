"""The Pareto report."""

from optimizer.report.optimization.document import page, sheets

__all__ = ["page", "sheets"]
