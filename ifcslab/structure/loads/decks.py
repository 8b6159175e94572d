"""A checked floor as the things that stand on it meet it: its heights, its beams, its supports."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from ifcslab import plane
from ifcslab.plane import Floats, Points, Shapes
from ifcslab.records.layout import PlanShape
from ifcslab.structure.geometry.solids import SEATED
from ifcslab.structure.rebuilt import Rebuilt
from ifcslab.structure.slabs.floors import Floor


class Outlines(NamedTuple):
    beams: Shapes
    uprights: Shapes


@dataclass(frozen=True, eq=False)
class Deck:
    floor: Floor
    panels: tuple[int, ...]  # indices in the layout
    heights: tuple[float, float]  # its lowest underside and its highest top
    outlines: Outlines
    own: frozenset[str]  # the GlobalIds of the beams whose weight is the floor's
    supports: dict[str, PlanShape | None]  # by GlobalId; None for one that props a girder

    def faces_at(self, points: Points) -> tuple[Floats, Floats]:
        """The underside and the top of the nearest plate."""
        plates = self.floor.surface
        which = np.zeros(len(points), np.intp)
        if len(plates) > 1:
            which = shapely.STRtree([p.outline for p in plates]).nearest(plane.dots(points))
        underside, top = (
            np.array([s.height for s in faces])[which]
            + (np.array([s.rise for s in faces], complex)[which].conj() * points).real
            for faces in ([p.underside for p in plates], [p.top for p in plates])
        )
        return underside, top

    def lies_on(self, other: "Deck") -> bool:
        """Whether it is over the other, with no more room between than a finish takes."""
        soffit, middle = self.heights[0], self.floor.slab.point_on_surface()
        if not other.heights[0] < soffit <= other.heights[1] + SEATED:
            return False
        gap = soffit - other.faces_at(plane.vertices(middle))[1][0]
        return bool(0 <= gap <= SEATED and other.floor.slab.intersects(middle))


def decks_of(
    floors: list[Floor], rebuilt: list[Rebuilt], panels: list[tuple[int, ...]], origin: complex
) -> list[Deck]:
    decks, typical = [], dict[tuple[int, ...], Outlines]()
    for floor, own, numbers in zip(floors, rebuilt, panels, strict=True):
        if not numbers:
            continue
        bearing = [shape for shape in own.shapes if shape.bears]
        beams = [shape for shape in bearing if shape.kind in ("beam", "edge-beam")]
        uprights = [shape for shape in bearing if shape.kind in ("wall", "column")]
        key = tuple([id(shape.outline) for shape in bearing])  # typical floors share their rings
        if key not in typical:
            typical[key] = Outlines(_polygons(beams, origin), _polygons(uprights, origin))
        loose = {shape.guid for shape in own.shapes if shape.kind == "beam" and not shape.bears}
        supports = dict.fromkeys(own.props, None) | {shape.guid: shape for shape in uprights}
        in_the_plate, outlines = own.draft.beams if own.draft else [], typical[key]
        # The plate also has the girders that meet those beams, and carries what stands on them.
        if axes := [beam.axis for beam in in_the_plate if beam.guid not in own.beams]:
            girders = plane.Strips(axes).outlines()
            outlines = outlines._replace(beams=np.concatenate([outlines.beams, girders]))
        weighed = own.beams - loose | {beam.guid for beam in in_the_plate}
        decks.append(Deck(floor, numbers, floor.heights, outlines, weighed, supports))
    return decks


def _polygons(shapes: list[PlanShape], origin: complex) -> Shapes:
    if not shapes:
        return plane.shapes([])
    points = np.array([point for shape in shapes for point in shape.outline])
    owner = np.repeat(np.arange(len(shapes)), [len(shape.outline) for shape in shapes])
    rings = shapely.linearrings(points - (origin.real, origin.imag), indices=owner)
    return np.asarray(shapely.polygons(rings))
