"""Every weight reaches the ground once, however the building is drawn."""

import os
from random import Random

import pytest

from sample_models.bays import Bays
from sample_models.solids import rectangle
from sample_models.writer import Model
from tests.takedown.buildings import LOADS, feet, laden

BRICK = 2000 * 9.80665e-12  # kN/mm³
SEEDS = range(int(os.environ.get("FIRST_SEED", 0)), int(os.environ.get("LAST_SEED", 3)))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_take_down_of_a_laden_building(check, seed):
    result = check(laden(seed), **LOADS).result
    total = result.takedown.applied_kn
    assert result.takedown.grounded_kn == pytest.approx(total, rel=0.001)
    assert sum(feet(result)) == pytest.approx(total, rel=0.001)

    turned = check(laden(seed, rotation=20 + 47 * seed, mirror=True), **LOADS).result
    assert turned.takedown.applied_kn == pytest.approx(total, rel=0.002)
    assert feet(turned) == pytest.approx(feet(result), rel=0.02)

    cut = check(laden(seed, cut_walls=True), **LOADS).result
    assert cut.takedown.applied_kn == pytest.approx(total, rel=0.002)

    more = '[[load]]\nlevel = "Level 2"\npoint = [2000, 3000]\ndead = "40kN"\nlive = "10kN"\n'
    heavier = check(laden(seed), toml=more, **LOADS).result
    assert heavier.takedown.grounded_kn == pytest.approx(total + 50, rel=0.001)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_plain_check_balances_too(check, seed):
    estimated = check(laden(seed), **LOADS | {"analyse": False}).result.takedown
    assert estimated.grounded_kn == pytest.approx(estimated.applied_kn, rel=1e-4)
    analysed = check(laden(seed), **LOADS).result.takedown
    # The estimate leaves out what the floors' own beams add to the slab.
    assert 0.9 * analysed.applied_kn < estimated.applied_kn < 1.02 * analysed.applied_kn


def furnished(seed):
    """Three like floors, each with the same heavy things in its bays, drawn as loosely as exports
    are. Gives the model, and the weights on each floor by GlobalId."""
    rng = Random(seed)
    model = Model(rotation=rng.uniform(0, 360), mirror=rng.random() < 0.5)
    h, storey = rng.randrange(140, 300, 10), rng.randrange(2800, 4000, 100)
    bays = Bays([5000] * 3, [5500], h, beam=rng.choice([None, (300, 550)]))
    screed, head_gap = rng.choice([0, 30, 60, 100, 150, 280]), rng.choice([0, 20, 100])
    kinds = [rng.choice(["wall", "wall", "parapet", "plinth"]) for _ in range(3)]
    model.storey("Ground", 0)
    weights = []
    for level in range(4):
        top, own = level * storey, {}
        if level:
            model.storey(f"Level {level}", top)
            bays.add_to(model, top, storey)
        for x, kind in zip(bays.xs, kinds, strict=False):
            # On the ground, a partition stands under each thing.
            kind = kind if level else "wall"
            depth, width = {"wall": (storey - h - head_gap - screed, 200)}.get(kind, (900, 250))
            plan, foot = rectangle(x + 1000, 2500, x + 4000, 2500 + width), top + screed
            name = "IfcBuildingElementProxy" if kind == "plinth" else "IfcWall"
            guid = model.prism(name, plan, foot, foot + depth, material="Brick", load_bearing=False)
            own[guid] = 3000 * width * depth * BRICK
        weights.append(own)
    model.wall(
        (0, 9000), (3000, 9000), 0, 1000, 200, load_bearing=True
    )  # so the flag is no default
    return model, weights[1:]


@pytest.mark.parametrize("seed", SEEDS)
def test_each_floor_carries_just_what_stands_on_it(check, seed):
    model, weights = furnished(seed)
    for level, own in zip(check(model, **LOADS).result.levels, weights, strict=True):
        assert {load.guid: load.dead_kn for load in level.loads} == pytest.approx(own, rel=0.02)
