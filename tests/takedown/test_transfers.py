"""Columns and walls that stand on a slab or a beam, and those that stand on nothing."""

from itertools import pairwise, product

import pytest

from sample_models.bays import Bays
from sample_models.solids import rectangle
from tests.takedown.buildings import CONCRETE, FRAME, LOADS, feet


def planted(model, frame=FRAME, at=(3000, 3000)):
    """A 5 m square roof on one column."""
    frame.add_to(model)
    x, y = at
    model.storey("Level 2", 7000)
    model.slab(rectangle(x - 2500, y - 2500, x + 2500, y + 2500), 7000, 400)
    return model.column(at, 3500, 6600)


def test_no_table_passes_a_panel_that_a_column_stands_on(model, check):
    column = planted(model)
    checked = check(model)
    under, beside = checked.at(3000, 1000, 3500), checked.at(9000, 3000, 3500)
    assert (under.status, under.decisions[-1].rule, beside.status) == ("review", "transfer", "pass")
    assert column in checked.warned("transfer")[0]


def test_nor_the_panels_on_a_beam_that_carries_one(model, check):
    planted(model, Bays([6000] * 2, [6000], 200, beam=(300, 600)), (6000, 3000))
    checked = check(model)
    assert {checked.at(x, 500, 3500).status for x in (1000, 11_000)} == {"review"}


def test_a_column_nearly_over_another_goes_straight_through(model, check):
    planted(model, at=(6300, 0))
    assert not check(model).warned("transfer")


def test_a_planted_column_is_checked_for_punching_under_the_load_that_it_brings(model, check):
    column = planted(model)
    found = check(model, **LOADS).result.columns
    (own,) = [each for each in found if each.guid == column and each.top_mm == 3500]
    expected = 25e6 * (400 * CONCRETE + 3e-6) + 400**2 * 3100 * CONCRETE
    assert own.planted and own.service_reaction_kn == pytest.approx(expected, rel=0.01)


def test_no_calculation_passes_it_if_its_load_is_left_out(model, check):
    planted(model)
    assert check(model, **LOADS, model_loads=False).at(3000, 1000, 3500).status == "review"


def test_a_concrete_wall_held_at_both_ends_spans_between_them(model, check):
    FRAME.add_to(model)
    model.storey("Level 2", 7000)
    model.slab(rectangle(-200, -200, 12_200, 6200), 7000, 260)
    for x in FRAME.xs:
        model.wall((x, -200), (x, 6200), 3500, 6740, 250)
    checked = check(model)
    assert not checked.warned("transfer") and checked.at(3000, 3000, 3500).status == "pass"


def test_a_column_with_nothing_under_it_leaves_the_check_incomplete(model, check):
    FRAME.add_to(model)
    model.storey("Level 2", 7000)
    Bays([6000] * 3, [6000], 260).add_to(model, 7000)
    checked = check(model)
    assert len(set().union(*checked.warned("nothing-under"))) == 2
    assert checked.result.exit_code == 3


def test_storeys_on_brick_walls_are_a_transfer_though_the_walls_are_only_guessed_to_bear(
    model, check
):
    FRAME.add_to(model)
    for level in range(2, 6):
        model.storey(f"Level {level}", top := 3500 * level)
        model.slab(rectangle(1900, 0, 9100, 6000), top, 360)
        for x in (2000, 9000):
            model.wall((x, 0), (x, 6000), top - 3500, top - 360, 200, material="Brick")
    assert check(model).at(4000, 3000, 3500).decisions[-1].rule == "transfer"


def test_storeys_on_stud_walls_are_a_transfer(model, check):
    FRAME.add_to(model)
    for top in (6500, 9500, 12_500):
        model.slab(rectangle(2000, 0, 9000, 6000), top, 250, material="Timber joists")
        for x in (2100, 8900):
            model.wall((x, 0), (x, 6000), top - 3000, top - 250, 140, material="Wood stud")
    assert check(model).at(4000, 3000, 3500).decisions[-1].rule == "transfer"


def test_a_wall_with_a_short_return_stands_on_its_like(model, check):
    plan = [(0, 0), (8000, 0), (8000, 900), (7800, 900), (7800, 200), (0, 200)]
    for top in (3500, 7000):
        model.slab(rectangle(0, 0, 8000, 5000), top, 260)
        model.prism("IfcWall", plan, top - 3500, top - 260)
        model.wall((0, 4900), (8000, 4900), top - 3500, top - 260, 200)
    assert not check(model).warned("transfer")


def test_columns_under_girders_are_in_line_and_in_the_take_down(model, check):
    for top in (3500, 7000):
        model.slab(rectangle(-200, -200, 6200, 4200), top, 160)
        for x in (0, 3000, 6000):
            model.beam((x, -200), (x, 4200), top, 300, 500)
        for y in (0, 4000):
            model.beam((-200, y), (6200, y), top - 500, 400, 700)
            for x in (0, 6000):
                model.column((x, y), top - 3500, top - 1200)
    checked = check(model, **LOADS)
    assert not checked.warned("transfer")
    assert sum(feet(checked.result)) == pytest.approx(checked.result.takedown.grounded_kn, abs=1)


