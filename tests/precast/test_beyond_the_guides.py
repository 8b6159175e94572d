"""What a span over a depth can't vouch for: planted loads, openings and doubtful props."""

import pytest

from ifcslab import InputError
from sample_models.solids import rectangle
from tests.precast import yard
from tests.precast.yard import SOFFIT, conditions, planks, screened, site, solid_plank, wall

STEEL = {"material": "Steel S355"}


def room(span=6200, as_one=False, **options):
    model = site(**options)
    wall(model, 0), wall(model, span)
    if as_one:
        return model, [solid_plank(model, rectangle(0, 0, span, 3600))]
    return model, planks(model, 0, span)


def lowest(model, folder, **options):
    return min(screened(model, folder, **options).panels, key=lambda panel: panel.top_mm)


def upper_wall(model, x, material="Concrete", **options):
    return model.wall((x, 0), (x, 3600), 3500, 6800, 200, material=material, **options)


@pytest.mark.parametrize("as_one", [False, True])
@pytest.mark.parametrize("material", ["Concrete", "Brick"])
def test_a_wall_that_holds_the_floor_above_is_planted(material, as_one, tmp_path):
    model, _ = room(as_one=as_one, rotation=25)
    _, planted, _ = (upper_wall(model, x, material) for x in (0, 3100, 6200))
    model.slab(rectangle(-100, 0, 6300, 3600), 7000, 200)
    panel = lowest(model, tmp_path)
    assert panel.status == "review" and f"({planted})" in panel.reason


@pytest.mark.parametrize(
    ("x", "material", "is_stated"),
    [(3000, "Brick", True), (3000, "Plasterboard", False), (60, "Brick", False)],
)
def test_a_heavy_partition_is_a_condition_of_the_pass(x, material, is_stated, tmp_path):
    model, _ = room()
    upper_wall(model, x, material)
    panel = lowest(model, tmp_path)
    assert (panel.status, "walls-on-units" in conditions(panel)) == ("pass", is_stated)


@pytest.mark.parametrize(("under", "status"), [("Plasterboard", "review"), ("Concrete", "pass")])
def test_only_what_bears_takes_a_column_straight_down(under, status, tmp_path):
    model, _ = room()
    model.column((3000, 1800), 3500, 7000), wall(model, 3000, material=under)
    assert lowest(model, tmp_path).status == status


@pytest.mark.parametrize("material", ["Precast concrete", "XK-45"])
def test_no_doubt_hides_a_short_bearing(material, tmp_path):
    model = site()
    wall(model, 0), wall(model, 6200), planks(model, 0, 6120, material=material)
    model.column((3000, 1800), 3500, 7000)
    panel = lowest(model, tmp_path)
    assert panel.status == "fail" and "only 20 mm" in panel.reason


def on_columns(model):
    for y in (-150, 3750):
        model.column((4600, y), 0, SOFFIT - 300, (300, 300))
    model.beam((4600, -300), (4600, 3900), SOFFIT, 200, 300)


@pytest.mark.parametrize(
    ("prop", "span"),
    [
        (on_columns, 4550),
        (lambda m: m.beam((4600, 0), (4600, 3600), SOFFIT, 200, 300), 9100),
        (lambda m: wall(m, 4600, top=SOFFIT - 25), 9100),
        (lambda m: m.prism("IfcMember", rectangle(4570, 0, 4630, 3600), 3240, 3300, **STEEL), 9100),
    ],
    ids=["a beam on columns", "a beam on nothing", "a wall with a head gap", "a brace"],
)
def test_only_what_surely_holds_a_unit_shortens_its_span(prop, span, tmp_path):
    model, _ = room(9200)
    prop(model)
    assert lowest(model, tmp_path).span_mm == span


def test_a_mortar_bed_on_every_wall_is_no_head_gap(tmp_path):
    model = site()
    for x in (0, 4600, 9200):
        wall(model, x, top=SOFFIT - 20)
    planks(model, 0, 9200)
    assert lowest(model, tmp_path).span_mm == 4550


def test_each_stem_of_a_tee_needs_a_seat(tmp_path):
    model = site()
    wall(model, -100, y1=2400), wall(model, 10100, y1=1200), yard.tee(model, -140, 10150, 0)
    assert lowest(model, tmp_path).status == "review"


def test_a_unit_drawn_through_a_steel_web_has_no_bearing_of_5_mm(tmp_path):
    model = site()
    profile = [(100, -250), (100, -235), (5, -235), (5, 185), (100, 185), (100, 200)]
    yard.beam(model, 0, profile, "Steel S355"), wall(model, 6200), planks(model, 0, 6200)
    panel = lowest(model, tmp_path)
    assert (panel.status, panel.bearing_mm) == ("review", 100)


