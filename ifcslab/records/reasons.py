"""The catalogue of reasons, doubts, conditions and ways out.

Calling an entry with its numbers gives a `Reason`, which code compares by its kind. It becomes a
sentence last, in verdicts/wording.py, where `{h:length}` is shown in the run's units.
"""

from enum import Enum
from typing import Any

from msgspec import Struct


class Kind(Enum):
    def __call__(self, **values: object) -> "Reason":
        return Reason(self, tuple(values.items()))

    @property
    def slug(self) -> str:
        """Its name in the JSON. A condition's is a promise."""
        return self.name.lower().replace("_", "-")


class Reason(Struct, frozen=True):
    kind: Kind
    values: tuple[tuple[str, object], ...] = ()

    def __getitem__(self, name: str) -> Any:
        return dict(self.values)[name]

    def told_as(self, kind: Kind) -> "Reason":
        """The same numbers in another sentence."""
        return Reason(kind, self.values)


Note = str | Reason  # of the notes, only the conditions are looked at again


class Doubt(Kind):
    """Why a rule can't vouch for a slab, whatever its numbers."""

    # About the model.
    NO_SUPPORT = "No column, wall or carried beam in the model supports this slab."
    MAY_BE_PRECAST = "Its name and its material disagree on whether the slab is precast."
    UNMEASURED_FINISHES = "Its solid may include finishes whose thickness the model doesn't give."
    UNRECOGNISED_MATERIAL = (
        'The material "{name}" is not recognised, and may not be concrete: say what it is in the '
        "app's list of materials, or under [words] in the settings."
    )
    FINISH_IN_NAME = (
        'Its name, "{name}", tells of a finish that its material lacks, so not all its depth may be'
        " concrete: export it with its layers."
    )
    FINISH_AS_STRUCTURE = (
        'Its layer of "{name}" is named as a finish but given as its structure: correct one of '
        "them, or say that it is concrete in the app's list of materials, or under [words] in the "
        "settings."
    )
    BEARING_FINISH = (
        'It is flagged load-bearing, but its material is "{name}", so it is taken to bear nothing:'
        " correct one of them, or say whether it bears in the settings."
    )
    VOID_CROSSES_OUTLINE = "A void in its profile crosses its outline, so its shape isn't sure."
    OPENING_MISSES = "One of its openings lies clear of it, so a hole may be missing."
    SUPPORT_IN_DOUBT = "A {kind} under it is in doubt. {doubt}"
    RIBBED_AND_SOLID = "Part of it is ribbed, and part is a thinner solid slab."
    NO_RIBS_SHOWN = "The slab is described as ribbed or voided, but the model shows no ribs here."
    IRREGULAR_VOIDS = "The slab has voids in it that form no regular ribs, so it isn't solid."
    PARTLY_RIBBED = "Its ribs cover only part of it: check the slab between them."
    THIN_IN_PART = (
        "It is {greatest:length} thick but only {h:length} in part, and needs {needed:length}: see "
        "where the thin part lies."
    )
    BAR_TOO_LARGE = (
        "The bar is {bar:length}: for two layers in a slab of {h:length}, give a bar of at most "
        "{most:length}."
    )
    COVER_TOO_DEEP = (
        "The cover is {cover:length}: with two layers of {bar:length} bars in a slab of {h:length},"
        " give a cover from {least:length} to {most:length}."
    )

    # About how it spans.
    TWO_READINGS = "It can be read as {best} or as {worst}: look at its shape and supports."
    WEAK_LONG_BEAMS = (
        "Its long beams aren't stiff, so it lies between a slab on beams and a flat slab: calculate"
        " its deflection with theirs."
    )
    SHALLOW_LONG_BEAMS = (
        "Its long beams are shallow for their span, so it may span the long way with them: "
        "calculate their deflection."
    )
    ONE_WAY_OR_PLATE = (
        "It is too thin to span one way, but thick enough as a flat plate on its corner columns: "
        "see whether it is reinforced both ways."
    )
    LONG_AND_BEAMLESS = (
        "It has no beams and is longer than 2:1, so it lies between a flat plate and a one-way slab"
        " on its long span: see how it is reinforced."
    )
    SINGLE_BEAMLESS_SPAN = (
        "It has no beams and its long span is continuous at neither end, so it lies between a flat "
        "plate and a one-way slab on its long span: see how it is reinforced."
    )
    RIBS_ALONG_SUPPORT = "Its ribs run along its support, so they don't carry it: see what does."
    RIBS_ON_BANDS = (
        "Its ribs bear on bands that aren't stiff, and the floor is shallow for the bands' own "
        "span: check them as beams."
    )
    SOFTER_THAN_TABLES = (
        "An elastic plate of the floor sags far more than its edges suggest: look at what holds "
        "them, or calculate its deflection."
    )
    STIFFER_THAN_TABLES = (
        "An elastic plate of the floor sags far less than its edges suggest, so no table fits it: "
        "calculate its deflection."
    )

    # About the scope of a clause.
    DAMAGEABLE_PARTITIONS = (
        "It carries partitions that deflection would damage, so {table} can't pass it: its "
        "deflection must be calculated."
    )
    CONCRETE_TOO_LIGHT = "Its concrete is lighter than {table} covers: calculate its deflection."
    FY_BEYOND_TABLE = (
        "fy is above {most:stress}, where {table} ends: its deflection must be calculated."
    )
    STEEL_TOO_STRONG = "{clause} allows steel up to {most:stress}."
    STEEL_OUT_OF_RANGE = (
        "fyk is {fy:stress}, and {clause} covers steel from {least:stress} up to {most:stress}."
    )
    CONCRETE_TOO_STRONG = "fck is above {most:g} MPa, where {standard} ends."
    BEYOND_EXPERIENCE = (
        "Its l/d of {ratio:.1f} meets eq. 7.16 but exceeds 40 K = {cap:g}, where the formula "
        "outruns experience: calculate its deflection."
    )
    RATING_BEYOND_TABLES = (
        "Its fire rating of {minutes:g} min is beyond the tables, which end at 240 min."
    )
    CONCRETE_BEYOND_FIRE_TABLES = (
        "Above C80, the fire tables don't apply: {clause} asks for a calculation."
    )
    RIBS_NARROW_FOR_FIRE = (
        "Its ribs are {width:length} wide, and {clause} starts at {least:length} for REI {rating}: "
        "see their width at the bars, or protect them."
    )
    RIB_PROPORTIONS = (
        "{name} is {value:length}, where {clause} asks for {bound} {limit:length}: design the floor"
        " as slabs and beams."
    )

    # About its strength.
    NO_BARS_FIT = "No single layer of bars carries its moment ({place}): {way_out}."
    SOLID_ENDS = (
        "Its ribs alone don't carry the hogging at its supports: make their ends solid, as the top "
        "bars assume."
    )
    NEEDS_LINKS = "Its shear is {utilisation:.2f} times what it carries without links: {way_out}."

    # About its modelled bars.
    UNREAD_BARS = (
        "{count} of the reinforcing elements that may be this floor's couldn't be read, so its "
        "steel isn't known."
    )
    BARS_UNMEASURABLE = "Its bars couldn't be checked, because of a fault in ifcslab."
    BARS_IN_RIBS = "Its bars are modelled, and those of a ribbed slab aren't checked."
    NO_MOMENTS = "Its bars couldn't be checked against its moments, because {why}."
    STEEL_NEAR_ITS_LIMIT = (
        "Its {mat} give {provided:steel_area} ({place}), and the elastic moment of "
        "{moment:moment} needs {needed:steel_area}. Another analysis may justify them."
    )
    LAPS_DEPEND_ON_LOADS = (
        "Its {mat} lap by {provided:length} ({place}), and at their full strength {clause} needs "
        "{needed:length}: give the loads."
    )
    SUNKEN_BARS = "Its {mat} lie {cover:length} from their face, too deep to control its cracks."
    RESTRAINED_EDGE = (
        "It has no {mat} anchored where it ends on a support that restrains it ({place}), so it "
        "may crack there."
    )
    EDGE_ON_COLUMNS = (
        "It has no {mat} where it ends on its line of columns ({place}), so it may crack there."
    )
    CONTINUOUS_EDGE = (
        "It has no {mat} where it runs on over a support ({place}), so it may crack there."
    )
    CORNER_STEEL = (
        "It has too few {mat} in a corner that is held down ({corners}); {clause} asks for "
        "{needed:steel_area} as far as {extent:length} from the supports."
    )
    BARE_FREE_EDGE = (
        "No {face} bars run {lie} {length:length} of its free edge; {clause} normally asks for "
        "some."
    )
    BARE_SUPPORT = "No top bars cross {length:length} of the supports that it runs on over."
    CUT_BY_AN_OPENING = (
        "Beside an opening, its {mat} give {provided:steel_area} over the panel's whole width, and "
        "the minimum is {needed:steel_area}: make up the cut bars, or give the loads."
    )
    NO_BARS_OVER_IT = "It has no {mat} over it, and the strength in punching counts on some."
    LINKS_NOT_MODELLED = "It needs links, and its floor's modelled bars show none that would do."
    BARE_UPRIGHTS = (
        "Bars that lack hooks stand round it: if they are headed studs, say so under "
        "“Shear reinforcement”."
    )
    SHORT_UPRIGHTS = (
        "The bars that stand round it don't reach from the bottom mat to the top one, so they "
        "aren't counted as links or studs."
    )
    LINKS_TOO_THIN = (
        "A leg of its links has {provided:area}, and at their widest spacing {clause} needs "
        "{needed:area}."
    )
    LINKS_TOO_NEAR = (
        "Its first line of links is {provided:length} from the face, nearer than the "
        "{least:length} of {clause}, so the crack may pass under it."
    )
    LINKS_UNEVEN = (
        "Its links are enough in all, but those on one side are too thin for their share."
    )
    LINKS_TOO_THICK = (
        "Its links are {provided:length} thick, and a slab of this depth anchors only "
        "{most:length}, a sixteenth of d."
    )
    NOT_BANDED = (
        "The {mat} over it give {provided:steel_area}; for its elastic moment, {clause} needs "
        "{needed:steel_area} within a width of {width:length}. Gather them closer, or show that "
        "the moment is less."
    )
    END_TO_END = (
        "Its {face} bars meet end to end with no lap ({count} in all). They are taken as "
        "continuous, so each joint needs a coupler or a weld of full strength."
    )
    TOP_BARS_STOP = "Its {mat} stop close to the support ({place}): give the loads to check them."

    # About a precast or post-tensioned floor.
    LOOSE_END = (
        "Nothing in the model lies under an end of {units}. It may hang on a trimmer or a steel "
        "angle that isn't modelled: see what holds it."
    )
    UNITS_OVERHANG = (
        "An end of {units} runs {length:length} past its support. No guide covers a cantilever, "
        "which needs top steel: ask the maker."
    )
    PLANKS_OVERHANG = (
        "It projects {length:length} from its support. No guide covers a cantilever of planks, "
        "which needs top steel: ask the maker."
    )
    NO_LINE_SUPPORTS = "No two opposite edges have a wall or a beam for planks to span between."
    SEAT_UNKNOWN = (
        "The bearing of {units} is {provided:length}; {clause} needs from {needed:length} to "
        "{most:length}, by what the support is made of, which the model doesn't say."
    )
    PLANTED_ON_UNITS = (
        "A column or bearing wall stands on the units, clear of their supports ({members}). No "
        "guide allows for that: ask the maker."
    )
    UNITS_CUT = (
        "An opening, or a provision for one, takes a stem or over half the width of {units}. The "
        "cut ends may hang on a trimmer that isn't modelled: see what holds them."
    )
    OPENING_IN_PLANKS = (
        "A large opening cuts its planks. They may hang on a trimmer that isn't modelled: see "
        "what holds them."
    )
    THIN_OVER_PLANKS = (
        "Its topping is {provided:length}; where a topping is counted on, {clause} needs "
        "{needed:length}."
    )
    NO_TOPPING = (
        "These are lattice planks with no topping in the model, so the floor's thickness, "
        "deflection and fire resistance aren't checked."
    )
    TEES_IN_FIRE = "It has a fire rating, and the fire resistance of tees isn't checked."
    CORES_NOT_DRAWN = (
        "Its cores aren't modelled, so its equivalent thickness is unknown; {clause} needs "
        "{needed:length} for fire."
    )
    RATING_BEYOND_PLANKS = "Its fire rating of {minutes:g} min is beyond the tables for planks."
    BEYOND_THE_GUIDE = (
        "Its imposed load, with any dead load beyond usual finishes, is {load:area_load}. That is "
        "above {most:area_load}, where the guide ends."
    )
    PARTLY_POST_TENSIONED = "Only some of the slabs in it are said to be post-tensioned."
    PRESTRESS_LEFT_OUT = "That leaves out its prestress, which helps: check it with the tendons."

    # About what the plate leaves out.
    TRANSFER = (
        "Columns or bearing walls bring about {load:force} onto it or its beams, and the tables "
        "know nothing of transfer."
    )
    FALSE_SUPPORT = (
        "A wall or column that is taken as a firm support here seems to be carried by this floor, "
        "as a hanger is. If so, say in the settings that it bears nothing."
    )
    PARTLY_HUNG = (
        "A rod or slender column meets it, and a floor's free edge seems to hang on that. Neither "
        "a hanger's pull nor the support that it gives is calculated."
    )
    TRANSFER_LEFT_OUT = (
        "The settings leave the model's loads out, so its transfer isn't calculated."
    )
    THERMAL_BREAK = "The calculation leaves out the rotation of its thermal break."
    STEP_ON_STEEL = "The calculation takes it as continuous across a step on a steel beam."
    UPLIFT = "The calculation has a wall holding it down, and nothing stands on that wall."
    OVERLOAD = "Its moments are more than it can carry without compression steel."
    NO_ROOM_FOR_BARS = "It is too thin for two layers of bars and their cover."

    # About punching.
    NO_PERIMETER = (
        "No critical perimeter can be drawn round it: walls, openings or the cover leave no slab to"
        " carry the shear."
    )
    UNMEASURABLE = "The slab round it can't be measured ({error})."
    PANEL_BESIDE = "A panel beside it is in doubt. {doubt}"
    RIBBED_AT_COLUMN = "The slab is ribbed within its critical perimeter, so it needs a solid head."
    PLANTED_BESIDE = (
        "A column or bearing wall stands on the slab beside it, and the settings leave its "
        "load out."
    )
    LONG_AS_A_WALL = (
        "It is long enough to be a wall (5.3.1(7)), and its two ends alone don't carry the shear: "
        "check each under its own reaction."
    )
    EDGE_MOMENT = (
        "The moment at its face is {moment:whole_moment}, and the slab can transfer "
        "{most:whole_moment} (I.1.2(5)): too much to shed into the span without an edge beam."
    )

    # About a failure in punching, which something that isn't calculated may relieve.
    ON_A_BEAM = "A beam takes some of its shear, and may have links."
    AT_A_CORNER = (
        "The elastic reaction peaks at a wall's corner, and cracking spreads it along the walls by "
        "an amount that isn't calculated."
    )
    AT_AN_OPENING = "The wall ends at an opening, and cracking spreads the reaction back along it."
    BESIDE_A_SUPPORT = "It stands so near a support that some of its load goes straight there."
    STEPPED = (
        "The slab round it is from {least:length} to {most:length} deep, and the least is taken."
    )
    TWO_CONCRETES = "The slabs round it differ in their concrete or cover, and the worst is taken."
    WITH_A_WALL = "A column and a wall bear together here, and the wall takes some of the moment."


