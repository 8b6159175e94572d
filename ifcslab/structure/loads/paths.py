"""The load paths of a building: what each solid is as a load, and where its weight goes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ifcslab import plane
from ifcslab.plane import Indices
from ifcslab.records.load_paths import ONWARD, FloorPaths, LoadPaths, Role, leading_to
from ifcslab.records.loads import LoadKind
from ifcslab.records.members import Building
from ifcslab.structure.analytical.storeys import ON_FLOOR
from ifcslab.structure.elements.members import Members
from ifcslab.structure.geometry.solids import SEATED, Solid, Solids, to_solids
from ifcslab.structure.loads.bodies import COLUMN_ASPECT, Stations, Weighed, stations_of
from ifcslab.structure.loads.coverings import lay_finishes, rooms_on
from ifcslab.structure.loads.decks import Deck
from ifcslab.structure.loads.hangers import hang_floors
from ifcslab.structure.loads.needed import hanger_ends, needed_walls
from ifcslab.structure.loads.overlaps import less_what_is_cast_in
from ifcslab.structure.loads.seats import Seats
from ifcslab.structure.loads.weights import ConcreteWeight
from ifcslab.structure.slabs.chosen import Selection
from ifcslab.structure.slabs.ground import Ground
from ifcslab.structure.slabs.layers import CONCRETE, NO_STRENGTH
from ifcslab.structure.supports.search import DEEPEST_BEAM

LYING = 0.6  # a slab with this share of its area on other slabs is a topping, and no floor
WIDEST_PAD = 3000.0  # mm; what a column stands on, if no wider, brings its load as the column would


def load_paths(
    building: Building,
    members: Members,
    selection: Selection,
    decks: Sequence[Deck],
    concrete: ConcreteWeight,
    origin: complex,
    exactly: bool,
) -> LoadPaths:
    """Unless they are wanted `exactly`, only the weights that a transfer is judged by are taken
    less their overlaps."""
    solids, ground = members.solids, members.ground
    things = _each_once([*_members(solids, selection, decks, ground), *_carried(building, origin)])
    flat = (t for t in things if t.kind in ("floor", "finish") and not t.on_ground)
    finishes, settled, in_part = lay_finishes(flat, decks, concrete)
    weighed = [
        t._replace(kind="finish", laid=in_part[t.solid]) if t.solid in in_part else t
        for t in things
        if t.solid not in settled
    ]
    ground_level = max(ground.level, solids.lowest)
    stations = stations_of(weighed, decks, concrete, ground_level)
    heads, roles = _heads(stations, decks)
    decks = [_with_props(*each, stations) for each in zip(decks, heads, strict=True)]
    seats = Seats(stations, decks, heads, solids)
    seats.find(roles > Role.NONE, ground_level)
    hung = hang_floors(stations, decks, heads, seats, roles)
    partly_hung = hanger_ends(stations, decks, heads, seats)
    deck = _deck_areas(stations, seats)
    rooms, other_rooms = rooms_on(building.spaces, decks, stations, np.flatnonzero(deck), origin)
    floors = [
        FloorPaths(
            *(d.panels, d.floor.main.level, d.floor.slab, *d.outlines),
            *(heads[i], finishes[i], rooms[i], *hung[i]),
            hanger_ends=partly_hung[i],
        )
        for i, d in enumerate(decks)
    ]
    roles = _inherited(roles, stations, decks, heads, seats, deck > 0)
    wanted = np.ones(len(roles), bool) if exactly else _bearing_on_floors(roles, stations, seats)
    weight = less_what_is_cast_in(stations, solids, wanted)
    places = stations.body, stations.at, stations.head, stations.length
    routes = seats.lands, seats.onto, seats.share
    return LoadPaths(
        origin, floors, stations.bodies, roles, *places, weight, deck, *routes, other_rooms
    )


def _members(
    solids: Solids, selection: Selection, decks: Sequence[Deck], ground: Ground
) -> Iterator[Weighed]:
    own = frozenset().union(*(deck.own for deck in decks))
    checked = {plate.solid for deck in decks for plate in deck.floor.plates}
    for solid in solids.all:
        kind, tags = solid.member.kind, solid.member.tags
        if kind == "wall" or kind == "column":
            yield Weighed(solid, kind)
        elif kind == "void_former" or solid in checked:
            continue
        elif kind == "footing":
            yield Weighed(solid, "solid", on_ground=not _stands_on_a_floor(solid, decks))
        elif kind == "slab":
            on_ground = bool(tags & {"foundation", "on_ground"}) or (
                _flat_kind(solid) == "floor" and ground.is_under(solid)
            )
            on_ground = on_ground and not _stands_on_a_floor(solid, decks)
            is_block = solid in selection.blocks and solid.hull.area < solid.height**2
            yield Weighed(solid, "solid" if is_block else _flat_kind(solid), on_ground=on_ground)
        elif kind == "member" and solid.height > 2 * solid.box.length:
            yield Weighed(solid, "column")
        elif solid.guid not in own:
            yield Weighed(
                solid, "stair" if tags & {"stair", "ramp"} and kind == "other" else "solid"
            )


def _stands_on_a_floor(solid: Solid, decks: Sequence[Deck]) -> bool:
    """A machine's base or a column's pad is drawn as a foundation, even on a suspended slab."""
    for deck in decks:
        is_level = deck.heights[0] <= solid.bottom <= deck.heights[1] + SEATED
        if is_level and deck.floor.slab.intersects(solid.hull.centroid):
            (soffit,), (top,) = deck.faces_at(np.array([solid.box.middle]))
            if soffit <= solid.bottom <= top + SEATED and solid.top > top:  # it may be let in
                return True
    return False


def _flat_kind(slab: Solid) -> LoadKind:
    if slab.member.tags & {"stair", "ramp"}:
        return "stair"
    is_finish = slab.member.material.substance == "finish" or "finish" in slab.member.tags
    return "finish" if is_finish else "floor"


def _carried(building: Building, origin: complex) -> Iterator[Weighed]:
    solids = to_solids([each.member for each in building.carried], origin)
    for each, solid in zip(building.carried, solids, strict=True):
        if each.kind == "curtain wall":
            yield Weighed(solid, "wall", is_curtain=True)
        else:
            yield Weighed(solid, each.kind)


def _each_once(things: list[Weighed]) -> list[Weighed]:
    """A member that is modelled twice in one place weighs once."""
    solids = [thing.solid for thing in things]
    boxes = plane.Strips([solid.box for solid in solids])
    middle = (boxes.start + boxes.end) / 2
    turn = 100 * boxes.axis**2 * (boxes.length > boxes.width + 1)  # the same from either end
    plan = middle.real, middle.imag, boxes.length, boxes.width, turn.real, turn.imag
    rest = np.reshape([(s.bottom, s.top, len(s.vertices)) for s in solids], (-1, 3))
    first: dict[tuple[object, ...], Weighed] = {}
    for thing, sizes in zip(things, np.column_stack([*plan, rest]).round().tolist(), strict=True):
        first.setdefault((thing.kind, *sizes), thing)
    return list(first.values())


def _heads(stations: Stations, decks: Sequence[Deck]) -> tuple[list[Indices], Indices]:
    """The stations that take each floor's reactions, and what that makes of each body."""
    bodies, roles = stations.bodies, np.zeros(len(stations.bodies), np.intp)
    bottom, top = np.array([(body.bottom, body.top) for body in bodies]).reshape(-1, 2).T
    if_sure = np.where([body.kind == "column" for body in bodies], Role.COLUMN, Role.BEARING)
    heads = []
    for deck in decks:
        low, high = deck.heights
        under = np.flatnonzero((bottom < high - ON_FLOOR) & (top >= low - DEEPEST_BEAM)).tolist()
        # Of one solid's lifts, the highest.
        under = list(
            {
                id(bodies[i].hull): i for i in under if bodies[i].member.guid in deck.supports
            }.values()
        )
        centres = np.array([stations.of[i].solid.box.middle for i in under], complex)
        is_head = np.zeros(len(bodies), bool)
        is_head[under] = bottom[under] < deck.faces_at(centres)[0]
        own = np.flatnonzero(is_head)
        shapes = (deck.supports[bodies[i].member.guid] for i in own.tolist())
        is_guessed = np.array([bool(shape and shape.guessed) for shape in shapes], bool)
        roles[own] = np.maximum(roles[own], np.where(is_guessed, Role.GUESSED, if_sure[own]))
        heads.append(np.flatnonzero(is_head[stations.body]))
    return heads, roles


