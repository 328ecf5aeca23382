"""Turns the keywords of a call into a command line, and its answer into results, warnings and errors."""

from __future__ import annotations

import logging
import os
from typing import Any, Callable, Iterable, Mapping, Optional, Sequence, Union

import numpy

from . import _arrays, _session
from ._errors import NoResultError, UsageError, error_from, warn
from ._findings import Options, finding_from
from ._results import Recording, Result, Results

Progress = Callable[[float], object]

# The options of every command, and of those that read a recording, by their keywords. Three keywords differ from their
# options, because methods have settings named box, from and to.
COMMON = {"out": "--out", "pressure_unit": "--units"}
READING = {
    **{name: "--" + name for name in ("pressure", "flow", "time", "oesophageal", "gastric", "volume")},
    **{name: "--" + name for name in ("rate", "profile", "sheet", "part")},
    "box_column": "--box",
    "from_time": "--from",
    "to_time": "--to",
    "invert_flow": "--invert-flow",
    "no_review": "--no-review",
}

# These options take one value each time that they are given, and all others take a list with commas.
REPEATED = ("--probe", "--table", "--group", "--bound")

# These options also take a dict. Each has the sign that it puts between the items of a value.
JOINED = {"--group": ",", "--bound": ":"}

WARNING = "warning: "

LOG = logging.getLogger("lungbench")


def named(*names: str) -> dict[str, str]:
    """Returns the options that have the names of their keywords."""
    return {name: "--" + name for name in names}


def word(value: Any) -> str:
    """Writes a value as it would be typed."""
    if isinstance(value, (numpy.generic, numpy.ndarray)):
        value = value.tolist()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, os.PathLike):
        return os.path.expanduser(os.fsdecode(value))
    if isinstance(value, (str, int, float)):
        return str(value)
    if isinstance(value, Iterable) and not isinstance(value, (Mapping, bytes, Result)):
        return ",".join(map(word, value))
    raise UsageError(f"a value must be a number, a text, a flag, a path or a list of them, and not {value!r}")


def _option(option: str, value: Any) -> list[Any]:
    if option == "--invert-flow":
        return [option if value else "--no-invert-flow"]
    if isinstance(value, (bool, numpy.bool_)):
        return [option] if value else []
    if option == "--baseline":
        return [option, value]
    if isinstance(value, Mapping) and option in JOINED:
        value = [f"{name}={word(each).replace(',', JOINED[option])}" for name, each in value.items()]
    values = value if option in REPEATED and not isinstance(value, str) else [value]
    return [part for each in values for part in (option, os.path.expanduser(word(each)))]


def command(
    name: str,
    operands: Sequence[Any],
    options: Mapping[str, str],
    keywords: Mapping[str, Any],
    figures: str = "main",
    signals: bool = False,
) -> Results:
    """Runs a command. A keyword is one of its options if `options` has it, and a setting otherwise."""
    given = {key: value for key, value in keywords.items() if value is not None}
    progress = given.pop("progress", None)
    figures = given.pop("figures", figures)
    settings = dict(given.pop("settings", {}))
    line: list[Any] = name.split()
    options = {**COMMON, **options}
    for key, value in given.items():
        option = options.get(key)
        if option is None:
            # Python keeps the word "from" for itself, so that setting is written from_.
            settings[key.removesuffix("_")] = value
        else:
            line += _option(option, value)
    line += [part for key, value in settings.items() for part in ("--set", f"{key}={word(value)}")]
    if any(isinstance(operand, str) and operand.startswith("-") for operand in operands):
        line.append("--")
    return request([*line, *operands], figures, signals, progress, options)


def recordings(sources: Iterable[_arrays.Source], keywords: dict[str, Any]) -> list[Any]:
    """Returns the arguments for recordings, and does the same for the baseline among the keywords.

    If some are arrays, the units and the rate are theirs, and the files and recordings keep their own.
    """
    units = keywords.pop("units", None)
    has_baseline = keywords.get("baseline") is not None
    given = [*sources, *([keywords["baseline"]] if has_baseline else [])]
    arguments: list[Any] = [_arrays.argument(source, units) for source in given]
    bare = [argument for source, argument in zip(given, arguments) if _arrays.is_bare(source)]
    if units and not bare:
        raise UsageError('units= is for arrays; the unit of a column in a file is given as in pressure="2:cmH2O"')
    rate = keywords.pop("rate", None) if bare else None
    for signals in bare if rate is not None else []:
        signals["rate"] = rate.item() if isinstance(rate, numpy.generic) else rate
    if has_baseline:
        keywords["baseline"] = arguments.pop()
    return arguments


def path(value: Any) -> str:
    if not isinstance(value, (str, os.PathLike)):
        raise UsageError(f"this call needs a name or a path, and cannot take a {type(value).__name__}")
    return os.path.expanduser(os.fsdecode(value))


def request(
    line: Sequence[Any], figures: Union[str, bool], signals: bool, progress: Optional[Progress], options: Options = None
) -> Results:
    """Runs a command line, and gives a warning for each finding that needs attention."""
    told: list[str] = []

    def listen(message: Mapping[str, Any]) -> None:
        if "progress" in message and progress is not None:
            progress(message["progress"])
        elif message.get("finding"):
            finding = finding_from(message["finding"], options)
            if finding.needs_attention:
                told.append(finding.message)
            else:
                LOG.info("%s", finding.message)
        elif message.get("message", "").startswith(WARNING):
            told.append(message["message"].removeprefix(WARNING))
        elif "message" in message:
            LOG.info("%s", message["message"])

    if isinstance(figures, bool):
        figures = "all" if figures else "none"
    answer = _session.ask({"arguments": list(line), "figures": figures, "signals": signals}, listen)
    for warning in told:
        warn(warning)
    if "error" in answer:
        raise error_from(answer["error"], options)
    results = Results(answer, options)
    for result in results:
        for finding in result._general_findings():
            if finding.needs_attention:
                warn(f"{result.input}: {finding.message}" if result.input else finding.message)
    return results


def one(results: Results) -> Result:
    """Returns the only result, or raises the reason why there is none."""
    for error in results.errors.values():
        raise error
    if results[0].error is not None:
        raise NoResultError(results[0])
    return results[0]


def recording(results: Results) -> Recording:
    result = one(results)
    if not isinstance(result, Recording):
        raise UsageError("a circuit is saved without a run, so there are no signals; run() saves one")
    return result


def several(results: Results) -> Results:
    """Warns of each input that gave no result, so that the others still arrive."""
    for error in results.errors.values():
        warn(str(error))
    for result in results:
        if result.error is not None:
            warn(str(NoResultError(result)))
    return results
