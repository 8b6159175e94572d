"""From the files to the panels."""

import sys
from collections.abc import Sequence
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from ifcslab import kept
from ifcslab.checks.panel.context import context_for
from ifcslab.checks.rules.beams import shallow_beam
from ifcslab.checks.standard import Standard
from ifcslab.pipeline.job import Job, Progress
from ifcslab.records.layout import Layout, Slab
from ifcslab.records.members import Building, Material, Member
from ifcslab.records.parameters import Basis, SlabParameters
from ifcslab.records.trials import Tried
from ifcslab.settings import Settings
from ifcslab.standards import standard_for
from ifcslab.workers import Chores, beside_chores, can_fork

if TYPE_CHECKING:
    from ifcslab.records.load_paths import LoadPaths
    from ifcslab.structure import Rules

# Slow to import, so they are loaded while the model is read. Most real floors need a plate too.
_WANTED_SOON = ("networkx", "ifcslab.structure", "ifcslab.takedown.results", "jinja2")
_FOR_PLATES = ("scipy.sparse", "scipy.sparse.csgraph", "scipy.spatial")
# Bytes. A smaller model is read at once, and a larger one is slow to come back from a child.
WORTH_A_CHILD = range(500_000, 10_000_000)

# The floors with their panels, the paths of their loads, and the trials that are in force.
WholeBuilding = tuple[Layout, "LoadPaths | None", tuple[Tried, ...]]


def read(paths: Sequence[Path], settings: Settings, progress: Progress) -> Job:
    progress("Reading the model")
    has_loads = settings.gives_loads or standard_for(Basis(settings.code)).defaults.occupancy
    parts = {"loads": bool(has_loads and settings.model_loads), "bars": settings.reads_bars}
    building = kept.recalled(
        "buildings",
        lambda: (kept.as_they_stand(paths), repr((settings.words, parts))),
        lambda: _read_while_importing(paths, settings, parts),
    )
    units = settings.units or building.units
    basis = Basis(settings.code, units, settings.annex, settings.design, settings.analyse)
    return Job(building, settings, standard_for(basis), progress)


def _read_while_importing(
    paths: Sequence[Path], settings: Settings, parts: dict[str, bool]
) -> Building:
    """A usual export takes about as long to read as the rest of the program does to load."""

    def importing(names: Sequence[str]) -> Chores:
        return (partial(import_module, name) for name in names)

    def from_the_files(meanwhile: Sequence[str] = ()) -> Building:
        from ifcslab import ifc  # late: only the process that reads needs IfcOpenShell

        return ifc.read(paths, settings.words, importing(meanwhile), **parts)

    size = sum(path.stat().st_size for path in paths if path.is_file())
    if size in WORTH_A_CHILD and can_fork() and not sys.modules.keys() >= set(_FOR_PLATES):
        return beside_chores(from_the_files, importing(_WANTED_SOON + _FOR_PLATES))
    return from_the_files(_WANTED_SOON + (_FOR_PLATES if settings.analyse else ()))


def rebuild(job: Job) -> WholeBuilding:
    job.progress("Rebuilding the panels")
    analyse = job.settings.analyse or bool(job.building.bars and job.settings.gives_loads)
    job = job._replace(settings=job.settings.for_the_layout)
    # The building is kept with its answer, so that no other can take its id.
    return kept.recalled(
        "layouts",
        lambda: (id(job.building), analyse, repr(job.settings)),
        lambda: (job.building, _rebuilt(job, analyse)),
    )[1]


def _rebuilt(job: Job, analyse: bool) -> WholeBuilding:
    from ifcslab import structure  # late: it is loaded while the meshers work

    building, settings, standard, _ = job
    kept.shelf("floors").only_for((standard.basis, settings.tolerances))
    rules, units = _rules(building, settings, standard, analyse), standard.basis.units
    layout, load_paths, tried = structure.rebuild_as_tried(building, rules, settings.trials, units)
    if any(panel.wants_sag for panel in layout.panels):
        job.progress("Cross-checking irregular panels")
        from ifcslab.analysis.sag.second_opinion import with_sags  # late: plain floors skip SciPy

        layout = with_sags(layout)
    return layout, load_paths, tried


def _rules(building: Building, settings: Settings, standard: Standard, analyse: bool) -> "Rules":
    from ifcslab.structure import Rules, storey_at

    level_at = cache(lambda z: storey_at(z, building.storeys))

    def selectors(slab: Member) -> tuple[str, str, str]:
        return level_at(round(slab.vertices[:, 2].max())), slab.type_name, slab.guid

    def concrete_weight(material: Material) -> float:
        slab = Slab("", "", "", "", 0.0, density=material.density)
        return context_for(slab, standard, settings.parameters).unit_weight

    def stated(slab: Member) -> SlabParameters:
        return settings.parameters_for(*selectors(slab))

    def checks(slab: Member) -> bool | None:
        return settings.checks(*selectors(slab))

    screen = None
    if settings.screen:
        from ifcslab.precast.floors import Screen

        screen = Screen(stated=stated, checks=checks)

    return Rules(
        limits=settings.tolerances,
        bears=lambda wall: settings.bears(wall.storey, wall.type_name, wall.guid),
        checks=checks,
        post_tensioned=screen.skips if screen else lambda slab: stated(slab).post_tensioned,
        is_joist=lambda ribs, depth: all(limit.met for limit in standard.rib_limits(ribs, depth)),
        shallow=shallow_beam,
        concrete_weight=concrete_weight,
        analyse=analyse,
        design=settings.design,
        screen=screen,
    )
