"""Every weight reaches the ground once, however the building is drawn."""

import os

import pytest

from tests.takedown.buildings import LOADS, feet, laden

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
