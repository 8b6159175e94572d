"""Find what bears a floor. Geometry decides, not storey containment or IFC class."""

from itertools import compress
from math import inf

from ifcslab import plane
from ifcslab.plane import MEETING_GAP, Strips
from ifcslab.structure.geometry.solids import BEARERS, Solid
from ifcslab.structure.slabs.floors import Floor
from ifcslab.structure.slabs.plates import Plate
from ifcslab.structure.supports.beams import bands_of, beams_of, is_beam, slab_beside
from ifcslab.structure.supports.bearing import Bearing
from ifcslab.structure.supports.columns import column_under, counted_once, drops_on_top, with_drops
from ifcslab.structure.supports.kinds import LeftOut, Line
from ifcslab.structure.supports.load_bearing import LoadBearing, load_bearing_of, with_head_gap
from ifcslab.structure.supports.site import Site
from ifcslab.structure.supports.standing import FLUSH_WITH_SOFFIT, stands
from ifcslab.structure.supports.walls import lies_along, wall_strips, walls_and_piers

DEEPEST_BEAM = 2500.0  # mm
STAND_OFF = 10_000.0  # mm; how far beams may run beyond the slab on the way to their columns
STOPS_SHORT = 1000.0  # mm; a wall or column that ends this near a slab may be meant to reach it
ON_A_CANTILEVER = LoadBearing(False, "It stands on a cantilever.", guessed=True)
NO_FOOTING = LoadBearing(
    False, "It hangs from the slab, or is only an upstand on another.", guessed=True
)


def _solids_around(floor: Floor, site: Site) -> list[Solid]:
    """All that could bear the floor."""
    low, high = floor.heights
    high += site.limits.bearing_gap
    return site.solids.near(floor.slab.envelope, STAND_OFF, low - DEEPEST_BEAM, high)


def find_bearing(floor: Floor, site: Site, excluded: frozenset[Solid]) -> Bearing:
    """`excluded` are the walls that stand on cantilevers."""
    gap = site.limits.bearing_gap
    low, high = floor.heights
    near = _less_the_neighbours(_solids_around(floor, site), floor, site)
    lying, others = list[Solid](), list[Solid]()
    for solid in near:
        (lying if is_beam(solid) else others).append(solid)
    found = Bearing(beams=beams_of(floor, lying, gap) + bands_of(floor))
    own = {beam.solid for beam in found.beams}
    lowest = min((beam.bottom for beam in found.beams), default=inf)
    found.girders = [s for s in lying if s not in own and s.top >= lowest - gap]
    uprights = [
        solid
        for solid in others
        if solid.bottom < high and (solid.member.kind in BEARERS or solid in site.heads)
    ]
    beside = floor.plates_near(plane.shapes([solid.hull for solid in uprights]), gap)
    over = _beams_over(uprights, beside, found.beams + list(map(_as_line, found.girders)))
    for solid, plates, beams in zip(uprights, beside, over, strict=True):
        if not plates and not beams:
            continue
        if solid.member.kind == "wall":
            found.reaching.append(solid)
        load_bearing = ON_A_CANTILEVER if solid in excluded else load_bearing_of(solid, site)
        _add_upright(found, solid, load_bearing, plates, beams, site)
    for solid in site.absent.near(floor.slab, gap, low - gap, low - gap):
        found.leave_out(solid, LoadBearing(False, f"It is {solid.member.absence}."))
    found.walls, piers = walls_and_piers(found.walls, site.limits.column_aspect)
    found.columns = with_drops(counted_once(found.columns + piers, low), floor)
    if site.analyse:
        found.drops_on_top = drops_on_top(found.columns, floor, site.solids)
    return found


def _less_the_neighbours(near: list[Solid], floor: Floor, site: Site) -> list[Solid]:
    """Leave out the supports of the floor across a movement joint."""
    if not floor.neighbours:
        return near
    soffit, gap = floor.heights[0], site.limits.bearing_gap
    bearers = [s for s in near if s.member.kind != "slab" and s.bottom < soffit <= s.top + gap]
    theirs = floor.across_joint(plane.shapes([solid.hull for solid in bearers]), site.limits)
    foreign = set(compress(bearers, theirs))
    return [solid for solid in near if solid not in foreign]


def _as_line(girder: Solid) -> Line:
    return Line("beam", girder, girder.box, girder.bottom, girder.top - girder.bottom)


