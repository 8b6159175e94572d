"""The rules that decide a panel, in order. A rule's name stands in the JSON, and is a promise.

The first six need only the tables. The rest set the plate's calculated deflection beside them,
by thresholds that are ifcslab's convention: even careful calculations scatter by 30 %.
"""

from ifcslab.checks.history import SURELY_OVER, SURELY_WITHIN
from ifcslab.checks.panel.requirement import EQUAL
from ifcslab.records.findings import SEVERITY, Status
from ifcslab.records.reasons import (
    Doubt,
    Why,
)
from ifcslab.verdicts.deciding import Rule, Ruling, by_requirements, status_of
from ifcslab.verdicts.panels.case import PanelCase
from ifcslab.verdicts.panels.readings import bracket_panel
from ifcslab.verdicts.panels.shortfalls import bracketed, reasons_for

FAR_OVER = 3.0  # a floor that was designed is seldom this far out, unless the model lacks a support


def no_support(case: PanelCase, now: Ruling) -> Ruling | None:
    """A slab that nothing in the model holds up has no span to check."""
    if case.panel.readings:
        return None
    return Ruling("review", case.doubts or (Doubt.NO_SUPPORT(),), final=True)


def requirements(case: PanelCase, now: Ruling) -> Ruling:
    """The worst of the standard's requirements, on the least favourable reading of the panel."""
    return Ruling(case.bracket.unfavourable.status, reasons_for(case))


def bracket(case: PanelCase, now: Ruling) -> Ruling | None:
    """It fails only if it fails on the most favourable reading. Between the two is a review."""
    status = case.bracket.status
    if status == now.status:
        return None
    return Ruling(status, bracketed(case.bracket) if status == "review" else now.reasons)


def thin_in_part(case: PanelCase, now: Ruling) -> Ruling | None:
    """A slab that fails only where it is thinnest may be thick where that matters."""
    if now.status != "fail" or case.greatest <= case.h + EQUAL:
        return None
    if bracket_panel(case.panel, case.greatest).status == "fail":
        return None
    needed = case.bracket.unfavourable.needed
    return Ruling("review", (Doubt.THIN_IN_PART(greatest=case.greatest, h=case.h, needed=needed),))


def transfer(case: PanelCase, now: Ruling) -> Ruling | None:
    """No table passes a panel that carries a planted column or bearing wall, or whose beams do."""
    if not case.extra.transferred:
        return None
    status: Status = "fail" if now.status == "fail" else "review"
    return now.then(status, Doubt.TRANSFER(load=case.extra.transferred))


def model_in_doubt(case: PanelCase, now: Ruling) -> Ruling | None:
    """No number settles a panel whose section or material isn't sure, but for a short bearing."""
    if not case.doubts:
        return None
    seats = (each for each in case.bracket.unfavourable.requirements if each.kind == "bearing")
    short = [each.shortfall for each in seats if each.shortfall and not each.guide]
    return Ruling("fail" if short else "review", (*short, *case.doubts))


def passes_by_calculation(case: PanelCase, now: Ruling) -> Ruling | None:
    """A deflection surely within its limit stands in lieu of the table, if nothing is left out."""
    plate = case.sound_calculation
    if not plate or now.status == "pass" or case.has_other_faults:
        return None
    if plate.analysis.utilisation > SURELY_WITHIN:
        return None
    if reservations := (*plate.reservations, *[Doubt.TRANSFER_LEFT_OUT()] * case.extra.left_out):
        return now.then(now.status, Why.NO_CALCULATION_PASSES(), *reservations)
    return Ruling("pass", (plate.result,))


def calculated_deflection(case: PanelCase, now: Ruling) -> Ruling | None:
    """A deflection near or over its limit confirms the table's verdict, or worsens it."""
    plate = case.sound_calculation
    if not plate:
        return None
    utilisation, table = plate.analysis.utilisation, now.status
    if case.has_other_faults:
        table = status_of(case.bracket.unfavourable.table) or "pass"
    status = beside_the_table(table, utilisation, case.tolerated)
    if status == "pass" or SEVERITY[status] < SEVERITY[now.status]:
        return None
    reasons = {
        Why.PLATE_DISAGREES(): table == "pass",
        plate.result: True,
        Why.TOO_NEAR_THE_LIMIT(): table != "pass" and utilisation <= 1,
        Why.FAR_OVER_THE_LIMIT(): utilisation > FAR_OVER,
    }
    return now.then(status, *(reason for reason, holds in reasons.items() if holds))


def beside_the_table(table: Status, utilisation: float, tolerated: float = SURELY_OVER) -> Status:
    """The status for a calculated deflection over its limit, given the table's."""
    if table == "pass":
        return "pass" if utilisation <= tolerated else "review"
    if utilisation <= SURELY_WITHIN:
        return "pass"
    return "review" if table == "review" and utilisation <= 1 else "fail"


def strip_steel(case: PanelCase, now: Ruling) -> Ruling | None:
    """A slab can't pass if no bars will carry the moments of its column and middle strips."""
    strips = case.calculated.strips if case.calculated else ()
    doubts = [each.doubt for each in strips if each.doubt]
    return now.then("review", *doubts) if doubts and now.status != "fail" else None


def modelled_bars(case: PanelCase, now: Ruling) -> Ruling | None:
    """The worst of the checks of its bars, if that is no better than its status so far."""
    if not case.bars:
        return None
    if ruling := by_requirements(case.bars.requirements, now):
        return ruling._replace(status="review") if case.doubts else ruling
    return Ruling("pass", (Why.BARS_CHECKED(),)) if now.status == "pass" else None


def bars_not_checked(case: PanelCase, now: Ruling) -> Ruling | None:
    """A floor doesn't pass on those of its bars that could be read and checked."""
    unread = Doubt.UNREAD_BARS(count=case.unread_bars) if case.unread_bars else None
    if not (doubts := [each for each in (unread, case.bars_unchecked) if each]):
        return None
    return now.then("fail" if now.status == "fail" else "review", *doubts)


BY_THE_TABLES: tuple[Rule[PanelCase], ...] = (
    no_support,
    requirements,
    bracket,
    thin_in_part,
    transfer,
    model_in_doubt,
)
OF_THE_SLAB = (*BY_THE_TABLES, passes_by_calculation, calculated_deflection, strip_steel)
RULES = (*OF_THE_SLAB, modelled_bars, bars_not_checked)
