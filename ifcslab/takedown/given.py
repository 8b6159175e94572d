"""The loads that the user gives, placed on their floors."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifcslab import plane
from ifcslab.errors import InputError
from ifcslab.plane import Floats, Points
from ifcslab.records.layout import Layout, Level
from ifcslab.records.load_paths import LoadPaths
from ifcslab.records.model import ModelWarning
from ifcslab.records.parameters import GivenLoad
from ifcslab.settings.overrides import folded
from ifcslab.settings.values import suggestion
from ifcslab.takedown.floors import LIGHT_PARTITION, LoadedFloor, Placed, sampled
from ifcslab.takedown.flow import CASES, DEAD, LIVE, SUSTAINED
from ifcslab.units import Dimension, UnitSystem, show

ALONG = 200.0  # mm between the points that stand for a line, and for an area that is drawn
ON_ITS_EDGE = 250.0  # mm; a load this near a slab is on it
LEAST_ON, NEARLY_ALL = 0.5, 0.98  # of a load: with less on its floor it is refused, or reported
DRAWN_WIDTH = 150.0  # mm, of a line or a point on the plan
CLAD = 500.0  # mm; an edge with a wall this near has its cladding in the model
PARALLEL = 0.7  # the cosine of the angle between a wall and an edge that it clads
STOREY = 1500.0  # mm; floors within this height of each other are side by side
DIMENSIONS: dict[str, Dimension] = {"area": "area_load", "line": "shear", "point": "force"}


def place_given(
    given: Sequence[GivenLoad],
    floors: Sequence[LoadedFloor],
    layout: Layout,
    units: UnitSystem,
) -> tuple[list[list[Placed]], list[ModelWarning]]:
    """For each floor, the user's loads on it; and a warning for each that hangs over an edge."""
    placed: list[list[Placed]] = [[] for _ in floors]
    warnings = []
    for load in given:
        own = _floors_of(load, floors, layout.levels)
        outline, at, sizes = _points_of(load, floors[own[0]].origin)
        apart = np.array([shapely.distance(floors[i].paths.slab, plane.dots(at)) for i in own])
        is_on = apart.min(axis=0) <= (0 if load.shape == "area" else ON_ITS_EDGE)
        _refuse_on_units(load, at[~is_on] + floors[own[0]].origin, layout)
        if (share := sizes[is_on].sum() / sizes.sum()) < LEAST_ON:
            raise InputError(_missed(load, share, [floors[i] for i in own]))
        if share < NEARLY_ALL:
            message = (
                f'{1 - share:.0%} of the load "{load.name}" lies off the slab of '
                f"{load.level}, and is left out."
            )
            warnings.append(ModelWarning("load-off-the-slab", message, ()))
        parts = {"dead": load.dead, "live": load.live}
        said = " and ".join(
            f"{show(v, DIMENSIONS[load.shape], units)} {k}" for k, v in parts.items() if v
        )
        for k, i in enumerate(own):
            if (here := is_on & (apart.argmin(axis=0) == k)).any():
                forces = _forces(
                    floors[i], at[here], sizes[here] * load.dead, sizes[here] * load.live
                )
                source = f"Given by the user: {said}."
                placed[i].append(
                    Placed("given", "", load.name, load.shape, outline, source, at[here], forces)
                )
    return placed, warnings


def _floors_of(
    load: GivenLoad, floors: Sequence[LoadedFloor], levels: Sequence[Level]
) -> list[int]:
    names = [levels[floor.panels[0].level].name for floor in floors]
    if own := [i for i, name in enumerate(names) if folded(name) == folded(load.level)]:
        return own
    raise misplaced(load, names)


def _refuse_on_units(load: GivenLoad, off_the_slab: Points, layout: Layout) -> None:
    """Left out, that part would leave screened planks to pass without it."""
    for panel in layout.panels if len(off_the_slab) else ():
        is_level = folded(layout.levels[panel.level].name) == folded(load.level)
        if is_level and not panel.is_cast:
            inside = plane.grown(shapely.Polygon(panel.outline), -ON_ITS_EDGE)
            if shapely.intersects(inside, plane.dots(off_the_slab)).any():
                raise InputError(
                    f'the load "{load.name}" lies on the precast units of {panel.name}, which '
                    "take only uniform loads: keep it to the cast slab, and raise their dead_load"
                )


def misplaced(load: GivenLoad, levels: Sequence[str]) -> InputError:
    """`levels` are those that have a cast floor. Precast units take only uniform loads."""
    others = f"; the levels that have one are {', '.join(dict.fromkeys(levels))}" * bool(levels)
    return InputError(
        f'the load "{load.name}" is on {load.level!r}, where no cast floor is checked'
        f"{suggestion(load.level, list(levels)) or others}"
    )


def _missed(load: GivenLoad, share: float, floors: list[LoadedFloor]) -> str:
    corners = np.concatenate([plane.vertices(f.paths.slab) + f.origin for f in floors])
    x, y = (f"{part.min():.0f} to {part.max():.0f}" for part in (corners.real, corners.imag))
    how = f"only {share:.0%} of it lies" if share else "it doesn't lie"
    return (
        f'the load "{load.name}" misses its floor: {how} on the slab of {load.level}, '
        "which runs from "
        f"x = {x} and y = {y}. Give the model's world coordinates, in mm"
    )


