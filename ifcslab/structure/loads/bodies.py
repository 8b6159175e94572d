"""Each solid that is no part of a checked floor, as stations that share its weight."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ifcslab import plane
from ifcslab.plane import Floats, Indices, Mask, Points, Strip
from ifcslab.records.load_paths import Body
from ifcslab.records.loads import LoadKind
from ifcslab.records.members import Material
from ifcslab.structure.geometry.axes import strips_of
from ifcslab.structure.geometry.solids import STOREY_HIGH, Solid
from ifcslab.structure.loads.decks import Deck
from ifcslab.structure.loads.weights import ConcreteWeight, plumbed, unit_weight, volume
from ifcslab.structure.slabs.layers import CONCRETE
from ifcslab.structure.supports.load_bearing import THICKEST_WALL
from ifcslab.units import KPA

ALONG = 250.0  # mm between the stations of a wall or a beam
ACROSS = 500.0  # mm between those of an area
MOST_ACROSS = 30  # stations each way; a larger area has them further apart
COLUMN_ASPECT = 2.0  # a stockier body stands at one point
LEAST_LIFT = 20.0  # mm
SLOPING = 1500.0  # mm; a beam that is taller than this rises along its length
CURTAIN_WALL = 1.0 * KPA  # of its face, on the heavy side
MISSED = 0.1  # of a wall's centre line; with more of it outside the wall, the wall bends
HUNG = 500.0  # mm; a façade this near a slab's edge hangs on it
DEEPEST_LINTEL = 1000.0  # mm; more wall over an opening spreads a column's load to its sides
LITTLE_LEFT = 0.4  # of a wall's height
JAMB = 400.0  # mm; a column this near the side of an opening stands on that


class Weighed(NamedTuple):
    """A solid with the kind of load that it is."""

    solid: Solid
    kind: LoadKind
    is_curtain: bool = False
    on_ground: bool = False
    laid: BaseGeometry | None = None  # the part of a finish that checked floors account for

    @property
    def is_upright(self) -> bool:
        return self.kind in ("wall", "column")


@dataclass(frozen=True, eq=False)
class Stations:
    bodies: list[Body]
    of: list[Weighed]  # for each body
    body: Indices
    run: Indices  # those of one run lie in order along a line; -1 for an area's
    at: Points
    head: Points
    z: Floats  # of the underside there
    reach: Floats  # it rests on what lies this near in plan
    length: Floats
    area: Floats
    weight: Floats

    @cached_property
    def kinds(self) -> NDArray[np.str_]:
        """Of each station's body."""
        return np.array([body.kind for body in self.bodies], "U8")[self.body]

    def between(self, held: Mask) -> tuple[Indices, Indices]:
        """For each station, the held ones before and after it in its run, or -1."""
        run, numbers = self.run, np.arange(len(held))
        before = np.maximum.accumulate(np.where(held, numbers, -1))
        after = np.minimum.accumulate(np.where(held, numbers, len(held))[::-1])[::-1]
        after = np.where(after < len(held), after, -1)
        before, after = (np.where((run >= 0) & (run[i] == run), i, -1) for i in (before, after))
        return before, after

    def in_wide_openings(self, among: Mask, widest: float) -> Mask:
        """Those stations of walls where, over more than this width, little of the wall is left."""
        if not among.any():
            return among
        per_length, fullest = self.weight / np.maximum(self.length, 1), np.zeros(len(self.bodies))
        np.maximum.at(fullest, self.body, per_length)
        is_open = per_length < LITTLE_LEFT * fullest[self.body]
        before, after = self.between(~is_open)
        ends = (self.at[np.where(i < 0, np.arange(len(i)), i)] for i in (before, after))
        return np.asarray(among & is_open & (np.abs(np.subtract(*ends)) > widest + ALONG))

    def is_a_lintel(self, station: int) -> bool:
        """Whether a wall is only a shallow lintel there, well clear of the opening's jambs."""
        body, solid = self.bodies[self.body[station]], self.of[self.body[station]].solid
        if body.kind != "wall" or solid.is_prism:
            return False
        lines = plumbed(solid, self.at[station] + solid.box.axis * np.array([-JAMB, 0, JAMB]))
        soffit = np.where(lines.low < body.top, lines.low, -np.inf).max(axis=1)
        return bool((soffit > max(body.top - DEEPEST_LINTEL, body.bottom + LEAST_LIFT)).all())


class _Laid(NamedTuple):
    """Stations whose places or shares are their own, and aren't even along a line."""

    at: Points
    run: Indices
    reach: float
    length: Floats | float = 0.0
    area: float = 0.0
    plan: BaseGeometry | None = None  # of a wall that bends, whose hull takes in rooms


