"""The beams of a floor, with the section that each really has."""

from collections.abc import Sequence

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from ifcslab import plane
from ifcslab.plane import MEETING_GAP, Strip, Strips
from ifcslab.structure.geometry.axes import strips_of
from ifcslab.structure.geometry.solids import FLAT, Solid, cut
from ifcslab.structure.slabs.floors import Floor
from ifcslab.structure.slabs.layers import NO_STRENGTH
from ifcslab.structure.slabs.plates import Plate
from ifcslab.structure.supports.kinds import Line

FLUSH = 10.0  # mm; a beam that projects less is no deeper than the slab
THICKEST_STEEL = 45.0  # mm; a section with thinner walls is a steel profile
NARROWEST = 50.0  # mm
LEAST_PROJECTION = 0.5  # of the slab's thickness; a plate that projects less is only thicker
WIDEST_BAND = 2000.0  # mm
SHORTEST_BAND = 4  # times its width
SLIVER = 0.02  # a plate with less than this share of a band's area isn't its slab
LONG_BEAM = 2000.0  # mm; a longer one is measured at three stations
OPEN_SECTION = 0.6  # a steel profile fills less of the rectangle round it
SMALLEST_SECTION = 100.0  # mm²
STATIONS = (0.3, 0.5, 0.7)
OFF_STATION = 0.123  # mm; a cut so placed misses the corners of the mesh
ABUTTING = 5.0  # mm
PATCH = 0.25  # of the largest plate beside a beam; a smaller one isn't its slab
LYING = 4.0  # a column this many times as long as it is high or wide is a beam
SHORTEST_POST = 1500.0  # mm


def is_beam(solid: Solid) -> bool:
    """Shape decides: an upright IfcBeam is a column, and a lying IfcColumn a beam."""
    height, box = solid.top - solid.bottom, solid.box
    if solid.member.kind in ("beam", "member"):
        return height < max(2 * box.length, SHORTEST_POST)
    return solid.member.kind == "column" and box.length > LYING * max(height, box.width)


def beams_of(floor: Floor, solids: Sequence[Solid], gap: float) -> list[Line]:
    """Every beam that touches the slab, flush ones too."""
    solids = [
        solid
        for solid in solids
        if solid.box.width >= NARROWEST
        and solid.member.material.substance not in ("timber", *NO_STRENGTH)
    ]
    pieces = [(solid, strip) for solid in solids for strip in _strips(solid)]
    near = floor.plates_near(Strips([strip for _, strip in pieces]).outlines(), gap)
    beams = (_beam(*piece, plates, gap) for piece, plates in zip(pieces, near, strict=True))
    return [beam for beam in beams if beam]


def bands_of(floor: Floor) -> list[Line]:
    """Beams modelled as slab: long, narrow plates much deeper than a plate beside them."""
    if len(floor.plates) < 2:
        return []
    bands = []
    for plate, near in zip(floor.plates, floor.plates_near(floor.outlines, ABUTTING), strict=True):
        projections = ((p, p.soffit_at(plate.centre) - plate.soffit) for p in near)
        slabs = [p for p, projection in projections if projection > p.thickness * LEAST_PROJECTION]
        slabs = [slab for slab in slabs if slab.outline.area > SLIVER * plate.outline.area]
        width = 2 * plate.outline.area / plate.outline.length
        if not slabs or width > WIDEST_BAND or plate.outline.area < (SHORTEST_BAND + 1) * width**2:
            continue
        slab = max(slabs, key=lambda p: p.outline.area)
        strips = strips_of(plate.outline)
        if sum(strip.length / strip.width for strip in strips) >= SHORTEST_BAND:
            sides = plate.soffit, plate.level
            bands += [_concrete(plate.solid, strip, *sides, [slab]) for strip in strips]
    return bands


def carried(beams: list[Line], girders: Sequence[Solid], holds: plane.Shapes) -> list[Line]:
    """The beams that have a path to a column or wall, if need be over girders below them."""
    outlines = Strips([beam.strip for beam in beams]).outlines()
    held = set(plane.pairs_within(outlines, holds, MEETING_GAP)[0].tolist())
    if len(held) == len(beams):
        return beams
    outlines = plane.shapes([*outlines, *(girder.hull for girder in girders)])
    held = set(plane.pairs_within(outlines, holds, MEETING_GAP)[0].tolist())
    touching = plane.linked(plane.pairs_within(outlines, outlines, MEETING_GAP))
    groups = [g for g in plane.clusters(len(outlines), touching) if not held.isdisjoint(g)]
    return [beams[i] for i in sorted(i for group in groups for i in group) if i < len(beams)]


def _strips(solid: Solid) -> list[Strip]:
    if solid.is_box:
        return [solid.box]
    return strips_of(solid.footprint())