@pytest.mark.parametrize("is_cut", [True, False], ids=["cut", "a provision"])
@pytest.mark.parametrize(("width", "status"), [(400, "pass"), (900, "review")])
def test_a_plank_can_spare_half_its_width(width, status, is_cut, tmp_path):
    model, guids = room()
    hole = rectangle(2500, 1350, 3500, 1350 + width)
    if is_cut:
        model.opening(guids[1], hole, 3200, 3600)
    else:
        model.prism("IfcBuildingElementProxy", hole, 3200, 3600, predefined_type="PROVISIONFORVOID")
    assert lowest(model, tmp_path).status == status


def test_a_stair_opening_in_one_slab_needs_its_trimmers(tmp_path):
    model, (slab,) = room(as_one=True)
    model.opening(slab, rectangle(2000, 600, 4500, 3000), 3200, 3600)
    assert "trimmer" in lowest(model, tmp_path).reason


@pytest.mark.parametrize(("load", "status"), [("10kPa", "pass"), ("20kPa", "review")])
def test_the_guide_is_for_usual_loads(load, status, tmp_path):
    assert lowest(room()[0], tmp_path, live_load=load, dead_load="1kPa").status == status


@pytest.mark.parametrize(("end", "exit_code"), [(6300, 0), (11600, 3)])
def test_a_topping_that_spans_by_itself_leaves_the_check_incomplete(end, exit_code, tmp_path):
    model, _ = room()
    wall(model, 11500), model.slab(rectangle(-100, 0, end, 3600), 3600, 100)
    result = screened(model, tmp_path)
    assert (result.exit_code, len(result.warnings)) == (exit_code, bool(exit_code))


def test_an_unconfirmed_figure_is_marked_on_the_finding(tmp_path):
    model = site()
    wall(model, -100), wall(model, 10100), yard.tee(model, -60, 10150, 0)
    panel = lowest(model, tmp_path)
    assert (panel.status, panel.unconfirmed_clauses) == ("fail", ("the 75 mm of 16.2.6",))


def test_so_it_does_where_the_units_are_only_skipped(tmp_path):
    model, _ = room()
    wall(model, 11500), model.slab(rectangle(-100, 0, 11600, 3600), 3600, 100)
    assert "bare-topping" in [
        each.kind for each in screened(model, tmp_path, screen=False).warnings
    ]


def test_a_load_that_is_drawn_on_the_units_is_refused(tmp_path):
    settings = tmp_path / "loads.toml"
    settings.write_text('[[load]]\nlevel = "Level 1"\npoint = [3000, 1800]\ndead = "300kN"\n')
    with pytest.raises(InputError, match="no cast floor is checked"):
        screened(room()[0], tmp_path, settings=settings)


@pytest.mark.parametrize(("depth", "status"), [(300, "pass"), (600, "review")])
def test_soil_on_the_units_counts_with_their_imposed_load(depth, status, tmp_path):
    """At 19.6 kN/m³, 5.9 − 3 + 2.4 = 5.3 kPa is within the guide, and 11.8 − 3 + 2.4 isn't."""
    model, _ = room()
    model.slab(rectangle(0, 0, 6200, 3600), 3500 + depth, depth, name="Soil", material="Soil")
    panel = lowest(model, tmp_path, occupancy="office")
    assert (panel.status, "things-on-units" in conditions(panel)) == (status, status == "pass")


def test_a_tank_weighs_with_the_pad_under_it(tmp_path):
    """Neither 0.25 × 23.5 = 5.9 kPa nor 0.7 × 9.81 = 6.9 kPa is too much alone."""
    model, _ = room()
    plan = rectangle(2000, 500, 4500, 3000)
    model.prism("IfcFooting", plan, 3500, 3750)
    model.prism("IfcTank", plan, 3750, 4450, name="Water tank", material=None)
    assert "12.1" in lowest(model, tmp_path, occupancy="office").reason  # 12.75 − 3 + 2.4


def test_a_heavy_dead_load_is_beyond_the_guide(tmp_path):
    panel = lowest(room()[0], tmp_path, dead_load="12kPa", live_load="2kPa")
    assert panel.status == "review" and "11 kPa" in panel.reason


def test_a_pass_says_that_the_edge_load_is_left_out(tmp_path):
    panel = lowest(room()[0], tmp_path, occupancy="office", edge_load="10kN/m")
    assert "edge-load-on-units" in conditions(panel)


def test_a_load_that_lies_partly_on_the_units_is_refused(tmp_path):
    model, _ = room()
    model.slab(rectangle(-5000, 0, -100, 3600), 3500, 250), wall(model, -4900)
    (settings := tmp_path / "ifcslab.toml").write_text(
        '[[load]]\nlevel = "Level 1"\nline = [[-4000, 1000], [2000, 1000]]\ndead = "50kN/m"'
    )
    with pytest.raises(InputError, match="lies on the precast units"):
        screened(model, tmp_path, occupancy="office", settings=settings)


def test_planks_leave_an_analysis_complete(tmp_path):
    result = screened(room()[0], tmp_path, analyse=True, occupancy="office")
    assert result.exit_code == 0 and not result.warnings
