"""The calls. The page on scripts in the manual describes the keywords that they share."""

from __future__ import annotations

import os
from typing import Any, Iterable, Mapping, Optional, Union

from . import _arrays, _call
from ._arrays import Source
from ._call import READING, Progress, named
from ._errors import UsageError
from ._results import Recording, Result, Results

Path = Union[str, "os.PathLike[str]"]

ANALYSIS = {**READING, **named("method", "baseline", "trend", "threads", "join")}
PARAMETERS = named("protocol", "free", "fix", "group", "bound")
STUDY = {
    **READING,
    **named("subjects", "pattern", "subject", "condition", "resistance", "method", "measures", "recordings"),
    **named("reason", "times", "analysis", "shard", "threads", "table", "details"),
}


def read(source: Source, **keywords: Any) -> Recording:
    """Reads a recording in any format that Lungbench knows.

    The keywords pressure, flow, time, oesophageal, gastric, volume and box_column choose columns and their units, as in
    flow="3:L/min". The others are rate, invert_flow, from_time, to_time, sheet, part, profile and no_review.
    """
    operands = _call.recordings([source], keywords)
    options = {**READING, **named("scan")}
    return _call.recording(_call.command("inspect", operands, options, {**keywords, "scan": True}, signals=True))


def analyze(source: Source, method: Optional[str] = None, **keywords: Any) -> Result:
    """Applies a method, by default rint, to one recording.

    Args:
        source: A path, a Recording, a DataFrame, or a dict of arrays such as {"pressure": p, "flow": q}. Arrays need a
            time among them or rate= in Hz, and their units as in units={"pressure": "cmH2O", "flow": "L/min"}.
        method: The id of a method, a plug-in's too.
        keywords: The method's settings, such as algorithm="linear"; those of `read`; baseline, a recording from
            before a bronchodilator; and figures="all", which adds a figure for each row.

    Raises:
        NoResultError: If the recording does not support a value. Its `result` says why.
    """
    operands = _call.recordings([source], keywords)
    if isinstance(operands[0], str) and os.path.isdir(operands[0]) and not keywords.get("join"):
        raise UsageError(f"{operands[0]} is a folder; analyze_all takes it, and join=True makes one recording of it")
    return _call.one(_call.command("analyze", operands, ANALYSIS, {"method": method, **keywords}))


def analyze_all(
    sources: Union[Path, Iterable[Source], Mapping[str, Source]], method: Optional[str] = None, **keywords: Any
) -> Results:
    """Applies a method to a folder or to several recordings, on all cores, with the keywords of `analyze`.

    In a dict, each key is the name that the result of its arrays gets. A recording that fails gives a warning, and the
    others go on. Figures are drawn only if figures= asks for them.
    """
    if isinstance(sources, Mapping):
        operands = [
            {**each, "name": str(name)} if isinstance(each, dict) else each
            for name, each in zip(sources, _call.recordings(sources.values(), keywords))
        ]
    else:
        operands = _call.recordings([sources] if isinstance(sources, (str, os.PathLike)) else sources, keywords)
    return _call.several(_call.command("analyze", operands, ANALYSIS, {"method": method, **keywords}, figures="none"))


def simulate(model: Path, protocol: Optional[str] = None, **keywords: Any) -> Recording:
    """Runs a model, given by its id or as a .lung or .cir file, and returns what its sensors record.

    The keywords are settings of the model, the protocol and the sensors, and probe, a list such as ["p(alv)"].
    """
    keywords = {"protocol": protocol, **keywords}
    operands = [_call.path(model)]
    return _call.recording(_call.command("simulate", operands, named("protocol", "probe"), keywords, signals=True))


def fit(source: Source, model: Path, **keywords: Any) -> Result:
    """Fits a model to a recording, or to a file with an impedance spectrum. Each row is a parameter.

    The keywords are protocol; free and fix, which list parameters; group and bound, as in bound={"Raw": (50, 900)};
    those of `read`; and settings. The value that is set for a parameter is its starting guess.
    """
    operands = _call.recordings([source], keywords)
    options = {**READING, **PARAMETERS, **named("model")}
    return _call.one(_call.command("fit", operands, options, {"model": model, **keywords}))


def design(model: Path, **keywords: Any) -> Result:
    """Predicts how precise a fit would be, for each valve, closing time and hold.

    The keywords are the lists closing, hold and valves, as in closing=[0.001, "5ms"]; those of `fit` that choose the
    parameters; and settings.
    """
    options = {**PARAMETERS, **named("closing", "hold", "valves")}
    return _call.one(_call.command("design", [_call.path(model)], options, keywords))


def study(folder: Path, action: str = "run", *operands: Path, **keywords: Any) -> Results:
    """Runs a study and returns its tables, or does another action of `lungbench study`, such as "new" or "add".

    The keywords are that action's options, such as subjects="subjects.csv", and the settings of an analysis.
    """
    paths = [_call.path(each) for each in (folder, *operands)]
    return _call.several(_call.command(f"study {action}", paths, STUDY, keywords))


def run(
    *arguments: Union[Source, float],
    units: Optional[Mapping[str, str]] = None,
    figures: str = "main",
    signals: bool = False,
    progress: Optional[Progress] = None,
) -> Results:
    """Runs any command, a plug-in's too, as in run("impedance", "dubois", "--frequencies", 5).

    An argument is one word of the command line, or arrays in place of a file.
    """
    line = [_call.word(each) if isinstance(each, (int, float)) else _arrays.argument(each, units) for each in arguments]
    return _call.several(_call.request(line, figures, signals, progress))
