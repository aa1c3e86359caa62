"""Arrays and data frames, as tables to import and as pairs in a scene."""

import numpy as np
import pandas as pd
import pytest

import dewet

X, Y = [0, 2.125, 4.125, 10], [0, 1.125, 0.375, 0]
POINTS = np.column_stack([X, Y])


def floor(table):
    scene, _ = dewet.import_table(table, level="none")
    return scene["substrate"]["points"]


@pytest.mark.parametrize(
    "table",
    [
        POINTS,
        POINTS.T,
        POINTS.tolist(),
        np.rec.fromarrays([Y, X], names="height,x"),
        {"z": Y, "x": X},
        pd.DataFrame(POINTS),
        pd.DataFrame(POINTS, index=[7, 3, 9, 4]),
        pd.DataFrame({"sample": "a, b", "x (µm)": X, "height (nm)": np.multiply(Y, 1000)}),
        pd.DataFrame({"x": X, "z": Y}).set_index("x"),
        pd.Series(Y, index=X),
        np.insert(POINTS, 1, [1, np.nan], axis=0),
        np.ma.masked_equal(np.insert(POINTS, 1, [1, 99], axis=0), 99),
        pd.DataFrame(np.insert(POINTS, 1, [1, np.nan], axis=0)).convert_dtypes(),
    ],
)
def test_a_table_in_memory_becomes_the_floor(table):
    assert floor(table) == pytest.approx(POINTS)


def test_heights_alone_and_a_height_map_take_a_spacing():
    for table in [np.array(Y), np.array([np.zeros(4), Y, np.zeros(4)])]:
        layout = "map" if table.ndim == 2 else None
        scene, _ = dewet.import_table(table, spacing=2, level="none", layout=layout)
        assert scene["substrate"]["points"] == pytest.approx(np.column_stack([[0, 2, 4, 6], Y]))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (3, "found `int`"),
        (np.zeros((2, 2, 2)), r"shape is \(2, 2, 2\)"),
        ([[0, 1], [2]], "differ in length"),
        ({"x": X, "y": Y[1:]}, "one length"),
    ],
)
def test_what_is_no_table_is_refused(table, words):
    with pytest.raises(dewet.InputError, match=f"^table: .*{words}"):
        dewet.import_table(table)


def on_floor(points):
    return dewet.Simulation({"domain": {"width": 10, "height": 5}, "drops": []}, substrate={"points": points})


@pytest.mark.parametrize(
    "points",
    [
        POINTS,
        pd.DataFrame(POINTS),
        pd.DataFrame({"Y": Y, "weight": 1, "X": X}),
        pd.DataFrame({"z (µm)": Y, "x (µm)": X}),
        pd.DataFrame({"x": X, "z": Y}).set_index("x"),
    ],
)
def test_points_may_be_a_data_frame(points):
    assert on_floor(points).scene()["substrate"]["points"] == POINTS.tolist()


@pytest.mark.parametrize(
    ("columns", "words"),
    [({"a": X, "b": Y, "c": Y}, "two columns, but found 3"), ({"x (µm)": X, "y [nm]": Y}, "different units")],
)
def test_points_that_could_be_misread_are_refused(columns, words):
    with pytest.raises(dewet.InputError, match=f"^substrate.points: .*{words}"):
        on_floor(pd.DataFrame(columns))


def test_a_crystals_table_may_be_a_data_frame():
    table = pd.DataFrame({"θ (deg)": [0, 90, 180, 270], "σ (J/m²)": [2, 1, 2, 1]})
    shape = dewet.Simulation("nickel-facets", crystal={"table": table}).wulff_shape()
    assert shape.max(axis=0) == pytest.approx([2, 1])