def _points_of(load: GivenLoad, origin: complex) -> tuple[BaseGeometry, Points, Floats]:
    """Its outline to draw, its points, and the area or length that each stands for."""
    corners = np.array([complex(*point) for point in load.points]) - origin
    if load.shape == "area":
        area = shapely.Polygon(plane.xy(corners))
        if not area.is_valid or not area.area:
            raise InputError(
                f'the area of the load "{load.name}" crosses itself or is empty: list its '
                "corners in order"
            )
        at, cell = sampled(area, ALONG)
        return area, at, np.full(len(at), cell)
    if load.shape == "point":
        return plane.dots(corners)[0].buffer(DRAWN_WIDTH, quad_segs=2), corners, np.ones(1)
    line = shapely.LineString(plane.xy(corners))
    return line.buffer(DRAWN_WIDTH / 2, cap_style="flat"), *_along(corners[:-1], corners[1:])


def _along(starts: Points, ends: Points) -> tuple[Points, Floats]:
    counts = [max(math.ceil(length / ALONG), 1) for length in np.abs(ends - starts)]
    at = [
        a + (b - a) * (np.arange(n) + 0.5) / n for a, b, n in zip(starts, ends, counts, strict=True)
    ]
    return np.concatenate(at), np.repeat(np.abs(ends - starts) / counts, counts)


def _forces(floor: LoadedFloor, at: Points, dead: Floats, live: Floats) -> Floats:
    forces = np.zeros((len(at), CASES))
    sustained = np.array([uniform.sustained for uniform in floor.uniform])[floor.panel_at(at)]
    forces[:, DEAD], forces[:, LIVE], forces[:, SUSTAINED] = dead, live, sustained * live
    return forces


def _weighed_walls(paths: LoadPaths, z: float) -> tuple[Points, Points]:
    """Points along the walls at a height, and the way that each runs there.

    A light lining adds nothing to the floor, so it doesn't stand in for the cladding.
    """
    weight, length = (np.bincount(paths.body, each) for each in (paths.weight, paths.length))
    counts = np.array([b.kind == "wall" and b.bottom < z < b.top for b in paths.bodies], bool)
    counts &= (paths.roles > 0) | (weight >= LIGHT_PARTITION * length)
    steps = np.diff(paths.at)
    in_a_row = counts[paths.body[1:]] & (np.diff(paths.body) == 0)
    in_a_row &= (np.abs(steps) > 0) & (np.abs(steps) < 1.5 * paths.length[1:])
    steps = steps[in_a_row]
    return paths.at[1:][in_a_row] - steps / 2, steps / np.abs(steps)


def _is_clad(at: Points, way: complex, walls: Points, ways: Points) -> plane.Mask:
    """A wall that only butts against an edge doesn't clad it."""
    is_along = np.abs((ways / way).real) > PARALLEL
    is_along &= np.abs(((walls - at[0]) / way).imag) <= CLAD
    apart = np.abs(((walls[is_along] - at[:, None]) / way).real)
    return np.asarray((apart <= CLAD).any(axis=1))


def cladding(
    floor: LoadedFloor, paths: LoadPaths, model_loads: bool, units: UnitSystem
) -> Iterator[Placed]:
    """The user's edge load, along each outer edge that has no wall in the model."""
    given, own = np.array([uniform.edge for uniform in floor.uniform]), floor.paths
    if not given.any():
        return
    walls = _weighed_walls(paths, own.top + CLAD if model_loads else np.inf)
    beside = [f.slab for f in paths.floors if f is not own and abs(f.top - own.top) < STOREY]
    others = shapely.STRtree(beside)
    whole = plane.gaps_closed(shapely.union_all([own.slab, *own.beams, *own.uprights]), CLAD)
    # Points along the sides go first, or a corner could be dropped in favour of one.
    starts, ends, _ = plane.sides_of(
        shapely.get_exterior_ring(plane.polygons_in(whole.simplify(1).simplify(CLAD / 2)))
    )
    for start, end in zip(starts, ends, strict=True):
        at, lengths = _along(np.array([start]), np.array([end]))
        bare = shapely.dwithin(own.slab, plane.dots(at), CLAD)
        bare[others.query(plane.dots(at), "dwithin", CLAD)[0]] = False
        bare &= ~_is_clad(at, plane.unit(end - start), *walls)
        at, loads = at[bare], given[floor.panel_at(at[bare])]
        if loads.any():
            outline = plane.segment(start, end).buffer(DRAWN_WIDTH / 2, cap_style="flat")
            source = (
                f"The edge load of {show(loads.max(), 'shear', units)}, where no wall is modelled."
            )
            forces = _forces(floor, at, loads * lengths[bare], np.zeros(len(at)))
            yield Placed("edge", "", "Cladding", "line", outline, source, at, forces)
