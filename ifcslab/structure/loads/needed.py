"""The walls and hangers that a floor couldn't stand without, judged by its other supports."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifcslab import plane
from ifcslab.arrays import grouped
from ifcslab.plane import MEETING_GAP, Floats, Indices, Mask, Points
from ifcslab.records.load_paths import GROUND, NOWHERE, ONWARD, Role, leading_to
from ifcslab.structure.geometry.solids import SEATED
from ifcslab.structure.loads.bodies import HUNG, Stations
from ifcslab.structure.loads.decks import Deck
from ifcslab.structure.loads.hangers import reaching
from ifcslab.structure.loads.seats import LEDGE, Seats

LONGEST_OVERHANG = 2500.0  # mm; a floor that runs further past all its other supports needs a wall
ALL_BUT_ITS_ENDS = 0.75  # of a wall's length
STOUTEST_HANGER = 300.0  # mm
AT_THE_EDGE = 600.0  # mm
SMALLEST_VOID = 10e6  # mm²; no floor is hung at the edge of a smaller one
# Depths of a floor from its nearest support, as a cantilever and within a span. The tables allow
# no more: ℓ/10, and half of a span that is beyond ℓ/36.
FURTHEST_TIP, FURTHEST_MIDSPAN = 10, 20


def needed_walls(
    stations: Stations,
    decks: Sequence[Deck],
    heads: Sequence[Indices],
    seats: Seats,
    roles: Indices,
    is_deck: Mask,
) -> Indices:
    """Of the planted walls that are only guessed to bear, the bodies of those that must."""
    s, guessed = stations, roles[stations.body] == Role.GUESSED
    found = [np.empty(0, np.intp)]
    if not (guessed & (seats.lands >= 0)).any():
        return found[0]
    doubtful = guessed & leading_to(seats.lands >= 0, seats.lands, seats.onto)
    # The ends of a planted wall may be in line, but they alone don't hold the floor on it.
    doubtful |= (np.bincount(s.body, doubtful) > ALL_BUT_ITS_ENDS * np.bincount(s.body))[s.body]
    for deck, own in zip(decks, heads, strict=True):
        if len(unsure := own[doubtful[own]]):
            firm = np.concatenate([plane.dots(s.at[own[~doubtful[own]]]), deck.outlines.beams])
            soffit, top = deck.faces_at(s.at[unsure])
            found.append(unsure[_out_of_reach(s.at[unsure], top - soffit, firm)])
    under = np.where(seats.lands == ONWARD, seats.onto[:, 0], np.arange(len(guessed)))
    is_seated = (seats.lands != ONWARD) | (s.body[under] != s.body)
    seated = np.flatnonzero(is_deck & is_seated & (s.kinds == "floor"))
    # A skipped floor may span any distance, so only an overhang tells.
    for _, own in grouped(s.body[seated], seated):
        if len(unsure := own[doubtful[under[own]]]):
            hull = shapely.MultiPoint(plane.xy(s.at[np.setdiff1d(own, unsure)])).convex_hull
            dots = plane.dots(s.at[unsure])
            found.append(under[unsure[~shapely.dwithin(hull, dots, LONGEST_OVERHANG)]])
    return np.unique(s.body[np.concatenate(found)])


def hanger_ends(
    stations: Stations, decks: Sequence[Deck], heads: Sequence[Indices], seats: Seats
) -> list[Points]:
    """For each floor, where it meets the seeming hangers of a floor that has supports too.

    Such a hanger is slender, and runs down to a free edge that its floor couldn't hold up.
    """
    s, lands = stations, seats.lands
    columns = np.flatnonzero((s.kinds == "column") & (lands != GROUND))
    in_line = (lands[columns] == ONWARD) & _is_upright(s, seats.onto[columns, 0])
    columns = columns[~in_line]
    widths = np.array([s.of[i].solid.box.length for i in s.body[columns].tolist()])
    columns = columns[widths <= STOUTEST_HANGER]
    ends = [np.empty(0, complex) for _ in decks]
    if not len(columns):
        return ends
    under = [reaching(s, columns, deck) for deck in decks]
    under = [
        own[s.z[own] < deck.heights[0] - LEDGE] for own, deck in zip(under, decks, strict=True)
    ]
    columns, is_hanger = np.unique(np.concatenate(under)), np.zeros(len(lands), bool)
    bearing = np.concatenate(heads)
    for i, deck in enumerate(decks):
        own = _hanging(s, np.setdiff1d(columns, heads[i]), bearing, deck)
        ends[i], is_hanger[own] = s.at[own], True
    is_hanger[list(_hanging_skipped_floors(s, columns[lands[columns] == ONWARD], seats))] = True
    if not is_hanger.any():
        return ends
    # Stout ones pass for columns, so each floor further up seems to stand on the next.
    stacked = leading_to(is_hanger, lands, seats.onto)
    return [
        np.concatenate([feet, s.head[below[is_hanger[below]]], s.head[own[stacked[own]]]])
        for feet, below, own in zip(ends, under, heads, strict=True)
    ]


def _is_upright(s: Stations, stations: Indices) -> Mask:
    return np.isin(s.kinds[stations], ("wall", "column"))


def _hanging(s: Stations, columns: Indices, bearing: Indices, deck: Deck) -> Indices:
    """Those of the columns that a checked floor seems to hang on."""
    low, high = deck.heights
    columns = columns[(s.z[columns] >= low - LEDGE) & (s.z[columns] <= high + SEATED)]
    if not len(columns) or not len(deck.outlines.uprights):
        return columns[:0]
    at = s.at[columns]
    soffit, top = deck.faces_at(at)
    # A beam may well carry a post or a mullion, but a column too thin to bear is a rod.
    is_rod = np.array([s.bodies[i].member.kind == "column" for i in s.body[columns].tolist()], bool)
    is_rod &= ~np.isin(columns, bearing)
    uprights, framed = deck.outlines.uprights, np.concatenate(deck.outlines)
    by_uprights, by_any = (_out_of_reach(at, top - soffit, each) for each in (uprights, framed))
    columns = columns[np.where(is_rod, by_uprights, by_any)]
    return columns[_at_the_edge(s.at[columns], deck.floor.slab)] if len(columns) else columns


def _hanging_skipped_floors(s: Stations, columns: Indices, seats: Seats) -> Iterator[int]:
    """Those of the columns that a floor which isn't checked seems to hang on."""
    if not len(columns):
        return
    is_floor = s.kinds == "floor"
    floors = np.setdiff1d(s.body[is_floor], s.body[is_floor & (seats.lands == GROUND)])
    hulls = plane.shapes([s.bodies[i].hull for i in floors.tolist()])
    for column, near in grouped(
        *plane.pairs_within(plane.dots(s.at[columns]), hulls, LONGEST_OVERHANG)
    ):
        foot, at = s.z[columns[column]], s.at[columns[[column]]]
        level = [
            i
            for i in floors[near].tolist()
            if s.bodies[i].bottom - 2 * LEDGE <= foot <= s.bodies[i].top + SEATED
        ]
        if not level:
            continue
        plan = shapely.union_all([s.of[i].solid.footprint() for i in level])
        if _at_the_edge(at, plane.gaps_closed(plan, MEETING_GAP)).all():
            holding = _uprights_under(s, np.flatnonzero(np.isin(s.body, level)), seats)
            supports = plane.dots(s.at[np.setdiff1d(holding, columns)])
            depth = np.array([max(s.bodies[i].top - s.bodies[i].bottom for i in level)])
            if len(supports) and _out_of_reach(at, depth, supports).all():
                yield int(columns[column])