def _beam(solid: Solid, strip: Strip, plates: list[Plate], gap: float) -> Line | None:
    plates = _touched(plates, strip, solid.bottom, solid.top, gap)
    if not plates:
        return None
    if solid.is_prism or _plumb(solid):
        return _concrete(solid, strip, solid.bottom, solid.top, plates)
    stations = STATIONS if strip.length > LONG_BEAM else (0.5,)
    found = [_at_station(solid, strip, station, plates, gap) for station in stations]
    beams = sorted((beam for beam in found if beam), key=lambda beam: beam.stiffness)
    # The middle one, so that neither a haunch nor a service hole speaks for the whole beam.
    return beams[(len(beams) - 1) // 2] if 2 * len(beams) > len(stations) else None


def _plumb(solid: Solid) -> bool:
    """Whether it has only a top and a bottom, with the same corners in plan."""
    heights = solid.vertices[:, 2]
    if (np.minimum(heights - solid.bottom, solid.top - heights) >= FLAT).any():
        return False
    upper = heights > solid.top - FLAT
    lid, base = solid.vertices[upper, :2], solid.vertices[~upper, :2]
    return len(lid) == len(base) and bool(np.abs(np.sort(lid, 0) - np.sort(base, 0)).max() < 1)


def _touched(
    plates: list[Plate], strip: Strip, bottom: float, top: float, gap: float
) -> list[Plate]:
    middle = strip.middle
    return [
        p
        for p in plates
        if top >= p.underside.at(middle) - gap and bottom <= p.top.at(middle) + gap
    ]


def _at_station(
    solid: Solid, strip: Strip, station: float, plates: list[Plate], gap: float
) -> Line | None:
    triangles = solid.triangles
    local = (triangles[:, :, 0] + 1j * triangles[:, :, 1] - strip.start) / strip.axis
    upright = np.stack([local.imag, triangles[:, :, 2], local.real], axis=-1)
    reach = strip.width / 2 + ABUTTING
    window = shapely.box(-reach, solid.bottom - 1, reach, solid.top + 1)
    section = cut(upright, station * strip.length + OFF_STATION).intersection(window)
    if section.area < SMALLEST_SECTION:
        return None
    here = strip.start + station * (strip.end - strip.start)
    at = Strip(here, here, 0)
    _, bottom, _, top = section.bounds
    if not (plates := _touched(plates, at, bottom, top, gap)):
        return None
    if (
        2 * section.area / section.length < THICKEST_STEEL
        and section.area < OPEN_SECTION * section.envelope.area
    ):
        return Line("beam", solid, strip, bottom, top - bottom, steel_inertia=_inertia(section))
    slab = slab_beside(plates)
    slab_top = slab.top.at(here)
    web = section.difference(
        shapely.box(-reach, slab_top - slab.thickness - 1, reach, slab_top + 1)
    )
    if web.area > SMALLEST_SECTION:
        height = sum(part.bounds[3] - part.bounds[1] for part in plane.polygons_in(web))
        height = min(height, top - bottom)
        aside = strip.axis * 1j * web.centroid.x
        strip = Strip(strip.start + aside, strip.end + aside, web.area / height)
    return replace(_concrete(solid, at, bottom, top, plates), strip=strip)


def slab_beside(plates: list[Plate]) -> Plate:
    """The thickest plate beside a beam, leaving out small patches such as drop panels."""
    if len(plates) == 1:
        return plates[0]
    largest = max(plate.outline.area for plate in plates)
    slabs = [plate for plate in plates if plate.outline.area >= PATCH * largest]
    return max(slabs, key=lambda plate: plate.thickness)


def _concrete(solid: Solid, strip: Strip, bottom: float, top: float, plates: list[Plate]) -> Line:
    slab = slab_beside(plates)
    slab_top, soffit = slab.top.at(middle := strip.middle), slab.soffit_at(middle)
    if slab.top.rise != slab.underside.rise:  # a ridge between falls makes no beam deeper
        slab_top = soffit + slab.thickness
        top = top if top > soffit + slab.greatest_thickness + FLUSH else min(top, slab_top)
    depth = max(top, slab_top) - min(bottom, soffit)
    flush = depth <= slab.thickness + FLUSH
    return Line("beam", solid, strip, bottom, depth, max(top - slab_top, 0.0), flush=flush)


def _inertia(section: BaseGeometry) -> float:
    """The second moment of area about the section's own horizontal axis."""
    centre, total = plane.centre_of(section), 0.0
    for polygon in plane.polygons_in(shapely.orient_polygons(section)):
        for ring in shapely.get_rings(polygon):
            points = plane.vertices(ring) - centre
            a, b = points[:-1], points[1:]
            total += ((a.conj() * b).imag * (a.imag**2 + a.imag * b.imag + b.imag**2)).sum() / 12
    return float(total)
