"""What the take-down leaves in a run: the loads at each support, the balance, and the warnings."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from msgspec.structs import replace

from ifcslab import plane
from ifcslab.checks.plate_rules import PlateRules
from ifcslab.plane import Indices
from ifcslab.records.layout import Level, PlanShape
from ifcslab.records.load_paths import NOWHERE, ONWARD, Role, leading_to
from ifcslab.records.loads import Takedown
from ifcslab.records.model import ModelWarning
from ifcslab.takedown.building import LoadedBuilding
from ifcslab.takedown.floors import LoadedFloor, is_cantilever
from ifcslab.takedown.flow import AREA, DEAD, LIVE, REDUCIBLE
from ifcslab.units import show

BALANCED = 0.005  # of the applied load
SAME = 0.01  # two pieces of a column differ by less in section and in live load
# K_LL of ASCE 7 Table 4.7-1. Beside a cantilever, a column takes the lesser value, a corner's.
COLUMN, BESIDE_A_CANTILEVER, WALL = 4, 2, 1


def loaded_levels(
    levels: Sequence[Level], building: LoadedBuilding, reduction: PlateRules | None
) -> tuple[Level, ...]:
    """The levels with what stands on each, and with the load at the foot of each support."""
    floors: dict[int, list[int]] = defaultdict(list)
    for number, floor in enumerate(building.floors):
        floors[floor.panels[0].level].append(number)
    found = list(levels)
    for level, numbers in floors.items():
        own = [building.floors[i] for i in numbers]
        loads = [
            load
            for i in numbers
            for each in building.placed.get(i, ())
            if building.wanted.model_loads or not each.is_modelled
            for load in building.floors[i].shown(each)
        ]
        shapes = (*levels[level].shapes, *_props(levels[level].shapes, own, building))
        shapes = _loaded_supports(shapes, own, building, reduction)
        found[level] = replace(levels[level], shapes=shapes, loads=tuple(loads))
    return tuple(found)


def _props(
    shapes: Sequence[PlanShape], floors: list[LoadedFloor], building: LoadedBuilding
) -> Iterator[PlanShape]:
    """The columns and walls that hold a floor by way of a girder, which its plan doesn't show."""
    paths, shown = building.paths, {shape.guid for shape in shapes}
    for floor in floors:
        for number in np.unique(paths.body[floor.paths.heads]).tolist():
            body = paths.bodies[number]
            is_a_hanger = floor.paths.hung_from > floor.paths.top
            if body.member.guid not in shown and not is_a_hanger:
                shown.add(body.member.guid)
                yield PlanShape(
                    "column" if body.kind == "column" else "wall",
                    body.member.guid,
                    floor.ring(body.hull),
                    why="It holds up a girder of the floor.",
                    type_name=body.member.type_name,
                )


def _lowest_lifts(feet: Indices, building: LoadedBuilding) -> Indices:
    """A column that is drawn in several pieces within a storey has its foot in the lowest."""
    paths, passed, feet = building.paths, building.flow.passed, feet.copy()
    is_head = np.zeros(len(paths.at), bool)
    is_head[np.concatenate([floor.heads for floor in paths.floors])] = True

    def goes_on(upper: int) -> bool:
        lower = paths.onto[upper, 0]
        one, other = (paths.bodies[i] for i in paths.body[[upper, lower]])
        return bool(
            one.kind == other.kind == "column"
            and paths.lands[upper] == ONWARD
            and not is_head[lower]
            and abs(one.hull.area - other.hull.area) < SAME * one.hull.area
            and abs(passed[upper, LIVE] - passed[lower, LIVE]) <= SAME * passed[upper, LIVE]
        )

    for i in np.flatnonzero((paths.lands[feet] == ONWARD) & ~is_head[paths.onto[feet, 0]]):
        while goes_on(feet[i]):
            feet[i] = paths.onto[feet[i], 0]
    return feet


def _loaded_supports(
    shapes: tuple[PlanShape, ...],
    floors: list[LoadedFloor],
    building: LoadedBuilding,
    reduction: PlateRules | None,
) -> tuple[PlanShape, ...]:
    paths, flow = building.paths, building.flow
    bearing = [
        i for i, shape in enumerate(shapes) if shape.bears and shape.kind in ("wall", "column")
    ]
    if not bearing:
        return shapes
    heads = np.unique(np.concatenate([floor.paths.heads for floor in floors]))
    feet = heads[
        (paths.lands[heads] != ONWARD) | (paths.body[paths.onto[heads, 0]] != paths.body[heads])
    ]
    outlines = plane.shapes([shapely.Polygon(shapes[i].outline) for i in bearing])
    owner = _shape_of(feet, [shapes[i].guid for i in bearing], outlines, building)
    feet = _lowest_lifts(feet, building)
    tips = [panel.outline for floor in floors for panel in floor.panels if is_cantilever(panel)]
    found = list(shapes)
    for k, i in enumerate(bearing):
        own = feet[owner == k]
        forces = flow.passed[own].sum(axis=0).tolist()
        live = forces[LIVE]
        if reduction and forces[REDUCIBLE] > 0 and forces[AREA] > 0:
            beside = any(
                outlines[k].dwithin(shapely.Polygon(tip), plane.MEETING_GAP) for tip in tips
            )
            k_ll = WALL if shapes[i].kind == "wall" else BESIDE_A_CANTILEVER if beside else COLUMN
            factor = reduction.live_load_factor(
                forces[AREA], int(flow.storeys[paths.body[own]].max()), k_ll
            )
            live -= (1 - factor) * forces[REDUCIBLE]
        found[i] = replace(shapes[i], dead=forces[DEAD], live=live)
    return tuple(found)


