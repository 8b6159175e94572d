"""Analyse every floor of a building as a plate."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from ifcslab.analysis.alike import ADRIFT, NO_MODEL, Unsolved
from ifcslab.analysis.floor import Slab, Solved, Task, factorised, solve_floors
from ifcslab.checks.panel.context import Context
from ifcslab.checks.plate_rules import PlateRules
from ifcslab.rebar.building import SteelOfPanel
from ifcslab.records.analysis import Band, Contours, Deflections
from ifcslab.records.analytical import ModelledFloor
from ifcslab.records.layout import Layout, Outline, Panel
from ifcslab.records.model import ModelWarning
from ifcslab.records.result import Assumption
from ifcslab.takedown.building import LoadedBuilding
from ifcslab.takedown.floors import Placed
from ifcslab.takedown.for_the_plate import heavy_points, planted_on, point_loads
from ifcslab.takedown.uniform import uniform_of

ASSUMED_STEEL = Assumption(
    "A pass by calculation holds only if the slab has the steel that its working assumes.",
    prominent=True,
)
ASSUMPTIONS = (
    Assumption("The floors are analysed from the top down, each on firm supports."),
    Assumption(
        "Punching isn't checked where stiff beams bring a column its load, nor along a wall. "
        "The shear in those beams isn't checked either."
    ),
)


class Concretes(NamedTuple):
    of_panels: Sequence[Context]
    of_slabs: Mapping[str, Context]  # by GlobalId, since a panel may be made of several
    bars: Mapping[int, SteelOfPanel] = {}  # by the index of a detailed panel


class AnalysedFloor(NamedTuple):
    floor: ModelledFloor
    task: Task
    planted_guids: tuple[str, ...]
    solved: Solved | Unsolved


class Analysis(NamedTuple):
    floors: list[AnalysedFloor]
    deflections: dict[int, tuple[Deflections, Solved]]  # by the panel's index
    missed: dict[int, str]  # why each other panel that has supports has no answer
    contours: tuple[Contours, ...]
    warnings: tuple[ModelWarning, ...]


def analyse(
    layout: Layout,
    concretes: Concretes,
    building: LoadedBuilding | None,
    rules: PlateRules,
    progress: Callable[[str], None],
) -> Analysis:
    """Solve the floors from the top down, passing each one's reactions to those below."""
    if building is None:  # there is no floor, or a fault of ours, which has been reported
        return _gathered([], layout)
    panels, done = layout.panels, list[AnalysedFloor]()
    modelled = [f for f in layout.floors if any(panels[i].readings for i in f.panels)]
    for wave in _waves(building, modelled):
        loaded = [{number: building.load(number) for number in group} for _, group in wave]
        jobs = [
            (floor, *_task(floor, placed, layout, concretes, building))
            for (floor, _), placed in zip(wave, loaded, strict=True)
            if floor
        ]
        names = {task: layout.levels[panels[floor.panels[0]].level].name for floor, task, _ in jobs}
        answers = solve_floors(
            [task for _, task, _ in jobs], rules, partial(_announce, progress, names)
        )
        done += [AnalysedFloor(*job, answer) for job, answer in zip(jobs, answers, strict=True)]
        in_turn = iter(answers)
        for (floor, _), placed in zip(wave, loaded, strict=True):
            _pass_down(next(in_turn) if floor else None, placed, building)
    factorised.cache_clear()
    return _gathered(sorted(done, key=lambda each: each.floor.panels), layout)


def _announce(
    progress: Callable[[str], None], names: dict[Task, str], task: Task, number: int, count: int
) -> None:
    progress(f"Analysing {names[task]}: floor {number} of {count}")


Group = tuple[ModelledFloor | None, list[int]]  # one plate, with its floors in the take-down


def _waves(building: LoadedBuilding, modelled: list[ModelledFloor]) -> list[list[Group]]:
    """The floors in turns. Those of one turn don't load each other, so are solved together."""
    plate_of = {i: number for number, floor in enumerate(modelled) for i in floor.panels}
    groups: dict[int, list[int]] = {}
    for number in building.from_the_top():
        groups.setdefault(
            plate_of.get(building.floors[number].paths.panels[0], -1 - number), []
        ).append(number)
    earliest, waves = Counter[int](), defaultdict[int, list[Group]](list)
    for key, group in groups.items():
        turn = max(earliest[number] for number in group)
        waves[turn].append((modelled[key] if key >= 0 else None, group))
        for below in set().union(*map(building.floors_under, group)):
            earliest[below] = max(earliest[below], turn + 1)
    return [waves[turn] for turn in sorted(waves)]


