"""The walls and hangers that a floor couldn't stand without."""

import pytest

from sample_models.bays import Bays
from sample_models.solids import rectangle
from sample_models.writer import Model
from tests.takedown.buildings import FRAME, LOADS

HANGS = "seems to hang"


def mezzanine(model, size, material, reach=3500):
    """It is fixed to the columns along y = 0, and hangs from the roof along its other edge."""
    model.storey("Level 2", 7000)
    FRAME.add_to(model, 7000, 7000)
    model.slab(rectangle(-200, -200, 12_200, reach + 200), 3500, 220, material=material)
    for x in (3000, 9000):
        model.column((x, reach), 3500, 6740, (size, size), material="Steel")


@pytest.mark.parametrize("options", [{}, LOADS], ids=["tables", "analysis"])
@pytest.mark.parametrize("material", ["Concrete", "Timber"])
@pytest.mark.parametrize("size", [40, 150])
def test_no_floor_passes_without_the_pull_of_a_mezzanine(model, check, size, material, options):
    mezzanine(model, size, material)  # 3300 from the columns' faces is 15 depths
    assert all(HANGS in p.reason and p.status == "review" for p in check(model, **options).panels)


def test_a_hanger_is_known_however_the_building_lies(check):
    model = Model(rotation=37, mirror=True, origin=(4e8, 5e9, 0))
    model.storey("Level 1", 3500)
    mezzanine(model, 40, "Timber")
    assert {panel.status for panel in check(model).panels} == {"review"}


def test_wind_posts_on_an_edge_between_columns_are_no_hangers(model, check):
    FRAME.add_to(model), FRAME.add_to(model, 7000)
    for x in (3000, 9000):  # 2800 from a column is 11 depths
        model.column((x, -100), 3500, 6740, (70, 70), material="Steel")
    assert {panel.status for panel in check(model).panels} == {"pass"}


def test_nor_are_slender_columns_on_the_edge_of_a_ground_slab(model, check):
    model.slab(rectangle(-150, -150, 12_150, 6150), 0, 150, predefined_type="BASESLAB")
    Bays([6000] * 2, [6000], 260, column=(250, 250)).add_to(model)
    assert not any(HANGS in (panel.reason or "") for panel in check(model).panels)


def brick_storey(model, walls, material="Concrete"):
    """The floor under it is 260 thick, and spans 6 m between walls. It weighs 220 kN."""
    for x in (0, 6000):
        model.wall((x, 0), (x, 6000), 0, 3240, 200)
    model.slab(rectangle(-100, 0, 6100, 6000), 3500, 260)
    model.storey("Level 2", 6500)
    model.slab(rectangle(-100, 0, walls[-1] + 100, 6000), 6500, 240, material=material)
    for x in walls:
        model.wall((x, 0), (x, 6000), 3500, 6260, 200, material="Brick")


@pytest.mark.parametrize("material", ["Concrete", "Precast concrete"])
@pytest.mark.parametrize(("walls", "is_needed"), [((0, 4000), True), ((0, 3000, 6000), False)])
def test_a_brick_wall_bears_if_the_floor_on_it_would_fall(model, check, material, walls, is_needed):
    """It brings at least 6 × (2 × 5.6 + 0.2 × 2.76 × 21.6) = 139 kN, and far less than 3 × 220."""
    brick_storey(model, walls, material)
    assert bool(check(model).warned("transfer")) == is_needed


def test_though_its_ends_stand_on_columns(model, check):
    FRAME.add_to(model)
    model.slab(FRAME.outline, 7000, 260)
    for x in FRAME.xs:
        model.wall((x, -200), (x, 6200), 3500, 6740, 200, material="Brick")
    assert check(model).at(3000, 3000, 3500).decisions[-1].rule == "transfer"
