"""What each station rests on.

Weight goes straight down where something is under it. Elsewhere it spans to where its body is held.
"""

from collections.abc import Sequence

import numpy as np
import shapely

from ifcslab import plane
from ifcslab.arrays import grouped
from ifcslab.plane import MEETING_GAP, Indices, Mask
from ifcslab.records.load_paths import GROUND, NOWHERE, ONWARD, leading_to
from ifcslab.structure.geometry.solids import SEATED, STOREY_HIGH, Solids
from ifcslab.structure.loads.bodies import HUNG, SLOPING, Stations
from ifcslab.structure.loads.coverings import DEEPEST_BUILD_UP
from ifcslab.structure.loads.decks import Deck
from ifcslab.structure.loads.nearby import Nearby
from ifcslab.structure.slabs.ground import AT_GROUND
from ifcslab.structure.slabs.layers import CONCRETE, NO_STRENGTH

ON_IT = 50.0  # mm; a foot this near a floor's top stands on it, whatever else is there
LEDGE = 500.0  # mm under the soffit, at which a plank or a beam may still rest on a floor's beam
WIDEST_ARCH = 1500.0  # mm; any bearing wall spans such a gap in its support, as over a doorway
WIDEST_DOORWAY = 2500.0  # mm; a deep beam carries its load round such an opening
LONGEST_CORBEL = 500.0  # mm; and it overhangs the end of its support by this much
MOST_HANGERS = 5  # bodies in a row that each hang on the side of the next
NUDGE = 0.8 + 0.6j  # mm; parts the load on a station that is as near to one seat as to another


