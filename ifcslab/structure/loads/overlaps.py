"""Volume that two members share, which must weigh only once."""

import numpy as np

from ifcslab import plane
from ifcslab.plane import Floats, Mask
from ifcslab.structure.geometry.solids import Solid, Solids
from ifcslab.structure.loads.bodies import Stations
from ifcslab.structure.loads.weights import Plumbed, plumbed, volume

NEARLY_FULL = 0.9  # of the prism round it; a steel section or a truss displaces too little to count
PARALLEL = 0.03  # the sine of the angle between two walls; at more they only cross or join
SAMPLES = 8


def less_what_is_cast_in(stations: Stations, solids: Solids, wanted: Mask) -> Floats:
    """The stations' weights, once each wanted wall gives up what the frame takes of its volume.

    Of a wall or column that is drawn twice, as by the architect and the engineer, the lighter or
    else the larger gives up what they share.
    """
    if not wanted.any():
        return stations.weight
    left = np.ones(len(stations.bodies))
    weights = np.bincount(stations.body, stations.weight, len(left))
    straight = [
        (i, body, thing.solid)
        for i, (body, thing) in enumerate(zip(stations.bodies, stations.of, strict=True))
        if thing.is_upright and not thing.is_curtain and body.hull is thing.solid.hull
    ]
    claims = {own: (body.unit_weight, -round(own.hull.area, -2), -i) for i, body, own in straight}
    for i, body, own in (each for each in straight if wanted[each[0]]):
        near = solids.near(own.hull, 0, body.bottom + 1, body.top - 1)
        kind = own.member.kind
        twins = [s for s in near if s.member.kind == kind and claims.get(s, ()) > claims[own]]
        shared = sum(_doubled(own, each, body.bottom, body.top) for each in twins)
        if body.kind == "wall":
            frame = (each for each in near if each.member.kind != kind)
            shared += sum(_shared(own, each, body.bottom, body.top) for each in frame)
        if shared and weights[i]:
            left[i] = max(1 - shared * body.unit_weight / weights[i], 0)
    return np.asarray(stations.weight * left[stations.body])


def _doubled(own: Solid, twin: Solid, low: float, high: float) -> float:
    """The volume that both take between two heights. One may fill an opening in the other."""
    if own.member.kind == "wall" and abs((own.box.axis / twin.box.axis).imag) > PARALLEL:
        return 0.0
    if (common := own.hull.intersection(twin.hull)).area < 1:
        return 0.0
    box = plane.enclosing_strip(common)
    at = np.linspace(box.start, box.end, 2 * SAMPLES + 1, dtype=complex)[1::2]
    one, other = plumbed(own, at), plumbed(twin, at)
    both = Plumbed(
        np.maximum(one.low[:, :, None], other.low[:, None]).reshape(SAMPLES, -1),
        np.minimum(one.high[:, :, None], other.high[:, None]).reshape(SAMPLES, -1),
    )
    return float(common.area * both.within(low, high).mean())


def _shared(wall: Solid, other: Solid, low: float, high: float) -> float:
    """The volume of a beam or a column that lies in a wall between two heights."""
    if other.member.kind not in ("beam", "column"):
        return 0.0
    common = wall.hull.intersection(other.hull)
    if common.area < 1 or volume(other) < NEARLY_FULL * other.hull.area * other.height:
        return 0.0
    low, high = max(low, other.bottom), min(high, other.top)
    if wall.is_prism:
        return float(common.area * (high - low))
    # Its exporter may have cut it round the frame already.
    lines = plumbed(wall, np.array([plane.centre_of(common)]))
    return float(common.area * lines.within(low, high)[0])
