"""Arrays and data frames, as tables to import and as a scene's pairs of numbers.

A data frame is known by what it can do, so that pandas need not be installed. A `ValueError` from here is a
message for the user, to which the bindings add the name of the field.
"""

import csv
import io
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

Column = tuple[object, list[Any]]
"""Its label, and its cells."""

UNIT_IN_HEADING = re.compile(r"[(\[]\s*(.+?)\s*[)\]]")


def to_csv(table: Any) -> bytes:
    """The file that would hold the table, so that it is read by the same rules as any other."""
    columns = _columns(table)
    rows = [list(row) for row in zip(*(cells for _, cells in columns), strict=True)]
    # Whole numbers only count the columns, and would be taken for data.
    if not all(isinstance(label, int | np.integer) for label, _ in columns):
        rows.insert(0, [label for label, _ in columns])
    text = io.StringIO()
    csv.writer(text).writerows(["NaN" if cell is None else cell for cell in row] for row in rows)
    return text.getvalue().encode()


def to_pairs(frame: Any, are_points: bool) -> list[list[Any]]:
    """The rows of its two columns or, for points, of those named x and y."""
    columns = _columns(frame)
    if are_points:
        named = {
            UNIT_IN_HEADING.sub("", str(label)).strip().lower(): (label, cells) for label, cells in columns
        }
        if "x" in named and "y" in named:
            columns = [named["x"], named["y"]]
        elif list(named)[1:] == ["x"]:
            columns.reverse()
    if len(columns) != 2:
        raise ValueError(f"expected two columns, but found {len(columns)}; choose them, as in frame[[a, b]]")
    units = {unit for label, _ in columns for unit in UNIT_IN_HEADING.findall(str(label))}
    if are_points and len(units) > 1:
        raise ValueError(
            "the columns are in different units; convert them, or use `import_table`, which does"
        )
    return [list(row) for row in zip(columns[0][1], columns[1][1], strict=True)]


def _columns(table: Any) -> list[Column]:
    if hasattr(table, "to_frame"):
        table = table.to_frame()
    if hasattr(table, "columns") and hasattr(table, "to_numpy"):
        return _columns_of_frame(table)
    if isinstance(table, Mapping):
        return _columns_of_mapping(table)
    array = _array(table)
    if array.dtype.names:
        return _columns_of_mapping({name: array[name] for name in array.dtype.names})
    if array.ndim == 0:
        raise ValueError(
            f"expected a path, bytes, an array or a data frame, but found `{type(table).__name__}`"
        )
    if array.ndim > 2:
        raise ValueError(f"expected rows and columns, but the array's shape is {array.shape}")
    return list(enumerate(np.atleast_2d(array.T).tolist()))


def _columns_of_frame(frame: Any) -> list[Column]:
    cells = frame.to_numpy()
    if hasattr(frame, "isna"):
        cells = np.where(frame.isna(), None, cells)
    columns: list[Column] = list(zip(frame.columns, cells.T.tolist(), strict=True))
    # An index that has a name or fractions is data. Any other only numbers the rows.
    index = getattr(frame, "index", None)
    if index is not None and (index.name is not None or index.dtype.kind == "f"):
        columns.insert(0, ("x" if index.name is None else index.name, index.tolist()))
    return columns


def _columns_of_mapping(table: Mapping[Any, Any]) -> list[Column]:
    arrays = {label: _array(cells) for label, cells in table.items()}
    if (
        any(array.ndim != 1 for array in arrays.values())
        or len({len(array) for array in arrays.values()}) > 1
    ):
        raise ValueError("each column must be a list of numbers, and all of one length")
    return [(label, array.tolist()) for label, array in arrays.items()]


def _array(values: Any) -> Any:
    """A masked array stays one, so its masked cells are missing."""
    try:
        return np.asanyarray(values)
    except ValueError:
        raise ValueError("its rows differ in length") from None