class Seats:
    def __init__(
        self, stations: Stations, decks: Sequence[Deck], heads: Sequence[Indices], solids: Solids
    ) -> None:
        self._s, self._decks, self._heads, self._solids = stations, decks, heads, solids
        count = len(stations.at)
        self.lands = np.full(count, NOWHERE)
        self.onto, self.share = np.zeros((count, 2), np.intp), np.ones(count)
        self._upright = np.array([thing.is_upright for thing in stations.of], bool)
        self._on_ground = np.array([thing.on_ground for thing in stations.of], bool)
        self._through = np.zeros(count, bool)  # it stands over a support of its floor
        self._near = Nearby(stations, decks)
        # A slab with no supports, just over a floor, is a pad there and passes its loads on.
        self._floors = [
            i
            for i, deck in sorted(enumerate(decks), key=lambda each: -each[1].heights[1])
            if len(heads[i]) or not any(map(deck.lies_on, decks))
        ]

    def find(self, bearing: Mask, ground_level: float) -> None:
        """`bearing` are the bodies that hold up a checked floor."""
        self._from_below(bearing[self._s.body], ground_level)
        self._from_the_side(bearing[self._s.body])
        self._across_to_their_seats(bearing[self._s.body])

    def _from_below(self, bearing: Mask, ground_level: float) -> None:
        """Whatever has a floor, a body or the ground under it. The closest fit comes first."""
        s = self._s
        self.lands[self._on_ground[s.body]] = GROUND
        upright = self._upright[s.body]
        self._on_floors(upright, -ON_IT, ON_IT)
        self._on_bodies()
        self._on_floors(~upright, -LEDGE, ON_IT)
        self._on_floors(~self._held() | upright, -ON_IT, DEEPEST_BUILD_UP)
        self._on_floors(self._on_upstands(), -ON_IT, np.inf)
        self._on_the_ground(ground_level)
        self._free_spanning_walls(bearing & upright)
        self.lands[~self._held() & (s.z <= ground_level + STOREY_HIGH)] = GROUND

    def _from_the_side(self, bearing: Mask) -> None:
        """Whatever is still loose frames into, or hangs on, what is beside it."""
        self._into_girders()
        self._free_hangers(~bearing)
        self._hung_on_floors(self._upright[self._s.body] & ~bearing)
        for _ in range(MOST_HANGERS):
            if not self._beside_bodies():
                break
        # Nothing holds the rest, but it may still load whatever floor lies below it.
        self._on_floors(~self._held() & ~bearing, -ON_IT, np.inf)

    def _across_to_their_seats(self, bearing: Mask) -> None:
        """The other stations of each body span to its seats, and no load goes round in a circle."""
        s, bottom = self._s, self._near.bottom
        self._span()
        # Two bodies can't hold each other up: the lower one lets go, and spans to its other seats.
        if (circling := self._circling()).any():
            holder = s.body[self.onto[:, 0]]
            self.lands[circling & (bottom[holder] >= bottom[s.body])] = NOWHERE
            self._span()
        for _ in range(MOST_HANGERS):
            if not self._on_brackets(~bearing):
                break
            self._span()
        if circling.any():
            self.lands[self._circling()] = NOWHERE

    def _circling(self) -> Mask:
        return ~leading_to(self.lands != ONWARD, self.lands, self.onto, wholly=True)

    def _held(self) -> Mask:
        """The stations of the bodies that rest on anything."""
        s = self._s
        return np.asarray(np.bincount(s.body, self.lands != NOWHERE, len(s.bodies))[s.body] > 0)

    def _pass_on(self, stations: Indices, onto: Indices) -> None:
        self.lands[stations], self.onto[stations], self.share[stations] = ONWARD, onto[:, None], 1

    def _on_floors(self, wanted: Mask, below: float, above: float) -> None:
        """From `below` a floor's underside to `above` its top. The highest floor comes first."""
        s, wanted = self._s, wanted & (self.lands == NOWHERE)
        for number in self._floors:
            deck = self._decks[number]
            near = np.flatnonzero(
                wanted & (s.z >= deck.heights[0] + below) & (s.z <= deck.heights[1] + above)
            )
            if not len(near):
                continue
            soffit, top = deck.faces_at(s.at[near])
            level = (s.z[near] >= soffit + below) & (s.z[near] <= top + above)
            near = near[level]
            # A wall or column is in line if its centre is within half the slab's depth.
            slack = np.where(self._upright[s.body[near]], (top - soffit)[level] / 2, s.reach[near])
            through = self._near.within(near, deck.outlines.uprights, slack) & bool(
                len(self._heads[number])
            )
            if through.any():
                heads = self._heads[number]
                under = heads[plane.nearest(s.head[heads], s.at[near[through]])]
                # A column over a wide opening in the wall below is planted, as on a beam.
                is_firm = (s.kinds[near[through]] != "column") | (s.kinds[under] != "wall")
                is_firm[~is_firm] = [not s.is_a_lintel(i) for i in under[~is_firm].tolist()]
                through[through] = is_firm
                self._pass_on(near[through], under[is_firm])
                self._through[near[through]] = True
            rest = near[~through]
            on = shapely.intersects_xy(deck.floor.slab, s.at[rest].real, s.at[rest].imag)
            for shapes in (plane.shapes([deck.floor.slab]), deck.outlines.beams):
                on[~on] = self._near.within(rest[~on], shapes, s.reach[rest[~on]] + ON_IT)
            self.lands[rest[on]] = number
            wanted &= self.lands == NOWHERE

    def _on_bodies(self) -> None:
        s, free = self._s, np.flatnonzero(self.lands == NOWHERE)
        slab = np.full(len(s.z), -np.inf)
        slab[free] = self._near.slab_under(free)
        # Weight passes through a floor only into its supports. Walls and columns find those later.
        lowest = np.where(self._upright[s.body], np.maximum(s.z - SEATED, slab + 1), s.z - SEATED)
        at, under = self._near.touching(free, lowest[free], s.z[free] - 1)
        supports = s.body[np.concatenate([np.empty(0, np.intp), *self._heads])]
        is_open = (self._near.top[under] > slab[at]) | np.isin(under, supports)
        at, under = at[is_open], under[is_open]
        own = s.body[at]
        is_lower = self._near.bottom[under] < self._near.bottom[own] - 1
        members = (body.member for body in s.bodies)
        is_weak = np.array(
            [m.material.substance in NO_STRENGTH and not m.load_bearing for m in members], bool
        )
        holds = is_lower | (self._upright[under] & ~self._upright[own])
        holds &= ~is_weak[under] | is_weak[own]
        # A roof or a stair holds only what is near its own height there.
        slopes = np.flatnonzero(
            holds & ~self._upright[under] & (self._near.top - self._near.bottom > SLOPING)[under]
        )
        rise = s.z[at[slopes]] - s.z[self._near.nearest_of(under[slopes], at[slopes])]
        holds[slopes] = (rise > 0) & (rise < SLOPING)
        # A wall that only abuts a taller one stands on whatever else is there.
        abuts = (
            self._upright[own] & self._upright[under] & (self._near.top[under] > s.z[at] + SEATED)
        )
        self._rest_on(at[holds & ~abuts], under[holds & ~abuts])

    def _rest_on(self, at: Indices, under: Indices) -> None:
        """Of several bodies under a station, on the nearest in plan, and then the highest."""
        s = self._s
        apart = self._near.apart(at, under).round()
        order = np.lexsort((-np.minimum(self._near.top[under], s.z[at]).round(), apart, at))
        chosen = order[np.unique(at[order], return_index=True)[1]]
        self._pass_on(at[chosen], self._near.nearest_of(under[chosen], at[chosen]))

    def _on_upstands(self) -> Mask:
        """The loose walls and columns that stand on a floor's own beam, however high it rises."""
        s, found = self._s, np.zeros(len(self.lands), bool)
        lowest = min((deck.heights[0] for deck in self._decks), default=np.inf)
        loose = ~self._held() & self._upright[s.body] & (s.z > lowest + DEEPEST_BUILD_UP)
        for body, own in grouped(s.body[loose], np.flatnonzero(loose)):
            foot = self._near.bottom[body]
            for solid in self._solids.near(s.bodies[body].hull, 0, foot - SEATED, foot):
                if any(solid.guid in d.own and d.heights[1] < foot for d in self._decks):
                    found[own] |= shapely.distance(solid.hull, self._near.dots[own]) <= s.reach[own]
        return found

    def _on_the_ground(self, ground_level: float) -> None:
        """Soil or a garden wall that runs on past a basement's roof doesn't hang from it."""
        s = self._s
        free = (self.lands == NOWHERE) & self._held() & (s.z <= ground_level + AT_GROUND)
        before, after = s.between(self.lands != NOWHERE)
        last = np.maximum(before, after)
        is_past = (last < 0) | (np.abs(s.at - s.at[last]) > LONGEST_CORBEL)
        is_past &= (np.minimum(before, after) < 0) & (s.run >= 0)
        self.lands[free & ((s.kinds == "finish") | is_past)] = GROUND

    def _into_girders(self) -> None:
        """The loose end of a beam rests on a girder, between that girder's own seats."""
        s = self._s
        is_beam = np.array([b.member.kind in ("beam", "member") for b in s.bodies], bool)
        is_beam &= ~self._upright
        if not is_beam.any():
            return
        before, after = s.between(self.lands != NOWHERE)
        spans = np.minimum(before, after) >= 0
        is_end = (s.run != np.roll(s.run, 1)) | (s.run != np.roll(s.run, -1))
        ends = np.flatnonzero(is_beam[s.body] & is_end & ~spans & (np.maximum(before, after) >= 0))
        at, girder = self._near.touching(ends, s.z[ends], self._near.top[s.body[ends]])
        holds = is_beam[girder] & spans[self._near.nearest_of(girder, at)]
        self._rest_on(at[holds], girder[holds])

    def _free_hangers(self, wanted: Mask) -> None:
        """A rod that seems to stand on a floor which nothing holds is what that floor hangs on."""
        kinds, under = self._s.kinds, self.onto[:, 0]
        on_a_floor = (self.lands == ONWARD) & (kinds[under] == "floor") & ~self._held()[under]
        self.lands[wanted & (kinds == "column") & on_a_floor] = NOWHERE

    def _hung_on_floors(self, cladding: Mask) -> None:
        """A façade or a downstand with nothing under it hangs on the slab beside or above it.

        Cladding that hangs, as a curtain wall always does, doesn't carry the storey above it.
        """
        s, loose = self._s, ~self._held()
        for number, deck in enumerate(self._decks if loose.any() else ()):
            low, high = deck.heights
            level = (self._near.top[s.body] >= low - SEATED) & (s.z <= high + SEATED)
            near = np.flatnonzero(level & ~self._held())
            self._hang(near[~np.isin(near, self._heads[number])], number)
        hangs = loose & self._held() | np.array([each.is_curtain for each in s.of], bool)[s.body]
        stacked = cladding & (self.lands == ONWARD)
        stacked &= leading_to(hangs & cladding, np.where(stacked, ONWARD, NOWHERE), self.onto)
        for number, deck in enumerate(self._decks if stacked.any() else ()):
            low, high = deck.heights
            self._hang(
                np.flatnonzero(stacked & (s.z >= low - SEATED) & (s.z <= high + SEATED)), number
            )

    def _hang(self, stations: Indices, floor: int) -> None:
        slab = plane.shapes([self._decks[floor].floor.slab])
        self.lands[stations[self._near.within(stations, slab, self._s.reach[stations] + HUNG)]] = (
            floor
        )

    def _beside_bodies(self) -> bool:
        s, held = self._s, self._held()
        free = np.flatnonzero(~held)
        at, beside = self._near.touching(
            free, s.z[free] - SEATED, self._near.top[s.body[free]] + MEETING_GAP
        )
        holds = held[self._near.first[beside]]
        self._rest_on(at[holds], beside[holds])
        return bool(holds.any())

    def _on_brackets(self, wanted: Mask) -> bool:
        """A panel that is still loose hangs across a cavity, on what is known to stand."""
        s = self._s
        free = np.flatnonzero(wanted & ~self._held())
        if not len(free):
            return False
        ends = (self.lands >= 0) | (self.lands == GROUND)
        stands = leading_to(ends, self.lands, self.onto, wholly=True)
        at, beside = self._near.touching(
            free, s.z[free] - SEATED, self._near.top[s.body[free]], HUNG
        )
        holds = stands[self._near.nearest_of(beside, at)]
        # Where a wall or a column is in reach, the fittings between don't hold it.
        by_an_upright = np.isin(s.body[at], s.body[at[holds & self._upright[beside]]])
        holds &= self._upright[beside] | ~by_an_upright
        self._rest_on(at[holds], beside[holds])
        return bool(holds.any())

    def _free_spanning_walls(self, bearing: Mask) -> None:
        """A concrete wall that is held at both ends spans between them as a deep beam.

        One of unknown material may be masonry, so it spans only where a beam under it is its tie.
        None spans where a wide opening leaves a pier of it standing well clear of the supports.
        """
        s = self._s
        before, after = s.between(self._through)
        is_deep = np.array(
            [b.is_concrete and b.top - b.bottom >= STOREY_HIGH for b in s.bodies], bool
        )
        planted, is_deep = bearing & (self.lands >= 0), is_deep[s.body]
        own = np.flatnonzero(planted & is_deep)
        own = own[[s.bodies[i].member.material.substance not in CONCRETE for i in s.body[own]]]
        for floor, unknown in grouped(self.lands[own], own):
            beams = self._decks[floor].outlines.beams
            is_deep[unknown] = self._near.within(unknown, beams, s.reach[unknown])
        is_open = s.in_wide_openings(planted & is_deep, WIDEST_DOORWAY)
        if is_open.any():
            clear = np.minimum(*(np.abs(s.at - s.at[end]) for end in (before, after)))
            is_a_pier = planted & ~is_open & (clear > WIDEST_ARCH)
            is_deep &= ~np.isin(before, np.intersect1d(before[is_open], before[is_a_pier]))
        gap = np.abs(s.at[after] - s.at[before])
        spans = (before >= 0) & (after >= 0) & (is_deep | (gap <= WIDEST_ARCH))
        last = np.maximum(before, after)
        overhangs = (
            (last >= 0)
            & (np.abs(s.at - s.at[last]) <= LONGEST_CORBEL)
            & (np.minimum(before, after) < 0)
        )
        self.lands[planted & (spans | overhangs)] = NOWHERE

    def _span(self) -> None:
        """Along a line by the lever rule, and over an area to the nearest seat."""
        s = self._s
        self.lands[(self.lands == ONWARD) & (s.body[self.onto[:, 0]] == s.body)] = NOWHERE
        seated = self.lands != NOWHERE
        before, after = s.between(seated)
        along = np.flatnonzero(~seated & (np.maximum(before, after) >= 0))
        one, other = before[along], after[along]
        one, other = np.where(one < 0, other, one), np.where(other < 0, one, other)
        to_one, to_other = (np.abs(s.at[along] - s.at[end]) for end in (one, other))
        self.lands[along], self.onto[along] = ONWARD, np.column_stack([one, other])
        self.share[along] = to_other / np.maximum(to_one + to_other, 1e-9)
        for body in np.unique(s.body[self._held() & (self.lands == NOWHERE)]).tolist():
            own = np.arange(self._near.first[body], self._near.first[body + 1])
            free, seats = own[self.lands[own] == NOWHERE], own[seated[own]]
            one, other = (
                seats[plane.nearest(s.at[seats], s.at[free] + n)] for n in (NUDGE, -NUDGE)
            )
            self.lands[free], self.onto[free] = ONWARD, np.column_stack([one, other])
            self.share[free] = np.where(one == other, 1, 0.5)
