"""The rebuilt floors: panels to check and plans to draw, as plain numbers."""

from typing import Literal, NamedTuple

from msgspec import Struct

from ifcslab.records.analysis import Sag
from ifcslab.records.analytical import ModelledFloor
from ifcslab.records.bays import Reading, Ribs
from ifcslab.records.concrete import CastFloor
from ifcslab.records.loads import Load
from ifcslab.records.model import ModelWarning, Point, Ring, Skipped, Stated
from ifcslab.records.reasons import Note, Reason

ShapeKind = Literal["beam", "edge-beam", "wall", "column", "drop", "opening"]
# It chooses the checks. All but the first are found only by screening.
FloorType = Literal[
    "cast",
    "post-tensioned",
    "hollowcore",
    "prestressed-planks",  # solid
    "solid-planks",  # not said to be prestressed
    "double-tees",
    "lattice-planks",  # without their topping
]


class Slab(Struct, frozen=True):
    guid: str
    name: str
    type_name: str
    material: str
    thickness: float
    roof: bool = False
    fc: Stated | None = None
    fy: Stated | None = None
    density: Stated | None = None
    fire_rating: Stated | None = None
    floor_type: FloorType = "cast"
    cover: Stated | None = None


class Provision(Struct, frozen=True):
    """A void that another trade asks for, which is checked as if it were cut."""

    guid: str
    name: str
    outline: Ring
    inside: bool  # it lies in the panel that lists it; else it is only near


class Panel(Struct, frozen=True):
    id: str
    name: str  # as an engineer would say it, "Level 3 B-C/2-3"
    storey: str
    level: int  # index of its plan
    slabs: tuple[Slab, ...]  # the one that gives its thickness comes first
    outline: Ring
    centre: Point  # inside the outline
    area: float
    top: float
    angle: float  # of the bays' x axis from the world's, in radians
    thickness: float  # structural, overall for a ribbed floor; the least, if it varies
    greatest_thickness: float  # differs only where most of the panel is thicker
    # One for a rectangle; several bracket the verdict; none if it has no support.
    readings: tuple[Reading, ...]
    # GlobalIds of the supports on its south, east, north and west edges.
    edge_guids: tuple[tuple[str, ...], ...] = ((), (), (), ())
    doubts: tuple[Reason, ...] = ()  # each makes the verdict a review
    notes: tuple[Note, ...] = ()  # guesses that the verdict rests on
    guessed_walls: tuple[str, ...] = ()  # GlobalIds of those beside it, bearing or left out
    not_plain: Reason | None = None  # why no table settles it without a second opinion
    sag: Sag | None = None  # of a panel that isn't plain, if its floor could be solved
    provisions: tuple[Provision, ...] = ()

    @property
    def wants_sag(self) -> bool:
        return bool(self.not_plain and self.readings)

    @property
    def is_cast(self) -> bool:
        """In place, and not of precast units."""
        return self.slabs[0].floor_type in ("cast", "post-tensioned")

    @property
    def is_rim(self) -> bool:
        """Whether it rides on the beam, wall or bay along it, whose sag is then none of its own."""
        return any(bay.rim for each in self.readings for bay in each.bays)

    @property
    def ribs(self) -> Ribs | None:
        return next((bay.ribs for each in self.readings for bay in each.bays if bay.ribs), None)


class Outline(NamedTuple):
    """Of a panel. Unlike the panel, it is the same on floors that are alike."""

    ring: Ring
    angle: float
    thickness: float
    overhang: bool = False
    rim: bool = False

    @classmethod
    def of(cls, panel: Panel) -> "Outline":
        bays = [bay for reading in panel.readings for bay in reading.bays]
        overhang = bool(bays) and all(bay.is_overhang for bay in bays)
        return cls(panel.outline, panel.angle, panel.thickness, overhang, panel.is_rim)


class PlanShape(Struct, frozen=True):
    kind: ShapeKind
    guid: str  # empty for an opening
    outline: Ring
    bears: bool = True  # false for a member that was left out
    why: str = ""  # it bears or doesn't, as a sentence
    type_name: str = ""
    guessed: bool = False  # the model doesn't settle whether it bears
    beside_columns: bool = False  # it is infill, just outside a row of them
    short_by: float = 0.0  # it would bear, but stops this far under the slab
    # In an analysed run, the load at the foot of a wall or column that bears.
    dead: float | None = None
    live: float | None = None


class Level(Struct, frozen=True):
    """The floors that one plan shows."""

    name: str  # unique in the building
    top: float
    shapes: tuple[PlanShape, ...]
    loads: tuple[Load, ...] = ()  # what stands on it, in an analysed run


class Layout(Struct, frozen=True):
    levels: tuple[Level, ...]  # from the bottom up
    panels: tuple[Panel, ...]
    skipped: tuple[Skipped, ...]
    warnings: tuple[ModelWarning, ...]
    floors: tuple[ModelledFloor, ...] = ()  # those that the plate is to be asked about
    cast: tuple[CastFloor, ...] = ()  # every floor, where bars are to be placed in them
