"""The shape of the JSON report, which is also what `ifcslab.check()` returns.

These fields are a promise: add to them, but never rename or remove one. docs/json.md explains them.
An added field has a default, so that earlier reports still meet the schema.
"""

from datetime import date
from typing import Literal

from msgspec import Struct

from ifcslab.records.actions import ActionKind, Ask
from ifcslab.records.columns import Position
from ifcslab.records.findings import CheckKind, StatedCondition, Status, System
from ifcslab.records.loads import LoadKind
from ifcslab.records.parameters import LoadShape
from ifcslab.records.topics import Comment, Edit
from ifcslab.records.trials import Tried

SCHEMA_VERSION: Literal[1] = 1

Outline = tuple[tuple[float, float], ...]


class Step(Struct, frozen=True):
    """One line of a calculation. `value` is in `unit`; `numbers` is in the run's display units."""

    label: str
    formula: str | None
    numbers: str | None
    value: float | str | None
    unit: str | None
    clause: str | None


class Check(Struct, frozen=True):
    """One requirement or, with no status, a calculation given for information."""

    name: str
    clause: str
    status: Status | None
    min_thickness_mm: float | None
    governs: bool
    steps: tuple[Step, ...]
    notes: tuple[str, ...]
    kind: CheckKind | None = None


class Decision(Struct, frozen=True):
    """A rule that set or changed a status. A finding's last one has its final status."""

    rule: str
    status: Status
    text: str


class Concern(Struct, frozen=True):
    """An unmet check or a doubt. Its size grows as it gets worse, and is 0 if it has none."""

    name: str
    size: float


class Edge(Struct, frozen=True):
    """One side of a panel, named in the panel's own directions."""

    side: str
    description: str
    continuous: bool
    stiff: bool
    alpha_f: float | None
    support_guids: tuple[str, ...]


class Waiver(Struct, frozen=True):
    """Only an active waiver stops a finding from blocking."""

    panel: str
    reason: str
    author: str
    expires: date | None
    state: Literal["active", "expired", "lapsed", "unmatched"]


class Analysis(Struct, frozen=True):
    """A panel's deflection as part of a plate, against the limit that governs."""

    elastic_deflection_mm: float | None
    long_term_deflection_mm: float | None
    limit_mm: float | None
    utilisation: float | None
    at: tuple[float, float]


class Rebar(Struct, frozen=True):
    """A panel's modelled bars: the bottom steel at its middle, and the least cover."""

    bottom_main_mm2_per_m: float | None
    bottom_secondary_mm2_per_m: float | None
    bottom_cover_mm: float | None
    top_cover_mm: float | None


class BarFault(Struct, frozen=True):
    """Like faults on one mat of a panel, or in the links round a column."""

    check: str
    text: str
    at: tuple[float, float]
    lines: tuple[tuple[tuple[float, float], tuple[float, float]], ...]
    guids: tuple[str, ...]


class Steel(Struct, frozen=True):
    """One set of bars in a panel."""

    place: str
    face: Literal["top", "bottom"]
    moment_knm_per_m: float | None
    required_mm2_per_m: float | None
    bars: str | None
    provided_mm2_per_m: float | None
    anchorage_mm: float | None = None
    hooked_anchorage_mm: float | None = None
    lap_mm: float | None = None
    cut_off_mm: float | None = None


class Panel(Struct, frozen=True):
    """A panel of slab and its verdict."""

    id: str
    name: str
    storey: str
    status: Status
    reason: str | None
    blocks: bool
    waiver: Waiver | None
    change: Literal["new", "open", "resolved"] | None
    slab_guids: tuple[str, ...]
    outline: Outline
    top_mm: float
    area_m2: float
    system: System
    position: Literal["interior", "exterior"] | None
    edge_beams: bool | None
    thickness_mm: float
    clear_long_mm: float | None
    clear_short_mm: float | None
    beta: float | None
    alpha_fm: float | None
    span_mm: float | None
    clause: str | None
    min_thickness_mm: float | None
    favourable_thickness_mm: float | None
    recommended_thickness_mm: float | None
    utilisation: float | None
    by_calculation: bool
    edges: tuple[Edge, ...]
    checks: tuple[Check, ...]
    remedies: tuple[str, ...]
    notes: tuple[str, ...]
    analysis: Analysis | None = None
    steel: tuple[Steel, ...] = ()
    former_ids: tuple[str, ...] = ()
    decisions: tuple[Decision, ...] = ()
    conditions: tuple[StatedCondition, ...] = ()
    not_plain: str | None = None
    bearing_mm: float | None = None
    provisions: tuple[str, ...] = ()
    conventions: tuple[str, ...] = ()
    unconfirmed_clauses: tuple[str, ...] = ()
    rebar: Rebar | None = None
    bar_faults: tuple[BarFault, ...] = ()
    concerns: tuple[Concern, ...] = ()


