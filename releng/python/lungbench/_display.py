"""Shows a result at a prompt and in a notebook."""

from __future__ import annotations

import base64
from html import escape
from typing import TYPE_CHECKING, Any, Iterable

if TYPE_CHECKING:
    from ._results import Result, Results

SHOWN_ROWS = 20


def text(result: Result) -> str:
    width = max(map(len, result.summary), default=0)
    lines = [_title(result)]
    lines += [f"  {name:{width}}  {value}" for name, value in _summary(result)]
    return "\n".join(lines + _notes(result))


def html(result: Result) -> str:
    """Shows the summary, the first rows and the main figures. All of the user's text stays text."""
    parts = [f"<p><b>{escape(_title(result))}</b></p>"]
    parts += [f"<p>{escape(note)}</p>" for note in _notes(result)]
    parts.append(_table([], _summary(result)))
    records = result.records[:SHOWN_ROWS]
    names = list(dict.fromkeys(name for record in records for name in record))
    headings = [f"{name} [{_unit(result, name)}]" if _unit(result, name) else name for name in names]
    parts.append(_table(headings, ([_value(record.get(name)) for name in names] for record in records)))
    if len(result.records) > SHOWN_ROWS:
        parts.append(f"<p>These are the first {SHOWN_ROWS} rows. <code>.rows</code> has them all.</p>")
    for figure in result.figures:
        if figure.row is None or figure is result.figures[0]:
            picture = base64.b64encode(figure.svg.encode()).decode()
            parts.append(f'<img alt="{escape(figure.title)}" src="data:image/svg+xml;base64,{picture}">')
    return "\n".join(parts)


def listing(results: Results) -> str:
    return "\n".join([*map(_title, results), *(f"error: {error}" for error in results.errors.values())])


def _title(result: Result) -> str:
    return f"{result.input} ({result.method}), {len(result.records)} rows".lstrip()


def _notes(result: Result) -> list[str]:
    found = [f"{'warning' if each.needs_attention else 'note'}: {each.message}" for each in result._general_findings()]
    return ([f"error: {result.error}"] if result.error else []) + found


def _summary(result: Result) -> list[tuple[str, str]]:
    return [
        (name, "-" if value is None else f"{_value(value)} {_unit(result, name)}".strip())
        for name, value in result.summary.items()
    ]


def _unit(result: Result, name: str) -> str:
    """The unit of a ratio is 1, which is not shown."""
    unit = result.units.get(name, "")
    return "" if unit == "1" else unit


def _value(value: Any) -> str:
    return "-" if value is None else f"{value:.5g}" if isinstance(value, float) else str(value)


def _table(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    lines = ["".join(f"<th>{escape(heading)}</th>" for heading in headings)]
    lines += ["".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows]
    return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines if line) + "</table>"
