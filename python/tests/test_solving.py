import copy
import pickle
import xml.etree.ElementTree as xml

import numpy as np
import pytest
from common import area, state

import dewet


def test_a_ridge_runs_to_youngs_angle(ridge):
    simulation = dewet.Simulation(ridge)
    simulation.run()
    assert (simulation.time, simulation.finished, simulation.step()) == (0.05, True, 0)
    angles = [contact["angle"] for contact in simulation.measurements()["contacts"]]
    assert angles == pytest.approx([60, 60], abs=0.5)

    [outline], [predicted], half_disc = simulation.outlines(), simulation.equilibrium(), np.pi * 0.15**2 / 2
    assert (outline.shape[1:], outline.dtype) == ((2,), np.float64)
    assert area(outline) == pytest.approx(half_disc, rel=1e-3)
    radius = np.sqrt(half_disc / (np.pi / 3 - np.sqrt(3) / 4))
    assert predicted[:, 1].max() == pytest.approx(0.25 + radius / 2, rel=1e-3)
    assert abs(sum(map(area, simulation.solid()))) == pytest.approx(0.25)


def test_steps_are_counted_and_reset(ridge):
    simulation = dewet.Simulation(ridge, dt=0.005)
    start = state(simulation)
    taken = [simulation.step(), simulation.step(0), simulation.step(np.int64(3)), simulation.step(5, 0)]
    assert taken == [1, 0, 3, 1]
    assert (simulation.time, simulation.finished) == (pytest.approx(0.025), False)
    assert simulation.step(np.inf) == 5
    simulation.reset()
    assert state(simulation) == start
    simulation.reset("wulff")
    assert simulation.solid() == []
    for count in [-1, 1.5, np.nan]:
        with pytest.raises(dewet.InputError, match=r"^count"):
            simulation.step(count)


def test_a_run_with_no_end_stops_at_the_default_or_at_rest(ridge):
    timed, resting = dewet.Simulation(ridge, end=None), dewet.Simulation(ridge, end=None, domain={})
    timed.run()
    resting.run()
    assert (timed.time, timed.measurements()["at_rest"]) == (0.02, False)
    assert resting.measurements()["at_rest"]
    assert timed.settle() is True


@pytest.mark.parametrize(("method", "error"), [("front", 1e-3), ("median", 1e-2)])
def test_a_run_stops_at_each_time_and_goes_on_to_its_end(method, error):
    """A free disc shrinks by its curvature, so its area falls by 2πt."""
    disc = {"substrate": None, "drops": [{"circle": {"center": [0.5, 0.5], "radius": 0.3}}], "keep": "none"}
    simulation = dewet.Simulation(disc, method=method, dt=0.0005, end=0.02)
    start = simulation.measurements()["area"]
    # On a step, just after one, and between two.
    for time in [0, 0.003, 0.0050001, 0.01234, 0.01234]:
        simulation.run(until=time)
        assert (simulation.time, simulation.finished) == (time, False)
        assert start - simulation.measurements()["area"] == pytest.approx(2 * np.pi * time, rel=error)
    simulation.run()
    assert (simulation.time, simulation.scene()["end"]) == (0.02, 0.02)
    assert start - simulation.measurements()["area"] == pytest.approx(2 * np.pi * 0.02, rel=error)


def test_stops_on_the_way_do_not_change_where_a_film_goes():
    stopped, unbroken = (dewet.Simulation("short-and-long", end=300) for _ in range(2))
    for time in np.linspace(0, 300, 24):
        stopped.run(time)
    unbroken.run()
    difference = dewet.l1_distance(stopped.outlines(), unbroken.outlines()) / unbroken.measurements()["area"]
    assert stopped.finished
    assert difference < unbroken.check()["estimated_error"]


@pytest.mark.parametrize(("time", "words"), [(0.001, "before"), (1, "after"), (np.nan, "finite")])
def test_a_time_that_the_run_will_not_reach_is_refused(ridge, time, words):
    simulation = dewet.Simulation(ridge)
    simulation.run(until=0.002)
    with pytest.raises(dewet.InputError, match=f"^until: .*{words}"):
        simulation.run(until=time)
    assert simulation.time == 0.002


def test_a_free_crystal_rests_as_its_wulff_shape():
    drops = [{"circle": {"center": [0.5, 0.5], "radius": 0.2}}]
    scene = {"substrate": None, "drops": drops, "tension": {"vl": "1 + 0.05cos(4θ)"}, "method": "front"}
    simulation = dewet.Simulation(scene, grid=200)
    wulff, size = simulation.wulff_shape(), np.pi * 0.2**2
    assert wulff.shape == (360, 2)
    assert wulff[[0, 90]] == pytest.approx(np.array([[1.05, 0], [0, 1.05]]))
    # The area of that shape is ½∫(σ² − σ′²)dθ.
    exact = 0.5 + wulff * np.sqrt(size / (np.pi * (1 - 7.5 * 0.05**2)))
    assert (simulation.at_rest, dewet.l1_distance(simulation.outlines(), exact) > 0.03 * size) == (
        False,
        True,
    )
    simulation.settle()
    assert (simulation.at_rest, dewet.l1_distance(simulation.outlines(), exact) < 0.002 * size) == (
        True,
        True,
    )


