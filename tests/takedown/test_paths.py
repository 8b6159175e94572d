"""Weights that are easily lost on the way down, or brought down in the wrong place."""

from itertools import pairwise

import pytest
import shapely

from sample_models.bays import Bays
from sample_models.solids import rectangle
from sample_models.writer import Model
from tests.takedown.buildings import CONCRETE, FRAME, LOADS, feet

FACES = [(3, 2, 1, 0), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)]


def wedge(model, ifc_class, plan, bottoms, tops, **options):
    """Its heights are given at its west and east ends."""
    corners = [(x, y, z[x > plan[0][0]]) for z in (bottoms, tops) for x, y in plan]
    return model.solid(ifc_class, corners, FACES, **options)


def dead_on(result, guid):
    return [sum(x.dead_kn for x in level.loads if x.guid == guid) for level in result.levels]


def roof_at(model, x, y):
    model.storey("Level 2", 7000)
    model.slab(rectangle(x - 2500, y - 2500, x + 2500, y + 2500), 7000, 400)


@pytest.mark.parametrize("ifc_class", ["IfcFooting", "IfcSlab"])
def test_a_pad_on_a_suspended_slab_is_not_the_ground(model, check, ifc_class):
    FRAME.add_to(model)
    model.prism(ifc_class, rectangle(2500, 2500, 3500, 3500), 3500, 3900, name="Foundation")
    roof_at(model, 3000, 3000)
    model.column((3000, 3000), 3900, 6600)
    assert check(model).at(3000, 1000, 3500).status == "review"


def test_nor_does_a_pad_over_an_unmodelled_screed_hide_its_column(model, check):
    FRAME.add_to(model)
    model.slab(rectangle(1600, 2500, 4400, 3500), 3800, 240)
    roof_at(model, 3000, 3000)
    model.column((3000, 3000), 3800, 6600)
    assert check(model).at(3000, 1000, 3500).decisions[-1].rule == "transfer"


def test_walls_that_cross_on_the_diagonals_both_weigh(model, check):
    FRAME.add_to(model)
    walls = [model.wall((1000, y), (5000, 6000 - y), 3500, 5000, 200) for y in (1000, 5000)]
    result, each = check(model, **LOADS).result, 4000 * 2**0.5 * 1500 * 200 * CONCRETE
    assert [dead_on(result, wall)[0] for wall in walls] == pytest.approx([each] * 2, rel=0.01)


def test_fill_on_the_low_end_of_a_sloping_slab_weighs(model, check):
    wedge(model, "IfcSlab", rectangle(0, 0, 12_000, 6000), (3000, 3600), (3300, 3900))
    for x, y in ((x, y) for x in (200, 6000, 11_800) for y in (200, 5800)):
        model.column((x, y), 0, 3200 + x / 20)
    plan = rectangle(0, 0, 6000, 6000)
    fill = wedge(model, "IfcSlab", plan, (3300, 3600), (3800, 3800), material="Soil")
    # 350 mm on average, at 16 to 22 kN/m³, less the 1 kPa that it replaces.
    weight = sum(dead_on(check(model, **LOADS).result, fill))
    assert 36 * (0.35 * 16 - 1) < weight < 36 * (0.35 * 22 - 1)


def test_a_flight_bears_on_the_floors_at_both_its_ends(model, check):
    FRAME.add_to(model)
    model.storey("Level 2", 7000)
    FRAME.add_to(model, 7000)
    plan = rectangle(1000, 2000, 6000, 3200)
    flight = wedge(model, "IfcStairFlight", plan, (3500, 6500), (3750, 6740))
    foot, head = dead_on(check(model, **LOADS).result, flight)
    assert foot == pytest.approx(head, rel=0.5)


def test_a_raking_column_punches_at_its_foot(model, check):
    FRAME.add_to(model)
    roof_at(model, 4500, 3000)
    ends = ((3000, 3500), (4500, 6600))
    corners = [(x + dx, y, z) for x, z in ends for dx, y in rectangle(-200, 2800, 200, 3200)]
    model.solid("IfcColumn", corners, FACES)
    (foot,) = [each for each in check(model, **LOADS).result.columns if each.planted]
    b_o = next(s.value for s in foot.checks[0].steps if s.label.endswith(", b_o"))
    assert (*foot.at, b_o) == pytest.approx((3000, 3000, 4 * (400 + 260 - 32)), abs=5)


