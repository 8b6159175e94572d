"""What is asked of each type of screened floor. It sets no status."""

from dataclasses import replace

from ifcslab.checks.panel.framing import CARRYING, Axis, Framing, SpanningSystem
from ifcslab.checks.panel.requirement import Requirement, falls_short
from ifcslab.checks.precast_rules import PrecastRules
from ifcslab.checks.rules import fire
from ifcslab.checks.standard import Standard
from ifcslab.errors import InputError
from ifcslab.precast import bearing, guides
from ifcslab.records.findings import Step
from ifcslab.records.planks import Planks
from ifcslab.records.reasons import Doubt, Reason, WayOut, Why

SPAN_DEPTH = "Span over depth"
LINE_SUPPORTS = ("wall", "beam")
LONGEST_RIM = 500.0  # mm; planks may run on this far past a support, and be no cantilever
LEAST_SOLID = 0.4  # of a hollowcore section; the usual is a half to two thirds
TENDONS = "Tendons need more cover in a fire than bars, and theirs isn't checked."


def spanning(framing: Framing) -> SpanningSystem:
    """Planks span the short way between line supports. Without a pair, the long way."""
    if framing.bay.as_cantilever:
        return framing.overhanging()
    ways = sorted((framing.spanning("one-way", axis) for axis in CARRYING), key=lambda w: w.span)
    if framing.bay.rim:
        return ways[0]
    if _planks(framing).units:  # their bay has them along x
        return next(way for way in ways if way.axis == "x")
    return next((way for way in ways if _is_held(framing, way.axis)), ways[-1])


def of_post_tensioned(
    standard: Standard, framing: Framing, system: SpanningSystem
) -> list[Requirement]:
    guide = guides.for_post_tensioned(framing, system, _rules(standard).guides)
    as_cast = standard.requirements(framing, system) if framing.context.fire_rating else []
    in_fire = (each for each in as_cast if each.kind == "fire")
    return [guide, *(replace(each, notes=(*each.notes, TENDONS)) for each in in_fire)]


def of_hollowcore(
    standard: Standard, framing: Framing, system: SpanningSystem
) -> list[Requirement]:
    return _of_planks(guides.for_planks(framing, system), standard, framing, system, cored=True)


def of_prestressed_planks(
    standard: Standard, framing: Framing, system: SpanningSystem
) -> list[Requirement]:
    return _of_planks(guides.for_planks(framing, system), standard, framing, system, cored=False)


def of_solid_planks(
    standard: Standard, framing: Framing, system: SpanningSystem
) -> list[Requirement]:
    """The ordinary rule holds unless they are prestressed, and the model doesn't say."""
    table = next(r for r in standard.requirements(framing, system) if r.kind == "span-depth")
    if table.shortfall:
        unless = Why.UNLESS_PRESTRESSED(shortfall=table.shortfall)
        table = replace(table, shortfall=unless, guide=True)
    table = replace(table, doubt=table.doubt or guides.too_heavy(framing))
    return _of_planks(replace(table, thicker_helps=False), standard, framing, system, cored=False)


def of_double_tees(
    standard: Standard, framing: Framing, system: SpanningSystem
) -> list[Requirement]:
    context = framing.context
    unchecked = Requirement("fire", fire.NAME, "", doubt=Doubt.TEES_IN_FIRE())
    heavy = Requirement("units", "Load", "", doubt=guides.too_heavy(framing))
    return [
        Requirement("span-depth", SPAN_DEPTH, "", informs=True),
        *bearing.requirements(_planks(framing), True, _rules(standard), context),
        *[heavy] * bool(heavy.doubt),
        *[unchecked] * bool(context.fire_rating),
    ]


