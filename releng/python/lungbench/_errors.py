"""The errors and warnings of this package."""

from __future__ import annotations

import sys
import warnings
from typing import TYPE_CHECKING, Any, Mapping, Optional

from ._findings import Finding, Options, finding_from

if TYPE_CHECKING:
    from ._results import Result


class LungbenchError(Exception):
    """Any failure that Lungbench reports. The message says what is wrong, and `finding` has the cause, if known."""

    finding: Optional[Finding] = None


class UsageError(LungbenchError, ValueError):
    """The call is wrong whatever the data: a name is unknown, or a value is outside its range."""


class InputError(LungbenchError):
    """A file or an array cannot be used. The message names it, the place in it, and the cause."""


class NoResultError(LungbenchError):
    """The data was read, and does not support a value. `result` has the rejected rows, the warnings and the figures."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result
        self.finding = result.findings[0]

    def __str__(self) -> str:
        return f"{self.result.input}: {self.result.error}"


class CancelledError(LungbenchError):
    """The call was ended by `cancel`."""


class ProductError(LungbenchError):
    """The Lungbench program was not found, did not start, or ended during a call. The next call starts it again."""


class LungbenchWarning(UserWarning):
    """A value may be wrong, or is missing."""


def error_from(failure: Mapping[str, Any], options: Options) -> LungbenchError:
    """Makes the error for a failure that the server has sent."""
    types: dict[str, type[LungbenchError]] = {"usage": UsageError, "input": InputError, "cancelled": CancelledError}
    finding = finding_from(failure["finding"], options) if failure.get("finding") else None
    error = types.get(failure["kind"], LungbenchError)(finding.message if finding else failure["message"])
    error.finding = finding
    return error


def warn(message: str) -> None:
    """Gives a warning that points at the user's own line, each time that it arises."""
    frame = sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    # Without a registry, Python does not hide a warning that the line has given before, perhaps for another subject.
    warnings.warn_explicit(
        message, LungbenchWarning, frame.f_code.co_filename, frame.f_lineno, frame.f_globals.get("__name__", "")
    )
