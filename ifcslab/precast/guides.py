"""Spans over depths that prestressed floors usually keep within. They are guides, not clauses."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ifcslab.checks.panel.context import Context
from ifcslab.checks.panel.framing import Framing, SpanningSystem
from ifcslab.checks.panel.requirement import Requirement, falls_short
from ifcslab.records.findings import Step
from ifcslab.records.reasons import Doubt, Reason, Why
from ifcslab.units import KPA

NAME = "Span over depth, by a guide"
A_GUIDE = "This ratio is a guide and no clause, so it can only ask for review."

HOLLOWCORE_FLOOR, HOLLOWCORE_ROOF = 40, 50  # PCI
FLAT_PLATE_FLOOR, FLAT_PLATE_ROOF = 42, 48  # ACI 318-19 R8.3.2.1
PTI = {"one-way": 48, "flat-slab": 50, "waffle": 35}
TR43_IMPOSED = (2.5 * KPA, 5 * KPA, 10 * KPA)
HEAVIEST = TR43_IMPOSED[-1]  # the other guides name no load, and are for usual floors
USUAL_FINISHES = 3 * KPA  # more dead load than this counts as imposed
TR43 = {
    "flat-plate": (40, 36, 30),
    "flat-slab": (44, 40, 34),
    "one-way": (42, 38, 34),
    "ribbed": (30, 27, 24),
}
# The guides are for continuous spans. These factors are ifcslab's convention, in the proportions
# of ACI 318 Table 7.3.1.1: ℓ/24 for an end span, ℓ/20 for a simple one, ℓ/10 for a cantilever.
SIMPLE_SPAN, CANTILEVER = 24 / 20, 24 / 10


class Guide(NamedTuple):
    ratio: float
    source: str
    confirmed: bool = False


def for_planks(framing: Framing, system: SpanningSystem) -> Requirement:
    ratio = HOLLOWCORE_ROOF if _is_roof(framing.context) else HOLLOWCORE_FLOOR
    return _requirement(Guide(ratio, "PCI's guide for hollowcore"), system.span, 1.0, framing)


def for_post_tensioned(framing: Framing, system: SpanningSystem, family: str) -> Requirement:
    bay, span, row = framing.bay, system.span, "one-way"
    continuous = system.continuous_ends > 0
    # Only stiff beams let it count as spanning the short way.
    if system.on_columns or (system.two_ways and not framing.stiff_ends(system.axis)):
        span, row = max(bay.span_x, bay.span_y), system.kind if system.on_columns else "flat-plate"
        continuous = any(edge.continuous for edge in bay.edges)
    if bay.ribs:
        row = "waffle" if bay.ribs.along == "both" else "ribbed"
    factor = CANTILEVER if system.kind == "cantilever" else 1.0 if continuous else SIMPLE_SPAN
    guide = _american(row, framing.context) if family == "PTI" else None
    return _requirement(guide or _tr43(row, framing), span, factor, framing)


def _is_roof(context: Context) -> bool:
    """A roof that is given the use of a floor is a floor."""
    return context.stated.occupancy == "roof" or (context.roof and not context.stated.occupancy)


def _american(row: str, context: Context) -> Guide | None:
    if row == "flat-plate":
        ratio = FLAT_PLATE_ROOF if _is_roof(context) else FLAT_PLATE_FLOOR
        return Guide(ratio, "the guide in ACI 318-19 R8.3.2.1", confirmed=True)
    return Guide(PTI[row], "PTI's guide") if row in PTI else None


def _tr43(row: str, framing: Framing) -> Guide:
    """Between its columns, the ratio goes in a straight line. A waffle is taken as ribbed."""
    ratios, source = TR43.get(row, TR43["ribbed"]), "the guide in TR43 Table 1"
    imposed = max(_imposed(framing), TR43_IMPOSED[0])
    for (q_1, r_1), (q_2, r_2) in pairwise(zip(TR43_IMPOSED, ratios, strict=True)):
        if imposed <= q_2:
            return Guide(r_1 + (r_2 - r_1) * (imposed - q_1) / (q_2 - q_1), source)
    return Guide(ratios[-1], source)


def _imposed(framing: Framing) -> float:
    loads, planks = framing.context.loads, framing.bay.planks
    dead = max(loads.dead if loads else 0.0, planks.laden if planks else 0.0)
    live = loads.live if loads else 0.0
    return round((live + max(dead - USUAL_FINISHES, 0.0)) / KPA, 6) * KPA


def too_heavy(framing: Framing) -> Reason | None:
    load = _imposed(framing)
    return Doubt.BEYOND_THE_GUIDE(load=load, most=HEAVIEST) if load > HEAVIEST else None


def _requirement(guide: Guide, span: float, factor: float, framing: Framing) -> Requirement:
    h, n = framing.h, framing.context.number
    needed, ratio = factor * span / guide.ratio, guide.ratio / factor

    def working() -> Iterator[Step]:
        yield Step("Span, ℓ", span, "length")
        yield Step("Span over depth", span / h, "ratio", "ℓ/h", f"{n(span)}/{n(h)}")
        yield Step("Usual limit", guide.ratio, "ratio", clause=guide.source)
        if factor > 1:
            label = (
                "For a cantilever" if factor == CANTILEVER else "For a span that isn't continuous"
            )
            numbers = f"{guide.ratio:.3g}/{factor:g}"
            yield Step(label, ratio, "ratio", "", numbers, "ifcslab's convention")
        yield Step("Depth at that limit", needed, "length", "", f"{n(span)}/{ratio:.3g}")

    unsure = Why.UNCONFIRMED(figure=f"the ratio of {guide.ratio:.3g} in {guide.source}")
    past = Why.PAST_THE_GUIDE(ratio=span / h, most=ratio, source=guide.source, needed=needed)
    return Requirement(
        *("span-depth", NAME, guide.source, working),
        shortfall=past if falls_short(h, needed) else None,
        doubt=too_heavy(framing),
        needed=needed,
        utilisation=needed / h,
        notes=(A_GUIDE,) if guide.confirmed else (A_GUIDE, unsure),
        guide=True,
    )