class Column(Struct, frozen=True):
    """A column or the end of a wall, and its verdict on punching shear."""

    id: str
    name: str
    guid: str
    kind: Literal["column", "wall end", "wall corner"]
    storey: str
    status: Status
    reason: str | None
    blocks: bool
    waiver: Waiver | None
    change: Literal["new", "open", "resolved"] | None
    slab_guid: str
    at: tuple[float, float]
    outline: Outline
    top_mm: float
    position: Position
    thickness_mm: float
    recommended_thickness_mm: float | None
    clause: str | None
    service_reaction_kn: float | None
    utilisation: float | None
    checks: tuple[Check, ...]
    remedies: tuple[str, ...]
    notes: tuple[str, ...]
    former_ids: tuple[str, ...] = ()
    decisions: tuple[Decision, ...] = ()
    conditions: tuple[StatedCondition, ...] = ()
    planted: bool = False
    top_steel_percent: float | None = None
    bar_faults: tuple[BarFault, ...] = ()
    provisions: tuple[str, ...] = ()
    conventions: tuple[str, ...] = ()
    unconfirmed_clauses: tuple[str, ...] = ()
    concerns: tuple[Concern, ...] = ()


class Action(Struct, frozen=True):
    """One thing to do. Each failure and review is in exactly one action."""

    text: str
    ids: tuple[str, ...]
    kind: ActionKind
    status: Status
    slab_guids: tuple[str, ...]
    thickness_mm: float | None
    reasons: tuple[str, ...]
    otherwise: tuple[str, ...]
    asks: tuple[Ask, ...]


class UncheckedColumn(Struct, frozen=True):
    """A column of an analysed building that has no punching check."""

    guid: str
    storey: str
    at: tuple[float, float]
    top_mm: float
    reason: str


class Support(Struct, frozen=True):
    """A member under a level's slabs. One that doesn't bear was left out of the check."""

    kind: Literal["column", "wall", "beam", "drop"]
    guid: str
    type_name: str
    outline: Outline
    bears: bool
    guessed: bool
    why: str | None
    dead_kn: float | None = None
    live_kn: float | None = None


class Load(Struct, frozen=True):
    """Something that stands on a floor, and what it adds to the floor's uniform loads."""

    kind: LoadKind
    guid: str | None
    name: str
    shape: LoadShape
    outline: Outline
    dead_kn: float
    live_kn: float
    source: str
    planted: bool


class Unfollowed(Struct, frozen=True):
    """A weight that couldn't be followed to the ground."""

    guid: str
    name: str
    weight_kn: float
    reason: str


class Takedown(Struct, frozen=True):
    """The unfactored load on the whole building, and how much of it reaches the ground. With no
    analysis it is an estimate."""

    applied_kn: float
    grounded_kn: float
    concrete_kn: float
    unfollowed: tuple[Unfollowed, ...]
    model_loads: bool = True
    live_load_reduction: str | None = None


class Level(Struct, frozen=True):
    """The floors that one plan shows."""

    name: str
    top_mm: float
    supports: tuple[Support, ...]
    loads: tuple[Load, ...] = ()


class BarSet(Struct, frozen=True):
    """Equal bars that the design gives: the first one's centreline, and the step to the next."""

    panel_id: str
    place: str
    purpose: Literal["flexure", "nominal", "integrity", "corner", "free edge"]
    face: Literal["top", "bottom"]
    diameter_mm: float
    count: int
    length_mm: float
    mass_kg: float
    line: tuple[tuple[float, float, float], ...]
    step: tuple[float, float, float]


