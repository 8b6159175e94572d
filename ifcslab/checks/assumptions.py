"""What a whole run rests on, for the head of every report."""

from collections import Counter
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ifcslab.checks.design.panel import NOT_COVERED
from ifcslab.checks.panel.context import DEFAULT, Context, context_for, values_used
from ifcslab.checks.panel.occupancy import Loads
from ifcslab.checks.standard import Standard
from ifcslab.records.codes import CODE_NAMES, owner_of_idle_annex
from ifcslab.records.layout import Panel
from ifcslab.records.parameters import SlabParameters
from ifcslab.records.result import Assumption

OPTIONS = {"fy": "fy", "fyk": "fy", "f'c": "fc", "fck": "fc", "Bar diameter": "bar"}
LEFT_AFTER_ANALYSIS = NOT_COVERED.replace("punching shear, ", "")
DECISIVE = ("fy", "fc")  # their defaults decide verdicts


def assumptions(
    panels_with_parameters: Sequence[tuple[Panel, SlabParameters]], standard: Standard
) -> tuple[Assumption, ...]:
    """The prominent ones come first. One that holds for only some panels says how many."""
    contexts = Counter(
        context_for(panel.slabs[0], standard, stated) for panel, stated in panels_with_parameters
    )
    counts: Counter[Assumption] = Counter()
    for context, panels in contexts.items():
        for assumption in (*_values(context), *_methods(context, standard), *_loads(context)):
            counts[assumption] += panels
    total = contexts.total()
    found = (
        each if n == total else replace(each, text=f"{n} of {total} panels: {each.text}")
        for each, n in counts.items()
    )
    return tuple(sorted(found, key=lambda each: not each.prominent))


def _values(context: Context) -> Iterator[Assumption]:
    for name, stated, dimension in values_used(context):
        text = f"{name} = {context.show(stated.value, dimension)}"
        option = OPTIONS.get(name, name.lower())
        if stated.source == DEFAULT:
            if option == "cover":
                text += _cover_raised(context)
            yield Assumption(f"{text} is assumed.", option in DECISIVE, f"Set it with --{option}.")
        else:
            yield Assumption(f"{text} ({stated.source}).")


def _cover_raised(context: Context) -> str:
    for_fire = context.standard.needs_reinforcement and context.fire_rating
    causes = ["fire rating"] * bool(for_fire) + ["exposure"] * bool(context.stated.exposure)
    return f", or what the {' or '.join(causes)} needs," if causes else ""


def _methods(context: Context, standard: Standard) -> Iterator[Assumption]:
    stated, loads = context.stated, context.loads
    if stated.partitions is None:
        yield Assumption("The slabs carry no partitions that large deflections would damage.")
    elif context.damageable:
        yield Assumption("The slabs carry partitions that large deflections would damage.")
    if loads is None and context.density.source == DEFAULT:
        yield Assumption("The concrete is of normal weight.")
    if loads is None:
        text = "With no loads given, stairs, tanks, coverings and rooms in the model aren't read."
        yield Assumption(text, advice="Give --occupancy to have them weighed.")
    annex = context.basis.annex
    if owner := owner_of_idle_annex(annex, context.basis.code):
        text = f"The {annex.upper()} annex belongs to {CODE_NAMES[owner]}, and isn't applied."
        yield Assumption(text, prominent=True, advice=f"Choose it with --code {owner}.")
    yield from standard.assumptions(context)


def _loads(context: Context) -> Iterator[Assumption]:
    stated, loads, design = context.stated, context.loads, context.basis.design
    if loads:
        yield _loads_used(loads, context)
        if design:
            text = LEFT_AFTER_ANALYSIS if context.basis.analyse else NOT_COVERED
            yield Assumption(text, prominent=True)
    elif design or stated.dead_load is not None or stated.live_load is not None:
        given = {"dead": stated.dead_load, "live": stated.live_load}
        missing = [name for name, load in given.items() if load is None]
        text = f"Nothing is designed or calculated, as no {' or '.join(missing)} load is given."
        options = " and ".join(f"--{name}-load" for name in missing)
        yield Assumption(text, True, f"Give --occupancy, or {options}, from 0 kPa to 100 kPa.")


def _loads_used(loads: Loads, context: Context) -> Assumption:
    stated, show = context.stated, context.show
    dead, live = f"{show(loads.dead, 'area_load')} dead", f"{show(loads.live, 'area_load')} live"
    if stated.dead_load is None:
        dead += " (an allowance for finishes and light partitions)"
    if stated.live_load is None:
        live += f" ({loads.source})"
    listed = f"self-weight, {dead} and {live}."
    if loads.assumed:
        advice = "Set them with --occupancy, or --dead-load and --live-load."
        return Assumption(f"Loads are assumed, for {loads.occupancy} use: {listed}", True, advice)
    use = f" for {loads.occupancy} use" if loads.occupancy else ""
    return Assumption(f"Loads{use}: {listed}")