def stations_of(
    things: Sequence[Weighed], decks: Sequence[Deck], concrete: ConcreteWeight, ground_level: float
) -> Stations:
    """Most bodies are boxes, and are laid out all at once."""
    weigh = cache(lambda material: unit_weight(material, concrete))
    slabs = _slabs_crossing(things, decks, ground_level)
    bodies, owners, boxes = list[Body](), list[Weighed](), []
    others: list[tuple[int, _Laid, Floats, Floats, complex]] = []
    for number, thing in enumerate(things):
        solid = thing.solid
        per_volume, source = weigh(solid.member.material)
        if thing.is_curtain:
            source = f"{CURTAIN_WALL / KPA:g} kPa of its face, as a curtain wall"
        is_concrete = _weighs_as_concrete(solid.member.material) and not thing.is_curtain
        lifts, plan = _lifts(solid, slabs.get(number, ())), None
        if _is_even(thing):
            total = per_volume * volume(solid) / max(solid.height, 1)
            is_line = (
                solid.is_long(COLUMN_ASPECT) and thing.kind != "column" and not thing.on_ground
            )
            boxes += [
                (len(bodies) + i, solid.box, is_line, low, total * (high - low))
                for i, (low, high) in enumerate(lifts)
            ]
        else:
            for i, each in enumerate(_uneven(thing, lifts, per_volume)):
                others.append((len(bodies) + i, *each))
                plan = each[0].plan
        hull = plan or solid.hull
        bodies += [
            Body(solid.member, thing.kind, hull, *lift, per_volume, source, is_concrete)
            for lift in lifts
        ]
        owners += [thing] * len(lifts)

    parts = [_along_boxes(boxes)]
    runs = len(bodies)
    for body, laid, z, weight, lean in others:
        ones = np.ones(len(laid.at))
        run = np.where(laid.run < 0, -1, runs + laid.run)
        runs += int(laid.run.max()) + 1
        sizes = laid.reach * ones, laid.length * ones, laid.area * ones
        parts.append((np.full(len(ones), body), run, laid.at, laid.at + lean, z, *sizes, weight))
    joined = [np.concatenate(arrays) for arrays in zip(*parts, strict=True)]
    order = np.argsort(joined[0], kind="stable")
    return Stations(bodies, owners, *(array[order] for array in joined))


def _weighs_as_concrete(material: Material) -> bool:
    is_unknown = material.substance == "unknown" and not material.weighs
    return is_unknown or material.substance in CONCRETE


def _is_even(thing: Weighed) -> bool:
    """Whether its weight is even along one line, or stands at one point."""
    solid = thing.solid
    if thing.on_ground:
        return True
    if thing.is_curtain or thing.kind in ("floor", "stair"):
        return False
    if thing.is_upright:
        return solid.is_prism and (thing.kind == "column" or solid.box.width < THICKEST_WALL)
    return solid.box.width < ACROSS and solid.height < SLOPING


def _along_boxes(boxes: list[tuple[int, Strip, bool, float, float]]) -> tuple[np.ndarray, ...]:
    strips = plane.Strips([box for _, box, *_ in boxes])
    body, is_line, z, weight = (
        np.array([(b, *rest) for b, _, *rest in boxes], float).reshape(-1, 4).T
    )
    counts = np.where(is_line, np.ceil(strips.length / ALONG - 1e-6), 1).astype(np.intp)
    own = np.repeat(np.arange(len(boxes)), counts)
    place = np.arange(len(own)) - np.repeat(np.cumsum(counts) - counts, counts)
    step = (strips.length / counts)[own]
    at = strips.start[own] + strips.axis[own] * step * (place + 0.5)
    reach, number = np.maximum(strips.width[own], step) / 2, body.astype(np.intp)[own]
    return number, number, at, at, z[own], reach, step, 0 * step, (weight / counts)[own]


