"""How weight travels down a building, as one graph of points in plan.

Whatever isn't part of a checked floor is a body. A body is a few stations, each with its share of
the weight. A station passes what it gets on to other stations, until that reaches a floor or the
ground. A floor passes its reactions to the stations at the heads of its walls and columns.
"""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from ifcslab.arrays import Floats, Indices, Mask, Points, Shapes
from ifcslab.records.loads import LoadKind, RoomUse
from ifcslab.records.members import Member

# Where a station's load goes, if not onto the floor of that number.
ONWARD, GROUND, NOWHERE = -1, -2, -3


class Role(IntEnum):
    """What a body is to the floors above it."""

    NONE = 0
    GUESSED = 1  # it bears one, by our guess
    BEARING = 2
    COLUMN = 3  # of a floor that is checked


class Body(NamedTuple):
    member: Member
    kind: LoadKind
    hull: BaseGeometry  # or the true plan of a wall that bends
    bottom: float
    top: float
    unit_weight: float
    source: str  # of that
    is_concrete: bool


class Finish(NamedTuple):
    member: Member
    area: BaseGeometry
    pressure: float
    source: str


class Room(NamedTuple):
    guid: str
    name: str
    use: RoomUse
    area: BaseGeometry


@dataclass(frozen=True, eq=False)
class FloorPaths:
    panels: tuple[int, ...]  # indices in the layout
    top: float
    slab: BaseGeometry
    beams: Shapes
    uprights: Shapes  # the outlines of the walls and columns that bear it
    heads: Indices  # their stations
    finishes: list[Finish]
    rooms: list[Room]
    hung_from: float  # the top of the floor that it hangs from, or else its own
    false_supports: Points  # hangers that it was rebuilt as resting on
    hanger_ends: Points  # of those that seem to hold up part of it, or of a floor below


@dataclass(frozen=True, eq=False)
class LoadPaths:
    """Points and shapes are measured from `origin`."""

    origin: complex
    floors: list[FloorPaths]
    bodies: list[Body]
    roles: Indices
    # The rest is for each station.
    body: Indices
    at: Points
    head: Points  # differs from `at` only in a leaning column
    length: Floats  # of the wall that it stands for
    weight: Floats
    deck: Floats  # the area of an unchecked floor or a stair, which brings its own loads
    lands: Indices  # the floor's number, ONWARD, GROUND or NOWHERE
    onto: Indices  # [station, 2]
    share: Floats  # that goes to the first of those two
    rooms: list[tuple[RoomUse, Indices]]  # on unchecked floors, each with its stations


def leading_to(ends: Mask, lands: Indices, onto: Indices, wholly: bool = False) -> Mask:
    """The stations whose load comes to one of `ends`, in part or wholly."""
    found, waiting = ends.copy(), np.flatnonzero((lands == ONWARD) & ~ends)
    one, other = onto[waiting].T
    while (new := found[one] & found[other] if wholly else found[one] | found[other]).any():
        found[waiting[new]] = True
        waiting, one, other = waiting[~new], one[~new], other[~new]
    return found
