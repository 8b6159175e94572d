"""A building as its loads go down: what has landed on each floor, and what reached the ground."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from ifcslab import plane
from ifcslab.arrays import grouped
from ifcslab.checks.panel.context import Context
from ifcslab.plane import Floats, Indices, Mask, Points
from ifcslab.records.layout import Layout
from ifcslab.records.load_paths import GROUND, NOWHERE, LoadPaths, Role, leading_to
from ifcslab.records.loads import ExtraLoad, Unfollowed
from ifcslab.records.members import Member
from ifcslab.records.parameters import GivenLoad, LoadShape
from ifcslab.takedown import areas
from ifcslab.takedown.floors import LIGHT_PARTITION, LoadedFloor, Placed
from ifcslab.takedown.flow import CASES, DEAD, LIVE, SUSTAINED, Flow, floors_under
from ifcslab.takedown.given import cladding, place_given
from ifcslab.takedown.panels import Transfer, extra_loads, transfers_on
from ifcslab.takedown.spanning import columns_on_spans
from ifcslab.takedown.uniform import uniform_of
from ifcslab.units import UnitSystem

NOTHING_UNDER = "Nothing in the model lies under it."
NO_SUPPORTS = "No wall or column in the model holds this floor up."
CAME_BACK = "Its load comes back onto a floor that it holds up."


class Wanted(NamedTuple):
    """What the settings say of the loads."""

    units: UnitSystem
    given: Sequence[GivenLoad]
    model_loads: bool
    analyse: bool
    context_of: Callable[[Member], Context]  # for a floor that isn't checked


class LoadedBuilding:
    def __init__(
        self, layout: Layout, paths: LoadPaths, contexts: Sequence[Context], wanted: Wanted
    ) -> None:
        """`contexts` are the panels'. The bodies' own weights start down at once."""
        self.paths, self.wanted, self.flow = paths, wanted, Flow(paths)
        panels = layout.panels
        self.floors = [
            LoadedFloor(
                floor,
                [panels[i] for i in floor.panels],
                [
                    uniform_of(contexts[i], panels[i].thickness, panels[i].ribs)
                    for i in floor.panels
                ],
                paths.origin,
            )
            for floor in paths.floors
        ]
        self._given, self.warnings = place_given(wanted.given, self.floors, layout, wanted.units)
        self.placed: dict[int, list[Placed]] = {}  # on each floor that has been loaded
        self.borne: dict[int, list[Placed]] = {}  # of those, what the settings let it carry
        self.transfers: dict[int, list[Transfer]] = defaultdict(list)
        self.extras: dict[int, ExtraLoad] = {}  # by the panel's index
        self._lost: list[Unfollowed] = []
        self._taken = np.zeros((len(paths.at), CASES))  # what each floor was given to carry
        own = self._own_loads()
        self.applied = float(own[:, (DEAD, LIVE)].sum())
        is_concrete = np.array([body.is_concrete for body in paths.bodies], bool)
        self.concrete = float(paths.weight[is_concrete[paths.body]].sum())
        self.on_spans = columns_on_spans(paths)
        on_a_span = np.isin(np.arange(len(own)), list(self.on_spans))
        # The stations whose load, or some of it, comes to a floor, to a transfer or to nothing.
        self._feeds = ~leading_to(paths.lands == GROUND, paths.lands, paths.onto, wholly=True)
        self._feeds |= leading_to(on_a_span, paths.lands, paths.onto)
        # With no analysis, nobody asks which support takes the rest.
        moving = self._feeds | wanted.analyse
        self._straight_down = float(own[~moving][:, (DEAD, LIVE)].sum())
        self.flow.follow(np.flatnonzero(moving), own[moving])

    def _own_loads(self) -> Floats:
        paths, forces = self.paths, np.zeros((len(self.paths.at), CASES))
        imposed = np.zeros((len(paths.bodies), CASES))
        uniforms = {
            i: uniform_of(self.wanted.context_of(paths.bodies[i].member))
            for i in np.unique(paths.body[paths.deck > 0]).tolist()
        }
        for i, uniform in uniforms.items():
            stair = uniform.rooms.get("stair") if paths.bodies[i].kind == "stair" else None
            live = max(uniform.live, stair.live) if stair else uniform.live
            imposed[i, (DEAD, LIVE, SUSTAINED)] = uniform.dead, live, uniform.sustained * live
        pressures = imposed[paths.body]
        for use, stations in paths.rooms if self.wanted.model_loads else ():
            for i, own in grouped(paths.body[stations], stations):
                if room := uniforms[i].rooms.get(use):
                    heavier = own[pressures[own, LIVE] < room.live]
                    pressures[heavier, LIVE] = room.live
                    pressures[heavier, SUSTAINED] = room.sustained * room.live
        forces[:, DEAD] = paths.weight
        return np.asarray(forces + paths.deck[:, None] * pressures)

    def from_the_top(self) -> list[int]:
        """A hung floor comes just before the one that it hangs from."""
        floors = self.paths.floors
        return sorted(range(len(floors)), key=lambda i: (-floors[i].hung_from, floors[i].top))

    def floors_under(self, floor: int) -> set[int]:
        heads = self.floors[floor].paths.heads
        return floors_under(self.paths, heads[self._feeds[heads]])

    def load(self, number: int) -> list[Placed]:
        """All that a floor carries, once those above it have passed on their reactions."""
        floor, units, model_loads = self.floors[number], self.wanted.units, self.wanted.model_loads
        landed = list(self._landed(number))
        spread = [*areas.finishes(floor, units), *areas.rooms(floor, units)] if model_loads else []
        new = [*spread, *self._given[number], *cladding(floor, self.paths, model_loads, units)]
        self.placed[number] = landed + new
        self.applied += sum(each.total for each in new)
        if landed or new or len(floor.paths.hanger_ends):
            extras, self.transfers[number] = extra_loads(floor, landed + new, model_loads)
            self.extras |= zip(floor.paths.panels, extras, strict=True)
        if not model_loads:
            self.applied -= sum(each.total for each in landed)
        self.borne[number] = self.placed[number] if model_loads else new
        return self.borne[number]

    def _landed(self, floor: int) -> Iterator[Placed]:
        paths, passed = self.paths, self.flow.passed
        stations = np.flatnonzero(paths.lands == floor)
        self._taken[stations] = passed[stations]
        allowed = self._light_partitions(floor, stations)
        self.applied -= float(passed[stations[allowed], DEAD].sum())
        for number, own in grouped(paths.body[stations[~allowed]], stations[~allowed]):
            if passed[own].any():
                yield self._placed(number, own, passed[own])

    def _light_partitions(self, floor: int, stations: Indices) -> Mask:
        """Those of walls that are within the allowance. None along a cantilever's tip is."""
        paths, forces = self.paths, self.flow.passed[stations]
        bodies, which = np.unique(paths.body[stations], return_inverse=True)
        is_wall = np.array([paths.bodies[i].kind == "wall" for i in bodies.tolist()], bool)
        is_heavy = forces[:, DEAD] >= LIGHT_PARTITION * paths.length[stations]
        is_light = is_wall & (paths.roles[bodies] == Role.NONE)
        is_light[which[is_heavy | (forces[:, LIVE] != 0)]] = False
        light = np.flatnonzero(is_light[which])
        at_a_tip = light[self.floors[floor].at_tips(paths.at[stations[light]])]
        is_light &= np.bincount(which[at_a_tip], minlength=len(bodies)) <= np.bincount(which) / 2
        return np.asarray(is_light[which])

    def _placed(self, number: int, own: Indices, forces: Floats) -> Placed:
        """A body's load, at its own stations on one floor."""
        paths = self.paths
        body, role = paths.bodies[number], Role(paths.roles[number])
        shape: LoadShape = (
            "point" if len(own) == 1 else "line" if paths.length[own].any() else "area"
        )
        source = f"Its own weight comes from {body.source}."
        if paths.deck[own].any():
            source += " It brings its own finishes and live load."
        elif role:
            source += " It brings the load of what it holds up."
        place = shape, self._foot(body.hull, own), source, paths.at[own], forces
        height = None if paths.deck[own].any() else body.top - body.bottom
        return Placed(body.kind, body.member.guid, body.member.name, *place, role, height)

    def _foot(self, hull: BaseGeometry, stations: Indices) -> BaseGeometry:
        """A body in plan; of a column that leans, the part on the floor."""
        at, head = self.paths.at[stations[0]], self.paths.head[stations[0]]
        if abs(head - at) > plane.MEETING_GAP:
            return hull.intersection(affinity.rotate(hull, 180, (at.real, at.imag)))
        return hull

    def carry(self, floors: Sequence[int], at: Points, reactions: Floats) -> None:
        """Pass the reactions of some floors, which act at points, to the supports there."""
        heads = np.unique(np.concatenate([self.floors[i].paths.heads for i in floors]))
        first = self.floors[floors[0]].panels[0]
        if len(heads):
            self.flow.follow(
                heads[plane.nearest(self.paths.head[heads], at)], reactions, first.level
            )
            self._take_back(floors, heads)
        else:
            self.lose(floors[0], float(reactions[:, (DEAD, LIVE)].sum()), NO_SUPPORTS)

    def _take_back(self, floors: Sequence[int], heads: Indices) -> None:
        """A stub wall at a step may stand on the very floor that it was taken to hold firmly.

        Its load goes on to the nearest true supports, and no calculation saw that transfer.
        """
        paths, passed = self.paths, self.flow.passed
        on_them = np.isin(paths.lands, floors)
        back = np.flatnonzero(on_them)
        late = passed[back] - self._taken[back]
        back, late = back[is_late := late.any(axis=1)], late[is_late]
        if not len(back):
            return
        for number, own in grouped(paths.lands[back], back):
            placed = [self._placed(i, at, passed[at]) for i, at in grouped(paths.body[own], own)]
            loads, _, transfers = transfers_on(self.floors[number], placed)
            self.transfers[number] += transfers
            for i, load in zip(paths.floors[number].panels, loads.round(-2).tolist(), strict=True):
                if load:
                    extra = self.extras.get(i, ExtraLoad())
                    load = max(load, extra.transferred)
                    self.extras[i] = replace(extra, transferred=load, false_support=True)
        firm = heads[~leading_to(on_them, paths.lands, paths.onto)[heads]]
        if len(firm):
            self._taken[back] = passed[back]
            self.flow.follow(firm[plane.nearest(paths.head[firm], paths.at[back])], late)

    def lose(self, floor: int, weight: float, reason: str) -> None:
        slab = self.floors[floor].panels[0].slabs[0]
        self._lost.append(Unfollowed(slab.guid, slab.name, weight, reason))

    def share_by_area(self, number: int, placed: Sequence[Placed]) -> None:
        """With no plate to say, each part of a floor's load goes to its nearest support."""
        floor = self.floors[number]
        points, cells = zip(*map(floor.slab_points, range(len(floor.panels))), strict=True)
        counts = np.array([len(each) for each in points])
        each = self._spread_over(floor, counts * cells) / np.maximum(counts, 1)[:, None]
        at = np.concatenate([*(p.at for p in placed), *points])
        if len(at):
            forces = np.concatenate([*(p.forces for p in placed), np.repeat(each, counts, axis=0)])
            self.carry([number], at, forces)

    def _spread_over(self, floor: LoadedFloor, areas: Floats) -> Floats:
        """Apply each panel's own weight and uniform loads to so much of its area."""
        forces = floor.pressures * areas[:, None]
        self.applied += float(forces[:, (DEAD, LIVE)].sum())
        self.concrete += float(areas @ [uniform.self_weight for uniform in floor.uniform])
        return forces

    def estimate(self) -> None:
        """Load every floor with no analysis, and follow it down as far as it can matter."""
        for number in self.from_the_top():
            placed, floor = self.load(number), self.floors[number]
            if self._feeds[heads := floor.paths.heads].any() or not len(heads):
                self.share_by_area(number, placed)
            else:
                own = self._spread_over(floor, np.array([panel.area for panel in floor.panels]))
                self._straight_down += float(own[:, (DEAD, LIVE)].sum())
                self._straight_down += sum(each.total for each in placed)

    @property
    def grounded(self) -> float:
        followed = self.flow.passed[self.paths.lands == GROUND][:, (DEAD, LIVE)]
        return self._straight_down + float(followed.sum())

    def unfollowed(self) -> list[Unfollowed]:
        paths, totals = self.paths, self.flow.passed[:, (DEAD, LIVE)].sum(axis=1)
        found = list(self._lost)
        late = (totals - self._taken[:, (DEAD, LIVE)].sum(axis=1)) * (paths.lands >= 0)
        for weights, reason in (
            (totals * (paths.lands == NOWHERE), NOTHING_UNDER),
            (late, CAME_BACK),
        ):
            by_body = np.bincount(paths.body, weights, len(paths.bodies))
            for i in np.flatnonzero(np.abs(by_body) > 1).tolist():
                member = paths.bodies[i].member
                found.append(Unfollowed(member.guid, member.name, float(by_body[i]), reason))
        return sorted(found, key=lambda each: -each.weight)
