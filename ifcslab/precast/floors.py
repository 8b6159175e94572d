"""From the slabs that were skipped as precast to their panels; and which slabs are post-tensioned.

Planks stay out of the floors that are analysed, so the take-down weighs them as it always does.
"""

import dataclasses
import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field

import shapely
from msgspec.structs import replace

from ifcslab import plane
from ifcslab.precast import one_slab, units
from ifcslab.precast.panels import WIDEST_JOINT, Laid, panels_of
from ifcslab.precast.seats import Seats
from ifcslab.precast.shapes import Frame, Shape, frame_of, shape_of, turned
from ifcslab.precast.standing import Standing
from ifcslab.records.layout import Panel
from ifcslab.records.members import Member
from ifcslab.records.parameters import SlabParameters
from ifcslab.records.reasons import Doubt
from ifcslab.structure.geometry.solids import SEATED, Solid, Solids, share_covered
from ifcslab.structure.loads.weights import ConcreteWeight
from ifcslab.structure.rebuilt import Rebuilt
from ifcslab.structure.slabs.chosen import Selection
from ifcslab.structure.slabs.ground import Ground
from ifcslab.structure.slabs.words import may_be_concrete
from ifcslab.structure.supports.site import Site

A_TOPPING = "a topping, counted with the precast units under it"
ON_GROUND = "precast units at ground level, which nothing in the model holds up"
NO_FLOOR = "precast, and too small, too blocky or too steep to be a floor"
LEFT_OUT = "precast units, left out by the settings"
SQUARE = 0.9  # of the rectangle round a unit is filled by it
TOPPED = 0.5  # of a slab lies on the units that it tops


@dataclass(frozen=True)
class Screen:
    """The screening, as the rebuilding of a structure calls it."""

    stated: Callable[[Member], SlabParameters]
    checks: Callable[[Member], bool | None]

    def is_post_tensioned(self, slab: Member) -> bool:
        stated = self.stated(slab).post_tensioned
        if stated is None:
            stated = "prestressed" in slab.tags and not self.checks(slab)
            return stated and not units.is_named_as_a_unit(slab)
        return stated

    def skips(self, slab: Member) -> bool | None:
        """The word on post-tensioning, for the choice of slabs: a screened one isn't skipped."""
        return False if self.is_post_tensioned(slab) else self.stated(slab).post_tensioned

    def cast(self, floor: Rebuilt, slabs: list[Member]) -> Rebuilt:
        """A floor that was rebuilt as any cast floor is, with its post-tensioned slabs marked."""
        tensioned = {slab.guid for slab in slabs if self.is_post_tensioned(slab)}
        if not tensioned:
            return floor
        panels = [_marked(panel, tensioned) for panel in floor.panels]
        return dataclasses.replace(floor, panels=panels)

    def precast(
        self, selection: Selection, site: Site, ground: Ground, voids: Solids
    ) -> list[Rebuilt]:
        """The floors of planks and tees. Their slabs and toppings are settled in `selection`."""
        return _Planks(selection, site, ground, voids, self).floors()

    def loaded(
        self,
        precast: list[Rebuilt],
        cast: list[Rebuilt],
        site: Site,
        carried: Solids,
        concrete: ConcreteWeight,
    ) -> list[Rebuilt]:
        """The floors of units with what stands on them, now that every floor has its supports."""
        guids = {slab.guid for floor in precast for panel in floor.panels for slab in panel.slabs}
        solids = defaultdict(list)
        for solid in (solid for solid in site.solids.all if solid.guid in guids):
            solids[solid.guid].append(solid)
        bearers = (s.guid for floor in (*precast, *cast) for s in floor.shapes if s.bears)
        seats = Seats(site, frozenset(solid for own in solids.values() for solid in own))
        standing = Standing(site, seats, frozenset(bearers), carried, concrete)

        def with_loads(panel: Panel) -> Panel:
            own = [solid for slab in panel.slabs for solid in solids[slab.guid]]
            here = [s for s in own if s.bottom < panel.top < s.top + SEATED]  # one may span storeys
            return standing.on(panel, here or own)

        return [dataclasses.replace(f, panels=list(map(with_loads, f.panels))) for f in precast]


def _marked(panel: Panel, tensioned: set[str]) -> Panel:
    """A thicker slab in its panel is a drop or a band. Any other must be post-tensioned too."""
    first, *others = panel.slabs
    if first.guid not in tensioned:
        return panel
    mixed = any(s.guid not in tensioned and s.thickness == first.thickness for s in others)
    return replace(
        panel,
        slabs=(replace(first, floor_type="post-tensioned"), *others),
        doubts=(*panel.doubts, *[Doubt.PARTLY_POST_TENSIONED()] * mixed),
    )


