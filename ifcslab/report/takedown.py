"""The take-down as a table: the columns and walls that stand one over another, from the top."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ifcslab.records.layout import PlanShape
from ifcslab.records.model import Point, Ring
from ifcslab.records.result import Run
from ifcslab.units import FOOT, SHOWN, UNITS

IN_LINE = 0.5  # of the smaller outline, shared with the one above it
BALANCED = 0.005  # of the applied load
NO_MODEL_LOADS = (
    "The walls, finishes and other loads that the model shows on the floors are left out "
    "(model_loads = false)."
)
ESTIMATED = "With no analysis this is an estimate, with office loads where none are given."
Carriers = dict[str, list[tuple[int, Ring]]]  # by GlobalId: each level that carries it, and where


class Foot(NamedTuple):
    """A column or a length of wall under one level, and the load at its foot."""

    level: int
    shape: PlanShape
    dead: float
    live: float


@dataclass(frozen=True, slots=True)
class Stack:
    name: str
    kind: str
    at: Point
    feet: list[Foot]  # from the top down
    planted_on: dict[int, str]  # by a foot's level: the floor that carries it


def stacks(run: Run) -> list[Stack]:
    """Columns and then walls, each in rows across the plan."""
    lined_up = [*_lined_up(run, "column"), *_lined_up(run, "wall")]
    if not lined_up:
        return []
    from ifcslab.records.crossings import Crossings  # late, since it brings in NumPy

    crossings, seen, found = Crossings(run.grid), Counter[str](), []
    # Off the grid, a column goes by the names that its punching checks have.
    checked = {(c.column.level, c.column.guid): c.column.name for c in run.columns}
    carriers = _carriers(run)
    for feet in lined_up:
        kind, at = feet[0].shape.kind, _middle(feet[-1].shape.outline)
        place = crossings.at(at) if kind == "column" else ""
        name = f"{kind.capitalize()} {place or f'at {_place(at, run)}'}"
        own = (checked.get((foot.level, foot.shape.guid)) for foot in reversed(feet))
        if kind == "column" and not place and (known := next(filter(None, own), None)):
            name += f" ({known})"
        seen[name] += 1
        name += f" ({seen[name]})" if seen[name] > 1 else ""
        planted = {
            level: run.levels[floor].name for floor, level in _planted(feet, carriers).items()
        }
        found.append(Stack(name, kind, at, feet, planted))
    return found


def _carriers(run: Run) -> Carriers:
    found = defaultdict(list)
    for index, level in enumerate(run.levels):
        for load in (load for load in level.loads if load.planted):
            found[load.guid].append((index, load.outline))
    return dict(found)


def _planted(feet: Sequence[Foot], carriers: Carriers) -> dict[int, int]:
    """For each level that a stack stands on, its lowest foot above: one element may have many."""
    return {
        floor: foot.level
        for foot in feet
        for floor, outline in carriers.get(foot.shape.guid, ())
        if floor < foot.level and _boxes_meet(outline, foot.shape.outline)
    }


def _boxes_meet(one: Ring, other: Ring) -> bool:
    axes = zip(zip(*one, strict=True), zip(*other, strict=True), strict=True)
    return all(min(a) <= max(b) and min(b) <= max(a) for a, b in axes)


def _lined_up(run: Run, kind: str) -> list[list[Foot]]:
    found: list[list[Foot]] = []
    for index in reversed(range(len(run.levels))):
        feet = [
            Foot(index, shape, shape.dead, shape.live or 0.0)
            for shape in run.levels[index].shapes
            if shape.kind == kind and shape.dead is not None
        ]
        above = _above([stack[-1].shape.outline for stack in found], feet)
        for number, foot in enumerate(feet):
            if number in above:
                found[above[number]].append(foot)
            else:
                found.append([foot])
    return sorted(found, key=lambda feet: _reading_order(_middle(feet[-1].shape.outline)))


def _above(outlines: Sequence[Ring], feet: Sequence[Foot]) -> dict[int, int]:
    """For each foot, the outline that stands over it. No outline is given to two."""
    same = {outline: number for number, outline in enumerate(outlines)}
    paired = {i: same.pop(f.shape.outline) for i, f in enumerate(feet) if f.shape.outline in same}
    lower = [i for i in range(len(feet)) if i not in paired]
    upper = sorted(set(range(len(outlines))) - set(paired.values()))
    if lower and upper:
        taken = set()
        for i, j in _overlaps([feet[i].shape.outline for i in lower], [outlines[j] for j in upper]):
            if lower[i] not in paired and j not in taken:
                paired[lower[i]] = upper[j]
                taken.add(j)
    return paired


def _overlaps(lower: Sequence[Ring], upper: Sequence[Ring]) -> Iterator[tuple[int, int]]:
    """The pairs that are in line, the greatest overlap first."""
    import shapely  # late: a plain check has no table of supports

    below, over = (
        shapely.make_valid([shapely.Polygon(ring) for ring in rings]) for rings in (lower, upper)
    )
    i, j = shapely.STRtree(over).query(below, predicate="intersects")
    shared = shapely.area(shapely.intersection(below[i], over[j]))
    for k in (-shared).argsort(kind="stable"):
        if shared[k] >= IN_LINE * min(below[i[k]].area, over[j[k]].area):
            yield int(i[k]), int(j[k])


def _middle(outline: Ring) -> Point:
    xs, ys = zip(*outline, strict=True)
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


def _reading_order(at: Point) -> Point:
    return round(at[1], -3), at[0]


def _place(at: Point, run: Run) -> str:
    size, unit = (1000, "m") if run.units == "si" else (FOOT, "ft")
    return f"{at[0] / size:z.1f}, {at[1] / size:z.1f} {unit}"


def load_notes(run: Run) -> list[str]:
    """What the first page must say of the loads."""
    found = run.takedown
    if found is None:
        return []
    notes = [] if found.model_loads else [NO_MODEL_LOADS]
    if found.reduction:
        notes.append(f"The take-down's live loads are reduced by {found.reduction}.")
    if abs(found.applied - found.grounded) > BALANCED * found.applied:
        notes.append(balance(run))
    return notes


def balance(run: Run) -> str:
    found = run.takedown
    if found is None:
        return ""
    unit = SHOWN["force"][run.units][0]
    size = UNITS["force"][unit]
    applied, grounded, concrete, lost = (
        f"{force / size:,.0f} {unit}"
        for force in (
            *(found.applied, found.grounded, found.concrete),
            sum(each.weight for each in found.unfollowed),
        )
    )
    share = f" ({100 * found.grounded / found.applied:.1f} %)" if found.applied else ""
    said = f"The building carries {applied}, of which {concrete} is concrete. "
    said += f"{grounded}{share} reaches the ground"
    said += f", and {lost} couldn't be followed down." if found.unfollowed else "."
    return said if run.analysed else f"{said} {ESTIMATED}"