def _uprights_under(s: Stations, stations: Indices, seats: Seats) -> Indices:
    """Where the load of these stations comes to a wall, a column, a floor or the ground."""
    found = []
    while len(stations):
        stops = _is_upright(s, stations) | (seats.lands[stations] != ONWARD)
        found.append(stations[stops & (seats.lands[stations] != NOWHERE)])
        stations = np.unique(seats.onto[stations[~stops]])
    return np.concatenate(found)


def _out_of_reach(at: Points, depths: Floats, supports: plane.Shapes) -> Mask:
    """Whether no floor of these depths could reach each point from the supports."""
    if not len(supports):
        return np.ones(len(at), bool)
    whole, dots = shapely.geometrycollections(supports), plane.dots(at)
    is_a_tip = ~shapely.dwithin(shapely.convex_hull(whole), dots, HUNG)
    furthest = np.where(is_a_tip, FURTHEST_TIP, FURTHEST_MIDSPAN) * depths
    return np.asarray(shapely.distance(whole, dots) > furthest)


def _at_the_edge(at: Points, slab: BaseGeometry) -> Mask:
    rings = shapely.get_rings(plane.polygons_in(slab))
    edges = rings[shapely.area(shapely.polygons(rings)) >= min(SMALLEST_VOID, slab.area / 2)]
    return np.asarray(shapely.dwithin(shapely.multilinestrings(edges), plane.dots(at), AT_THE_EDGE))
