"""One floor of the take-down, and a load as it lies on that floor."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifcslab import plane
from ifcslab.arrays import grouped
from ifcslab.plane import Floats, Indices, Mask, Points, Shapes
from ifcslab.records.layout import Panel
from ifcslab.records.load_paths import FloorPaths, Role
from ifcslab.records.loads import Load, LoadKind
from ifcslab.records.model import Ring
from ifcslab.records.parameters import LoadShape
from ifcslab.rings import polygons_of, ring_of
from ifcslab.structure.geometry.axes import strips_of
from ifcslab.takedown.flow import DEAD, LIVE
from ifcslab.takedown.uniform import Uniform

STEP = 400.0  # mm between the points that stand for an area
BY_AREA = 700.0  # mm between the points whose load goes to the nearest support
AT_THE_EDGE = 400.0  # mm
MOST_STEPS = 250  # each way
LIGHT_PARTITION = 3.0  # N/mm; a lighter wall is within the allowance, as in EN 1991-1-1 6.3.1.2(8)


class Placed(NamedTuple):
    """A load as forces at points: one for a column, a row for a wall, a grid for an area."""

    kind: LoadKind
    guid: str
    name: str
    shape: LoadShape
    outline: BaseGeometry
    source: str
    at: Points
    forces: Floats
    role: Role = Role.NONE
    height: float | None = None  # of a body that stands on the floor, and spreads what it carries

    @property
    def total(self) -> float:
        return float(self.forces[:, (DEAD, LIVE)].sum())

    @property
    def is_modelled(self) -> bool:
        return self.kind not in ("given", "edge")

    def legs(self) -> list["Placed"]:
        """A wall that bends, as each of its straight lengths that stands on the floor."""
        strips = strips_of(self.outline) if self.kind == "wall" else []
        if len(strips) < 2:
            return [self]
        outlines = plane.Strips(strips).outlines()
        nearest = shapely.distance(plane.dots(self.at)[:, None], outlines).argmin(axis=1)
        return [
            self._replace(outline=outlines[i], at=self.at[own], forces=self.forces[own])
            for i, own in grouped(nearest, np.arange(len(nearest)))
        ]


@dataclass(frozen=True, eq=False)
class LoadedFloor:
    paths: FloorPaths
    panels: Sequence[Panel]
    uniform: Sequence[Uniform]  # for each panel
    origin: complex

    @cached_property
    def outlines(self) -> Shapes:
        return _outlines(tuple(panel.outline for panel in self.panels), self.origin)

    @cached_property
    def pressures(self) -> Floats:
        """On each panel, its own weight and its uniform loads, as the cases of the flow."""
        return np.array(
            [
                (
                    u.self_weight + u.dead,
                    u.live,
                    u.sustained * u.live,
                    u.reducible * u.live,
                    u.reducible,
                )
                for u in self.uniform
            ]
        )

    def slab_points(self, panel: int) -> tuple[Points, float]:
        """Points that stand for a panel's slab, clear of its holes, and the area of each."""
        if not self.outlines[panel].area:
            return np.empty(0, complex), 0.0
        points, cell = sampled(self.outlines[panel], BY_AREA)
        return points[shapely.intersects_xy(self.paths.slab, points.real, points.imag)], cell

    def panel_at(self, points: Points) -> Indices:
        """The panel that holds each point, or the nearest."""
        found = plane.containing(self.outlines, points)
        if (off := found < 0).any():
            found[off] = shapely.STRtree(self.outlines).nearest(plane.dots(points[off]))
        return found

    def ring(self, shape: BaseGeometry) -> Ring:
        """In world coordinates. Of several parts, the hull round them."""
        whole = shape if isinstance(shape, shapely.Polygon) else shape.convex_hull.buffer(1)
        return ring_of(whole.exterior, self.origin)

    def shown(self, placed: Placed) -> Iterator[Load]:
        planted = placed.role > Role.NONE and placed.kind in ("wall", "column")
        for leg in placed.legs():
            dead, live = leg.forces[:, (DEAD, LIVE)].sum(axis=0).tolist()
            place = leg.shape, self.ring(_loaded_part(leg))
            yield Load(leg.kind, leg.guid, leg.name, *place, dead, live, leg.source, planted)

    def at_tips(self, points: Points) -> Mask:
        """Those that lie along the free edge of a cantilever."""
        tips = [is_cantilever(panel) for panel in self.panels]
        if not any(tips) or not len(points):
            return np.zeros(len(points), bool)
        edge = plane.prepared(self.paths.slab.boundary)
        found = np.asarray(shapely.dwithin(edge, plane.dots(points), AT_THE_EDGE))
        found[found] = np.take(tips, self.panel_at(points[found]))
        return found


def is_cantilever(panel: Panel) -> bool:
    return bool(panel.readings and panel.readings[0].bays[0].projection)


def _loaded_part(placed: Placed) -> BaseGeometry:
    """Of a wall, the length that stands on the floor. The rest may be over a support, or beyond."""
    if placed.kind != "wall":
        return placed.outline
    box = plane.enclosing_strip(placed.outline)
    along = ((placed.at - box.middle) / box.axis).real
    if np.ptp(along) > box.length - 2 * STEP:
        return placed.outline
    start, end = (
        box.middle + box.axis * x for x in (along.min() - STEP / 2, along.max() + STEP / 2)
    )
    (lane,) = plane.Strips([plane.Strip(start, end, 2 * box.width)]).outlines()
    part = placed.outline.intersection(lane)
    return part if part.area else placed.outline


@lru_cache(maxsize=64)
def _outlines(rings: tuple[Ring, ...], origin: complex) -> Shapes:
    return polygons_of(tuple((ring,) for ring in rings), origin)


def sampled(polygon: BaseGeometry, step: float = STEP) -> tuple[Points, float]:
    """Points that stand for an area, and the area of each."""
    at, _ = plane.cells_in(polygon, plane.enclosing_strip(polygon), step, MOST_STEPS)
    return at, polygon.area / len(at)
