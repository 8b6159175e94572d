"""A panel's finding: its rulings with the measures, the working and the words."""

import math
from collections.abc import Iterator
from functools import lru_cache

from msgspec.structs import replace

from ifcslab.checks.design.panel import without_numbers
from ifcslab.checks.panel.context import source_notes
from ifcslab.checks.panel.framing import edge_findings
from ifcslab.checks.panel.requirement import Requirement
from ifcslab.checks.rules.comparisons import hand_methods_for
from ifcslab.records.findings import Check, Finding, Status, System
from ifcslab.records.reasons import (
    Condition,
    Doubt,
    Note,
    Reason,
    WayOut,
    Why,
)
from ifcslab.verdicts import wording
from ifcslab.verdicts.deciding import Rulings, decide, status_of
from ifcslab.verdicts.floor_types import FLOOR_TYPES
from ifcslab.verdicts.panels import rules, ways_out
from ifcslab.verdicts.panels.case import PanelCase
from ifcslab.verdicts.panels.outcomes import Outcome, governing_among
from ifcslab.verdicts.panels.readings import Idealised, bracket_panel
from ifcslab.verdicts.panels.shortfalls import NARROWEST_BRACKET
from ifcslab.verdicts.with_bars import with_checks

# Of what the plate leaves out, the tables don't allow for these either.
ALSO_FOR_A_PASS = (Doubt.UPLIFT, Doubt.OVERLOAD)
STUBBY = 3.0  # times its minimum thickness, a slab is stiff enough for 27 times a usual load


@lru_cache(maxsize=8192)
def table_status(case: PanelCase) -> Status:
    return decide(rules.BY_THE_TABLES, case)[0].status


@lru_cache(maxsize=8192)
def shown_requirements(panel: Idealised, h: float) -> tuple[Requirement, ...]:
    outcome = bracket_panel(panel, h).unfavourable
    is_idealised = any(reading.label for reading in panel.readings)
    own = without_numbers(outcome.requirements) if is_idealised else outcome.requirements
    if not FLOOR_TYPES[panel.context.floor_type].calculated:
        return tuple(own)
    return (*own, *hand_methods_for(outcome.framing, outcome.system))


@lru_cache(maxsize=8192)
def finding_of(case: PanelCase) -> Finding:
    """The slab's own finding, with what the checks of its modelled bars add."""
    found = _of_the_slab(case)
    if not (case.bars or case.bars_unchecked or case.unread_bars):
        return found
    (status, reasons, _), rulings = decide(rules.RULES, case)
    found = replace(
        found,
        status=status,
        reason=None if status == "pass" else wording.paragraph(reasons, case.units),
        decisions=wording.decisions(rulings, case.units),
        by_calculation=found.by_calculation and status == "pass",
        conditions=found.conditions if status == "pass" else (),
    )
    if not case.bars:
        return found
    found = with_checks(replace(found, rebar=case.bars.summary), case.bars.checks, case.units)
    if worst := next((r for r in case.bars.requirements if _governs(r, found)), None):
        utilisation = worst.utilisation if worst.shortfall else found.utilisation
        return replace(found, clause=worst.clause, utilisation=utilisation)
    return found


def _governs(requirement: Requirement, found: Finding) -> bool:
    return any(check.governs and check.kind == requirement.kind for check in found.checks)


def _of_the_slab(case: PanelCase) -> Finding:
    (status, reasons, _), rulings = decide(rules.OF_THE_SLAB, case)
    context, units = case.panel.context, case.units
    reason = None if status == "pass" else wording.paragraph(reasons, units)
    decisions = wording.decisions(rulings, units)
    if not case.panel.readings:
        said = wording.each_worded(case.notes, units)
        return Finding(status, reason, "unknown", notes=said, decisions=decisions)

    (best, outcome, _), plate = case.bracket, case.calculated
    framing, system, bay = outcome.framing, outcome.system, outcome.framing.bay
    long, short = framing.clear_spans(system.kind) if system.two_ways else (None, None)
    on_beams = system.kind == "two-way" and math.isfinite(framing.alpha_fm)
    bracketed = abs(best.needed - outcome.needed) >= NARROWEST_BRACKET
    by_plate = _status_by_plate(rulings)
    plate_governs = by_plate not in (None, table_status(case)) and not case.has_other_faults
    governing = plate.deflection if plate and plate_governs else outcome.governing
    caution, notes = _notes(case, by_plate)
    thickness, ways = _ways_out(case) if status == "fail" or by_plate == "review" else (None, ())
    shown = shown_requirements(case.panel, case.h)
    rests_on = (*notes, *(note for each in shown if not each.informs for note in each.notes))
    return Finding(
        status=status,
        reason=reason,
        system=case.floor.system or _system_name(outcome),
        clause=governing.clause,
        position=None if case.floor.spanning else "interior" if bay.interior else "exterior",
        edge_beams=None if case.floor.spanning or bay.interior else framing.restrained,
        clear_long=long,
        clear_short=short,
        beta=long / short if long and short else None,
        alpha_fm=framing.alpha_fm if on_beams else None,
        span=None if system.two_ways else system.span,
        bearing=bay.planks.least_bearing if bay.planks else None,
        min_thickness=outcome.minimum,
        favourable_thickness=best.minimum if bracketed else None,
        recommended_thickness=thickness,
        utilisation=outcome.needed / case.h
        if governing.utilisation is None
        else governing.utilisation,
        by_calculation=status == "pass" and (outcome.by_calculation or by_plate == "pass"),
        bay=bay,
        edges=edge_findings(framing),
        checks=_checks(case, by_plate, plate_governs),
        remedies=wording.each_worded(ways, units),
        ways_out=tuple(ways),
        notes=(
            *filter(None, [caution]),
            *wording.each_worded(notes, units),
            *source_notes(context),
        ),
        lacks_support=case.lacks_support and status != "pass",
        analysis=plate.analysis if plate else None,
        steel=tuple(
            row for each in (*shown, *(plate.strips if plate else ())) for row in each.steel
        ),
        caution=caution or _table_caution(case),
        minimum_moves=_minimum_moves(case) if status == "fail" else False,
        decisions=decisions,
        conditions=wording.conditions(rests_on, units) if status == "pass" else (),
        not_plain=wording.worded(case.not_plain, units) if case.not_plain else None,
    )


