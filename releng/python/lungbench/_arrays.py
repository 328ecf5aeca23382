"""Turns arrays into the signals of a request."""

from __future__ import annotations

import base64
import os
from typing import Any, Mapping, Optional, Protocol, Union

import numpy
from numpy.typing import NDArray

from ._errors import UsageError, warn
from ._results import ORIGIN, SAMPLE_TYPE, Recording


class Columns(Protocol):
    """Arrays with names: a dict, a DataFrame or a structured array."""

    def __getitem__(self, name: Any, /) -> Any:
        ...


Source = Union[str, "os.PathLike[str]", Recording, Columns]


def argument(source: Source, units: Optional[Mapping[str, str]]) -> Union[str, dict[str, Any]]:
    """Returns what stands for a recording among the arguments of a request."""
    if units is not None and not isinstance(units, Mapping):
        raise UsageError('units= gives the units of arrays, as in {"pressure": "cmH2O"}; results are always in Pa')
    if isinstance(source, (str, os.PathLike)):
        return os.path.expanduser(source)
    if isinstance(source, Recording):
        return {**_of_recording(source), "origin": source.origin}
    signals = _of_columns(_named_arrays(source), {str(name): unit for name, unit in (units or {}).items()})
    return {**signals, "origin": getattr(source, "attrs", {}).get(ORIGIN)}


def is_bare(source: Source) -> bool:
    """Tells whether a recording is given as arrays, which may need to be told their units and their rate."""
    return not isinstance(source, (str, os.PathLike, Recording))


def _of_recording(recording: Recording) -> dict[str, Any]:
    return {
        "rate": recording.rate,
        "start": recording.start,
        "inspiration_positive": True,
        "columns": [{**channel._asdict(), "values": _encoded(channel.values)} for channel in recording.channels],
        "events": [event._asdict() for event in recording.events],
    }


def _named_arrays(source: Any) -> list[tuple[str, Any]]:
    if isinstance(source, numpy.ndarray) and source.dtype.names:
        return [(name, source[name]) for name in source.dtype.names]
    if not hasattr(source, "items") or getattr(source, "ndim", 2) != 2:
        raise UsageError(
            'give a path, a Recording, a DataFrame, or arrays with names such as {"pressure": p, "flow": q};'
            " analyze_all takes several recordings"
        )
    arrays = _aligned([(str(name), values) for name, values in source.items()])
    index = getattr(source, "index", None)
    # The index of a DataFrame often holds its times. It comes last, so that the columns keep their numbers.
    if index is not None and (index.name is not None or index.dtype.kind in "mM"):
        arrays.append((str(index.name or "time"), index))
    return arrays


def _aligned(arrays: list[tuple[str, Any]]) -> list[tuple[str, Any]]:
    """Pairs the samples of Series by their labels, as pandas does, if they all have the same labels."""
    indexes = {name: values.index for name, values in arrays if hasattr(values, "reindex")}
    names = list(indexes)
    unlike = [name for name in names if not indexes[name].equals(indexes[names[0]])]
    if not unlike:
        return arrays
    ascending = next((each for each in indexes.values() if each.is_monotonic_increasing), None)
    if (
        ascending is None
        or any(numpy.ndim(values) > 0 for name, values in arrays if name not in indexes)
        or not all(each.is_unique and each.symmetric_difference(ascending).empty for each in indexes.values())
    ):
        raise UsageError(
            f"'{names[0]}' and '{unlike[0]}' have different indexes, so it is not known which samples belong together;"
            " pandas.DataFrame(arrays) pairs them by label, and .to_numpy() by position"
        )
    return [(name, values.reindex(ascending) if name in indexes else values) for name, values in arrays]


def _of_columns(arrays: list[tuple[str, Any]], units: Mapping[str, str]) -> dict[str, Any]:
    unknown = set(units) - {name for name, _ in arrays}
    if unknown:
        raise UsageError(f"units= names {', '.join(sorted(unknown))}, and there is no such array")
    signals: dict[str, Any] = {"columns": []}
    for name, values in arrays:
        if name == "rate" and numpy.ndim(values) == 0:
            signals["rate"] = float(values)
            continue
        if numpy.ndim(values) != 1:
            raise UsageError(f"'{name}' must have one dimension, and its shape is {numpy.shape(values)}")
        column = {"name": name, **({"unit": units[name]} if name in units else {})}
        if getattr(getattr(values, "dtype", None), "kind", "") in ("m", "M"):
            values, column["unit"] = _seconds(values), "s"
        numbers = _numbers(values)
        if numbers is None:
            # It stays as an empty column, so that the others keep their numbers.
            warn(f"'{name}' was left out, because it does not hold real numbers.")
            numbers = numpy.full(len(values), numpy.nan)
            column["measures"] = "other"
        signals["columns"].append({**column, "values": _encoded(numbers)})
    return signals


def _seconds(times: Any) -> Any:
    """Dates count from the first of them."""
    is_date = times.dtype.kind == "M"
    stamps = numpy.asarray(times, dtype="datetime64[ns]" if is_date else "timedelta64[ns]")
    return (stamps - stamps[:1] if is_date else stamps) / numpy.timedelta64(1, "s")


def _numbers(values: Any) -> Optional[NDArray[numpy.float64]]:
    """Masked and missing values become NaN."""
    if numpy.iscomplexobj(values):
        return None
    try:
        if hasattr(values, "to_numpy"):
            values = values.to_numpy(dtype=numpy.float64, na_value=numpy.nan)
        numbers = numpy.asarray(values, dtype=numpy.float64)
    except (TypeError, ValueError):
        return None
    return numpy.where(getattr(values, "mask", False), numpy.nan, numbers)


def _encoded(values: NDArray[numpy.float64]) -> str:
    return base64.b64encode(values.astype(SAMPLE_TYPE).tobytes()).decode()
