"""What the floors carry, and the take-down of it to the ground. Loads are unfactored, in N."""

from typing import Literal

from msgspec import Struct

from ifcslab.records.model import Ring
from ifcslab.records.parameters import LoadShape

LoadKind = Literal[
    "wall",  # parapets, façades and kerbs too
    "column",
    "finish",  # screeds, soil and other build-ups
    "solid",  # a plinth, a tank, or a beam that is no part of a floor
    "stair",
    "floor",  # one that isn't checked, such as planks or timber
    "room",
    "edge",  # the user's edge_load
    "given",  # the user's [[load]]
]
# The uses of a room that may be heavier than its floor's.
RoomUse = Literal["storage", "archive", "plant", "assembly", "retail", "corridor", "stair"]


class Load(Struct, frozen=True):
    """One thing that stands on a floor, and what it adds to the floor's uniform loads."""

    kind: LoadKind
    guid: str  # empty for the user's own
    name: str
    shape: LoadShape
    outline: Ring  # in plan: the area that it covers, or its foot
    dead: float
    live: float
    source: str  # where its weight came from, as a sentence
    planted: bool = False  # it brings the load of a floor above


class ExtraLoad(Struct, frozen=True):
    """What a panel carries besides its uniform loads."""

    # The uniform loads that would bend it as much.
    dead: float = 0.0
    live: float = 0.0
    sustained: float = 0.0  # of that live load
    concentrated: bool = False  # enough of them are walls or points that no coefficient fits
    heavy: bool = False
    transferred: float = (
        0.0  # the force of the columns and bearing walls planted on it or its beams
    )
    planted: float = 0.0  # the same, of those that are too light or too doubtful to count
    left_out: bool = False  # the user has kept its transfer out of the calculation
    false_support: bool = False  # it carries a wall or column that is taken to hold it up
    partly_hung: bool = False  # it meets what seems a hanger, of a floor that has supports too


class Planted(Struct, frozen=True, order=True):
    """The foot of a column, or the end of a wall, that stands on a floor and may punch it."""

    kind: Literal["column", "wall end"]
    outline: Ring
    wall: Ring  # the whole of it
    dead: float
    live: float


class Unfollowed(Struct, frozen=True):
    """A weight that couldn't be followed to the ground."""

    guid: str
    name: str
    weight: float
    reason: str


class Takedown(Struct, frozen=True):
    """The balance of the whole building, dead and live loads together, with no reduction."""

    applied: float
    grounded: float
    concrete: float  # the part of the applied load that is the concrete's own weight
    unfollowed: tuple[Unfollowed, ...] = ()
    model_loads: bool = True  # false if the user left out what stands on the floors
    reduction: str = ""  # the clause by which the supports' live loads are reduced, if they are
