"""Floors that nothing holds from below, and that hang from a floor above."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ifcslab import plane
from ifcslab.plane import Indices, Points
from ifcslab.records.load_paths import Role, leading_to
from ifcslab.structure.geometry.solids import SEATED
from ifcslab.structure.loads.bodies import HUNG, Stations
from ifcslab.structure.loads.decks import Deck
from ifcslab.structure.loads.seats import Seats
from ifcslab.structure.supports.search import DEEPEST_BEAM

FEWEST = 2  # hangers; under a lone column, a support is more likely missing from the model


class Hung(NamedTuple):
    hung_from: float
    false_supports: Points


def hang_floors(
    stations: Stations, decks: Sequence[Deck], heads: list[Indices], seats: Seats, roles: Indices
) -> list[Hung]:
    """The columns on such a floor are its hangers. `heads`, `seats` and `roles` are put right."""
    found = [Hung(deck.floor.main.level, np.empty(0, complex)) for deck in decks]
    downward = sorted(range(len(decks)), key=lambda i: -decks[i].floor.main.level)
    for place, lower in enumerate(downward):
        if len(heads[lower]):
            continue
        on_it = np.flatnonzero(seats.lands == lower)
        columns = on_it[stations.kinds[on_it] == "column"]
        for upper in reversed(downward[:place]):
            hangers = reaching(stations, columns, decks[upper])
            if len(hangers) < FEWEST:
                continue
            if leading_to(seats.lands == lower, seats.lands, seats.onto)[heads[upper]].all():
                break  # the floor above stands on this one, and on nothing else
            mistaken = stations.at[np.intersect1d(hangers, heads[upper])]
            found[upper] = found[upper]._replace(
                false_supports=np.append(found[upper].false_supports, mistaken)
            )
            found[lower] = found[lower]._replace(hung_from=found[upper].hung_from)
            heads[lower], heads[upper] = hangers, np.setdiff1d(heads[upper], hangers)
            seats.lands[hangers], roles[stations.body[hangers]] = upper, Role.COLUMN
            break
    return found


def reaching(stations: Stations, columns: Indices, deck: Deck) -> Indices:
    """Those of the columns whose heads meet a floor or its beams."""
    top = np.array([stations.bodies[i].top for i in stations.body[columns]])
    low, high = deck.heights
    is_level = (top >= low - DEEPEST_BEAM) & (top <= high + SEATED)
    under_it = shapely.dwithin(deck.floor.slab, plane.dots(stations.head[columns]), HUNG)
    return np.asarray(columns[is_level & under_it])
