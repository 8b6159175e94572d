"""From the panels to their numbers: what they carry, their bars, and the plate's answers."""

from typing import TYPE_CHECKING, NamedTuple

from ifcslab.checks.panel.context import Context, context_for
from ifcslab.errors import InputError
from ifcslab.pipeline.job import Job
from ifcslab.records.layout import Layout, Slab
from ifcslab.records.loads import ExtraLoad
from ifcslab.records.members import Member
from ifcslab.records.parameters import HOW_TO_GIVE_LOADS

if TYPE_CHECKING:
    from ifcslab.analysis.building import Analysis
    from ifcslab.rebar.building import ModelledSteel
    from ifcslab.records.load_paths import LoadPaths
    from ifcslab.takedown.building import LoadedBuilding


class Numbers(NamedTuple):
    contexts: list[Context]  # of each panel
    loaded: "LoadedBuilding | None"
    modelled: "ModelledSteel | None"
    analysis: "Analysis | None"

    @property
    def extras(self) -> dict[int, ExtraLoad]:
        return self.loaded.extras if self.loaded else {}


def numbers_of(job: Job, layout: Layout, paths: "LoadPaths | None") -> Numbers:
    contexts = [job.context_of(panel, panel.slabs[0]) for panel in layout.panels]
    loaded = _loaded(job, layout, paths, contexts) if paths else None
    if job.settings.loads and not paths and not any(w.incomplete for w in layout.warnings):
        from ifcslab.takedown.given import misplaced

        raise misplaced(job.settings.loads[0], ())
    found = Numbers(contexts, loaded, _modelled_steel(job, layout, contexts), None)
    if job.settings.analyse:
        return found._replace(analysis=_analysis(job, layout, found))
    if loaded:
        loaded.estimate()
    return found


def _loaded(
    job: Job, layout: Layout, paths: "LoadPaths", contexts: list[Context]
) -> "LoadedBuilding":
    from ifcslab.structure import storey_at
    from ifcslab.takedown.building import LoadedBuilding, Wanted

    building, settings, standard, _ = job

    def context_of(member: Member) -> Context:
        level = storey_at(member.vertices[:, 2].max(), building.storeys)
        stated = settings.parameters_for(level, member.type_name, member.guid)
        return context_for(Slab("", "", "", "", 0.0), standard, stated)

    wanted = Wanted(
        standard.basis.units, settings.loads, settings.model_loads, settings.analyse, context_of
    )
    return LoadedBuilding(layout, paths, contexts, wanted)


def _modelled_steel(job: Job, layout: Layout, contexts: list[Context]) -> "ModelledSteel | None":
    building, _, standard, progress = job
    if building.bars is None:
        return None
    if standard.detailing is None:
        raise InputError(f"{standard.title} has no rules for modelled bars")
    from ifcslab.rebar.building import modelled_steel

    progress("Placing the bars")
    return modelled_steel(building.bars, building.members, layout, contexts, standard.detailing)


def _analysis(job: Job, layout: Layout, numbers: Numbers) -> "Analysis":
    for panel, context in zip(layout.panels, numbers.contexts, strict=True):
        if not context.has_given_loads:
            raise InputError(f"the analysis needs loads on {panel.storey}: {HOW_TO_GIVE_LOADS}")
    from ifcslab.analysis.building import Concretes, analyse

    poured = {slab.guid: job.context_of(p, slab) for p in layout.panels for slab in p.slabs}
    bars = numbers.modelled.steel if numbers.modelled else {}
    concretes = Concretes(numbers.contexts, poured, bars)
    return analyse(layout, concretes, numbers.loaded, job.plate_rules, job.progress)