def test_a_column_on_a_tall_upstand_is_planted_on_it(model, check):
    FRAME.add_to(model)
    model.beam((6000, 0), (6000, 6000), 5240, 400, 2000)
    model.slab(rectangle(3500, 500, 8500, 5500), 8000, 400)
    column = model.column((6000, 3000), 5240, 7600)
    checked = check(model)
    assert checked.warned("transfer") == [{column}] and not checked.warned("nothing-under")


def test_a_column_on_a_beam_with_no_slab_is_reported(model, check):
    for x in (0, 6000):
        model.column((x, 0), 0, 3500)
    beam = model.beam((200, 0), (5800, 0), 3500, 300, 500)
    model.slab(rectangle(500, -2500, 5500, 2500), 7000, 400)
    column = model.column((3000, 0), 3500, 6600)
    assert check(model).warned("transfer") == [{column, beam}]


@pytest.mark.parametrize(
    ("ifc_class", "plan"),
    [
        ("IfcFooting", rectangle(2400, 2400, 3600, 3600)),
        ("IfcWall", rectangle(1000, 2800, 5000, 3200)),
    ],
)
def test_a_column_punches_through_its_pad_or_kerb(model, check, ifc_class, plan):
    FRAME.add_to(model)
    model.prism(ifc_class, plan, 3500, 3900)
    model.slab(rectangle(500, 500, 5500, 5500), 7000, 400)
    model.column((3000, 3000), 3900, 6600)
    found = [
        each.service_reaction_kn for each in check(model, **LOADS).result.columns if each.planted
    ]
    assert max(found) == pytest.approx(25e6 * (400 * CONCRETE + 3e-6), rel=0.1)


def hung(model, size, material="Concrete"):
    """A 4 m square floor on four hangers."""
    model.slab(rectangle(1000, 1000, 5000, 5000), 3500, 200, material=material)
    model.storey("Level 2", 7000)
    FRAME.add_to(model, 7000, 7000)
    for at in product((1200, 4800), repeat=2):
        model.column(at, 3500, 6740, (size, size), material="Steel")


@pytest.mark.parametrize("material", ["Concrete", "Timber"])
def test_a_hung_floor_loads_the_floor_above(model, check, material):
    hung(model, 50, material)
    loads = check(model, **LOADS).result.levels[-1].loads
    assert sum(each.live_kn for each in loads) == pytest.approx(16 * 2, rel=0.01)


def test_no_calculation_passes_a_floor_on_hangers_that_look_like_columns(model, check):
    hung(model, 200)
    assert check(model, **LOADS).at(3000, 3000, 7000).status == "review"


def test_nor_one_that_carries_the_stubs_under_its_own_upper_half(model, check):
    model.slab(rectangle(-200, -200, 6200, 6200), 3500, 240)
    model.slab(rectangle(5800, -200, 12_200, 6200), 4300, 240)
    for y in (2000, 4000):
        model.column((6000, y), 3500, 4060, (300, 300))
    for y in (0, 6000):
        model.beam((200, y), (11_800, y), 4300, 300, 1300)
        model.column((0, y), 0, 3500)
        model.column((12_000, y), 0, 4300)
    checked = check(model, **LOADS)
    assert checked.at(3000, 3000).status == "review" and not checked.result.takedown.unfollowed


@pytest.mark.parametrize(("beam", "is_checked"), [((1800, 450), True), ((400, 900), False)])
def test_a_column_can_punch_through_a_wide_band_but_not_a_beam(model, check, beam, is_checked):
    column = planted(model, Bays([6000] * 2, [6000], 200, beam=beam), (6000, 3000))
    found = check(model, **LOADS).result.columns
    assert any(each.guid == column and each.planted for each in found) == is_checked


@pytest.mark.parametrize(
    ("width", "head", "needed"), [(6000, 2950, 1), (2000, 2950, 0), (3500, 1000, 0)]
)
def test_a_wide_opening_in_a_brick_wall_needs_a_lintel(model, check, width, head, needed):
    model.slab(rectangle(-150, -150, 8150, 5150), 3500, 250)
    corners = rectangle(0, 0, 8000, 5000)
    sides = pairwise([*corners, corners[0]])
    south, *_ = (model.wall(a, b, 0, 3250, 300, material="Brick") for a, b in sides)
    model.opening(south, rectangle(1000, -300, 1000 + width, 300), 0, head)
    conditions = check(model).at(4000, 2500, 3500).conditions
    assert [each.kind for each in conditions].count("lintel") == needed


@pytest.mark.parametrize(("beam", "status"), [(None, "review"), ((300, 600), "pass")])
def test_a_wall_of_unknown_material_spans_only_on_a_beam(model, check, beam, status):
    Bays([6000] * 2, [6000], 260, beam=beam).add_to(model)
    model.slab(rectangle(-200, -200, 12_200, 6200), 7000, 260)
    for x in FRAME.xs:
        model.wall((x, -200), (x, 6200), 3500, 6740, 250, material=None, load_bearing=True)
    assert check(model).at(3000, 3000, 3500).status == status


