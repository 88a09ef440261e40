"""From a ship's dimensions to its hull: lines, offsets, hydrostatics and added mass."""

from optimizer.studies.lines.drawing import Lines, lines

__all__ = ["Lines", "lines"]