def test_the_l1_distance_takes_a_ring_or_a_list_of_them():
    square = np.array([[0, 0], [2, 0], [2, 2], [0, 2]])
    assert dewet.l1_distance(square, [square + 1]) == pytest.approx(6)
    assert dewet.l1_distance([square, square / 2 + 0.5], []) == pytest.approx(3)
    with pytest.raises(dewet.InputError, match=r"^b: .*shape \(n, 2\)"):
        dewet.l1_distance(square, square.T)


@pytest.mark.parametrize("preset", ["sinusoid", "sorted-drop", "hysteresis-loop", "short-and-long"])
@pytest.mark.parametrize("duplicate", [copy.copy, lambda own: pickle.loads(pickle.dumps(own))])
def test_a_copy_goes_on_bit_for_bit(preset, duplicate):
    original = dewet.Simulation(preset)
    original.step(3)
    other = duplicate(original)
    original.step(3)
    assert state(other) != state(original)
    other.step(3)
    assert state(other) == state(original)


def test_a_pickle_from_another_build_is_refused(ridge):
    simulation = dewet.Simulation(ridge)
    build = simulation.__reduce__()[2][0].encode()
    foreign = pickle.dumps(simulation).replace(build, build[:-1] + b"x")
    with pytest.raises(dewet.InputError, match=r"^pickle: it was made by dewet .*x, and this is"):
        pickle.loads(foreign)


def test_a_run_that_stops_keeps_its_last_good_state(ridge):
    simulation = dewet.Simulation(ridge, volume="1 + 1000*t", dt=0.001)
    with pytest.raises(dewet.StoppedError, match="fill") as raised:
        simulation.run()
    assert raised.value.kind == "stopped"
    assert 0.5 < simulation.measurements()["area"] < 0.75


def test_a_note_is_a_warning_once_in_each_run(ridge):
    wall = {"polygon": [[0.05, 0.6], [0.25, 0.6], [0.25, 0.8], [0.05, 0.8]]}
    chamber = {"hole": [[0.1, 0.65], [0.2, 0.65], [0.2, 0.75], [0.1, 0.75]]}
    simulation = dewet.Simulation(ridge, solids=[wall, chamber])
    for call in [simulation.step, simulation.run, simulation.settle]:
        simulation.reset()
        with pytest.warns(dewet.Note, match="seal off") as caught:
            call()
        assert [(str(note.message), note.filename) for note in caught] == [
            (note, __file__) for note in simulation.measurements()["notes"]
        ]
        # Any other warning fails a test.
        simulation.step()


def test_the_check_is_near_the_distance_from_the_exact_arc(ridge):
    simulation = dewet.Simulation(ridge, grid=50)
    simulation.settle()
    estimate = simulation.check(tolerance=0.01)
    [outline] = simulation.outlines()
    radius = np.sqrt(area(outline) / (np.pi / 3 - np.sqrt(3) / 4))
    x = np.linspace(0, 1, 100_001)
    exact = np.maximum(np.sqrt(np.maximum(radius**2 - (x - 0.5) ** 2, 0)) - radius / 2, 0)
    top = np.unique(outline, axis=0)
    error = np.abs(np.interp(x, *top.T) - 0.25 - exact).mean() / area(outline)
    assert error / 3 < estimate["estimated_error"] < 3 * error
    assert (estimate["tolerance"], estimate["needed"]["grid"]) == (0.01, 50)


def words(svg):
    return "|".join(xml.fromstring(svg).itertext())


def test_it_draws_itself(ridge):
    simulation = dewet.Simulation(ridge, title="<b> & I", dt=0.005)
    simulation.step(2)
    assert repr(simulation) == '<dewet.Simulation "<b> & I": front at grid 100, t = 0.01>'
    for part in ["<b> & I", "t = 0.01", simulation.link(), f"dewet {dewet.__version__}"]:
        assert part in words(simulation._repr_svg_())
    assert "°" not in words(simulation.figure())
    assert "°" in words(simulation.figure(overlays=["angles"]))


@pytest.mark.parametrize("times", [None, [0]])
def test_a_figure_is_text_that_a_notebook_shows_as_a_picture(ridge, times):
    figure = dewet.Simulation(ridge).figure(times)
    assert isinstance(figure, str)
    for text in [figure._repr_svg_(), pickle.loads(pickle.dumps(figure))]:
        assert (type(text), text) == (str, figure)


def test_a_figure_of_chosen_times_leaves_the_simulation_alone(ridge):
    simulation = dewet.Simulation(ridge)
    times = ["end", 0.0123, 0]
    stacked = simulation.figure(
        times, layout="stacked", view=(0.2, 0.8, 0.2, 0.5), base="https://example.org/"
    )
    places = [
        words(stacked).index(label) for label in ["https://example.org/#", "t = 0|", "0.0123", "t = 0.05"]
    ]
    assert places == sorted(places)
    assert [svg.count("<clipPath") for svg in [stacked, simulation.figure(times)]] == [3, 1]
    assert simulation.time == 0


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("times", [1]),
        ("times", []),
        ("times", ["soon"]),
        ("layout", "tiled"),
        ("view", (0, 1)),
        ("stretch", 0),
        ("overlays", ["angels"]),
    ],
)
def test_a_bad_figure_names_the_keyword(ridge, name, value):
    with pytest.raises(dewet.InputError) as raised:
        dewet.Simulation(ridge).figure(**{name: value})
    assert raised.value.field == name