def of_lattice_planks(
    standard: Standard, framing: Framing, system: SpanningSystem
) -> list[Requirement]:
    """They are propped and cast into their supports, so a short bearing may be meant."""
    found = bearing.requirements(_planks(framing), False, _rules(standard), framing.context)
    return [
        Requirement("span-depth", SPAN_DEPTH, "", doubt=Doubt.NO_TOPPING()),
        *(
            replace(each, shortfall=Why.UNLESS_PROPPED(shortfall=each.shortfall), guide=True)
            if each.shortfall
            else each
            for each in found
        ),
    ]


def _rules(standard: Standard) -> PrecastRules:
    if standard.precast is None:
        raise InputError(f"{standard.title} has no rules for screening precast floors")
    return standard.precast


def _planks(framing: Framing) -> Planks:
    assert framing.bay.planks
    return framing.bay.planks


def _is_held(framing: Framing, axis: Axis) -> bool:
    return all(framing.bay.edges[side].support in LINE_SUPPORTS for side in CARRYING[axis])


def _of_planks(
    span_depth: Requirement,
    standard: Standard,
    framing: Framing,
    system: SpanningSystem,
    cored: bool,
) -> list[Requirement]:
    planks, rules, context = _planks(framing), _rules(standard), framing.context
    if doubt := None if planks.units else _without_a_span(framing, system):
        span_depth = Requirement("span-depth", SPAN_DEPTH, "", doubt=doubt)
    found = [span_depth, *bearing.requirements(planks, False, rules, context)]
    if planks.topping:
        found.append(_topping(planks, rules, framing))
    if context.fire_rating:
        found.append(_in_fire(planks, cored, context.fire_rating.value, rules, framing))
    return found


def _without_a_span(framing: Framing, system: SpanningSystem) -> Reason | None:
    """Why no ratio fits a bay of one slab."""
    if system.kind == "cantilever":
        return Doubt.PLANKS_OVERHANG(length=system.span) if system.span > LONGEST_RIM else None
    return None if framing.bay.rim or _is_held(framing, system.axis) else Doubt.NO_LINE_SUPPORTS()


def _topping(planks: Planks, rules: PrecastRules, framing: Framing) -> Requirement:
    """The clauses hold only where the topping is counted on, which no model says."""
    needed, label, clause, notes, *_ = rules.topping(framing.context)
    steps = (
        Step(label, needed, "length", clause=clause),
        Step("Topping provided", planks.topping, "length"),
    )
    thin = Doubt.THIN_OVER_PLANKS(provided=planks.topping, clause=clause, needed=needed)
    doubt = thin if falls_short(planks.topping, needed) else None
    return Requirement("topping", "Topping", clause, lambda: steps, doubt=doubt, notes=notes)


def _in_fire(
    planks: Planks, cored: bool, minutes: float, rules: PrecastRules, framing: Framing
) -> Requirement:
    rule = rules.fire(minutes, cored, framing.context)
    if rule is None:
        return Requirement("fire", fire.NAME, "", doubt=Doubt.RATING_BEYOND_PLANKS(minutes=minutes))
    needed, label, clause, notes, overall, informative = rule
    own = planks.depth if overall else planks.equivalent_thickness
    provided = own + planks.topping
    steps = (
        Step(label, needed, "length", clause=clause),
        Step("Depth of the unit", own, "length")
        if overall
        else Step("Equivalent thickness of the unit", own, "length", "net area/width"),
        Step("With any concrete topping", provided, "length"),
    )
    thin = Why.THIN_IN_FIRE(provided=provided, clause=clause, needed=needed)
    thin = Why.UNLESS_TESTED(shortfall=thin) if informative else thin
    hidden = cored and not planks.cores_drawn and not overall
    unsure = hidden and falls_short(LEAST_SOLID * own + planks.topping, needed)
    return Requirement(
        *("fire", fire.NAME, clause, lambda: steps),
        shortfall=thin if falls_short(provided, needed) else None,
        doubt=Doubt.CORES_NOT_DRAWN(clause=clause, needed=needed) if unsure else None,
        utilisation=needed / provided,
        remedy=WayOut.MORE_FOR_FIRE(more=needed - provided),
        notes=notes,
        guide=informative,
    )