class Slab(Struct, frozen=True):
    """A line of the slab schedule."""

    guid: str
    name: str
    type_name: str
    material: str
    storey: str
    thickness_mm: float
    recommended_thickness_mm: float | None
    failures: int
    reviews: int
    panel_ids: tuple[str, ...]
    steel_tonnes: float | None = None
    detailed_share: float | None = None
    bar_sets: tuple[BarSet, ...] = ()


class Skipped(Struct, frozen=True):
    """A slab that wasn't checked."""

    guid: str
    name: str
    reason: str
    unreadable: bool
    on_a_word: bool = False
    area_m2: float | None = None
    outlines: tuple[Outline, ...] = ()
    top_mm: float | None = None
    by_user: bool = False


class ModelWarning(Struct, frozen=True):
    """A fault in the model. If `incomplete`, part of the model is missing from the check."""

    kind: str
    message: str
    guids: tuple[str, ...]
    incomplete: bool


class Assumption(Struct, frozen=True):
    """Something that the verdicts rest on. A `prominent` one is a default that decides them."""

    text: str
    prominent: bool


class Input(Struct, frozen=True):
    """A model that was read."""

    name: str
    sha256: str
    schema: str


class Resolved(Struct, frozen=True):
    """A failure or review of the baseline that this run no longer has."""

    name: str
    storey: str
    was: str
    now: Literal["pass", "gone"]


class Topic(Struct, frozen=True):
    """A topic of the BCF file. From `viewer_status` on, it holds what came back from viewers."""

    guid: str
    kind: Literal["finding", "warning"]
    name: str
    level: str
    state: Literal["open", "unchecked", "mended", "gone", "replaced"]
    ids: tuple[str, ...]
    grouped: bool
    first_seen: str | None
    viewer_status: str | None
    assigned_to: str | None
    due: str | None
    stage: str | None
    priority: str | None
    labels: tuple[str, ...]
    comments: tuple[Comment, ...]
    edits: tuple[Edit, ...] = ()  # by which a later run ranks returned files against these fields


class ColumnSummary(Struct, frozen=True):
    """Counts of the punching checks, as the summary counts panels."""

    checked: int
    passes: int
    failures: int
    reviews: int
    waived: int
    blocking: int
    conditional_passes: int = 0


class Material(Struct, frozen=True):
    """A material, how it was read, and how many elements have it, alone or as a layer."""

    name: str
    substance: str
    read_by: str
    slabs: int
    walls: int
    beams: int
    columns: int
    others: int
    guessed: bool


class Summary(Struct, frozen=True):
    """Counts of panels. Those that are waived still count among the failures and reviews."""

    panels: int
    passes: int
    failures: int
    reviews: int
    waived: int
    blocking: int
    decided_share: float
    skipped_on_a_word_m2: float = 0.0
    columns: ColumnSummary | None = None
    conditional_passes: int = 0
    skipped_by_user_m2: float = 0.0


class Report(Struct, frozen=True):
    """An ifcslab report. Lengths are millimetres, and positions are world coordinates."""

    schema_version: Literal[1]
    ifcslab_version: str
    created: str
    code: str
    code_title: str
    units: Literal["si", "us"]
    exit_code: int
    fail_on: str
    baseline: str | None
    summary: Summary
    inputs: tuple[Input, ...]
    assumptions: tuple[Assumption, ...]
    panels: tuple[Panel, ...]
    schedule: tuple[Slab, ...]
    skipped: tuple[Skipped, ...]
    warnings: tuple[ModelWarning, ...]
    resolved: tuple[Resolved, ...]
    unmatched_waivers: tuple[Waiver, ...]
    analysed: bool = False
    columns: tuple[Column, ...] = ()
    levels: tuple[Level, ...] = ()
    topics: tuple[Topic, ...] = ()
    unchecked_columns: tuple[UncheckedColumn, ...] = ()
    takedown: Takedown | None = None
    actions: tuple[Action, ...] = ()
    given: tuple[str, ...] = ()
    trials: tuple[Tried, ...] = ()
    materials: tuple[Material, ...] = ()
