"""Turns rows into a table."""

from __future__ import annotations

from typing import Any, Mapping, Sequence

import numpy
from numpy.typing import NDArray


def as_table(records: Sequence[Mapping[str, Any]], units: Mapping[str, str]) -> Any:
    """Returns a DataFrame if pandas is installed, or else a structured array. Both give a column by its name."""
    names = dict.fromkeys(name for record in records for name in record)
    columns = {name: _column([record.get(name) for record in records], name in units) for name in names}
    try:
        import pandas
    except ImportError:
        table = numpy.empty(len(records), dtype=[(name, column.dtype) for name, column in columns.items()])
        for name, column in columns.items():
            table[name] = column
        return table
    frame = pandas.DataFrame(columns)
    frame.attrs["units"] = {name: unit for name, unit in units.items() if name in columns}
    return frame


def _column(values: Sequence[Any], has_unit: bool) -> NDArray[Any]:
    """A missing number is NaN. A missing flag or text is None, so that it is never taken for true."""
    kinds = {type(value) for value in values}
    if kinds in ({bool}, {int}):
        return numpy.array(values)
    present = kinds - {type(None)}
    if present <= {int, float} and (present or has_unit):
        return numpy.array([numpy.nan if value is None else value for value in values], dtype=numpy.float64)
    return numpy.array(values, dtype=object)
