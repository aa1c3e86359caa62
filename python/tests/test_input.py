import json
import pickle
from fractions import Fraction

import numpy as np
import pytest
from common import ROOT, area

import dewet


def test_every_kind_of_source_gives_the_same_scene():
    file = ROOT / "presets/water-drop.json"
    text = file.read_text(encoding="utf-8")
    first = dewet.Simulation(json.loads(text))
    links = [first.link(), first.link("https://example.org/"), "#preset=water-drop"]
    for source in [file, str(file), "water-drop", text, text.encode(), first.scene(), *links]:
        assert dewet.Simulation(source).scene() == first.scene()
    assert first.scene()["title"] == "5 µL of water"


def test_a_file_comes_before_a_preset(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ["sinusoid", "{run}.json"]:
        (tmp_path / name).write_text('{"title": "mine", "drops": []}')
        assert dewet.Simulation(name).scene()["title"] == "mine"


def test_the_presets_are_listed():
    assert set(dewet.presets()) == {file.stem for file in (ROOT / "presets").iterdir()}


def test_the_version_is_the_crates():
    assert f'\nversion = "{dewet.__version__}"\n' in (ROOT / "Cargo.toml").read_text()


def test_numpy_values_tuples_and_none_are_plain_data():
    points = [[0, 0.25], [0.5, 0.125], [1, 0.25]]
    plain = {
        "substrate": {"points": points},
        "drops": [{"circle": {"center": [0.5, 0.25], "radius": 0.125}}],
        "grid": 100,
        "angle": 60,
        "end": 0.5,
    }
    rich = {
        "substrate": {"points": np.asfortranarray(points, dtype=np.float32)},
        "drops": ({"circle": {"center": (np.longdouble(0.5), Fraction(1, 4)), "radius": np.array(0.125)}},),
        "grid": np.int64(100),
        "angle": np.uint8(60),
        "end": np.float16(0.5),
        "dt": None,
    }
    assert dewet.Simulation(rich).scene() == dewet.Simulation(plain).scene()
    assert dewet.Simulation(plain, substrate=None, angle=None).solid() == []


def test_keywords_replace_fields_and_change_only_the_parameters_named(ridge):
    scene = dewet.Simulation(ridge, parameters={"wetting": np.float64(-0.5)}, grid=80, end=None).scene()
    assert (scene["parameters"], scene["grid"], "end" in scene) == ({"wetting": -0.5, "spare": 1}, 80, False)
    assert ridge["grid"] == 100
    assert dewet.Simulation(ridge, method=None).scene()["method"] == "median"


@pytest.mark.parametrize(
    ("preset", "fields", "dropped"),
    [
        ("water-drop", {"domain": {"width": 4, "height": 4}}, '"sides": "axis"'),
        ("water-drop", {"tension": {"ls": 1}}, '"vl": "71.97"'),
        ("tilting-plate", {"gravity": {"density": 900}}, '"tilt": '),
        ("gold-film", {"units": {"length": "nm"}}, '"tension": "J/m²"'),
    ],
)
def test_a_keyword_warns_of_the_keys_that_it_drops(preset, fields, dropped):
    for call in [
        lambda: dewet.Simulation(preset, **fields),
        lambda: dewet.Simulation(preset).reset(**fields),
    ]:
        with pytest.warns(dewet.Note, match=f"replaced whole.*{dropped}") as caught:
            call()
        assert [note.filename for note in caught] == [__file__]


def test_a_keyword_that_loses_nothing_unsaid_does_not_warn():
    """Any warning fails a test."""
    for sides, expected in [("axis", "axis"), (None, "periodic")]:
        simulation = dewet.Simulation("water-drop", domain={"width": 6, "height": 4, "Sides": sides})
        assert simulation.scene()["domain"]["sides"] == expected
    dewet.Simulation("water-drop", gravity={"density": 800}, tension={"vl": 30}, angle=90)
    dewet.Simulation("nickel-facets", crystal={"table": [[0, 1], [90, 1], [180, 1], [270, 1]]})


def test_a_link_replaces_the_one_in_its_base():
    simulation = dewet.Simulation("sinusoid")
    assert simulation.link("https://example.org/#preset=wulff") == "https://example.org/" + simulation.link()


def holding_itself():
    drops = []
    drops.append(drops)
    return drops


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        ({"gird": 100}, "gird", "did you mean `grid`"),
        ({"grid": 100.5}, "grid", "whole"),
        ({"method": "frnot"}, "method", "did you mean `front`"),
        ({"parameters": {"weting": 1}}, "parameters", "did you mean `wetting`"),
        ({"parameters": {"wetting": np.nan}}, "parameters.wetting", "finite"),
        ({"parameters": [1]}, "parameters", "a dict of numbers"),
        ({"substrate": {"points": np.array([[0, 1], [1, np.inf]])}}, "substrate.points[1][1]", "finite"),
        ({"drops": [{"circle": {"center": [0, 0], "radius": -1}}]}, "drops[0].circle.radius", "positive"),
        ({"tension": {"vl": np.cos}}, "tension.vl", "`ufunc`"),
        ({"end": 1j}, "end", "`complex`"),
        ({"drops": holding_itself()}, "drops" + "[0]" * 17, "holds itself"),
    ],
)
def test_an_error_names_the_field_and_changes_nothing(ridge, fields, field, words):
    simulation = dewet.Simulation(ridge)
    simulation.step()
    with pytest.raises(dewet.InputError, match=words) as raised:
        simulation.reset(**fields)
    assert (raised.value.field, raised.value.kind) == (field, "input")
    assert simulation.measurements()["steps"] == 1


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("sinusiod", "did you mean `sinusoid`"),
        ("gone.json", "cannot read"),
        ('{"a"', "not JSON"),
        (3, "`int`"),
    ],
)
def test_a_bad_source_is_explained(source, words):
    with pytest.raises(ValueError, match=f"^scene: .*{words}"):
        dewet.Simulation(source)


def test_an_error_pickles(ridge):
    with pytest.raises(dewet.Error) as raised:
        dewet.Simulation(ridge, substrate="0.25 + cso(x)")
    error = pickle.loads(pickle.dumps(raised.value))
    assert (type(error), error.field, error.position) == (dewet.InputError, "substrate", 7)
    assert str(error) == f"substrate: {error.message} (at character 8)"


def test_a_table_becomes_a_floor_in_one_unit():
    table = "x (µm); height (nm)\n0; 0\n2,5; 300\n10; 0".encode()
    scene, assumptions = dewet.import_table(table, level="none", tolerance=None)
    [solid] = dewet.Simulation(scene).solid()
    assert abs(area(solid)) == pytest.approx(0.5 * 10 * 0.3)
    assert 'y is in nm (y_unit="nm")' in assumptions


def test_a_table_goes_into_a_scene_with_options(tmp_path):
    file = tmp_path / "outline.csv"
    file.write_text("0.4,0.25\n0.6,0.25\n0.6,0.35\n0.4,0.35\n")
    scene, _ = dewet.import_table(file, into="water-on-glass", as_="drop", size="true")
    assert dewet.Simulation(scene).measurements()["area"] == pytest.approx(0.02)
    for table, options, field in [(file, {"y_axis": "left"}, "y_axis"), (tmp_path / "gone", {}, "table")]:
        with pytest.raises(dewet.InputError) as raised:
            dewet.import_table(table, **options)
        assert raised.value.field == field