def test_a_panel_hangs_on_columns_across_a_cavity(model, check):
    FRAME.add_to(model, 7000, 7000)
    model.wall((0, -500), (6000, -500), 3000, 4500, 100)
    takedown = check(model, **LOADS).result.takedown
    assert takedown.grounded_kn == pytest.approx(takedown.applied_kn, rel=0.001)


@pytest.mark.parametrize("joints", [(), (7000, 10_500)])
def test_each_floor_carries_its_own_storey_of_a_hung_facade(model, check, joints):
    for top in (3500, 7000, 10_500):
        model.storey(f"At {top}", top)
        FRAME.add_to(model, top)
    lifts = pairwise((3500, *joints, 12_500))
    walls = [model.wall((1000, -550), (5000, -550), *lift, 100) for lift in lifts]
    result, per_height = check(model, **LOADS).result, 4000 * 100 * CONCRETE
    carried = [sum(each) for each in zip(*(dead_on(result, wall) for wall in walls), strict=True)]
    assert carried == pytest.approx([h * per_height for h in (3500, 3500, 2000)], rel=0.01)


def test_beams_and_columns_in_a_wall_weigh_once(model, check):
    Bays([6000] * 2, [6000], 260, beam=(300, 600)).add_to(model)
    bare = check(model, **LOADS).result.takedown.concrete_kn
    model.wall((0, 0), (6000, 0), 0, 3240, 200)
    clear = (6000 - 400) * (3500 - 600) * 200 * CONCRETE
    added = check(model, **LOADS).result.takedown.concrete_kn - bare
    assert added == pytest.approx(clear, rel=0.02)


def test_only_the_length_of_a_wall_that_stands_on_the_floor_is_drawn(model, check):
    FRAME.add_to(model)
    model.wall((1000, 3000), (5000, 3000), 0, 3240, 200)
    wall = model.wall((1000, 3000), (9000, 3000), 3500, 5000, 200)
    (load,) = [x for x in check(model, **LOADS).result.levels[0].loads if x.guid == wall]
    xs = [x for x, _ in load.outline]
    assert (min(xs), max(xs)) == pytest.approx((5000, 9000), abs=300)


def test_each_leg_of_a_parapet_is_drawn_apart(model, check):
    FRAME.add_to(model)
    plan = [(1000, 1000), (5000, 1000), (5000, 5000), (4800, 5000), (4800, 1200), (1000, 1200)]
    model.prism("IfcWall", plan, 3500, 5000)
    loads = check(model, **LOADS).result.levels[0].loads
    area = shapely.Polygon(plan).area
    assert sum(shapely.Polygon(x.outline).area for x in loads) == pytest.approx(area, rel=0.1)
    assert sum(x.dead_kn for x in loads) == pytest.approx(area * 1500 * CONCRETE, rel=0.01)


def test_a_basement_s_roof_carries_only_the_soil_and_the_wall_that_lie_on_it(model, check):
    model.storey("Basement", -4000)
    model.slab(FRAME.outline, -4000, 300)
    FRAME.add_to(model, -600, 3400)
    soil = model.slab(rectangle(-9000, -9000, 22_000, 16_000), 0, 600, material="Soil")
    wall = model.wall((9200, 3000), (30_000, 3000), -600, 1400, 200)
    result = check(model, **LOADS).result
    # 600 mm at 2000 kg/m³, less the 1 kPa that it replaces.
    assert dead_on(result, soil) == pytest.approx([12.4 * 6.4 * (0.6 * 19.61 - 1)], rel=0.01)
    assert dead_on(result, wall) == pytest.approx([3000 * 2000 * 200 * CONCRETE], rel=0.25)