class Why(Kind):
    """What the numbers show."""

    MEETS = "It is {h:length} thick, and meets {clause}, which needs {needed:length}."
    MEETS_IN_LIEU = "{clause} doesn't pass it, but its calculated deflection is within the limits."
    TOO_THIN = "It is {h:length} thick; {needs}"
    NEEDS = "{clause} needs {needed:length}."
    NEEDS_OR_LESS = (
        "{clause} needs {needed:length}, or {least:length} on the most favourable reading."
    )
    BRACKETED = "It needs from {least:length} to {most:length} and has {h:length}."
    MINIMUM_MOVES = (
        "It is {h:length} thick, and {then} at {passing:length}. The minimum moves with the "
        "thickness: as it is, {first:run_on}"
    )
    THIN_COVER = (
        "Its cover is {provided:length}; for its exposure ({exposure}), {clause} needs "
        "{needed:length}."
    )
    THIN_TOPPING = "Its topping is {provided:length}; {clause} needs {needed:length}."
    THIN_TOPPING_IN_FIRE = (
        "Its topping counts as {provided:length} in a fire; {clause} needs {needed:length}."
    )
    AXIS_DISTANCE = "Its bars' axis distance is {provided:length}; {clause} needs {needed:length}."

    PAST_THE_GUIDE = (
        "Its span is {ratio:.1f} times its depth, and {source} stops at {most:.3g}, or a depth of "
        "{needed:length}. That breaks no clause: have its deflection and camber confirmed."
    )
    UNLESS_PRESTRESSED = (
        "{shortfall} That holds unless the planks are prestressed, and the model doesn't say."
    )
    UNLESS_TESTED = "{shortfall} The maker may show the rating by a test or a calculation instead."
    UNCONFIRMED = "Unconfirmed, so check it against its source: {figure}."
    UNLESS_PROPPED = "{shortfall} Less may do for a plank that is propped and cast in."
    SHORT_BEARING = (
        "The bearing of {units} is only {provided:length}; {clause} needs {needed:length}."
    )
    STOPS_SHORT = (
        "The bearing of {units} is too short. At worst, an end stops {gap:length} short of its "
        "support; {clause} needs {needed:length} of bearing."
    )
    THIN_IN_FIRE = "It counts as {provided:length} thick in a fire; {clause} needs {needed:length}."
    MEETS_WHAT_IS_CHECKED = "It meets {clause}."

    DEFLECTS = (
        "Its calculated {name} is {deflection:length}; {source} allows {limit:length} "
        "(ℓ/{divisor})."
    )
    SAGS = "its calculated {name} is {deflection:length}, {utilisation:times} times the limit"
    MEETS_BUT = "It meets the table, but {amiss}."
    WOULD_MEET_BUT = "At {passing:length} it meets the table, but {amiss}."
    NO_CALCULATION_ASKED = "{excess} The table is met, so the code asks for no calculation."
    CALCULATED = (
        "Its calculated {name} is {deflection:length}, {utilisation:times} times the limit of "
        "{limit:length} (ℓ/{divisor}, {source})."
    )
    PLATE_DISAGREES = "It meets the table, but the plate disagrees."
    TOO_NEAR_THE_LIMIT = "That is too near the limit to pass it on a calculation."
    FAR_OVER_THE_LIMIT = "See whether the model lacks a support here."
    NO_CALCULATION_PASSES = "No calculation passes it."
    CARRIES = (
        "What stands on it bends it as much as a uniform {dead:area_load} dead and "
        "{live:area_load} live load would, on top of the floor's own loads."
    )
    CARRIES_MUCH = (
        "It meets the table, but carries about {load:area_load} more than a usual floor, which "
        "the table doesn't allow for: analyse it."
    )
    LIGHTLY_PLANTED = (
        "Walls or posts that may bear bring about {load:force} onto it or its beams. They are too "
        "light or too doubtful to count as a transfer."
    )
    PROVISION = 'The provision for a void "{name}", {guid}, is checked as if it were cut.'
    TRIAL_OPENING = "{name} cuts an opening here, which isn't in the model."
    NOT_DESIGNED = "Not designed. {why}"

    AND = "{first} {second}"
    BARS_CHECKED = "Its modelled bars meet the checks of cover, spacing, amount and anchorage."
    FEW_BARS = (
        "Bottom bars run under less than half of its floor, so it is checked as if it had none."
    )
    BARS_OF_A_SCREENED_FLOOR = "The bars of a precast or post-tensioned floor aren't checked."
    REDISTRIBUTED = (
        "In {way}, the bars carry the moments once they are redistributed within the standard's "
        "limits."
    )
    BAR_COVER = "The cover of {bars} is down to {provided:length}; {source} {needed:length}."
    BAR_EDGE_COVER = (
        "At an edge or an opening, the cover of {bars} is down to {provided:length}; {source} "
        "{needed:length}."
    )
    BARS_ACROSS_OPENING = "An opening is crossed by {bars}."
    BARS_OUTSIDE = "The concrete doesn't hold {bars}, in whole or in part."
    BARS_TOO_FAR_APART = (
        "Its {mat} lie {provided:length} apart ({place}); {clause} allows {most:length}."
    )
    BARS_TOO_CLOSE = (
        "Its {mat} have gaps of {provided:length} ({place}); {clause} needs {needed:length}."
    )
    NO_BARS = "It has no {mat} ({place}); {clause} needs {needed:steel_area}."
    UNDER_THE_MINIMUM = (
        "Its {mat} give {provided:steel_area} ({place}); {clause} needs {needed:steel_area}."
    )
    NO_BARS_FOR_MOMENT = (
        "It has no {mat} ({place}), and the moment of {moment:moment} needs {needed:steel_area}."
    )
    TOO_LITTLE_STEEL = (
        "Its {mat} give {provided:steel_area} as far as they are anchored ({place}), and the "
        "moment of {moment:moment} needs {needed:steel_area}."
    )
    SHORT_LAPS = "Its {mat} lap by {provided:length} ({place}); {clause} needs {needed:length}."
    NOT_INTO_SUPPORT = (
        "Of its {mat}, {provided:steel_area} run {depth:length} into the support ({place}); "
        "{clause} needs {needed:steel_area}."
    )
    SHORT_OF_SUPPORT = (
        "Of its {mat}, {provided:steel_area} reach the line of the columns ({place}); {clause} "
        "needs {needed:steel_area}."
    )
    NOT_CONTINUOUS = (
        "Of its {mat}, {provided:steel_area} run on or lap into the next span ({place}); {clause} "
        "needs {needed:steel_area}."
    )
    TOO_LITTLE_OVER_IT = (
        "The {mat} over it give {provided:steel_area}; for punching, {clause} needs "
        "{needed:steel_area}."
    )
    HAS_LINKS = "The concrete alone isn't enough, and it has {kind} in the model."
    TOO_FEW_LINKS = "Its links or studs give {provided:area} on a line, and it needs {needed:area}."
    LINKS_STOP_SHORT = (
        "The perimeter beyond its links or studs is {provided:length}, and it needs "
        "{needed:length}."
    )
    LINKS_NOT_ALL_ROUND = "One side of it has no links or studs, and {clause} needs them all round."
    ONE_ROW_OF_LINKS = "Its links or studs stand in one line, and {clause} needs two at least."
    LINKS_TOO_FAR_APART = (
        "For its links or studs, the distance {what} is {provided:length}; {clause} allows "
        "{most:length}."
    )
    NO_INTEGRITY_BARS = (
        "Of its {mat}, those anchored through a column count as {provided:.2g}; {clause} needs "
        "{needed}."
    )

    PUNCHING = (
        "Punching shear{where} is {utilisation:times} times what the concrete alone carries "
        "({clause})."
    )
    CORNER_METHODS = (
        "Methods for a corner differ: it is at {principal:times} by ACI 421.1R, and at "
        "{general:times} by ACI 318's own with J_xy."
    )
    NEEDS_REINFORCEMENT = "It needs {amounts}."
    STATED_UNREINFORCED = "The slab is stated to have no shear reinforcement."
    TOO_THIN_FOR_LINKS = "Links need a d of {least:length}."
    BEYOND_REINFORCEMENT = (
        "The stress is {stress:stress}, and even {kind} allow only {most:stress}."
    )
    CRUSHES = (
        "The stress at its face is {stress:stress}, and the concrete crushes at {most:stress}."
    )
    BEYOND_TOP_STEEL = (
        "The stress is {stress:stress}; {percent:g} % of top steel allows {most:stress}, and shear "
        "reinforcement needs a slab of {least:length}."
    )
    BEYOND_BOTH_STEELS = (
        "The stress is {stress:stress}, and even shear reinforcement with {percent:g} % of top "
        "steel allows only {most:stress}."
    )


