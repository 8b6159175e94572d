"""What the loads on a floor mean for each panel: a transfer, and an equivalent uniform load."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ifcslab import plane
from ifcslab.arrays import grouped
from ifcslab.plane import MEETING_GAP, Floats, Indices
from ifcslab.records.load_paths import Role
from ifcslab.records.loads import ExtraLoad
from ifcslab.takedown.floors import LoadedFloor, Placed
from ifcslab.takedown.flow import DEAD, LIVE, SUSTAINED
from ifcslab.units import KPA

HEAVY = 0.5  # of a panel's own weight; walls that bring less are no transfer
LIGHT_POST = 0.1  # of that; likewise for posts that hold only a roof or floor that isn't checked
NEGLIGIBLE = 0.05  # of that; walls and plinths that bring less may be taken as spread
# Walls that bring a panel so much, and thrice its own weight, are a transfer even if only guessed.
STOREYS_OF_IT = 400e3  # N
ROUNDED_TO = 0.05 * KPA  # so that like panels are worked out once
ALONGSIDE = 500.0  # mm; a panel that runs this far along a beam rests on it


class Transfer(NamedTuple):
    placed: Placed
    on_a_beam: bool


def transfers_on(
    floor: LoadedFloor, placed: Sequence[Placed]
) -> tuple[Floats, Floats, list[Transfer]]:
    """For each panel, the load of its planted columns and walls, and of those that are too light or
    too doubtful to count. Then the ones that count."""
    own_weight = np.array(
        [p.area * u.self_weight for p, u in zip(floor.panels, floor.uniform, strict=True)]
    )
    planted = [each for each in placed if each.role]
    shares = _on_panels(floor, planted)
    sure, columns, posts, guessed = np.zeros((4, len(floor.panels)))
    for each, (loads, _) in zip(planted, shares, strict=True):
        sure += loads * (each.role >= Role.BEARING)
        columns += np.abs(loads) * (each.role == Role.COLUMN)
        posts += loads * (each.role == Role.BEARING and each.kind == "column")
        guessed += loads * (each.role == Role.GUESSED)
    beyond_doubt = guessed >= np.maximum(3 * own_weight, STOREYS_OF_IT)
    counts = (columns > 0) | (sure >= HEAVY * own_weight) | (posts >= LIGHT_POST * own_weight)
    counts |= beyond_doubt
    found = [
        Transfer(each, on_a_beam)
        for each, (loads, on_a_beam) in zip(planted, shares, strict=True)
        if loads[counts if each.role >= Role.BEARING else beyond_doubt].any()
    ]
    transferred = sure * counts + guessed * beyond_doubt
    return transferred, sure + guessed - transferred, found


def _on_panels(floor: LoadedFloor, planted: Sequence[Placed]) -> list[tuple[Floats, bool]]:
    """Each one's load on the panels that it stands on, or on all that rest on the beam under it.

    With that comes whether most of it is on a beam.
    """
    if not planted:
        return []
    owner = np.repeat(np.arange(len(planted)), [len(each.at) for each in planted])
    at = np.concatenate([each.at for each in planted])
    forces = np.concatenate([each.forces[:, (DEAD, LIVE)] for each in planted]).sum(axis=1)
    dots, under = plane.dots(at), np.full(len(at), -1)
    point, beam = plane.pairs_within(dots, floor.paths.beams, MEETING_GAP)
    under[point] = beam
    on_slab, on_beam = np.flatnonzero(under < 0), np.flatnonzero(under >= 0)

    # A column on the line between two panels loads both.
    within = np.array(
        [p.outline.length / 4 if p.shape == "point" else MEETING_GAP for p in planted]
    )
    point, panel = plane.pairs_within(dots[on_slab], floor.outlines, within[owner[on_slab]])
    outside = np.delete(on_slab, point)
    point, panel = np.append(on_slab[point], outside), np.append(panel, floor.panel_at(at[outside]))
    loads = np.zeros((len(planted), len(floor.panels)))
    np.add.at(loads, (owner[point], panel), forces[point])
    for number, own in grouped(under[on_beam], on_beam):
        for span, here in _spans(floor, number, at[own]):
            brought = np.bincount(owner[own[here]], forces[own[here]], len(planted))
            panels = _resting_on(floor, span, {number})
            if not len(panels):  # the beam runs out from the slab
                panels = floor.panel_at(at[own[here][:1]])
            loads[:, panels] += brought[:, None]
    more_on_beams = np.bincount(owner, np.where(under < 0, -forces, forces)) > 0
    return list(zip(loads, more_on_beams.tolist(), strict=True))


class _Span(NamedTuple):
    strip: plane.Strip
    loose_ends: list[complex]  # where no column or wall holds it


def _spans(floor: LoadedFloor, beam: int, at: plane.Points) -> Iterator[tuple[_Span, plane.Mask]]:
    """The lengths of a beam between its columns and walls that these points lie on."""
    outline, uprights = floor.paths.beams[beam], floor.paths.uprights
    box = plane.enclosing_strip(outline)
    touching = uprights[shapely.dwithin(outline, uprights, MEETING_GAP)]
    along = [
        ((plane.vertices(each) - box.start) / box.axis).real.clip(0, box.length)
        for each in touching
    ]
    held = [end for each in along for end in (each.min(), each.max())]
    stops = np.unique([0, box.length, *held])
    which = np.searchsorted(stops, ((at - box.start) / box.axis).real).clip(1, len(stops) - 1)
    for i in np.unique(which).tolist():
        ends = {stop: box.start + box.axis * stop for stop in stops[i - 1 : i + 1].tolist()}
        loose = [
            end for stop, end in ends.items() if not any(abs(stop - h) < MEETING_GAP for h in held)
        ]
        start, end = ends.values()
        yield _Span(plane.Strip(start, end, box.width), loose), which == i


def _resting_on(floor: LoadedFloor, span: _Span, seen: set[int]) -> Indices:
    """The panels along a beam's span, and along the girders that its ends rest on."""
    (lane,) = plane.Strips(
        [plane.Strip(span.strip.start, span.strip.end, span.strip.width + 2 * MEETING_GAP)]
    ).outlines()
    near = np.flatnonzero(shapely.intersects(lane, floor.outlines))
    shared = shapely.area(shapely.intersection(lane, floor.outlines[near]))
    found = set(
        near[shared >= min(ALONGSIDE, span.strip.length / 2) * span.strip.width / 2].tolist()
    )
    for end in span.loose_ends:
        at = np.array([end])
        for girder in np.flatnonzero(
            shapely.dwithin(plane.dots(at)[0], floor.paths.beams, MEETING_GAP)
        ).tolist():
            if girder not in seen:
                seen.add(girder)
                for carrying, _ in _spans(floor, girder, at):
                    found.update(_resting_on(floor, carrying, seen).tolist())
    return np.array(sorted(found), np.intp)


