"""What a run says of the model as a whole, beside its findings."""

from typing import TYPE_CHECKING

from msgspec.structs import replace

from ifcslab.checks.plate_rules import PlateRules
from ifcslab.records.layout import Layout
from ifcslab.records.members import Building
from ifcslab.records.model import ModelWarning, Skipped
from ifcslab.records.result import Assumption, Run
from ifcslab.settings import Settings
from ifcslab.verdicts.panels.missing_support import warning_of

if TYPE_CHECKING:
    from ifcslab.rebar.building import ModelledSteel
    from ifcslab.takedown.building import LoadedBuilding


def skipped(building: Building, layout: Layout) -> tuple[Skipped, ...]:
    """Less the demolished or temporary slabs that the user has checked after all."""
    rebuilt = {slab.guid for panel in layout.panels for slab in panel.slabs}
    rebuilt |= {slab.guid for slab in layout.skipped}
    unread = (slab for slab in building.skipped if slab.unreadable or slab.guid not in rebuilt)
    return (*unread, *layout.skipped)


def is_screenable(building: Building, layout: Layout) -> bool:
    from ifcslab.precast.units import is_drawn_as_a_beam

    skipped = any(slab.screenable for slab in layout.skipped)
    return skipped or any(map(is_drawn_as_a_beam, building.members))


def idle_overrides(
    building: Building, layout: Layout, settings: Settings
) -> tuple[ModelWarning, ...]:
    levels = {storey.name for storey in building.storeys} | {p.storey for p in layout.panels}
    members = building.members + building.absent
    types = {member.type_name for member in members}
    guids = {member.guid for member in members} | {slab.guid for slab in building.skipped}
    messages = settings.unmatched_overrides(levels, types, guids)
    return tuple(ModelWarning("unmatched-override", message, ()) for message in messages)


def unchecked_bars(
    building: Building, layout: Layout, settings: Settings, modelled: "ModelledSteel | None"
) -> tuple[Assumption, ...]:
    """So that nobody takes a pass for one of the bars, where none were checked."""
    if modelled and modelled.few:
        levels = ", ".join(dict.fromkeys(layout.panels[i].storey for i in sorted(modelled.few)))
        text = f"Slabs with few bars or none are checked as if they had none, on {levels}."
        if not modelled.measured:
            text = "Few or none of the model's bars lie in its slabs, so they aren't checked."
        return (Assumption(text, prominent=True),)
    if settings.rebar and not building.reinforcing_elements:
        advice = "If they are in a file of their own, name that too."
        return (Assumption("The model has no bars to check.", prominent=True, advice=advice),)
    if building.bars or not building.reinforcing_elements:
        return ()
    count = building.reinforcing_elements
    text = f"The model has {count:,} reinforcing element{'s' * (count > 1)}, not checked here."
    return (Assumption(text, prominent=True, advice="Add --rebar to check the bars."),)


def missing_supports(run: Run) -> tuple[ModelWarning, ...]:
    suspects = (checked for checked in run.panels if checked.finding.lacks_support)
    return tuple(warning_of(c.panel, run.levels[c.panel.level], c.finding) for c in suspects)


def with_takedown(run: Run, loaded: "LoadedBuilding", reduction: PlateRules | None) -> Run:
    from ifcslab.takedown import results

    warnings = [
        *loaded.warnings,
        *results.transfer_warnings(loaded, run.levels),
        *results.unsupported(loaded),
    ]
    if not loaded.wanted.model_loads:
        left_out = Assumption(
            "What stands on the floors in the model is left out of their loads.", prominent=True
        )
        run = replace(run, assumptions=(left_out, *run.assumptions))
    if run.analysed:
        run = replace(run, levels=results.loaded_levels(run.levels, loaded, reduction))
    takedown, unbalanced = results.balance(loaded, reduction if run.analysed else None)
    return replace(run, takedown=takedown, warnings=(*run.warnings, *warnings, *unbalanced))