def _shape_of(
    stations: Indices, guids: list[str], outlines: plane.Shapes, building: LoadedBuilding
) -> Indices:
    """For each station, the nearest length of its own element; -1 for one that no plan shows."""
    paths, owner = building.paths, np.full(len(stations), -1)
    lengths = defaultdict(list)
    for number, guid in enumerate(guids):
        lengths[guid].append(number)
    for body in np.unique(paths.body[stations]).tolist():
        own, among = paths.body[stations] == body, lengths.get(paths.bodies[body].member.guid, [])
        if len(among) > 1:
            dots = plane.dots(paths.head[stations[own]] + paths.origin)
            owner[own] = np.take(
                among, shapely.distance(dots[:, None], outlines[among]).argmin(axis=1)
            )
        elif among:
            owner[own] = among[0]
    return owner


def balance(
    building: LoadedBuilding, reduction: PlateRules | None
) -> tuple[Takedown, list[ModelWarning]]:
    """The totals, with a warning if what is applied doesn't all reach the ground."""
    applied, grounded, lost = building.applied, building.grounded, building.unfollowed()
    clause = reduction.reduction_clause if reduction else ""
    found = Takedown(
        applied, grounded, building.concrete, tuple(lost), building.wanted.model_loads, clause
    )
    if abs(applied - grounded) <= BALANCED * applied:
        return found, []
    units, listed = building.wanted.units, sum(each.weight for each in lost)
    message = (
        f"Of the {show(applied, 'force', units)} on the building, "
        f"{show(grounded, 'force', units)} reaches "
        f"the ground. The take-down lists {show(listed, 'force', units)} that can't be "
        "followed down."
    )
    unexplained = abs(applied - grounded - listed) > BALANCED * applied
    guids = tuple(dict.fromkeys(each.guid for each in lost))
    return found, [ModelWarning("unfollowed-load", message, guids, incomplete=unexplained)]


def unsupported(building: LoadedBuilding) -> Iterator[ModelWarning]:
    """The walls and columns that hold up a floor, and whose load comes to nothing."""
    paths = building.paths
    heads = np.concatenate([np.empty(0, np.intp), *(floor.heads for floor in paths.floors)])
    to_nothing = leading_to(paths.lands == NOWHERE, paths.lands, paths.onto, wholly=True)
    adrift = np.unique(paths.body[heads[to_nothing[heads]]]).tolist()
    for body in (paths.bodies[i] for i in adrift if paths.roles[i] >= Role.BEARING):
        name = body.member.name or body.member.guid
        message = (
            f'The {body.kind} "{name}" holds up a floor, but nothing in the model lies under it.'
        )
        yield ModelWarning("nothing-under", message, (body.member.guid,), incomplete=True)


def transfer_warnings(building: LoadedBuilding, levels: Sequence[Level]) -> Iterator[ModelWarning]:
    """One for each level's transfer slabs, and one for its transfer beams."""
    groups = defaultdict(list)
    for floor, own in building.transfers.items():
        for transfer in own:
            groups[building.floors[floor].panels[0].level, transfer.on_a_beam].append(
                transfer.placed
            )
    for (level, on_a_beam), planted in sorted(groups.items()):
        heaviest = max(planted, key=lambda each: each.total)
        guids = tuple(dict.fromkeys(each.guid for each in (heaviest, *planted)))
        others = f", the heaviest of {len(guids)}," if len(guids) > 1 else ""
        under = (
            "a beam, whose strength isn't checked"
            if on_a_beam
            else "the slab, with no support under it"
        )
        message = (
            f"{levels[level].name}: the {heaviest.kind} "
            f'"{heaviest.name or heaviest.guid}"{others} brings about '
            f"{show(round(heaviest.total, -3), 'force', building.wanted.units)} onto {under}."
        )
        yield ModelWarning("transfer", message, guids)
    yield from _unchecked_transfers(building)


def _unchecked_transfers(building: LoadedBuilding) -> Iterator[ModelWarning]:
    """One for each beam, wall or skipped slab that spans under columns."""
    paths, totals, groups = building.paths, building.flow.passed, defaultdict(list)
    for foot, span in building.on_spans.items():
        load = float(totals[foot, DEAD] + totals[foot, LIVE])
        groups[span].append((load, paths.bodies[paths.body[foot]].member))
    for span, own in groups.items():
        carrier = paths.bodies[span].member
        load, column = max(own, key=lambda each: each[0])
        others = f", the heaviest of {len(own)}," if len(own) > 1 else ""
        kind = carrier.kind if carrier.kind in ("beam", "wall", "slab") else "element"
        message = (
            f'The column "{column.name or column.guid}"{others} brings about '
            f"{show(round(load, -3), 'force', building.wanted.units)} onto the span of the "
            f'{kind} "{carrier.name or carrier.guid}", which isn\'t checked.'
        )
        guids = (column.guid, *(member.guid for _, member in own), carrier.guid)
        yield ModelWarning("transfer", message, tuple(dict.fromkeys(guids)))
