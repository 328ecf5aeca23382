"""What the calls return."""

from __future__ import annotations

import base64
import functools
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator, Mapping, NamedTuple, Optional, Union

import numpy
from numpy.typing import NDArray

from . import _display
from ._errors import UsageError, error_from
from ._findings import FORMAT, Finding, Options, finding_from
from ._tables import as_table

# The protocol sends samples as little-endian doubles.
SAMPLE_TYPE = "<f8"

# The key under which a DataFrame remembers the file that it was read from.
ORIGIN = "lungbench_origin"


@dataclass(frozen=True)
class Figure:
    """A plot, which shows by itself in a notebook. `row` is the index of the row that it explains, if any."""

    title: str
    row: Optional[int]
    svg: str = field(repr=False)

    def save(self, path: Union[str, os.PathLike[str]]) -> None:
        """Writes it as an SVG file. For other formats, give `out=` to the call."""
        target = Path(path).expanduser()
        if target.suffix.lower() != ".svg":
            raise UsageError(f"a figure is saved as .svg, not as '{target.name}'; the call's out= also writes .png")
        draft = target.with_name(f".{target.name}.{os.getpid()}")
        try:
            draft.write_text(self.svg, encoding="utf-8")
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)

    def _repr_svg_(self) -> str:
        return self.svg


class Result:
    """What a method found in one input. Every number is in Pa, L and s.

    Attributes:
        input: The file or the model, as it was named.
        method: The id of the method, or the name of a study's table.
        summary: The values for the whole input. One that the data does not support is None.
        records: The rows, each as a dict. `rows` has them as a table.
        units: The unit of each value and column that has one.
        findings: What a reader of the numbers must know, with the most serious first. The first explains `error`.
        warnings: The messages of the findings, without those of single rows, of `error` and of the file's format.
        error: Why there is no main value, or None.
        provenance: The checksum of the input, how it was read, the settings, and the versions that took part.
        figures: The main figures, and with figures="all" those that explain single rows too.
    """

    def __init__(self, answer: Mapping[str, Any], options: Options = None) -> None:
        self.input: str = answer["input"]
        self.method: str = answer["method"]
        self.summary: dict[str, Any] = answer["summary"]
        self.records: list[dict[str, Any]] = answer["rows"]
        self.units: dict[str, str] = answer["units"]
        self.findings = [finding_from(each, options) for each in answer["findings"]]
        self.error: Optional[str] = None if answer["error"] is None else self.findings[0].message
        self.warnings = [each.message for each in self._general_findings() if each.cause != FORMAT]
        self.provenance: dict[str, Any] = answer["provenance"]
        self.figures = [Figure(each["title"], each["row"], each["svg"]) for each in answer["figures"]]
        self._trend: list[dict[str, Any]] = answer.get("trend", [])

    def _general_findings(self) -> list[Finding]:
        """Returns the findings other than those of single rows and of the error."""
        return [each for each in self.findings[0 if self.error is None else 1:] if each.row is None]

    @functools.cached_property
    def rows(self) -> Any:
        """A row for each occlusion, breath or frequency: a DataFrame, or without pandas a structured NumPy array."""
        return as_table(self.records, self.units)

    @functools.cached_property
    def trend(self) -> Any:
        """A table like `rows`, with a row for each minute, hour or day. Only a long result has any."""
        return as_table(self._trend, self.units)

    def __repr__(self) -> str:
        return _display.text(self)

    def _repr_html_(self) -> str:
        return _display.html(self)


class Event(NamedTuple):
    """An annotation of a recording, with its time and duration in s."""

    time: float
    duration: float
    text: str


class Channel(NamedTuple):
    """One signal of a recording. It `measures` pressure, flow, oesophageal, gastric, box, volume or other."""

    name: str
    unit: str
    measures: str
    values: NDArray[numpy.float64]