def _with_props(deck: Deck, heads: Indices, stations: Stations) -> Deck:
    """What holds a floor by way of a girder is a support too, though the floor's plan omits it."""
    if None not in deck.supports.values():
        return deck
    under = (stations.bodies[i] for i in np.unique(stations.body[heads]).tolist())
    props = plane.shapes([body.hull for body in under if deck.supports[body.member.guid] is None])
    uprights = np.concatenate([deck.outlines.uprights, props])
    return replace(deck, outlines=deck.outlines._replace(uprights=uprights))


def _bearing_on_floors(roles: Indices, stations: Stations, seats: Seats) -> plane.Mask:
    """The walls and columns that hold something up, and whose weight comes onto a floor."""
    onto_a_floor = leading_to(seats.lands >= 0, seats.lands, seats.onto)
    return np.asarray(
        (roles > Role.NONE) & np.isin(np.arange(len(roles)), stations.body[onto_a_floor])
    )


def _deck_areas(stations: Stations, seats: Seats) -> plane.Floats:
    """People walk on a stair, and on a floor that spans. One that lies on another adds nothing."""
    kinds = stations.kinds
    on_a_slab = (seats.lands >= 0) | (
        (seats.lands == ONWARD)
        & (kinds[seats.onto[:, 0]] == "floor")
        & (stations.body[seats.onto[:, 0]] != stations.body)
    )
    counts = np.bincount(stations.body, minlength=len(stations.bodies))
    lies = np.bincount(stations.body, on_a_slab, len(counts)) > LYING * counts
    spans = (kinds == "floor") & ~lies[stations.body]
    return np.where(spans | (kinds == "stair"), stations.area, 0.0)


