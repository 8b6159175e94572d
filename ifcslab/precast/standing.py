"""What stands on precast units, clear of their supports. The guides are for uniform loads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from ifcslab import plane
from ifcslab.precast.guides import USUAL_FINISHES
from ifcslab.precast.panels import plan_of, with_planks
from ifcslab.precast.seats import END_ZONE, Seats
from ifcslab.records.layout import Panel
from ifcslab.records.reasons import Condition
from ifcslab.structure.geometry.solids import BEARERS, SEATED, Solid, Solids
from ifcslab.structure.loads.weights import ConcreteWeight, unit_weight, volume
from ifcslab.structure.slabs.words import may_be_concrete
from ifcslab.structure.supports.site import Site

LOWEST_WALL = 600.0  # mm; a kerb weighs no more than a light partition
SHORTEST_WALL = 500.0  # mm; less of a wall on the units is the end of one on their support
LEAST_WEIGHT = 10e3  # N; a lighter thing is within the imposed load, however small its foot
LYING = ("slab", "footing", "other")


@dataclass(frozen=True)
class Standing:
    site: Site
    seats: Seats
    bearers: frozenset[str]  # the GlobalIds of all that holds up any floor
    carried: Solids  # tanks, stairs and coverings, in a check that has loads
    concrete: ConcreteWeight

    def on(self, panel: Panel, units: Sequence[Solid]) -> Panel:
        """The panel with the columns and bearing walls planted on it, and other heavy things."""
        load, things = self._heaviest_pile(panel, units)
        if load > USUAL_FINISHES:
            note = Condition.THINGS_ON_UNITS(load=load, members=", ".join(things))
            panel = with_planks(replace(panel, notes=(*panel.notes, note)), laden=load)
        found = list(self._clear_of_supports(panel, units))
        if not all(map(self._carries, found)):
            panel = replace(panel, notes=(*panel.notes, Condition.WALLS_ON_UNITS()))
        planted = tuple(dict.fromkeys(solid.guid for solid in found if self._carries(solid)))
        return with_planks(panel, planted=planted) if planted else panel

    def _heaviest_pile(self, panel: Panel, units: Sequence[Solid]) -> tuple[float, list[str]]:
        """The greatest pressure of the things that lie one on another, and their GlobalIds."""
        plan = plane.grown(plan_of(panel, self.site.origin), -END_ZONE)
        if plan.is_empty:
            return 0.0, []
        low = min(unit.bottom for unit in units) + panel.thickness / 2
        top = max(unit.top for unit in units)
        near = [s for s in self.site.solids.near(plan, 0, low, np.inf) if s.member.kind in LYING]
        near += self.carried.near(plan, 0, low, np.inf)
        piles: dict[Solid, tuple[float, list[str]]] = {}
        for thing in sorted(near, key=lambda each: each.bottom):
            under = [
                pile
                for other, pile in piles.items()
                if thing.bottom <= other.top + SEATED
                and other.hull.intersection(thing.hull).area
                > min(other.hull.area, thing.hull.area) / 2
            ]
            if thing in units or thing.bottom < low or not (under or thing.bottom <= top + SEATED):
                continue
            foot, weight = thing.footprint(), unit_weight(thing.member.material, self.concrete)
            pressure = weight.value * volume(thing) / max(foot.area, 1.0)
            if pressure * foot.intersection(plan).area >= LEAST_WEIGHT:
                below, guids = max(under, default=(0.0, []))
                piles[thing] = below + pressure, [*guids, thing.guid]
        return max(piles.values(), default=(0.0, []))

    def _clear_of_supports(self, panel: Panel, units: Sequence[Solid]) -> Iterator[Solid]:
        plan, limits = plan_of(panel, self.site.origin), self.site.limits
        soffit, top = min(unit.bottom for unit in units), max(unit.top for unit in units)
        for solid in self.site.solids.near(plan, 0, top + plane.MEETING_GAP, top + SEATED):
            if solid.member.kind not in BEARERS or solid.bottom < soffit - plane.HAIR:
                continue
            if not (self._carries(solid) or _is_a_heavy_wall(solid)):
                continue
            below = self.site.solids.near(solid.hull, END_ZONE, soffit - limits.bearing_gap, top)
            middle = min(top - panel.thickness / 2, solid.bottom - plane.HAIR)
            held = [
                each.footprint()
                for each in below
                if each.bottom < middle and self.seats.load_bearing(each).bears
            ]
            # As on a cast slab, a load within half the depth of a support goes straight down.
            free = plan.difference(plane.grown(shapely.union_all(held), panel.thickness / 2))
            if _stands_on(solid, free, limits.column_aspect):
                yield solid

    def _carries(self, solid: Solid) -> bool:
        """It holds a floor up, or is a column, or is a sure bearing wall with something on it."""
        if solid.guid in self.bearers:
            return True
        bearing, gap = self.seats.load_bearing(solid), self.site.limits.bearing_gap
        if solid.member.kind != "wall":
            return bearing.bears and solid.member.kind == "column"
        if not bearing.bears or bearing.guessed:
            return False
        over = self.site.solids.near(solid.hull, 0, solid.top - gap, solid.top + gap)
        return any(each.bottom > solid.bottom + solid.height / 2 for each in over)


def _is_a_heavy_wall(solid: Solid) -> bool:
    member = solid.member
    is_heavy = member.material.substance == "masonry" or may_be_concrete(member)
    return member.kind == "wall" and is_heavy and solid.height > LOWEST_WALL


def _stands_on(solid: Solid, area: BaseGeometry, column_aspect: float) -> bool:
    """A column's centre does, or over half the thickness of a length of a wall."""
    foot = solid.footprint()
    if (solid.is_box and not solid.is_long(column_aspect)) or solid.member.kind == "column":
        return bool(area.intersects(foot.centroid))
    thickness = plane.mean_width(foot)
    wide = plane.grown(plane.grown(foot.intersection(area), -thickness / 4), thickness / 4)
    return bool(wide.area > SHORTEST_WALL * thickness / 2)