def _beams_over(
    uprights: list[Solid], beside: list[list[Plate]], beams: list[Line]
) -> list[list[Line]]:
    """Those that meet each upright in plan. One that reaches the slab has no need of them."""
    over: list[list[Line]] = [[] for _ in uprights]
    short = [
        i
        for i, (solid, plates) in enumerate(zip(uprights, beside, strict=True))
        if not plates or any(solid.top < plate.underside.at(solid.box.middle) for plate in plates)
    ]
    if short:
        hulls = plane.shapes([uprights[i].hull for i in short])
        outlines = Strips([beam.strip for beam in beams]).outlines()
        for hull, beam in plane.linked(plane.pairs_within(hulls, outlines, MEETING_GAP)):
            over[short[hull]].append(beams[beam])
    return over


def _add_upright(
    found: Bearing,
    solid: Solid,
    load_bearing: LoadBearing,
    plates: list[Plate],
    over: list[Line],
    site: Site,
) -> None:
    is_wall = solid.member.kind == "wall"
    # The user's word outranks a gap in the drawing.
    gap = STOPS_SHORT if site.bears(solid.member) else site.limits.bearing_gap
    soffit = min((plate.underside.at(solid.box.middle) for plate in plates), default=inf)
    beams = []  # those that it reaches, if it doesn't reach the slab
    if solid.top < soffit - gap:
        beams = [b for b in over if solid.top >= b.bottom - (gap if is_wall else b.depth)]
        if not beams:
            _note_shortfall(found, solid, load_bearing, soffit - solid.top)
            return
        soffit = min(beam.bottom for beam in beams)
    if solid.bottom >= soffit - FLUSH_WITH_SOFFIT:  # it belongs to the storey above
        return
    if is_wall:
        load_bearing = with_head_gap(
            load_bearing, solid.member, _head_gap(solid, plates, over), site
        )
    if load_bearing.bears and not stands(solid, soffit, site):
        load_bearing = NO_FOOTING
    if not load_bearing.bears:
        found.leave_out(solid, load_bearing)
        return
    if beams and all(beam.solid in found.girders for beam in beams):
        found.props += [] if load_bearing.doubt else [solid]
        return
    found.load_bearing[solid] = load_bearing
    _add_plan(found, solid, plates, beams, soffit, site)


def _add_plan(
    found: Bearing, solid: Solid, plates: list[Plate], beams: list[Line], soffit: float, site: Site
) -> None:
    """Lengths of wall, or a column. `beams` are what it bears, if it doesn't reach the slab."""
    bearing = min(solid.top, soffit)
    is_long = solid.is_long(site.limits.column_aspect)
    if solid.member.kind == "wall" or (is_long and solid.is_prism):
        doubt = found.load_bearing[solid].doubt
        for strip in wall_strips(solid, plates, bearing, site.limits.bearing_gap):
            # Clear of the slab, a wall across a beam can only be what the beam's end rests on.
            if not (beams and is_long and plates) or lies_along(strip, beams):
                found.walls.append(Line("wall", solid, strip, solid.bottom, guess=doubt))
            else:
                found.left_out.append(LeftOut(solid, strip, "It only crosses under a beam."))
        return
    highest = max((plate.underside.at(solid.box.middle) for plate in plates), default=soffit)
    if column := column_under(solid, bearing, highest, site.solids):
        found.columns.append(column)


def _head_gap(wall: Solid, plates: list[Plate], over: list[Line]) -> float:
    """From its top to the slab, or to a beam that runs along it."""
    if wall.member.load_bearing:
        return 0.0
    soffits = [slab_beside(plates).underside.at(wall.box.middle)] if plates else []
    if soffits and soffits[0] <= wall.top:
        return 0.0
    soffits += [beam.bottom for beam in over if lies_along(wall.box, [beam])]
    return min(soffits, default=wall.top) - wall.top


def _note_shortfall(
    found: Bearing, solid: Solid, load_bearing: LoadBearing, shortfall: float
) -> None:
    if shortfall > STOPS_SHORT:
        return
    if load_bearing.bears and solid.member.kind == "column":
        found.short.append((solid, shortfall))
    if load_bearing.bears:
        why = f"It stops {shortfall:.0f} mm short of the soffit."
        found.leave_out(solid, LoadBearing(False, why), round(shortfall))
    else:
        found.leave_out(solid, load_bearing._replace(guessed=False))