def _is_column_or_pad(thing: Weighed) -> bool:
    is_compact = thing.solid.box.length <= WIDEST_PAD and not thing.solid.is_long(COLUMN_ASPECT)
    return thing.kind == "column" or (thing.kind != "wall" and is_compact)


def _inherited(
    roles: Indices,
    stations: Stations,
    decks: Sequence[Deck],
    heads: list[Indices],
    seats: Seats,
    is_deck: plane.Mask,
) -> Indices:
    """What holds an unchecked floor bears too, and so does what a bearing body stands on."""
    bodies, onward = stations.bodies, seats.lands == ONWARD
    upper, lower = stations.body[onward], stations.body[seats.onto[onward, 0]]
    for i in np.unique(lower[is_deck[onward] & (upper != lower)]).tolist():
        member = bodies[i].member
        if bodies[i].kind in ("wall", "column") and not stations.of[i].is_curtain:
            is_sure = bodies[i].kind == "column" or member.load_bearing
            # A stud wall is given a floor only where nothing else holds that floor.
            is_sure = is_sure or member.material.substance in (*CONCRETE, *NO_STRENGTH)
            roles[i] = max(roles[i], Role.BEARING if is_sure else Role.GUESSED)
    roles[needed_walls(stations, decks, heads, seats, roles, is_deck)] = Role.BEARING
    # A wall or column that bears a floor itself keeps its own role.
    pairs = np.unique((upper << 32 | lower)[(upper != lower) & (roles[lower] == Role.NONE)])
    upper, lower = pairs >> 32, pairs & 0xFFFFFFFF
    is_column = np.zeros(len(bodies), bool)
    is_column[lower] = [_is_column_or_pad(stations.of[i]) for i in lower.tolist()]
    while (
        (passed := np.minimum(roles[upper], Role.BEARING + is_column[lower])) > roles[lower]
    ).any():
        np.maximum.at(roles, lower, passed)
    return roles
