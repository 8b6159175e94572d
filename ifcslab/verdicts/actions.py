"""Gather the failures and reviews into a few things to do, worst first."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ifcslab.records.actions import Action
from ifcslab.records.findings import SEVERITY
from ifcslab.records.layout import Slab
from ifcslab.records.phrases import counted, level_names, subjects
from ifcslab.records.reasons import WayOut
from ifcslab.records.result import Checked, CheckedPanel, Run
from ifcslab.units import show
from ifcslab.verdicts.asks import asks_for
from ifcslab.verdicts.floor_types import FLOOR_TYPES
from ifcslab.verdicts.panels import ways_out
from ifcslab.verdicts.panels.case import PanelCase
from ifcslab.verdicts.panels.finding import table_status
from ifcslab.verdicts.remedies import ANALYSE, CALCULATE, THICKEN, Remedy, cause_of, remedy_for
from ifcslab.verdicts.wording import worded

THICKENINGS = (WayOut.THICKEN, WayOut.THICKEN_AS_SOLVED)
TO_WAIVE = "If your own check shows it to be sound, waive it and give that as the reason."
Cases = Mapping[str, PanelCase]


class _Gathering(NamedTuple):
    """What the findings of one action have in common."""

    remedy: Remedy
    provided: float = 0.0
    thickness: float | None = None


def actions(run: Run, panel_cases: Sequence[PanelCase] = ()) -> tuple[Action, ...]:
    """With the panels' cases, in the panels' order, a remedy is tried before it is promised."""
    open_findings = [checked for checked in run.checked if checked.finding.status != "pass"]
    open_findings.sort(key=_gravity, reverse=True)
    cases = _cases(run, panel_cases) if open_findings else {}
    remedies = [
        (checked, remedy_for(checked.finding, _plate_is_spent(checked, run)))
        for checked in open_findings
    ]
    thicker = _thicknesses(run, (checked for checked, remedy in remedies if remedy == THICKEN))
    gathered = defaultdict(list)
    for checked, remedy in remedies:
        slab, case = _slab(checked), cases.get(checked.subject.id)
        h = thicker.get(slab)
        # A review that its slab's new thickness settles needs no action of its own.
        of_deflection = remedy in (ANALYSE, CALCULATE) and isinstance(checked, CheckedPanel)
        settled = of_deflection and h and case and _is_enough(case, h)
        like = _Gathering(THICKEN, round(slab.thickness), h)
        gathered[like if remedy == THICKEN or settled else _Gathering(remedy)].append(checked)
    return tuple(_action(like, found, cases, run) for like, found in gathered.items())


def _plate_is_spent(checked: Checked, run: Run) -> bool:
    """Whether the analysis has had its say, or would have none."""
    return run.analysed or not FLOOR_TYPES[_slab(checked).floor_type].calculated


def _gravity(checked: Checked) -> tuple[int, float]:
    return SEVERITY[checked.finding.status], round(checked.finding.utilisation or 0.0, 3)


def _slab(checked: Checked) -> Slab:
    return checked.panel.slabs[0] if isinstance(checked, CheckedPanel) else checked.column.slab


def _cases(run: Run, panel_cases: Sequence[PanelCase]) -> Cases:
    """By id. A column has that of a panel of its slab, for the values that it was checked with."""
    pairs = list(zip(run.panels, panel_cases, strict=False))
    of_slab = {checked.panel.slabs[0].guid: case for checked, case in pairs}
    columns = (checked.column for checked in run.columns if checked.column.slab.guid in of_slab)
    return {c.panel.id: case for c, case in pairs} | {c.id: of_slab[c.slab.guid] for c in columns}


def _thicknesses(run: Run, too_thin: Iterable[Checked]) -> dict[Slab, float]:
    """For each slab, the most that its panels and its columns ask for."""
    needs: dict[Slab, float] = defaultdict(float)
    for checked in too_thin:
        slab = _slab(checked)
        needs[slab] = max(needs[slab], checked.finding.recommended_thickness or 0.0)
    # By the tables, a thicker slab can fail a neighbour, and the schedule has allowed for that.
    for row in () if run.analysed else run.schedule:
        if row.slab in needs:
            needs[row.slab] = max(needs[row.slab], row.recommended_thickness or 0.0)
    return dict(needs)


@lru_cache(maxsize=8192)
def _passes_the_tables(case: PanelCase, h: float) -> bool:
    return table_status(case._replace(h=h, greatest=max(h, case.greatest))) == "pass"


def _is_enough(case: PanelCase, h: float) -> bool:
    return h > case.h and _passes_the_tables(case, h) and h >= _by_the_plate(case)


def _by_the_plate(case: PanelCase) -> float:
    """The thickness that its calculated deflection asks for. Only a floor solved again can say."""
    plate = case.sound_calculation
    if not plate or plate.analysis.utilisation <= case.tolerated:
        return 0.0
    return case.thickened.h if case.thickened else math.inf


def _worth_trying(found: Sequence[Checked], cases: Cases) -> float | None:
    """One thickness that would settle all these reviews, if their slabs are of one thickness."""
    own = dict.fromkeys(cases.get(checked.subject.id) for checked in found)
    needs = []
    for case in own:
        if case is None or not case.panel.readings:
            return None
        by_table = ways_out.recommended_thickness(case.panel, case.h)
        needs.append(max(by_table or 0.0, _by_the_plate(case)))
    if math.inf in needs:
        return None
    alike = len({round(_slab(checked).thickness) for checked in found}) == 1
    return (
        max(needs) if alike and all(case and _is_enough(case, max(needs)) for case in own) else None
    )


def _action(like: _Gathering, found: Sequence[Checked], cases: Cases, run: Run) -> Action:
    remedy, worst, thickness = like.remedy, found[0].finding, like.thickness
    slabs = list(dict.fromkeys(map(_slab, found)))
    otherwise = _other_ways(found[0], remedy)
    if thickness:
        what = _thickening(thickness, slabs, found, cases, run)
    else:
        what = remedy.words.format(subjects(found))
    if remedy in (ANALYSE, CALCULATE) and (thickness := _worth_trying(found, cases)):
        otherwise.append(f"Try a slab of {show(thickness, 'length', run.units)}.")
    thin = [h for checked in found if (h := checked.finding.recommended_thickness)]
    if remedy.kind == "redesign" and thin:
        most = show(max(thin), "length", run.units)
        otherwise.append(f"A thicker slab, of up to {most}, is advised for {len(thin):,} of them.")
    if worst.status == "review" and remedy.kind in ("look", "find-support", "correct-model"):
        otherwise.append(TO_WAIVE)
    where = level_names(run.levels, {checked.subject.level for checked in found})
    return Action(
        kind=remedy.kind,
        status=worst.status,
        text=f"{where}: {what}.{_unlisted_cause(found, run) if remedy.cause else ''}",
        ids=tuple(checked.subject.id for checked in found),
        slab_guids=tuple(dict.fromkeys(slab.guid for slab in slabs)),
        reasons=_reasons(found),
        thickness=thickness,
        otherwise=tuple(otherwise),
        asks=asks_for(remedy, found, cases, run),
    )


def _thickening(
    thickness: float,
    slabs: Sequence[Slab],
    found: Sequence[Checked],
    cases: Cases,
    run: Run,
) -> str:
    names = {(slab.name if len(slabs) == 1 else "") or slab.type_name for slab in slabs}
    called = f" “{name}”" if len(names) == 1 and (name := names.pop()) else ""
    which = "the slab" if len(slabs) == 1 else f"{len(slabs):,} slabs"
    before, after = (show(h, "length", run.units) for h in (slabs[0].thickness, thickness))
    change = f"thicken {which}{called} from {before} to {after}"
    own = dict.fromkeys(cases.get(checked.subject.id) for checked in found)
    # An analysis or a sag index would have to be solved again to be sure.
    if not run.analysed and all(
        case and not case.panel.sag and _passes_the_tables(case, thickness) for case in own
    ):
        return f"{change}; settles {counted(len(found), 'finding')}"
    return f"{change} for {subjects(found)}, and check again"


def _unlisted_cause(found: Sequence[Checked], run: Run) -> str:
    first, *others = dict.fromkeys(cause_of(checked.finding) for checked in found)
    return f" {'At the worst: ' if others else ''}{worded(first, run.units)}" if first else ""


def _other_ways(worst: Checked, remedy: Remedy) -> list[str]:
    """The ways out of an action's worst finding, but for the thickening that it already asks."""
    kinds = [way.kind for way in worst.finding.ways_out]
    said = (WayOut.LOOK_FOR_SUPPORT, *(THICKENINGS if remedy == THICKEN else ()))
    ways = [
        text for kind, text in zip(kinds, worst.finding.remedies, strict=False) if kind not in said
    ]
    return [f"{worst.subject.name}: {' '.join(ways)}"] if ways else []


def _reasons(found: Sequence[Checked]) -> tuple[str, ...]:
    worst: dict[object, Checked] = {}
    for checked in found:
        cause = cause_of(checked.finding)
        key = type(checked), checked.finding.status, cause and cause.kind
        worst.setdefault(key, checked)
    return tuple(f"{checked.subject.name}: {checked.finding.reason}" for checked in worst.values())
