"""The uniform loads of a floor, which all that stands on it adds to."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ifcslab.checks.panel.context import Context
from ifcslab.checks.panel.occupancy import RoomLoad, loads_for
from ifcslab.mechanics.sections import mean_thickness
from ifcslab.records.bays import Ribs
from ifcslab.records.loads import RoomUse

USUAL_USE = "office"  # to tell a light transfer from a heavy one, where no loads are given
AS_SERVED: tuple[RoomUse, ...] = ("corridor", "stair")  # in dwellings, they take the rooms' load


class Uniform(NamedTuple):
    self_weight: float
    dead: float  # besides that
    live: float
    sustained: float
    reducible: bool
    rooms: Mapping[RoomUse, RoomLoad]  # empty unless the occupancy gave the live load
    edge: float


@lru_cache(maxsize=4096)
def uniform_of(context: Context, h: float = 0.0, ribs: Ribs | None = None) -> Uniform:
    stated, defaults = context.stated, context.standard.defaults
    loads = context.loads or loads_for(stated, defaults.loads, USUAL_USE)
    weight = context.unit_weight * (mean_thickness(ribs, h) if ribs else h)
    if loads is None:
        return Uniform(weight, 0.0, 0.0, 0.0, False, {}, stated.edge_load or 0.0)
    rooms = defaults.rooms if stated.live_load is None else {}
    if loads.occupancy == "residential":
        rooms = {use: load for use, load in rooms.items() if use not in AS_SERVED}
    reducible = stated.occupancy in defaults.reducible and loads.live <= defaults.most_reducible
    return Uniform(
        weight, loads.dead, loads.live, loads.sustained, reducible, rooms, stated.edge_load or 0.0
    )
