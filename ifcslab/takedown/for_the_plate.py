"""A floor's loads as the plate takes them: plain numbers, so that floors loaded alike are equal."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifcslab import plane
from ifcslab.mechanics.perimeters import WALL_END
from ifcslab.plane import Floats
from ifcslab.records.loads import Planted
from ifcslab.structure.geometry.solids import STOREY_HIGH
from ifcslab.takedown.floors import LoadedFloor, Placed
from ifcslab.takedown.flow import DEAD, LIVE, SUSTAINED
from ifcslab.takedown.panels import Transfer

COLUMN_ASPECT = 4.0  # a stockier wall punches as a column does
DEPTH = 0.85  # d over h, near enough to measure the end of a wall
AT_ITS_END = 300.0  # mm
PEAK = 5.0  # times the usual load along a kerb or over a pad, where a column stands on it
LEAST_PEAK = 50e3  # N
USUAL_COLUMN = 400.0  # mm; its load spreads at 45° from this width


def point_loads(placed: Sequence[Placed], origin: complex) -> bytes:
    """Rows of x, y, dead, live and sustained load, in order of place."""
    if not placed:
        return b""
    at = np.concatenate([each.at for each in placed]) + origin
    forces = np.concatenate([each.forces[:, (DEAD, LIVE, SUSTAINED)] for each in placed])
    rows = np.column_stack([at.real, at.imag, forces]).round(1)[forces.any(axis=1)] + 0.0
    return bytes(rows[np.lexsort(rows.T)].tobytes())


def planted_on(floor: LoadedFloor, transfers: Sequence[Transfer]) -> Iterator[tuple[Planted, str]]:
    """The feet that may punch through a floor, each with its GlobalId."""
    for placed, _ in transfers:
        box = plane.enclosing_strip(placed.outline)
        if placed.kind == "wall":
            is_straight = placed.outline.area > box.length * box.width / 2
            is_stocky = is_straight and box.length <= COLUMN_ASPECT * box.width
        else:
            is_small = placed.outline.area < (COLUMN_ASPECT * floor.panels[0].thickness) ** 2
            is_stocky = is_small or placed.kind == "column"
        if is_stocky:
            feet = [_as_a_column(floor, placed.outline, placed.forces)]
        else:
            feet = [*_under_columns(floor, placed, box), *_wall_ends(floor, placed)]
        yield from ((foot, placed.guid) for foot in feet)


def heavy_points(floor: LoadedFloor, placed: Sequence[Placed]) -> Iterator[tuple[Planted, str]]:
    """The same for what holds up no floor: a tank's leg, a machine, or a load of the user's.

    The user's has no GlobalId, so it takes its slab's.
    """
    for each in placed:
        if each.role or each.kind not in ("given", "column", "solid") or each.total < LEAST_PEAK:
            continue
        panel = floor.panels[floor.panel_at(each.at[:1])[0]]
        is_small = plane.enclosing_strip(each.outline).length <= COLUMN_ASPECT * panel.thickness
        is_held = shapely.dwithin(floor.paths.uprights, each.outline.centroid, panel.thickness / 2)
        if is_small and not is_held.any():
            yield _as_a_column(floor, each.outline, each.forces), each.guid or panel.slabs[0].guid


def _as_a_column(floor: LoadedFloor, outline: BaseGeometry, forces: Floats) -> Planted:
    loads = forces[:, (DEAD, LIVE)].sum(axis=0).round().tolist()
    return Planted("column", floor.ring(outline), (), *loads)


def _under_columns(floor: LoadedFloor, placed: Placed, box: plane.Strip) -> Iterator[Planted]:
    """Where a column stands on a pad or a kerb, the part of that which its load spreads over."""
    if placed.height is None or placed.height >= STOREY_HIGH:
        return
    side, totals = USUAL_COLUMN + 2 * placed.height, placed.forces[:, (DEAD, LIVE)].sum(axis=1)
    if side >= box.length:
        yield _as_a_column(floor, placed.outline, placed.forces)
        return
    is_peak = totals > PEAK * np.median(totals)
    for at in placed.at[is_peak & (totals >= LEAST_PEAK)].tolist():
        half = box.axis * side / 2
        (square,) = plane.Strips([plane.Strip(at - half, at + half, side)]).outlines()
        within = shapely.intersects_xy(square, placed.at.real, placed.at.imag)
        yield _as_a_column(floor, square.intersection(placed.outline), placed.forces[within])


def _wall_ends(floor: LoadedFloor, placed: Placed) -> Iterator[Planted]:
    """The free ends of a wall that stand on the floor."""
    legs = placed.legs() if placed.kind == "wall" else []
    for leg in legs:
        box, forces = plane.enclosing_strip(leg.outline), leg.forces[:, (DEAD, LIVE)]
        step = np.abs(np.diff(leg.at)).min(initial=box.length)
        others = plane.shapes([each.outline for each in legs if each is not leg])
        for tip, inward in ((box.start, box.axis), (box.end, -box.axis)):
            back = ((leg.at - tip) / inward).real
            is_joined = shapely.dwithin(others, plane.dots(np.array([tip])), box.width).any()
            if back.min() >= AT_ITS_END or is_joined:
                continue
            (panel,) = floor.panel_at(np.array([tip]))
            length = min(WALL_END * DEPTH * floor.panels[panel].thickness, box.length / 2)
            within = ((length - back) / step + 0.5).clip(0, 1)
            (end,) = plane.Strips([plane.Strip(tip, tip + inward * length, box.width)]).outlines()
            loads = (within @ forces).round().tolist()
            yield Planted("wall end", floor.ring(end), floor.ring(leg.outline), *loads)