@pytest.mark.parametrize(
    ("jamb", "head", "is_planted"), [(1500, 2900, True), (2900, 2900, False), (1500, 2100, False)]
)
def test_a_column_over_a_wide_opening_is_planted(model, check, jamb, head, is_planted):
    model.slab(rectangle(-100, -100, 8100, 6100), 3500, 200)
    _, middle, _ = (model.wall((x, -100), (x, 6100), 0, 3300, 200) for x in (0, 4000, 8000))
    model.opening(middle, rectangle(3800, jamb, 4200, 4500), 0, head)
    model.slab(rectangle(1500, 500, 6500, 5500), 7000, 400)
    column = model.column((4000, 3000), 3500, 6600)
    assert check(model).warned("transfer") == [{column}] * is_planted


def test_a_column_on_an_outrigger_loads_the_plate(model, check):
    Bays([6000] * 2, [6000], 200, beam=(300, 600)).add_to(model)
    model.beam((6000, 6200), (6000, 8500), 3500, 300, 600)
    model.slab(rectangle(3500, 5800, 8500, 10_800), 7000, 400)
    column = model.column((6000, 8300), 3500, 6600)
    checked = check(model, **LOADS)
    (load,) = checked.result.levels[0].loads
    assert load.live_kn == pytest.approx(25 * 2, rel=0.01)
    assert checked.warned("transfer") == [{column}] and not checked.warned("nothing-under")


def test_a_column_on_a_beam_that_nothing_holds_leaves_the_check_incomplete(model, check):
    FRAME.add_to(model)
    model.beam((20_000, 0), (26_000, 0), 3500, 300, 500)
    model.slab(rectangle(20_500, -2500, 25_500, 2500), 7000, 400)
    column = model.column((23_000, 0), 3500, 6600)
    assert check(model).warned("nothing-under") == [{column}]


def test_beams_that_run_out_from_a_slab_rest_on_the_wall_at_their_far_end(model, check):
    model.slab(rectangle(-100, -100, 4100, 8100), 3500, 200)
    *_, far = (model.wall((x, -100), (x, 8100), 0, 3300, 200) for x in (0, 4000, 10_000))
    for y in (2000, 6000):
        model.beam((4050, y), (10_100, y), 3500, 200, 300)
    model.slab(rectangle(4100, 0, 10_100, 8000), 3700, 200, material="Timber")
    supports = check(model, **LOADS).result.levels[0].supports
    live = sum(each.live_kn for each in supports if each.guid == far)
    assert live == pytest.approx(6 * 8 * 2 / 2, rel=0.15)


def strip_under(model, check, load):
    """It is 200 thick and spans 3 m between walls, so it meets the table with ease."""
    model.slab(rectangle(-100, -100, 3100, 8000), 3500, 200)
    for x in (0, 3000):
        model.wall((x, -100), (x, 8000), 0, 3300, 200)
    return check(model, **LOADS, toml=f'[[load]]\nlevel = "Level 1"\n{load}').result


def test_a_heavy_point_load_is_checked_for_punching(model, check):
    """About 0.75 × 0.33 √30 × π (300 + 165) × 165 = 330 kN resists 1.4 × 400 kN."""
    (own,) = strip_under(model, check, 'point = [1500, 4000]\ndead = "400kN"').columns
    assert own.service_reaction_kn == pytest.approx(400, rel=0.01) and own.status != "pass"


def test_but_not_one_over_a_wall(model, check):
    assert not strip_under(model, check, 'point = [0, 4000]\ndead = "400kN"').columns


def test_the_table_excuses_no_deflection_under_a_heavy_load(model, check):
    (panel,) = strip_under(model, check, 'line = [[450, 0], [450, 8000]]\ndead = "250kN/m"').panels
    assert 1 < panel.analysis.utilisation < 1.3 and panel.status == "review"


def test_a_pass_under_a_heavy_line_load_leaves_its_shear_to_the_designer(model, check):
    (panel,) = strip_under(model, check, 'line = [[450, 0], [450, 8000]]\ndead = "60kN/m"').panels
    assert "shear-under-loads" in [each.kind for each in panel.conditions]


@pytest.mark.parametrize(
    ("jambs", "spans"), [((2000, 3000), True), ((1000, 5000), True), ((300, 3300), False)]
)
def test_a_wide_opening_can_leave_a_deep_wall_standing_on_the_slab(model, check, jambs, spans):
    FRAME.add_to(model)
    model.slab(rectangle(-200, -200, 12_200, 6200), 7000, 260)
    walls = [model.wall((x, -200), (x, 6200), 3500, 6740, 250) for x in FRAME.xs]
    model.opening(walls[1], rectangle(5800, jambs[0], 6200, jambs[1]), 3500, 6000)
    assert check(model).warned("transfer") == [{walls[1]}] * (not spans)