def test_joists_from_a_wall_to_a_girder_load_both(model, check):
    FRAME.add_to(model)
    model.slab(rectangle(0, 0, 6000, 6000), 7000, 100, material="Timber")
    wall = model.wall((0, 0), (0, 6000), 3500, 6600, 200, material="Brick")
    for y in (0, 6000):
        model.column((6000, y), 3500, 6900, (200, 200), material="Steel")
    model.beam((6000, 100), (6000, 5900), 6900, 20, 300, material="Steel")
    for y in (500, 1750, 3000, 4250, 5500):
        model.beam((-100, y), (5990, y), 6900, 10, 300, material="Steel")
    loads = check(model, **LOADS).result.levels[0].loads
    assert sum(x.live_kn for x in loads if x.guid == wall) == pytest.approx(36 * 2 / 2, rel=0.1)


def test_a_wall_that_is_drawn_twice_weighs_once(model, check):
    FRAME.add_to(model)
    model.wall((1000, 3000), (5000, 3000), 3500, 6500, 200)
    model.wall((1000, 3000), (5000, 3000), 3500, 6400, 200, material="Brick")
    loads = check(model, **LOADS).result.levels[0].loads
    assert sum(x.dead_kn for x in loads) == pytest.approx(12e6 * 200 * CONCRETE, rel=0.01)


def test_the_foot_of_a_column_in_several_lifts_bears_them_all(model, check):
    Bays([6000], [6000], 260, cut="lifts").add_to(model)
    result = check(model, **LOADS).result
    assert sum(feet(result)) == pytest.approx(result.takedown.grounded_kn, rel=0.001)


def test_a_plain_check_lists_what_nothing_holds_up(model, check):
    FRAME.add_to(model)
    wall = model.wall((20_000, 0), (24_000, 0), 7000, 10_000, 200)
    checked = check(model)
    (lost,) = checked.result.takedown.unfollowed
    assert lost.guid == wall and wall in checked.warned("unfollowed-load")[0]
    assert lost.weight_kn == pytest.approx(4000 * 3000 * 200 * CONCRETE, rel=0.01)


def test_a_planted_wall_that_is_drawn_twice_weighs_once_in_a_plain_check(check):
    def applied(*tops):
        model = Model()
        FRAME.add_to(model)
        roof_at(model, 3000, 3000)
        for top in tops:
            model.wall((1000, 3000), (5000, 3000), 3500, top, 200)
        return check(model).result.takedown.applied_kn

    assert applied(6600, 6590) == pytest.approx(applied(6600), abs=1)  # each weighs 60 kN


def test_a_base_that_is_let_into_a_slab_weighs_on_it(model, check):
    FRAME.add_to(model)
    model.wall((500, 2500), (4500, 2500), 0, 3240, 150, material="Brick", load_bearing=False)
    base = model.prism("IfcFooting", rectangle(1000, 2300, 4000, 2700), 3400, 4400)
    weight = dead_on(check(model, **LOADS).result, base)[0]
    assert weight == pytest.approx(3000 * 400 * 1000 * CONCRETE, rel=0.01)


@pytest.mark.parametrize("screed", [0, 40, 60, 120])
def test_no_weight_passes_through_a_slab_to_the_partition_below(model, check, screed):
    Bays([5000] * 2, [5000], 170).add_to(model)
    model.wall((500, 2500), (4500, 2500), 0, 3330, 150, material="Brick", load_bearing=False)
    wall = model.wall((500, 2500), (4500, 2500), 3500 + screed, 6500 + screed, 200)
    kerb = model.prism("IfcBuildingElementProxy", rectangle(6000, 2400, 9000, 2600), 3500, 4300)
    model.wall((5500, 2500), (9500, 2500), 0, 3330, 150, material="Brick", load_bearing=False)
    result = check(model, **LOADS).result
    assert dead_on(result, wall)[0] == pytest.approx(4000 * 3000 * 200 * CONCRETE, rel=0.01)
    assert dead_on(result, kerb)[0] == pytest.approx(3000 * 800 * 200 * CONCRETE, rel=0.01)


def test_a_raised_beam_from_column_to_column_loads_no_slab(model, check):
    Bays([5000] * 2, [5000], 170, cut="stems").add_to(model)
    beam = model.beam((0, 0), (5000, 0), 4000, 300, 400)  # 100 mm clear of the slab
    assert dead_on(check(model, **LOADS).result, beam) == [0]