class Condition(Kind):
    """What a pass depends on that the model doesn't show."""

    COVER = "No cover is given, so it is taken as the {cover:length} that {need} needs."
    COVER_BY_ANNEX = (
        "The {annex} annex takes cover from {source}, which may need more than class S4 does."
    )
    REINFORCED_BOTH_WAYS = "It is checked as a flat plate, and must be reinforced both ways."
    LINTEL = (
        "Wall {wall} holds it across an opening {width:length} wide. That needs a lintel as stiff "
        "as a wall, for all that stands over it, and the model shows none."
    )
    THERMAL_BREAK = "It is taken to hang across a thermal break, whose connector isn't checked."
    SPAN_STEEL = "Its span over depth counts on {bars} {place}."
    STRIP_STEEL = (
        "The deflection is for self-weight, {dead:area_load} dead and {live:area_load} live load "
        "({sustained:.0%} of it sustained for five years), and at least this steel: {steel}."
    )
    PLATE_STEEL = (
        "The calculation holds only if the slab has the steel for its elastic moments: at least "
        "{least:steel_area} each way, rising to {bottom:steel_area} at the bottom and "
        "{top:steel_area} at the top.{members}"
    )
    MEMBER_STEEL = "Its {members} must be reinforced for the moments that they take."
    STEEL_FOR_LOADS = "No loads are given, so its bars are checked against the minimum steel alone."
    FREE_ON_WALLS = (
        "It has no top bars where it ends on a wall, so that wall must leave it free to turn."
    )
    TRIMMED_OPENING = "Its opening must be trimmed with bars, whose layout isn't checked."
    BANDED_FOR_MOMENT = (
        "The top bars within 1.5 h of each column must carry its share of the moment ({clause}), "
        "which is checked only when the floors are analysed."
    )
    BANDED_TOP_STEEL = (
        "At an inner column, half of the top steel that the panel's width needs must lie within an "
        "eighth of that width to each side ({clause}), unless its cracking is calculated."
    )
    PARTLY_CONTINUOUS = (
        "Some bottom bars of a column strip stop short of the next span. {clause} runs them all "
        "on, so those that stop must be extra to the design."
    )
    STARTER_BARS = "The bars that stand far out of it are taken as starters for a later pour."
    CONTINUOUS_IN_FIRE = (
        "In a fire it counts as continuous (EN 1992-1-2 5.7.3). That holds with at most 15 % "
        "redistribution and {top_steel}. Over those supports it also needs 0.005 A_c if its bars "
        "are cold-worked, if it has two spans with free ends, or if it can't shed load sideways."
    )
    CONTINUOUS_RIBS_IN_FIRE = (
        "{clause} holds only with at most 15 % redistribution and {top_steel}."
    )
    FLAT_SLAB_IN_FIRE = (
        "Table 5.9 holds for up to 15 % redistribution of moments. From REI 90, a fifth of the top "
        "steel over the columns must run the whole span, in the column strip (5.7.4)."
    )
    TRANSFER_STRENGTH = (
        "It and its beams must be designed for the shear and bending that {load:force} of planted "
        "columns or walls give them."
    )
    SHEAR_UNDER_LOADS = (
        "It must be designed for the one-way shear that its heavy line or point loads give it."
    )
    PRESTRESS_BY_OTHERS = (
        "It is only screened. Its maker or a specialist must design its prestress and its "
        "reinforcement, for strength, deflection and camber."
    )
    ONLY_BEARING = (
        "Only the bearing of tees is checked. Their span over depth, flange, topping and fire "
        "resistance aren't."
    )
    WALLS_ON_UNITS = (
        "Walls that may be of masonry or concrete stand on the units, and their maker must allow "
        "for that weight."
    )
    THINGS_ON_UNITS = (
        "What stands on the units weighs up to {load:area_load} ({members}), and their maker must "
        "allow for that."
    )
    EDGE_LOAD_ON_UNITS = "The edge load isn't put on precast units: their maker must allow for it."
    BEARING_NOT_SHOWN = "One slab stands for its planks, so their bearing isn't shown or checked."
    SHEAR_REINFORCEMENT = "It passes only with {amount}, {layout}."
    TOP_STEEL = "It needs {amount}, {layout}."
    CAST_WITH_THE_SLAB = (
        "The block on the slab round it is taken as its drop panel, so it must be cast with the "
        "slab and hold the top steel."
    )
    MOMENT_BY_FLEXURE = (
        "It counts on the greater γ_f of {clause}, so it needs {steel} within a width of "
        "{width:length} at the column, and no more than {most:area} there."
    )
    MOMENT_SHED = (
        "The moment at its face is {moment:whole_moment}, and the slab can transfer "
        "{most:whole_moment} (I.1.2(5)): the span must carry the rest."
    )