class Recording(Result):
    """A result with signals, in Pa, L and s, with inspiration positive and NaN in gaps. `analyze` and `fit` take it.

    `recording[name]` is the channel with that name, or else the one that measures it, such as "oesophageal".
    `origin` is the file that it was read from, whose stored exclusions and subject still apply to it.
    """

    def __init__(self, answer: Mapping[str, Any], options: Options = None) -> None:
        super().__init__(answer, options)
        signals = answer["signals"]
        self.origin: Optional[str] = signals.get("origin")
        self.rate: float = signals["rate"]
        self.start: float = signals["start"]
        self.events = [Event(each["time"], each["duration"], each["text"]) for each in signals["events"]]
        self.channels = [
            Channel(
                each["name"],
                each["unit"],
                each["measures"],
                numpy.frombuffer(base64.b64decode(each["values"]), SAMPLE_TYPE).astype(numpy.float64),
            )
            for each in signals["columns"]
        ]

    @property
    def time(self) -> NDArray[numpy.float64]:
        return self.start + numpy.arange(len(self.channels[0].values), dtype=numpy.float64) / self.rate

    @property
    def pressure(self) -> NDArray[numpy.float64]:
        """The pressure at the airway opening, in Pa."""
        return self._measuring("pressure")

    @property
    def flow(self) -> NDArray[numpy.float64]:
        """The flow at the airway opening, in L/s."""
        return self._measuring("flow")

    def _measuring(self, what: str) -> NDArray[numpy.float64]:
        for channel in self.channels:
            if channel.measures == what:
                return channel.values
        names = ", ".join(channel.name for channel in self.channels)
        raise KeyError(f"{self.input} has no usable '{what}' among {names}. {' '.join(self.warnings)}".strip())

    def __getitem__(self, name: str) -> NDArray[numpy.float64]:
        if name in ("time", "pressure", "flow"):
            return self.time if name == "time" else self._measuring(name)
        named = [channel.values for channel in self.channels if channel.name == name]
        return named[0] if named else self._measuring(name)

    def to_pandas(self) -> Any:
        """Returns a DataFrame whose headings hold the units, such as "pressure [Pa]". `analyze` takes that too."""
        import pandas

        headings = [
            (each.name if each.measures == "other" else each.measures) + (f" [{each.unit}]" if each.unit else "")
            for each in self.channels
        ]
        values = numpy.column_stack([self.time, *(each.values for each in self.channels)])
        frame = pandas.DataFrame(values, columns=["time [s]", *headings])
        frame.attrs[ORIGIN] = self.origin
        return frame


class Results:
    """The results of a batch or a study, in order. `results[name]` finds one by its input, or by its table's name.

    A study has some tables once for each measure. `results["by-subject", "rint.rint"]` then chooses one.

    Attributes:
        errors: The error of each input that gave no result at all.
        status: The exit status that the command line would have: 0, or 1 if some input failed.
        text: What a command prints that is no result, such as its help.
    """

    def __init__(self, answer: Mapping[str, Any], options: Options = None) -> None:
        self._results = [(Recording if "signals" in each else Result)(each, options) for each in answer["results"]]
        self.errors = {each["input"]: error_from(each, options) for each in answer["errors"]}
        self.status: int = answer["status"]
        self.text: str = answer["text"]

    def __len__(self) -> int:
        return len(self._results)

    def __iter__(self) -> Iterator[Result]:
        return iter(self._results)

    def __getitem__(self, key: Union[int, str, tuple[str, str]]) -> Result:
        if not isinstance(key, (str, tuple)):
            return self._results[key]
        found = [each for each in self if key in (each.method, each.input, (each.method, each.input))]
        if len(found) != 1:
            choices = ", ".join(f"[{each.method!r}, {each.input!r}]" for each in found or self)
            raise KeyError(f"{len(found)} results are named {key!r}; choose from {choices}")
        return found[0]

    @functools.cached_property
    def summaries(self) -> Any:
        """A table like `Result.rows`, with the summary of each input. An input that failed has its `error` there."""
        records = [{"input": each.input, **each.summary, "error": each.error} for each in self]
        records += [{"input": name, "error": str(error)} for name, error in self.errors.items()]
        return as_table(records, {name: unit for each in self for name, unit in each.units.items()})

    def __repr__(self) -> str:
        return self.text or _display.listing(self)
