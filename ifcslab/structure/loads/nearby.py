"""What lies near a station: the bodies beside and below it, and the slab under it."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifcslab import plane
from ifcslab.arrays import grouped
from ifcslab.plane import MEETING_GAP, Floats, Indices, Mask
from ifcslab.structure.geometry.solids import SEATED, STOREY_HIGH
from ifcslab.structure.loads.bodies import Stations
from ifcslab.structure.loads.decks import Deck


class Nearby:
    """Each body has its `first` station, its `bottom` and its `top`. `dots` are the stations."""

    def __init__(self, stations: Stations, decks: Sequence[Deck]) -> None:
        self._s, self._decks, bodies = stations, decks, stations.bodies
        self.first = np.searchsorted(stations.body, np.arange(len(bodies) + 1))
        self.bottom, self.top = np.array([(b.bottom, b.top) for b in bodies]).reshape(-1, 2).T
        self.dots = plane.dots(stations.at)
        self._hulls = plane.shapes([body.hull for body in bodies])
        self._bounds = shapely.bounds(self._hulls).reshape(-1, 4)

    def within(self, stations: Indices, shapes: plane.Shapes, gap: Floats) -> Mask:
        """Those of the stations that are no further than this from any of the shapes."""
        found = np.zeros(len(stations), bool)
        if len(stations) and len(shapes):
            found[plane.pairs_within(self.dots[stations], shapes, gap)[0]] = True
        return found

    def touching(
        self, stations: Indices, low: Floats, high: Floats, gap: float = MEETING_GAP
    ) -> tuple[Indices, Indices]:
        """Each of these stations with each other body that is near it, between two heights."""
        s, pairs = self._s, [np.empty((2, 0), np.intp)]
        # Storey by storey, since every floor of a tower lies over every other in plan.
        bands = np.floor(s.z[stations] / (2 * STOREY_HIGH))
        for own in (np.flatnonzero(bands == band) for band in np.unique(bands)):
            bodies = np.flatnonzero((self.top >= low[own].min()) & (self.bottom <= high[own].max()))
            # Boxes and heights rule out most pairs, far sooner than their distances would.
            margin = (s.reach[stations[own]].max() + gap) * np.array([-1, -1, 1, 1])
            boxes = shapely.box(*(self._bounds[bodies] + margin).T)
            at, body = shapely.STRtree(boxes).query(self.dots[stations[own]])
            at, body = own[at], bodies[body]
            meets = (self.top[body] >= low[at]) & (self.bottom[body] <= high[at])
            meets &= body != s.body[stations[at]]
            pairs.append(np.array([stations[at[meets]], body[meets]]))
        at, body = np.hstack(pairs)
        is_near = self.apart(at, body) <= s.reach[at] + gap
        return at[is_near], body[is_near]

    def apart(self, stations: Indices, bodies: Indices) -> Floats:
        """In plan. Most stations lie right over their body, which is quick to see."""
        at, hulls, apart = self._s.at[stations], self._hulls[bodies], np.zeros(len(stations))
        off = ~shapely.intersects_xy(hulls, at.real, at.imag)
        apart[off] = shapely.distance(self.dots[stations[off]], hulls[off])
        return apart

    def slab_under(self, stations: Indices) -> Floats:
        """The top of the checked slab that each stands in, on or just over, or minus infinity."""
        at, z, found = self._s.at[stations], self._s.z[stations], np.full(len(stations), -np.inf)
        for deck in self._decks:
            near = np.flatnonzero((z > deck.heights[0] - 1) & (z <= deck.heights[1] + SEATED))
            near = near[shapely.intersects_xy(deck.floor.slab, at[near].real, at[near].imag)]
            soffit, top = deck.faces_at(at[near])
            found[near] = np.maximum(found[near], np.where(z[near] > soffit - 1, top, -np.inf))
        return found

    def nearest_of(self, bodies: Indices, stations: Indices) -> Indices:
        """For each station, the nearest one of the body that goes with it."""
        s, found = self._s, self.first[bodies]
        several = np.flatnonzero(np.diff(self.first)[bodies] > 1)
        for body, own in grouped(bodies[several], several):
            places = s.head[self.first[body] : self.first[body + 1]]
            found[own] += plane.nearest(places, s.at[stations[own]])
        return found
