"""Give each panel its deflection by the plate, and a thickness at which it is seen to pass."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from ifcslab.analysis.building import Analysis
from ifcslab.analysis.floor import Solved, factorised, solve_floors
from ifcslab.analysis.thickened import thickened
from ifcslab.checks.calculated.deflection import Calculated, calculated
from ifcslab.checks.history import SURELY_WITHIN
from ifcslab.checks.panel.context import Context
from ifcslab.checks.plate_rules import PlateRules
from ifcslab.records.analysis import Deflections
from ifcslab.records.layout import Panel
from ifcslab.verdicts.deciding import decide
from ifcslab.verdicts.panels import rules, ways_out
from ifcslab.verdicts.panels.case import PanelCase, Thickened
from ifcslab.verdicts.panels.finding import shown_requirements, table_status
from ifcslab.verdicts.panels.missing_support import is_absurd

# Cracked deflection falls about as fast as the thickness to this power, its own weight included.
THICKNESS_POWER = 2.3
MOST_TRIES = 4  # each solves the floors again
SAME_TRIAL = 1.15  # guesses within this ratio are tried as one
THICKEST = 2.0  # times its own thickness; past that, a panel wants a support instead


class Plates(NamedTuple):
    analysis: Analysis
    panels: Sequence[Panel]
    contexts: Sequence[Context]  # without what stands on them, which the plate takes as it lies
    rules: PlateRules

    def cases(self, cases: Sequence[PanelCase], progress: Callable[[str], None]) -> list[PanelCase]:
        found = [self._with_its_plate(i, case) for i, case in enumerate(cases)]
        guesses = {i: _guess(case) for i, case in enumerate(found) if _wants_a_trial(case)}
        for tries_left in reversed(range(MOST_TRIES)):
            guesses = {i: h for i, h in guesses.items() if h <= THICKEST * found[i].h}
            if guesses:
                progress("Trying thicker slabs")
                guesses = self._tried(guesses, found, SAME_TRIAL if tries_left else math.inf)
        factorised.cache_clear()
        return found

    def _with_its_plate(self, i: int, case: PanelCase) -> PanelCase:
        if why := self.analysis.missed.get(i):
            return case._replace(notes=(f"It wasn't analysed, because {why}.", *case.notes))
        if i not in self.analysis.deflections or not case.floor.calculated:
            return case
        found, solved = self.analysis.deflections[i]
        # The plate designs, by strips, only the panels that the coefficient methods refuse.
        if found.strips and any(each.steel for each in shown_requirements(case.panel, case.h)):
            found = replace(found, strips=())
        return case._replace(calculated=self._calculated(i, found, solved, case.h))

    def _calculated(self, i: int, found: Deflections, solved: Solved, h: float) -> Calculated:
        ribs, context = self.panels[i].ribs, self.contexts[i]
        return calculated(found, solved.how, solved.concrete, h, ribs, context, self.rules)

    def _tried(
        self, guesses: dict[int, float], cases: list[PanelCase], together: float
    ) -> dict[int, float]:
        """Solve their floors thicker, note each panel that passes, and guess again for the rest."""
        slab_of = [panel.slabs[0].guid for panel in self.panels]
        more = _next_trial(((slab_of[i], cases[i].h, h) for i, h in guesses.items()), together)
        floors = [each for each in self.analysis.floors if guesses.keys() & each.floor.panels]
        tasks = [
            thickened(
                task,
                [more.get(guid, 0.0) for guid in floor.pour_guids],
                [more.get(slab_of[i], 0.0) for i in floor.panels],
            )
            for floor, task, *_ in floors
        ]
        answers = solve_floors(tasks, self.rules)
        again = {}
        for (floor, *_), solved in zip(floors, answers, strict=True):
            for k, i in enumerate(floor.panels):
                if i not in guesses or not isinstance(solved, Solved) or k not in solved.panels:
                    continue
                case, h = cases[i], cases[i].h + more[slab_of[i]]
                plate = self._calculated(i, solved.panels[k], solved, h)
                thicker = case._replace(h=h, greatest=max(h, case.greatest), calculated=plate)
                if _deflection_is_met(thicker):
                    cases[i] = case._replace(thickened=Thickened(h, plate.analysis.utilisation))
                else:
                    again[i] = _guess(thicker)
        return again


def _next_trial(guesses: Iterable[tuple[str, float, float]], together: float) -> dict[str, float]:
    """How much thicker to make each slab, from the thickness of each panel and its guess.

    The least guesses go first, so that one bad panel doesn't set the thickness of all the others.
    """
    more: dict[str, float] = {}
    reach: dict[str, float] = {}
    for slab, h, guess in sorted(guesses, key=lambda each: each[2]):
        if guess <= reach.setdefault(slab, together * guess):
            more[slab] = max(more.get(slab, 0.0), guess - h)
    return more


def _wants_a_trial(case: PanelCase) -> bool:
    """Not where it lacks only the table's thickness, nor where the model is at fault."""
    plate = case.sound_calculation
    if not plate or is_absurd(case) or plate.analysis.utilisation <= SURELY_WITHIN:
        return False
    if table_status(case) == "fail" and plate.analysis.utilisation <= 1:
        return False
    return not _deflection_is_met(case)


def _deflection_is_met(case: PanelCase) -> bool:
    if decide(rules.RULES, case)[1].get(rules.calculated_deflection):
        return False
    if table_status(case) == "pass":
        return True
    is_thin = ways_out.recommended_thickness(case.panel, case.h)
    counts = case.calculated and not case.calculated.reservations and table_status(case) != "fail"
    return bool(counts or not is_thin)


def _guess(case: PanelCase) -> float:
    """The next thickness to try: the table's, unless the plate asks for more."""
    assert case.calculated
    step, utilisation = case.panel.context.step, case.calculated.analysis.utilisation
    by_table = ways_out.recommended_thickness(case.panel, case.h) or case.h

    def within(share: float) -> float:
        h = case.h * max(utilisation / share, 1.0) ** (1 / THICKNESS_POWER)
        return step * max(math.ceil(h / step - 1e-6), math.floor(case.h / step + 1e-6) + 1)

    meets_the_table = max(by_table, within(case.tolerated))
    if table_status(case) == "fail":
        return meets_the_table
    if table_status(case._replace(h=meets_the_table, greatest=meets_the_table)) == "pass":
        return min(meets_the_table, within(SURELY_WITHIN))
    return within(SURELY_WITHIN)