class WayOut(Kind):
    """What would mend a finding."""

    LOOK_FOR_SUPPORT = "First see whether a column, wall or beam is missing from the model."
    THICKEN = "Thicken the slab to {h:length}."
    THICKEN_BUT = "Thicken the slab to {h:length}, which meets the table; but {amiss}.{both}"
    TO_MEET_BOTH = " It needs {h:length} to meet both."
    THICKEN_AS_SOLVED = (
        "Thicken the slab to {h:length}. Solved again at that, it deflects about "
        "{utilisation:times} "
        "times its limit, and passes."
    )
    ADD_SUPPORT = "No thicker slab was found that passes it: shorten its span with a support."
    THICKEN_AND_REINFORCE = "Thicken it to {h:length}, and provide shear reinforcement."
    THICKEN_TOPPING = "Thicken the topping to {h:length}."
    THICKEN_TOPPING_FOR_FIRE = "Thicken the topping to {h:length} for fire, or protect it."
    MORE_FOR_FIRE = "Add {more:length} of concrete topping for fire, or protect it."
    LONGER_BEARING = "Lengthen the units or widen their seat, for a bearing of {needed:length}."
    MORE_COVER = "Increase the cover to {cover:length}."
    MOVE_BARS = "Give the {face} bars {needed:length} of cover."
    STOP_BARS = "Stop the {face} bars {needed:length} inside the concrete, and trim any opening."
    CLOSER_BARS = "Space the {mat} at {most:length} or less."
    FEWER_BARS = "Use fewer and larger {mat}."
    MORE_STEEL = "Provide {needed:steel_area} of {mat} ({place}), and anchor them."
    LONGER_LAPS = "Lap the {mat} by {needed:length}."
    MEND_LINKS = "Lay its links or studs out as the working shows."
    RUN_BARS_ON = "Run the {mat} on into the supports."
    INTEGRITY_BARS = "Pass {needed} {mat} through each column, and anchor them."
    EDGE_BEAMS = "Give its {edges} a beam {depth:length} deep overall{new}."
    DEEPEN_BEAMS = "Deepen its beams: {share:.0%} of its sag is theirs."
    DROP_PANELS = (
        "Add drop panels {x:number} × {y:length}, projecting {projection:length}, at each column "
        "(larger where the next span is longer)."
    )
    DROP_PANEL = "{verb} {x:number} × {y:length}{cut}, projecting {projection:length}."
    REINFORCE = "Provide {amount}, {layout}, and say so under {fields}."
    GREATER_GAMMA_F = (
        "Provide {steel} within a width of {width:length} at the column, and say so under "
        "“Greater gamma f”: by {clause} it is then at {utilisation:times}."
    )
    MOVE_OPENINGS = (
        "Openings take {shaded:length} from its perimeter; they take none when over {reach:length} "
        "from the {support}."
    )


