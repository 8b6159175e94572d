"""A trial gives the findings of a model that was exported with that change."""

import json

import pytest

import ifcslab
from sample_models.bays import Bays
from sample_models.solids import Prism, rectangle
from sample_models.writer import Model

SPANS = [6000, 7000], [5500, 6000]
FRAMES = {
    "flat plate": {},
    "columns that stop at the soffit": {"cut": "stems"},
    "drop panels": {"drop": (2600, 2600, 80)},
    "beams": {"beam": (300, 550)},
    "a slab for each bay": {"beam": (300, 550), "cut": "slab-per-bay"},
}


def checked(folder, model, settings="", **options):
    (folder / "ifcslab.toml").write_text(settings)
    return ifcslab.check(model.write(folder / "m.ifc"), settings=folder / "ifcslab.toml", **options)


def numbers(result):
    """By place, since ids and GlobalIds differ from one export to the next."""
    panels = sorted(result.panels, key=lambda p: (p.top_mm, sorted(p.outline)))
    columns = sorted(result.columns, key=lambda c: (c.top_mm, c.at))
    found = [x for p in panels for x in (p.status, p.system, p.thickness_mm, p.min_thickness_mm)]
    found += [p.analysis.long_term_deflection_mm for p in panels if p.analysis]
    found += [x for c in columns for x in (c.status, c.utilisation, c.service_reaction_kn)]
    return found + ([result.takedown.grounded_kn] if result.analysed else [])


def nearly(result, share=0.01):
    """Two meshes of one floor may differ a little."""
    return [pytest.approx(x, rel=share) if isinstance(x, float) else x for x in numbers(result)]


def storeys(thicknesses, frame=(), holes=(), **placing):
    model = Model(**placing)
    model.storey("Ground", 0)
    for level, thickness in enumerate(thicknesses, 1):
        model.storey(f"Level {level}", 3500 * level)
        bays = Bays(*SPANS, thickness, **dict(frame))
        if holes:
            model.slab(bays.outline, 3500 * level, thickness, holes=holes)
            bays.add_frame(model, 3500 * level)
        else:
            bays.add_to(model, 3500 * level)
    return model


@pytest.mark.parametrize("frame", FRAMES)
@pytest.mark.parametrize(("modelled", "tried"), [(170, 260), (300, 190)])
def test_a_thickness(tmp_path, frame, modelled, tried):
    trial = f'[[trial]]\nlevel = "level 2"\nthickness = "{tried}mm"\n'
    result = checked(tmp_path, storeys([modelled] * 2, FRAMES[frame]), trial)
    exported = checked(tmp_path, storeys([modelled, tried], FRAMES[frame]))
    assert numbers(result) == nearly(exported, 1e-6)
    assert f"as {tried} mm thick instead of {modelled} mm" in result.trials[0].text


@pytest.mark.parametrize(
    ("frame", "modelled", "tried"),
    [("drop panels", 170, 230), ("drop panels", 300, 230), ("beams", 300, 190)],
)
def test_a_thickness_analysed(tmp_path, frame, modelled, tried):
    options = {"analyse": True, "occupancy": "office"}
    trial = f'[[trial]]\nlevel = "Level 1"\nthickness = "{tried}mm"\n'
    result = checked(tmp_path, storeys([modelled], FRAMES[frame]), trial, **options)
    exported = checked(tmp_path, storeys([tried], FRAMES[frame]), **options)
    assert numbers(result) == nearly(exported)


def test_a_column_goes_down_to_the_ground(tmp_path):
    options = {"analyse": True, "occupancy": "office"}
    trial = '[[trial]]\nlevel = "Level 2"\ncolumn = [9500, 5500]\nsize = "300x500mm"\nangle = 90\n'
    result = checked(tmp_path, storeys([220] * 2), trial, **options)
    model = storeys([220] * 2)
    for foot in (0, 3500):
        model.column((9500, 5500), foot, foot + 3500, (500, 300))
    assert numbers(result) == nearly(checked(tmp_path, model, **options))
    assert result.trials[0].text.endswith("a foundation of its own, and also holds up Level 1.")
    assert not result.warnings


def test_a_column_stops_on_a_support_below(tmp_path):
    model = storeys([220] * 2)
    model.column((9500, 5500), 0, 3500)
    trial = '[[trial]]\nlevel = "Level 2"\ncolumn = [9500, 5500]\nsize = "16 x 16 in"\n'
    (tried,) = checked(tmp_path, model, trial).trials
    assert "406.4 × 406.4 mm" in tried.text
    assert (len(tried.guids), tried.text[-25:]) == (1, "the column under Level 1.")


def test_an_opening(tmp_path):
    options = {"analyse": True, "occupancy": "office"}
    corners = [(6300, 5000), (7500, 5000), (7500, 6500), (7000, 6500), (7000, 5900), (6300, 5900)]
    trial = f'[[trial]]\nlevel = "Level 1"\nopening = {json.dumps(corners)}\n'
    result = checked(tmp_path, storeys([220]), trial, **options)
    exported = checked(tmp_path, storeys([220], holes=[corners]), **options)
    assert numbers(result) == nearly(exported)
    said = [note for panel in result.panels for note in panel.notes]
    assert "Trial 1 cuts an opening here, which isn't in the model." in said


def test_a_slab_of_two_thicknesses_loses_nothing_where_it_is_deep(tmp_path):
    model, bays = Model(), Bays([6000, 6000, 6000], [5500], 250, beam=(300, 550))
    model.storey("Level 1", 3500)
    thick, thin = rectangle(-150, -150, 12_000, 5650), rectangle(12_000, -150, 18_150, 5650)
    slab = model.element("IfcSlab", [Prism(thick, 3250, 3500), Prism(thin, 3380, 3500)])
    bays.add_frame(model)
    result = checked(tmp_path, model, f'[[trial]]\nguid = "{slab}"\nthickness = "180mm"\n')
    assert sorted(panel.thickness_mm for panel in result.panels) == [180, 250, 250]
    assert result.trials[0].text.endswith("Its thicker parts stay as they are.")