def extra_loads(
    floor: LoadedFloor, placed: Sequence[Placed], model_loads: bool
) -> tuple[list[ExtraLoad], list[Transfer]]:
    """For each panel, what it carries besides its uniform loads; and the floor's transfers."""
    transferred, noted, transfers = transfers_on(floor, placed)
    counted = [each for each in placed if model_loads or not each.is_modelled]
    equivalent = _equivalent(floor, counted)
    on_hangers, partly_hung = (
        plane.pairs_within(plane.dots(at), floor.outlines, ALONGSIDE)[1] if len(at) else ()
        for at in (floor.paths.false_supports, floor.paths.hanger_ends)
    )
    found = []
    for i, uniform in enumerate(floor.uniform):
        dead, live, sustained, concentrated = equivalent.get(i, (0.0, 0.0, 0.0, 0.0))
        found.append(
            ExtraLoad(
                dead=_rounded(dead),
                live=_rounded(live),
                sustained=_rounded(sustained),
                concentrated=concentrated > NEGLIGIBLE * uniform.self_weight,
                heavy=dead + live >= HEAVY * uniform.self_weight,
                transferred=float(round(transferred[i], -2)),
                planted=float(round(noted[i], -2)),
                left_out=bool(transferred[i]) and not model_loads,
                false_support=i in on_hangers,
                partly_hung=i in partly_hung,
            )
        )
    return found, transfers


def _rounded(load: float) -> float:
    """Up, but for the noise of sampling."""
    return ROUNDED_TO * max(math.ceil(load / ROUNDED_TO - 0.1), 0)


def _equivalent(floor: LoadedFloor, placed: Sequence[Placed]) -> dict[int, Floats]:
    """The uniform loads that bend each panel as much: dead, live, sustained and concentrated.

    A force P at a share ξ of the way from a support to midspan, or to a cantilever's tip, gives the
    moment of 2 ξ P spread over the span. A long panel is taken a square at a time.
    """
    supports = np.concatenate([floor.paths.beams, floor.paths.uprights])
    if not placed or not len(supports):
        return {}
    at = np.concatenate([each.at for each in placed])
    forces = np.concatenate([each.forces[:, (DEAD, LIVE, SUSTAINED)] for each in placed])
    is_spread = np.repeat(
        [p.shape == "area" and p.kind != "solid" for p in placed], [len(p.at) for p in placed]
    )
    forces = np.column_stack([forces, (forces[:, 0] + forces[:, 1]) * ~is_spread]).clip(0)
    tree = shapely.STRtree(supports)

    def distances(points: plane.Points) -> Floats:
        return np.asarray(
            tree.query_nearest(plane.dots(points), return_distance=True, all_matches=False)[1]
        )

    apart, owners, found = distances(at), defaultdict[int, list[int]](list), {}
    for point, panel in enumerate(floor.panel_at(at).tolist()):
        owners[panel].append(point)
    for i, own in owners.items():
        panel, outline = floor.panels[i], floor.outlines[i]
        if not apart[own].any() or not outline.area:
            continue
        corners = np.append(plane.vertices(outline), complex(*panel.centre) - floor.origin)
        reach = max(distances(corners).max(), apart[own].max())
        box = plane.enclosing_strip(outline)
        window = min(max(2 * reach, box.width), box.length)
        along = ((at[own] - box.start) / box.axis).real
        starts = np.linspace(0, box.length - window, math.ceil(2 * box.length / window) - 1)[
            :, None
        ]
        inside = (along >= starts - ALONGSIDE * (starts == 0)) & (
            along <= starts + window + ALONGSIDE * (starts == starts[-1])
        )
        each = (
            inside
            @ (2 * apart[own, None] / reach * forces[own])
            / (outline.area * window / box.length)
        )
        found[i] = each.max(axis=0)
    return found
