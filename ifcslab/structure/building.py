"""From a building's members to its floors and panels."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from msgspec.structs import replace

from ifcslab.records.layout import Layout
from ifcslab.records.load_paths import LoadPaths
from ifcslab.records.members import Building, Member
from ifcslab.records.model import Point, our_fault
from ifcslab.records.tolerances import Tolerances
from ifcslab.records.trials import Tried
from ifcslab.settings.trials import Trial
from ifcslab.structure.analytical.whole import Drafted, modelled_floors
from ifcslab.structure.concrete import cast_floors
from ifcslab.structure.elements.members import members_of, reclassified
from ifcslab.structure.elements.roles import LARGEST_CAPITAL
from ifcslab.structure.faults import doubled_members, misnamed_slabs
from ifcslab.structure.geometry.solids import Solid, Solids, to_solids
from ifcslab.structure.loads.decks import decks_of
from ifcslab.structure.loads.paths import load_paths
from ifcslab.structure.loads.weights import ConcreteWeight
from ifcslab.structure.naming import name_all
from ifcslab.structure.rebuilt import Rebuilt
from ifcslab.structure.skipped import skipped_slabs
from ifcslab.structure.slabs.chosen import Selection
from ifcslab.structure.slabs.deepening import Deepening, deepen
from ifcslab.structure.slabs.floors import group_floors
from ifcslab.structure.slabs.ground import Ground
from ifcslab.structure.slabs.provisions import cut_provisions, with_provisions
from ifcslab.structure.slabs.selection import Chooser
from ifcslab.structure.slabs.stacks import bare_toppings
from ifcslab.structure.supports.coffers import fill_coffers
from ifcslab.structure.supports.load_bearing import frame_materials
from ifcslab.structure.supports.ribs import IsJoist, RibZone
from ifcslab.structure.supports.site import Site
from ifcslab.structure.trials.changes import changes_for, require_applied
from ifcslab.structure.upward import rebuild_upward
from ifcslab.units import UnitSystem


class Screening(Protocol):
    """What takes up the floors that are otherwise skipped as precast or prestressed."""

    def precast(
        self, selection: Selection, site: Site, ground: Ground, voids: Solids
    ) -> list[Rebuilt]:
        """The floors of precast units. It settles their slabs and toppings in `selection`."""

    def cast(self, floor: Rebuilt, slabs: list[Member]) -> Rebuilt:
        """A cast floor, with its post-tensioned slabs marked."""

    def loaded(
        self,
        precast: list[Rebuilt],
        cast: list[Rebuilt],
        site: Site,
        carried: Solids,
        concrete: ConcreteWeight,
    ) -> list[Rebuilt]:
        """The floors of precast units, with what stands on them."""


@dataclass(frozen=True)
class Rules:
    """What the settings and the chosen code have to say on the structure."""

    limits: Tolerances
    bears: Callable[[Member], bool | None]
    checks: Callable[[Member], bool | None]
    post_tensioned: Callable[[Member], bool | None]
    is_joist: IsJoist
    shallow: Callable[[float, float], float | None]
    concrete_weight: ConcreteWeight
    analyse: bool = False
    design: bool = False  # bars are to be laid out in the floors
    screen: Screening | None = None


def rebuild_as_tried(
    building: Building, rules: Rules, trials: Sequence[Trial], units: UnitSystem
) -> tuple[Layout, LoadPaths | None, tuple[Tried, ...]]:
    """Trials speak of the floors as modelled, so with any the building is rebuilt twice."""
    layout, paths = rebuild(building, rules)
    if not trials:
        return layout, paths, ()
    changes = changes_for(trials, building, layout, units)
    layout, paths = rebuild(changes.building, rules, changes.deepenings)
    require_applied(changes, layout)
    return layout, paths, changes.tried


def rebuild(
    building: Building, rules: Rules, deepenings: Mapping[str, Deepening] = {}
) -> tuple[Layout, LoadPaths | None]:
    """The floors with their panels, and the paths by which weight goes down through them."""
    building = _with_wanted_slabs(building, rules)
    if not building.members:
        return Layout((), (), (), ()), None
    origin = _origin(building)
    members = members_of(building, origin, rules.limits)
    solids = members.solids
    chooser = Chooser(solids, members.ground, rules.limits, rules.checks, rules.post_tensioned)
    selection = chooser.select()
    coffers = _fill_coffers(selection, rules)
    deepen(selection, deepenings)
    voids = Solids(to_solids(building.provisions, origin))
    provisions = cut_provisions(selection, voids)
    site = Site(
        solids=solids,
        limits=rules.limits,
        bears=rules.bears,
        heads=frozenset(slab for slab in selection.blocks if slab.box.length <= LARGEST_CAPITAL),
        coffers=coffers,
        is_joist=rules.is_joist,
        shallow=rules.shallow,
        origin=origin,
        formers=Solids([solid for solid in solids.all if solid.member.kind == "void_former"]),
        absent=members.absent,
        frame_materials=frame_materials(solids.all),
        analyse=rules.analyse,
    )
    precast = rules.screen.precast(selection, site, members.ground, voids) if rules.screen else []
    floors = group_floors(selection, solids, rules.limits)
    rebuilt = rebuild_upward(floors, site)
    if rules.screen:
        slabs = [[plate.solid.member for plate in floor.plates] for floor in floors]
        rebuilt = list(map(rules.screen.cast, rebuilt, slabs))
        things = [each.member for each in building.carried if each.kind != "curtain wall"]
        carried = Solids(to_solids(things if precast else [], origin))
        precast = rules.screen.loaded(precast, rebuilt, site, carried, rules.concrete_weight)
    for floor, result in zip(floors, rebuilt, strict=True):
        if result.error:
            selection.give_up([plate.solid for plate in floor.plates], result.error)

    levels, panels = name_all(rebuilt + precast, building.storeys, building.grid)
    panels = with_provisions(panels, provisions, origin)
    checked = {slab.guid for panel in panels for slab in panel.slabs}
    bearing = {shape.guid for level in levels for shape in level.shapes if shape.bears}
    warnings = [
        *members.warnings,
        *reclassified(solids, checked | bearing),
        *selection.warnings,
        *bare_toppings(selection, solids, rules.limits.bearing_gap),
        *misnamed_slabs(selection.plates),
        *doubled_members(solids.all),
        *(warning for floor in rebuilt for warning in floor.warnings),
    ]
    numbers: dict[tuple[Point, float], list[int]] = defaultdict(list)
    for i, panel in enumerate(panels):
        numbers[panel.centre, panel.top].append(i)
    owned = [
        tuple(sorted({i for p in f.panels for i in numbers[p.centre, p.top]})) for f in rebuilt
    ]
    drafts = [
        Drafted(f.draft, f.top, own) for f, own in zip(rebuilt, owned, strict=True) if f.draft
    ]
    modelled, faults = modelled_floors(drafts, panels, site)
    paths = None
    try:
        decks = decks_of(floors, rebuilt, owned, origin)
        if decks or rules.analyse:
            weight = rules.concrete_weight
            paths = load_paths(building, members, selection, decks, weight, origin, rules.analyse)
    except Exception as error:
        faults.append(our_fault("the loads from being followed down", repr(error), ()))
    return Layout(
        levels,
        panels,
        skipped_slabs(selection, solids, checked, origin) + members.unreadable,
        tuple(dict.fromkeys(warnings + faults)),
        modelled,
        cast_floors(floors, rebuilt, owned, solids, origin)
        if building.bars or rules.design
        else (),
    ), paths


def _with_wanted_slabs(building: Building, rules: Rules) -> Building:
    """The user may have a demolished or temporary slab checked after all."""
    wanted = tuple(slab for slab in building.absent if slab.kind == "slab" and rules.checks(slab))
    return replace(building, members=building.members + wanted)


def _fill_coffers(selection: Selection, rules: Rules) -> dict[Solid, list[RibZone]]:
    """Make each ribbed solid a whole slab again, and give its ribs."""
    coffers = {}
    for slab, plates in list(selection.plates.items()):
        with selection.guarding(slab):
            filled = fill_coffers(plates, rules.limits.rib_spacing, rules.is_joist)
            selection.plates[slab], coffers[slab] = filled
    return coffers


def _origin(building: Building) -> complex:
    """Near the slabs, since survey coordinates eat precision."""
    slabs = (member for member in building.members if member.kind == "slab")
    x, y, _ = next(slabs, building.members[0]).vertices[0]
    return complex(round(x, -3), round(y, -3))
