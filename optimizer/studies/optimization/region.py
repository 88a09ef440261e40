"""The part of the design space that the ranges and the hull series leave to the search."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from optimizer.arrays import Array, array
from optimizer.design.batch import Batch
from optimizer.design.catalogue import describe
from optimizer.design.verdicts.limits import VOLUME_KEY, VOLUME_LIMIT, Margin
from optimizer.hull.series import RATIOS, SERIES, envelope
from optimizer.inputs.keys import VARIABLES, full_key
from optimizer.inputs.scenario import Scenario
from optimizer.search.problem import Box

BETWEEN = "between"
"""The name for the convex envelope of the series, as in the `series` column."""
NEAREST = "series"
"""The name for whichever series a design is nearest to."""


@dataclass(frozen=True)
class Face:
    """A bound on one variable, by the name that `binding` gives it."""

    name: str
    label: str
    kind: str


@dataclass(frozen=True, eq=False)
class _Plane:
    """The limit `normal @ ratios <= offset`, reported as a bound on the ratio at `axis`."""

    series: str
    normal: Array
    offset: float
    axis: int

    def margin(self, ratios: Array) -> Margin:
        slope = self.normal[self.axis]
        others = np.delete(ratios * self.normal, self.axis, axis=1).sum(axis=1)
        bound = (self.offset - others) / slope
        return _series_margin(self.series, ratios, self.axis, bound, upper=bool(slope > 0.0))


class Region:
    """The region of a search, whose `keys` are the searched variables and then the fixed ones.

    Each series that the ranges reach is a box. With `between_series` there is one box, cut by
    planes. If the ranges reach no series, the nearest one's faces are planes too, so that the
    search finds nothing feasible and can say by how much. If a ratio is a result of the balance,
    the series make no boxes: each design is held to the faces of the one that it is nearest to.

    A least cargo volume sets the depth, so that every design meets it. It is a fixed variable too,
    which gives it its price.
    """

    def __init__(self, scenario: Scenario) -> None:
        spans = scenario.ranges()
        spans |= {key: (at, at) for key, at in scenario.fixed().items() if key in VARIABLES}
        if (volume := scenario.volume_required()) is not None:
            spans.setdefault(VOLUME_KEY, (volume, volume))
        self.keys = tuple(spans)
        self.bounds = Box(*array(list(spans.values())).T)
        self._ratios = [self.keys.index(ratio) for ratio in RATIOS if ratio in spans]
        self._nearest_of: list[Array] = []
        self._planes: list[_Plane] = []
        names = scenario.series_names()
        self._edges = {name: SERIES[name].bounds for name in names}
        if names and scenario.search.between_series:
            every = np.hstack(list(self._edges.values()))
            self._edges = {BETWEEN: np.column_stack([every.min(axis=1), every.max(axis=1)])}
            self._planes = list(_envelope_planes(names, np.ptp(every, axis=1)))
        if names and len(self._ratios) < len(RATIOS):
            self._series: dict[Box, str] = {}
            if len(self._edges) > 1:
                self._nearest_of = list(self._edges.values())
            else:
                self._planes += _faces_as_planes(*next(iter(self._edges.items())))
            return
        cuts = {name: self._cut(edges) for name, edges in self._edges.items()}
        self._series = {box: name for name, box in cuts.items() if (box.low <= box.high).all()}
        if names and not self._series:
            nearest = min(cuts, key=lambda name: np.max(cuts[name].low / cuts[name].high))
            self._planes += _faces_as_planes(nearest, self._edges[nearest])

    @property
    def boxes(self) -> tuple[Box, ...]:
        return tuple(self._series)

    def margins(self, batch: Batch) -> list[Margin]:
        """How far each design is from the planes."""
        if not self._planes and not self._nearest_of:
            return []
        ratios = np.column_stack([batch.column(ratio) for ratio in RATIOS])
        if self._nearest_of:
            return list(_within_nearest(array(self._nearest_of), ratios))
        return [plane.margin(ratios) for plane in self._planes]

    def face(self, box: Box, variable: int, *, upper: bool) -> Face:
        """What sets this bound of a box: its series, or else the scenario's range."""
        key, series = self.keys[variable], self._series.get(box)
        at, end = ((one.high if upper else one.low)[variable] for one in (box, self.bounds))
        if series and key in RATIOS and at == self._edges[series][RATIOS.index(key), int(upper)]:
            face = _series_face(series, key, upper=upper)
            return Face(face.name, face.label + " and of the range" * bool(at == end), face.kind)
        label = f"{describe(key).label}, {'top' if upper else 'bottom'} of the range"
        return Face(f"{full_key(key)}.{'max' if upper else 'min'}", label, "bound")

    def fixed(self, box: Box, variable: int) -> Face:
        """What fixes a variable in a box: the scenario, or a series with no room in it."""
        key = self.keys[variable]
        if key == VOLUME_KEY:
            return Face(VOLUME_LIMIT, f"{describe('cargo_volume_m3').label}, lower limit", "limit")
        if self.bounds.low[variable] == self.bounds.high[variable]:
            return Face(full_key(key), describe(key).label, "requirement")
        series = self._series[box]
        label = f"{describe(key).label}, fixed by {_series_label(series)}"
        return Face(f"{series}.{key}", label, "series")

    def _cut(self, edges: Array) -> Box:
        low, high = self.bounds.low.copy(), self.bounds.high.copy()
        low[self._ratios] = np.maximum(low[self._ratios], edges[:, 0])
        high[self._ratios] = np.minimum(high[self._ratios], edges[:, 1])
        return Box(low, high)


def _series_label(series: str) -> str:
    others = {BETWEEN: "the series' envelope", NEAREST: "the nearest series"}
    return others.get(series) or SERIES[series].label


def _series_face(series: str, ratio: str, *, upper: bool) -> Face:
    label = f"{describe(ratio).label}, {'top' if upper else 'bottom'} of {_series_label(series)}"
    return Face(f"{series}.{ratio}.{'max' if upper else 'min'}", label, "series")


def _series_margin(series: str, ratios: Array, axis: int, bound: Array, *, upper: bool) -> Margin:
    ratio, value = RATIOS[axis], ratios[:, axis]
    face = _series_face(series, ratio, upper=upper)
    return Margin(
        name=face.name,
        label=face.label,
        column=ratio,
        unit="",
        upper=upper,
        value=value,
        bound=bound,
    )


def _envelope_planes(names: Sequence[str], widths: Array) -> Iterator[_Plane]:
    hull = envelope(names)
    for normal, offset in zip(hull.normals, hull.offsets, strict=True):
        if (np.abs(normal) > 1e-9).sum() > 1:
            yield _Plane(BETWEEN, normal, offset, int(np.abs(normal * widths).argmax()))


def _faces_as_planes(series: str, edges: Array) -> Iterator[_Plane]:
    for axis, (low, high) in enumerate(edges):
        yield _Plane(series, -np.eye(3)[axis], -low, axis)
        yield _Plane(series, np.eye(3)[axis], high, axis)


def _within_nearest(series: Array, ratios: Array) -> Iterator[Margin]:
    """Margins to each design's nearest series. `series` is indexed by series, ratio and end."""
    outside = np.maximum(
        1.0 - ratios[:, None] / series[..., 0], ratios[:, None] / series[..., 1] - 1.0
    )
    edges = series[np.nan_to_num(outside).max(axis=-1).argmin(axis=-1)]
    for axis, upper in product(range(len(RATIOS)), (False, True)):
        yield _series_margin(NEAREST, ratios, axis, edges[:, axis, int(upper)], upper=upper)
