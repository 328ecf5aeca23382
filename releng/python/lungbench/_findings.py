"""Findings, with their remedies as the keywords of a call."""

from __future__ import annotations

import json
import keyword
import re
from typing import Any, Mapping, NamedTuple, Optional

# The cause of the notes that hold for every file of a kind, which are no part of `warnings`.
FORMAT = "file format"

NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?")

# The options of the call that was made, by their keywords. `run` has none, since it takes the command line's words.
Options = Optional[Mapping[str, str]]


class Remedy(NamedTuple):
    """What can be changed to answer a finding. `wording` is the change as it is passed, such as flow_delay=0.015."""

    kind: str
    name: str
    value: str
    effect: str
    wording: str


class Finding(NamedTuple):
    """An assumption, a doubt, or why a value or a row is missing.

    Attributes:
        severity: "withheld", "warning", "rejected" or "note".
        cause: A fixed name, such as "leak", by which a script can decide.
        text: What was found. `message` adds the remedies.
        remedies: What can be changed.
        other_causes: The causes that the data cannot tell from the first.
        from_time: Where it begins in the recording, in s, if it has a place.
        to_time: Where it ends.
        row: The index of the row that it concerns, if it concerns one.
    """

    severity: str
    cause: str
    text: str
    remedies: list[Remedy]
    other_causes: list[str]
    from_time: Optional[float]
    to_time: Optional[float]
    row: Optional[int]

    @property
    def needs_attention(self) -> bool:
        """Whether a value may be wrong or is missing."""
        return self.severity in ("withheld", "warning")

    @property
    def message(self) -> str:
        advice = "".join(f"; {remedy.wording} {remedy.effect}" for remedy in self.remedies)
        return self.text[:-1] + advice + "." if self.text.endswith(".") else self.text + advice


def finding_from(sent: Mapping[str, Any], options: Options) -> Finding:
    remedies = [
        Remedy(each["kind"], each["name"], each["value"], each["effect"], _wording(each, options))
        for each in sent["remedies"]
    ]
    place = sent.get("from"), sent.get("to"), sent.get("row")
    return Finding(sent["severity"], sent["cause"], sent["text"], remedies, sent.get("other_causes", []), *place)


def _wording(remedy: Mapping[str, str], options: Options) -> str:
    if options is None:
        return remedy["wording"]
    name, value = remedy["name"], _literal(remedy["value"])
    if remedy["kind"] == "command":
        first, *rest = map(json.dumps, name.split())
        return f"study(folder, {', '.join(rest)})" if first == '"study"' else f"run({', '.join([first, *rest])})"
    if remedy["kind"] == "setting":
        if name in options or not name.isidentifier():
            return f'settings={{"{name}": {value}}}'
        return f"{name}_={value}" if keyword.iskeyword(name) else f"{name}={value}"
    keywords = [key for key, option in options.items() if option == "--" + name.replace("_", "-")]
    return f"{keywords[0]}={value}" if keywords else remedy["wording"]


def _literal(value: str) -> str:
    """Writes a value as Python does, or three dots if only the user knows it."""
    if value in ("true", "false"):
        return value.capitalize()
    return "..." if not value else value if NUMBER.fullmatch(value) else json.dumps(value, ensure_ascii=False)