def _uneven(
    thing: Weighed, lifts: list[tuple[float, float]], per_volume: float
) -> list[tuple[_Laid, Floats, Floats, complex]]:
    """For each lift: its stations, their undersides and weights, and how far it leans."""
    solid, box = thing.solid, thing.solid.box
    if thing.kind == "column":
        foot, head = (_centre_at(solid, z) for z in (solid.bottom, solid.top))
        lean, weight = (head - foot) / solid.height, per_volume * volume(solid) / solid.height
        return [
            (
                _Laid(np.array([foot + lean * (low - solid.bottom)]), np.array([0]), box.width / 2),
                *(np.array([low]), np.array([weight * (high - low)]), lean * (high - low)),
            )
            for low, high in lifts
        ]
    is_line = thing.is_upright or (box.width < ACROSS and thing.kind == "solid")
    laid = _along_strips(solid, box.width >= THICKEST_WALL) if is_line else _over_its_plan(solid)
    lines = None if solid.is_prism or thing.is_curtain else plumbed(solid, laid.at)
    if lines and thing.is_upright and not laid.plan and np.isinf(lines.low[:, 0]).mean() > MISSED:
        laid = _along_strips(solid, bends=True)  # a flat arc, or a wall with a short return
        lines = plumbed(solid, laid.at)
    ones = beyond = np.ones(len(laid.at))
    if thing.laid:
        beyond = ones * ~shapely.dwithin(thing.laid, plane.dots(laid.at), plane.MEETING_GAP)
        laid = laid._replace(reach=0.0)
    if thing.is_curtain:
        face = CURTAIN_WALL * laid.length * ones
        return [(laid, low * ones, face * (high - low), 0j) for low, high in lifts]
    depths = lines.within(solid.bottom, solid.top) if lines else ones
    per_depth = per_volume * volume(solid)
    if lines is None or not depths.any():
        even = per_depth / max(solid.height, 1) / len(ones) * beyond
        return [(laid, low * ones, even * (high - low), 0j) for low, high in lifts]
    if thing.is_upright:  # a door leaves its lintel's weight at the wall's foot
        spread = per_depth * laid.length / (depths * laid.length).sum()
        return [(laid, low * ones, spread * lines.within(low, high), 0j) for low, high in lifts]
    kept = depths > 0
    laid = laid._replace(at=laid.at[kept], run=laid.run[kept], length=0.0)
    under = lines.low[kept, 0]
    if thing.kind == "stair" and under.min() < solid.bottom + ACROSS:
        # A flight's toe lies beyond its lowest stations, where its soffit has already risen.
        under = np.where(under < under.min() + LEAST_LIFT, solid.bottom, under)
    return [(laid, under, per_depth * (beyond * depths)[kept] / depths.sum(), 0j)]


def _centre_at(solid: Solid, z: float) -> complex:
    near = solid.vertices[np.abs(solid.vertices[:, 2] - z) <= min(solid.height / 4, ALONG)]
    x, y, _ = (near.min(axis=0) + near.max(axis=0)) / 2
    return complex(x, y)


def _along_strips(solid: Solid, bends: bool) -> _Laid:
    strips = strips_of(solid.footprint()) if bends else []
    plan, strips = solid.footprint() if strips else None, strips or [solid.box]
    counts = [max(math.ceil(strip.length / ALONG - 1e-6), 1) for strip in strips]
    pairs = list(zip(strips, counts, strict=True))
    at = [s.start + (s.end - s.start) * (np.arange(n) + 0.5) / n for s, n in pairs]
    lengths = np.repeat([s.length / n for s, n in pairs], counts)
    reach = max(ALONG, *(strip.width for strip in strips)) / 2
    runs = np.repeat(np.arange(len(strips)), counts)
    return _Laid(np.concatenate(at), runs, reach, lengths, plan=plan)


def _over_its_plan(solid: Solid) -> _Laid:
    at, cell = plane.cells_in(solid.hull, solid.box, ACROSS, MOST_ACROSS)
    return _Laid(
        at, np.full(len(at), -1), max(cell.real, cell.imag) / 2, area=solid.hull.area / len(at)
    )


def _slabs_crossing(
    things: Sequence[Weighed], decks: Sequence[Deck], ground_level: float
) -> dict[int, list[tuple[float, float]]]:
    """The heights between which each wall and column lies within a floor, whose weight that is.

    A façade that may hang on a floor's edge is only parted there.
    """
    numbers = np.array([i for i, thing in enumerate(things) if thing.is_upright], np.intp)
    solids = [things[i].solid for i in numbers]
    bottom, top = (np.array([getattr(s, end) for s in solids]) for end in ("bottom", "top"))
    middles = np.array([solid.box.middle for solid in solids], complex)
    found = defaultdict(list)
    for deck in decks:
        low, high = deck.heights
        near = np.flatnonzero((bottom < high - 1) & (top > low + 1))
        inside = shapely.intersects_xy(deck.floor.slab, middles[near].real, middles[near].imag)
        columns = numbers[near], inside, *deck.faces_at(middles[near])
        for i, within, soffit, surface in zip(*(each.tolist() for each in columns), strict=True):
            thing, solid = things[i], things[i].solid
            is_aloft = thing.kind == "wall" and solid.bottom > ground_level + STOREY_HIGH
            if not thing.is_curtain and (within or solid.guid in deck.supports):
                found[i].append((soffit, surface))
            elif (thing.is_curtain or is_aloft) and deck.floor.slab.dwithin(solid.hull, HUNG):
                found[i].append((surface, surface))
    return found


def _lifts(solid: Solid, slabs: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """From each floor to the next. One that passes several floors stands on each."""
    if not slabs:
        return [(solid.bottom, solid.top)]
    lifts, foot = [], solid.bottom
    for underside, top in (*sorted(slabs), (solid.top, solid.top)):
        if (head := min(underside, solid.top)) - foot > LEAST_LIFT:
            lifts.append((float(foot), float(head)))
        foot = max(foot, top)
    return lifts