def _task(
    floor: ModelledFloor,
    placed: dict[int, list[Placed]],
    layout: Layout,
    concretes: Concretes,
    building: LoadedBuilding,
) -> tuple[Task, tuple[str, ...]]:
    """What the plate is asked, and the GlobalIds of what is planted on it."""
    contexts = concretes.of_panels
    slabs = [
        Slab(
            Outline.of(layout.panels[i]),
            contexts[i],
            uniform_of(contexts[i]).reducible,
            concretes.bars.get(i),
        )
        for i in floor.panels
    ]
    feet = [
        foot
        for number in placed
        if building.wanted.model_loads
        for foot in planted_on(building.floors[number], building.transfers[number])
    ]
    feet += (foot for i, own in placed.items() for foot in heavy_points(building.floors[i], own))
    feet.sort()
    points = point_loads([each for own in placed.values() for each in own], building.paths.origin)
    pours = tuple(map(concretes.of_slabs.get, floor.pour_guids))
    task = Task(floor.analytical, tuple(slabs), points, tuple(foot for foot, _ in feet), pours)
    return task, tuple(guid for _, guid in feet)


def _pass_down(
    solved: Solved | Unsolved | None, placed: dict[int, list[Placed]], building: LoadedBuilding
) -> None:
    if not isinstance(solved, Solved):
        for number, own in placed.items():
            building.share_by_area(number, own)
        return
    at, forces, applied, concrete, adrift = solved.reactions
    building.applied += applied
    building.concrete += concrete
    building.carry(list(placed), at - building.paths.origin, forces)
    if adrift:
        building.lose(next(iter(placed)), adrift, f"{ADRIFT.capitalize()}.")


def _gathered(floors: list[AnalysedFloor], layout: Layout) -> Analysis:
    missed = {i: NO_MODEL for i, panel in enumerate(layout.panels) if panel.readings}
    found, pictures = {}, []
    for floor, _, _, solved in floors:
        why = solved.why if isinstance(solved, Unsolved) else ADRIFT
        missed |= {i: why for i in floor.panels if i in missed}
        if isinstance(solved, Unsolved):
            continue
        for k, deflections in solved.panels.items():
            if missed.pop(floor.panels[k], None):
                found[floor.panels[k]] = deflections, solved
        for level in {layout.panels[i].level for i in floor.panels}:
            pictures += [(level, picture) for picture in solved.pictures]
    # Precast units are no plate, so nothing that was asked for is missing.
    missed = {i: why for i, why in missed.items() if why != NO_MODEL or layout.panels[i].is_cast}
    return Analysis(floors, found, missed, _contours(pictures), _warnings(missed, layout))


def _contours(pictures: list[tuple[int, Contours]]) -> tuple[Contours, ...]:
    """Every plan of one quantity has the same bands: from the lowest in use to the highest."""
    used: dict[str, set[int]] = {}
    for _, picture in pictures:
        used.setdefault(picture.title, set()).update(
            i for i, b in enumerate(picture.bands) if b.rings
        )
    shared: dict[int, tuple[Band, ...]] = {}
    found = []
    for level, picture in pictures:
        if own := used[picture.title]:
            bands = shared.setdefault(id(picture), picture.bands[min(own) : max(own) + 1])
            found.append(replace(picture, level=level, bands=bands))
    return tuple(found)


def _warnings(missed: dict[int, str], layout: Layout) -> tuple[ModelWarning, ...]:
    groups: dict[tuple[int, str], list[Panel]] = {}
    for i, why in missed.items():
        groups.setdefault((layout.panels[i].level, why), []).append(layout.panels[i])
    return tuple(
        ModelWarning(
            "not-analysed",
            f"{layout.levels[level].name}: {len(own)} of its panels had no plate "
            f"analysis and no punching check, because {why}. The tables' verdicts stand.",
            tuple(dict.fromkeys(slab.guid for panel in own for slab in panel.slabs)),
            incomplete=True,
        )
        for (level, why), own in groups.items()
    )
