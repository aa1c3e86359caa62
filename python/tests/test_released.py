"""All that the second release offers in Python. Change one of these only to correct a wrong result."""

import copy
import json
import math
import pickle
from typing import Any

import numpy as np
import pytest
from common import ROOT

import dewet

# A later release may have more to say.
pytestmark = pytest.mark.filterwarnings("ignore::dewet.Note")

SCENES = ROOT / "tests" / "released" / "second"
RIDGE = SCENES / "spreading-ridge.json"
PAGE = "https://example.org/dewet/"


def fields(found: dict[str, Any], *names: str) -> list[Any]:
    return [found[name] for name in names]


def test_the_module_has_its_version_and_presets() -> None:
    assert f'\nversion = "{dewet.__version__}"\n' in (ROOT / "Cargo.toml").read_text(encoding="utf-8")
    presets = dewet.presets()
    assert isinstance(presets, dict)
    assert isinstance(presets["water-drop"], str)


def test_a_scene_is_a_dict_json_a_path_a_preset_or_a_link() -> None:
    simulation = dewet.Simulation(RIDGE)
    text = RIDGE.read_text(encoding="utf-8")
    assert simulation.link().startswith("#scene=")
    assert simulation.link(base=PAGE) == PAGE + simulation.link()
    for source in [json.loads(text), text, text.encode(), str(RIDGE), simulation.link(PAGE)]:
        assert dewet.Simulation(source).scene() == simulation.scene()
    assert dewet.Simulation("sinusoid").scene()["title"] == "Sinusoid"


def test_a_keyword_replaces_its_whole_field_but_for_the_parameters() -> None:
    changes = {
        "tension": {"ls": 1.5},
        "parameters": {"spare": np.float32(2)},
        "grid": None,
        "substrate": None,
    }
    scene = dewet.Simulation(
        RIDGE, **changes, drops=[{"circle": {"center": (0.5, 0.5), "radius": 0.2}}]
    ).scene()
    assert scene["tension"] == {"vl": "1", "ls": "1.5", "vs": "1"}
    assert fields(scene, "parameters", "grid", "substrate") == [{"wetting": 0.5, "spare": 2}, 400, None]
    assert dewet.Simulation(RIDGE, method=None, grid=100).scene()["method"] == "median"


def test_a_simulation_steps_runs_and_resets() -> None:
    simulation = dewet.Simulation(RIDGE)
    assert [simulation.step(), simulation.step(count=100, milliseconds=0)] == [1, 1]
    assert (simulation.time, simulation.finished) == (0.002, False)
    simulation.run()
    assert (simulation.time, simulation.finished) == (0.004, True)
    simulation.reset(end=0.001)
    assert (simulation.time, simulation.step(5)) == (0, 1)
    simulation.reset(scene="parabola")
    assert simulation.scene()["title"] == "Parabola"


def test_a_round_drop_settles_and_gives_its_shapes_and_numbers() -> None:
    simulation = dewet.Simulation(SCENES / "round-drop.json")
    assert simulation.settle() is True
    measurements = simulation.measurements()
    assert fields(measurements, "at_rest", "drops", "events", "notes") == [True, 1, [], []]
    assert measurements.keys() >= {"time", "steps", "area", "initial_area", "volume", "energy"}
    body = fields(measurements["bodies"][0], "area", "volume", "height", "base", "pressure")
    assert body == pytest.approx([math.pi / 4, 2 * math.pi / 3, 1, 2, 2], abs=2e-3)
    contact = fields(measurements["contacts"][0], "x", "y", "angle", "predicted", "pinned")
    assert contact == pytest.approx([1, 0.5, 90, 90, False], rel=2e-3)

    shapes = [simulation.outlines(), simulation.equilibrium(), simulation.solid()]
    for (ring,), top in zip(shapes, [1.5, 1.5, 0.5], strict=True):
        assert (ring.dtype, ring.shape[1], ring[0].tolist()) == (np.float64, 2, ring[-1].tolist())
        assert ring[:, 1].max() == pytest.approx(top, abs=2e-3)
    assert dewet.Simulation("sinusoid").equilibrium() is None


def test_a_run_is_checked() -> None:
    simulation = dewet.Simulation(RIDGE)
    simulation.run()
    check = simulation.check(tolerance=0.1)
    assert 0 < check["estimated_error"] < check["tolerance"] == 0.1
    assert fields(check["needed"], "method", "grid", "dt") == ["front", 50, 0.001]
    assert check["finer"]["grid"] > 50
    assert isinstance(check["verdict"], str)
    assert simulation.check()["tolerance"] == 0.001


def test_a_figure_is_svg_text() -> None:
    simulation = dewet.Simulation(RIDGE)
    overlays = ["start", "equilibrium", "angles", "levels", "wettability"]
    look = {
        "layout": "stacked",
        "view": (0.2, 0.8, 0.2, 0.5),
        "stretch": 2,
        "overlays": overlays,
        "base": PAGE,
    }
    figure = simulation.figure(times=[0, 0.0025, "end"], **look)
    assert (figure.count(">t = "), simulation.time) == (3, 0)
    assert f"<dc:source>{PAGE}#scene=" in figure
    for svg in [figure, simulation.figure(), simulation._repr_svg_()]:
        assert isinstance(svg, str)
        assert svg.startswith("<svg ")


def test_a_table_is_imported_from_bytes_or_a_path() -> None:
    table = "x (µm),z\n0,0\n5,300\n10,0\n20,0\n".encode()
    scene, assumptions = dewet.import_table(table, y_unit="nm", crop=(0, 10), as_="substrate")
    assert scene["substrate"] == {"points": [[0, 0], [5, 0.3], [10, 0]]}
    assert 'y is in nm (y_unit="nm")' in assumptions
    scene, _ = dewet.import_table(ROOT / "examples" / "turned-surface.csv", into=RIDGE, size="fit")
    assert scene["tension"]["vs"] == "1 + wetting"


def test_a_copy_or_a_pickle_goes_on_alike() -> None:
    simulation = dewet.Simulation(RIDGE)
    simulation.step()
    others = [copy.copy(simulation), copy.deepcopy(simulation), pickle.loads(pickle.dumps(simulation))]
    for each in [simulation, *others]:
        each.run()
    assert [other.measurements() for other in others] == [simulation.measurements()] * 3


def test_errors_have_their_classes_and_fields() -> None:
    with pytest.raises(ValueError, match="cso") as raised:
        dewet.Simulation("sinusoid", tension={"vl": "1 + cso(4*theta)"})
    error = raised.value
    assert isinstance(error, dewet.InputError)
    assert (error.kind, error.field, error.position) == ("input", "tension.vl", 4)
    assert error.message in str(error)

    simulation = dewet.Simulation("thin-film", method="threshold", grid=40, dt=4e-4)
    with pytest.raises(dewet.StoppedError) as stopped:
        simulation.run()
    assert (stopped.value.kind, stopped.value.field, stopped.value.position) == ("stopped", "method", None)
    assert isinstance(stopped.value, RuntimeError)
    assert all(isinstance(each, dewet.Error) for each in [error, stopped.value])


def test_a_note_is_a_warning() -> None:
    assert issubclass(dewet.Note, UserWarning)
    with pytest.warns(dewet.Note, match="UTF-8"):
        dewet.Simulation(b'{"title": "\xe9", "drops": []}')