@dataclass
class _Planks:
    selection: Selection
    site: Site
    ground: Ground
    voids: Solids  # provisions for them
    screen: Screen
    shapes: dict[Solid, tuple[Frame, Shape]] = field(default_factory=dict)
    toppings: dict[Solid, list[Solid]] = field(default_factory=dict)  # by the unit under them

    def floors(self) -> list[Rebuilt]:
        for solid in list(units.candidates(self.selection, self.site.solids)):
            with self.selection.guarding(solid):
                self._measure(solid)
        over = {slab for slabs in self.toppings.values() for slab in slabs}
        seats = Seats(self.site, frozenset(self.shapes) | over, self.voids)
        laid, wholes = [], {}
        for solid, (_, shape) in self.shapes.items():
            with self.selection.guarding(solid):
                if unit := self._laid(solid, seats):
                    laid.append(unit)
                else:
                    wholes[solid] = self._section(solid, shape)
        found: list[Rebuilt] = []
        with self.selection.guarding(*(unit.solid for unit in laid)):
            found += list(panels_of(self._off_the_ground(laid), seats, self.site.origin))
        with self.selection.guarding(*wholes):
            found += list(self._suspended(wholes))
        self._settle(found, over)
        return found

    def _measure(self, solid: Solid) -> None:
        solids, limits = self.site.solids, self.site.limits
        if not may_be_concrete(solid.member) or self._is_cast_in(solid):
            return
        frame = frame_of(solid)
        shape = shape_of(solid, frame)
        if not units.is_a_floor(shape) or abs(frame.rise) > math.tan(
            math.radians(limits.max_slope)
        ):
            if solid in self.selection.skipped:
                self.selection.skip(solid, NO_FLOOR, self.selection.skipped[solid].on_a_word)
        elif units.is_a_band_beam(solid, shape, solids, limits.bearing_gap):
            return
        elif self.screen.checks(solid.member) is False:
            # It is drawn as a beam, so isn't yet listed.
            self.selection.skip_as_told(solid, LEFT_OUT)
        else:
            self.shapes[solid] = frame, shape
            self.toppings[solid] = units.slabs_on(solid, frame, shape, solids, limits.bearing_gap)

    def _is_cast_in(self, solid: Solid) -> bool:
        """A lattice plank under a slab that is checked is part of that slab."""
        if "lattice_plank" not in solid.member.tags:
            return False
        near = self.site.solids.near(solid.hull, 0, solid.top, solid.top + plane.MEETING_GAP)
        over = [slab.hull for slab in near if slab in self.selection.plates]
        return bool(over) and share_covered(solid, over) > TOPPED

    def _section(self, solid: Solid, shape: Shape) -> units.Section:
        section = units.section_of(solid.member, shape)
        more = units.topping_of(solid, self.toppings[solid], self.shapes[solid][0])
        return section._replace(topping=section.topping + more)

    def _laid(self, solid: Solid, seats: Seats) -> Laid | None:
        """The solid as one unit, or None if it stands for many."""
        frame, shape = self.shapes[solid]
        is_plain = not (shape.cored or shape.stemmed)
        is_lattice = "lattice_plank" in solid.member.tags
        if is_plain and solid.member.kind == "slab" and self._is_a_whole_floor(solid, shape):
            return None
        seating = seats.under(solid, frame, shape)
        if is_plain:  # nothing in its section says which way it spans, so its supports do
            across = turned(solid, frame)
            crosswise = shape_of(solid, across)
            other = seats.under(solid, across, crosswise)
            if other.is_held and shape.length > units.WIDEST_PLANK and not is_lattice:
                return None
            if other.is_held and not seating.is_held:
                frame, shape, seating = across, crosswise, other
        given: Hashable = self.screen.stated(solid.member)
        return Laid(solid, frame, shape, self._section(solid, shape), seating, given)

    def _is_a_whole_floor(self, slab: Solid, shape: Shape) -> bool:
        """It is too wide for one unit, or it lies alone and is cut to the shape of a room."""
        if shape.width > units.WIDEST_PLANK:
            return True
        if shape.width <= units.USUAL_PLANK or slab.hull.area > SQUARE * shape.length * shape.width:
            return False
        near = self.site.solids.near(slab.hull, WIDEST_JOINT, slab.bottom, slab.top)
        return not any(other is not slab and other in self.shapes for other in near)

    def _off_the_ground(self, laid: list[Laid]) -> list[Laid]:
        kept = []
        for unit in laid:
            is_seated = any(end.support or end.overhang for end in unit.seating.ends)
            if is_seated or not self.ground.is_under(unit.solid):
                kept.append(unit)
            elif unit.solid in self.selection.skipped:
                self.selection.skip(unit.solid, ON_GROUND)
        return kept

    def _suspended(self, wholes: dict[Solid, units.Section]) -> Iterator[Rebuilt]:
        for floor in one_slab.bays_of(wholes, self.selection, self.site, self.voids):
            guids = {slab.guid for panel in floor.panels for slab in panel.slabs}
            own = [slab for slab in wholes if slab.guid in guids]
            if any(p.readings for p in floor.panels) or not all(map(self.ground.is_under, own)):
                yield floor
            else:
                for slab in own:
                    self.selection.skip(slab, ON_GROUND)

    def _settle(self, floors: list[Rebuilt], toppings: set[Solid]) -> None:
        skipped = self.selection.skipped
        guids = {slab.guid for floor in floors for panel in floor.panels for slab in panel.slabs}
        screened = [solid for solid in self.shapes if solid.guid in guids]
        for solid in screened:
            if solid in skipped and skipped[solid].screenable:
                del skipped[solid]
        for slab in sorted(toppings - self.selection.insisted, key=lambda slab: slab.guid):
            under = [unit.hull for unit in screened if slab in self.toppings[unit]]
            if under and share_covered(slab, [shapely.union_all(under)]) > TOPPED:
                self.selection.skip(slab, A_TOPPING)
                if self.screen.checks(slab.member) is not False:
                    self.selection.toppings.add(slab)