def _status_by_plate(rulings: Rulings[PanelCase]) -> Status | None:
    """The status that the calculated deflection gave, if it had a say."""
    lifted, confirmed = map(rulings.get, (rules.passes_by_calculation, rules.calculated_deflection))
    if lifted and lifted.status == "pass":
        return "pass"
    return confirmed.status if confirmed else None


def _system_name(outcome: Outcome) -> System:
    ribs = outcome.framing.bay.ribs
    if ribs is None:
        return outcome.system.kind
    return "waffle" if ribs.along == "both" else "ribbed"


def _amiss(case: PanelCase) -> tuple[Reason, ...]:
    amiss = case.bracket.status == "pass" and ways_out.amiss_at(case.panel, case.h)
    if amiss:
        return (Why.MEETS_BUT(amiss=amiss),)
    is_stubby = case.h >= STUBBY * case.bracket.unfavourable.needed
    is_untested = case.extra.heavy and not case.calculated and not is_stubby
    if (
        is_untested
        and case.floor.calculated
        and table_status(case) == "pass"
        and not case.bracket.unfavourable.by_calculation
    ):
        return (Why.CARRIES_MUCH(load=case.extra.dead + case.extra.live),)
    return ()


def _carried(case: PanelCase) -> Iterator[Reason]:
    extra = case.extra
    if case.floor.system == "plank" and case.panel.context.stated.edge_load:
        yield Condition.EDGE_LOAD_ON_UNITS()
    if extra.dead or extra.live:
        yield Why.CARRIES(dead=extra.dead, live=extra.live)
    if extra.planted > 0:
        yield Why.LIGHTLY_PLANTED(load=extra.planted)
    if extra.transferred and case.calculated:
        yield Condition.TRANSFER_STRENGTH(load=extra.transferred)
    elif extra.heavy and extra.concentrated and case.calculated:
        yield Condition.SHEAR_UNDER_LOADS()


def _table_caution(case: PanelCase) -> str:
    return "" if case.doubts else wording.paragraph(_amiss(case), case.units)


def _notes(case: PanelCase, by_plate: Status | None) -> tuple[str, tuple[Note, ...]]:
    """The plate's caution on a panel that meets the table, and all that the verdict rests on."""
    outcome, plate = case.bracket.unfavourable, case.sound_calculation
    conditions = (c for each in outcome.requirements if not each.informs for c in each.conditions)
    notes = (*case.notes, *_amiss(case), *outcome.notes, *conditions, *_carried(case))
    notes += case.floor.conditions
    if plate and by_plate == "pass":
        return "", (plate.result, *plate.deflection.conditions, *notes)
    if not plate or by_plate or table_status(case) != "pass":
        return "", notes
    over = [Why.NO_CALCULATION_ASKED(excess=plate.result)] * (plate.analysis.utilisation > 1)
    omitted = [each for each in plate.reservations if each.kind in ALSO_FOR_A_PASS]
    return wording.paragraph(over + omitted, case.units), notes


def _ways_out(case: PanelCase) -> ways_out.WaysOut:
    found, plate = ways_out.WaysOut(), case.sound_calculation
    if table_status(case) == "fail":
        found = ways_out.by_the_tables(case.panel, case.h)
    if plate and (case.thickened or plate.analysis.utilisation > 1):
        found = ways_out.by_the_plate(found, plate, case.thickened)
    if case.lacks_support:
        found = found._replace(ways=(WayOut.LOOK_FOR_SUPPORT(), *found.ways))
    return found


def _minimum_moves(case: PanelCase) -> bool:
    passing = table_status(case) == "fail" and ways_out.recommended_thickness(case.panel, case.h)
    return bool(passing and ways_out.minimum_moves(case.bracket.unfavourable, passing))


def _checks(case: PanelCase, by_plate: Status | None, plate_governs: bool) -> tuple[Check, ...]:
    checks = _table_checks(case.panel, case.h, plate_governs)
    plate, units = case.calculated, case.units
    if plate is None:
        return checks
    deflection = wording.check(plate.deflection, by_plate, plate_governs, units)
    tables, others = (
        [c for c in checks if (c.kind == "span-depth") is is_one] for is_one in (True, False)
    )
    ordered = (*tables, deflection, *others) if by_plate else (*checks, deflection)
    strips = [wording.check(each, status_of(each), False, units) for each in plate.strips]
    return (*(each for each in ordered if not (strips and each.kind == "moments")), *strips)


@lru_cache(maxsize=8192)
def _table_checks(panel: Idealised, h: float, plate_governs: bool) -> tuple[Check, ...]:
    shown, units, checks = shown_requirements(panel, h), panel.context.basis.units, []
    governing = None if plate_governs else governing_among(shown)
    for each in shown:
        status = None if plate_governs and each.kind == "span-depth" else status_of(each)
        checks.append(wording.check(each, status, each is governing, units))
    return tuple(checks)