class NotPlain(Kind):
    """Why no table settles a panel by itself, so that the sag index is asked too."""

    LARGE_OPENING = "It has a large opening."
    IRREGULAR = "It isn't one rectangle with each of its edges on a line of supports."
    SUPPORT_INSIDE = "A column or wall stands inside it."
    PART_OF_AN_EDGE = "One of its edges is supported along only part of its length."
    BEAM_GIVES_WAY = "A beam under one of its edges is shallow enough to sag with the slab."
    CORNER_NOT_HELD = "One of its corners has no column, wall or stiff beam to hold it."
    BETWEEN_ROOMS = "It runs on past the ends of its walls or beams, with no columns there."
    ROOT_SPANS = "It is an overhang whose root isn't stiff, and has no bay behind it."
    SKEW_OVERHANG = "It is an overhang that doesn't project square from one support."


class NotChecked(Kind):
    """Why a column has no punching check."""

    ON_STIFF_BEAMS = "Stiff beams bring it its load, so the slab can't punch here."
    UNDER_A_BEAM = "It props a beam from well below the slab."
    IN_A_WALL = "It stands in a long wall, which shares its load."
    AT_A_WALL_END = "It is taken as part of the wall's end or corner that it stands in."
    ON_A_TRANSFER_BEAM = "It stands on a beam, whose strength isn't checked."
    NO_SLAB = "No slab bears on it."
    NO_REACTION = "The slab brings it no load to speak of."
    NOT_ANALYSED = "Its floor wasn't analysed, because {why}."
