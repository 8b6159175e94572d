"""A panel of precast units as numbers alone: their section, their spans and their bearings."""

from typing import Literal

from msgspec import Struct

SeatMaterial = Literal["steel", "precast", "concrete", "masonry", "unknown"]


class Seat(Struct, frozen=True):
    """The wall, ledge or flange at one end of a unit."""

    guid: str
    material: SeatMaterial
    fc: float | None  # where the model states it
    bearing: float  # the least length along the span; 0 if the unit stops short
    width: float  # of the unit that lies on it
    gap: float = 0.0  # by which the unit stops short


class Unit(Struct, frozen=True):
    """One plank or tee."""

    guid: str
    name: str
    width: float
    length: float
    span: float  # between the middles of its bearings; the longest, if it has several
    clear: float
    seats: tuple[Seat, ...]  # at those of its ends that have one
    loose_ends: int = 0  # that lie on nothing in the model, over half their width or more
    overhang: float = 0.0  # how far such an end runs on past a support
    isolated: bool = False  # no other unit lies alongside
    cut: float = 0.0  # the width that openings take from it, if that is more than it can spare


class Planks(Struct, frozen=True):
    """Like units side by side, or a bay of one slab that stands for many."""

    depth: float
    equivalent_thickness: float  # the net area of its section over its width
    cores_drawn: bool
    topping: float  # of concrete; 0 where the model has none over all of it
    units: tuple[Unit, ...] = ()  # none, for one slab
    planted: tuple[str, ...] = ()  # the GlobalIds of the columns and bearing walls on them
    laden: float = 0.0  # the greatest pressure of the finishes, plinths and tanks on them
    large_opening: bool = False  # in one slab, with no beam or wall round it

    @property
    def least_bearing(self) -> float | None:
        return min((seat.bearing for unit in self.units for seat in unit.seats), default=None)
