"""All that the rules may know of a panel."""

from typing import TYPE_CHECKING, NamedTuple

from ifcslab.checks.calculated.deflection import Calculated
from ifcslab.checks.history import SURELY_OVER
from ifcslab.checks.panel.context import carrying, cover_fault, panel_context, reinforced_with
from ifcslab.checks.standard import Standard
from ifcslab.records.layout import Panel
from ifcslab.records.loads import ExtraLoad
from ifcslab.records.parameters import SlabParameters
from ifcslab.records.reasons import (
    Doubt,
    Note,
    Reason,
)
from ifcslab.records.steel import Steel
from ifcslab.units import UnitSystem
from ifcslab.verdicts.deciding import status_of
from ifcslab.verdicts.floor_types import FLOOR_TYPES, FloorRules
from ifcslab.verdicts.panels.outcomes import Bracket
from ifcslab.verdicts.panels.readings import Idealised, bracket_panel

if TYPE_CHECKING:  # `ifcslab calc` shares this module, and loads no NumPy
    from ifcslab.checks.bars.panel import CheckedBars

NO_EXTRA = ExtraLoad()


class Thickened(NamedTuple):
    """A thickness at which the plate was solved again, and the panel passed."""

    h: float
    utilisation: float


class PanelCase(NamedTuple):
    """It holds no geometry, so the panels of typical floors are decided once."""

    panel: Idealised
    h: float
    greatest: float  # where most of it is thicker than h
    doubts: tuple[Reason, ...]  # about the model, or the cover that was given
    notes: tuple[Note, ...]
    not_plain: Reason | None
    extra: ExtraLoad
    calculated: Calculated | None = None  # by the plate
    lacks_support: bool = False  # it is so far out that the model is suspect
    thickened: Thickened | None = None
    bars: "CheckedBars | None" = None  # on a floor that is detailed
    bars_unchecked: Reason | None = None  # why they couldn't be, in whole or in part
    unread_bars: int = 0  # reinforcing elements that may be its floor's

    @property
    def units(self) -> UnitSystem:
        return self.panel.context.basis.units

    @property
    def floor(self) -> FloorRules:
        return FLOOR_TYPES[self.panel.context.floor_type]

    @property
    def bracket(self) -> Bracket:
        return bracket_panel(self.panel, self.h)

    @property
    def sound_calculation(self) -> Calculated | None:
        """The plate's, unless the model itself is in doubt, which no calculation can lift."""
        return None if self.doubts else self.calculated

    @property
    def tolerated(self) -> float:
        """The deflection, over its limit, that a pass by the table outweighs.

        The table vouches for usual floors, so it excuses nothing under a heavy load.
        """
        return 1.0 if self.extra.heavy else SURELY_OVER

    @property
    def has_other_faults(self) -> bool:
        """Whether it lacks something that deflection has no part in, such as fire resistance."""
        others = (r for r in self.bracket.unfavourable.requirements if r.kind != "span-depth")
        return any(status_of(each) in ("review", "fail") for each in others)


def doubts_about(panel: Panel, extra: ExtraLoad) -> tuple[Reason, ...]:
    if extra.partly_hung:
        return (*panel.doubts, Doubt.PARTLY_HUNG())
    return (*panel.doubts, Doubt.FALSE_SUPPORT()) if extra.false_support else panel.doubts


def case_of(
    panel: Panel,
    standard: Standard,
    stated: SlabParameters,
    extra: ExtraLoad = NO_EXTRA,
    steel: Steel | None = None,
) -> PanelCase:
    """`stated` is what the user gave for the panel, and `steel` what the model shows of it."""
    context, h = panel_context(panel, standard, stated), panel.thickness
    if extra.dead or extra.live:
        context = carrying(
            context, ExtraLoad(extra.dead, extra.live, extra.sustained, extra.concentrated)
        )
    fault = cover_fault(context, h) if panel.readings else None
    doubts = doubts_about(panel, extra) or ((fault,) if fault else ())
    idealised = Idealised(panel.readings, reinforced_with(context, steel), panel.sag)
    return PanelCase(
        idealised, h, panel.greatest_thickness, doubts, panel.notes, panel.not_plain, extra
    )
