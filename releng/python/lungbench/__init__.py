"""Calls Lungbench, the research platform for respiratory mechanics, from Python.

    >>> import lungbench
    >>> result = lungbench.analyze("rint-session.csv", method="rint", algorithm="linear")
    >>> result.summary["rint"], result.units["rint"]

Every number is in Pa, L and s. The first call starts the program that the variable LUNGBENCH names, or else the
`lungbench` on the PATH, and later calls use the same process.
"""

from ._commands import analyze, analyze_all, design, fit, read, run, simulate, study
from ._errors import (
    CancelledError,
    InputError,
    LungbenchError,
    LungbenchWarning,
    NoResultError,
    ProductError,
    UsageError,
)
from ._findings import Finding, Remedy
from ._results import Event, Figure, Recording, Result, Results
from ._session import cancel, close

__version__ = "1.2.0"

__all__ = [
    "CancelledError",
    "Event",
    "Figure",
    "Finding",
    "InputError",
    "LungbenchError",
    "LungbenchWarning",
    "NoResultError",
    "ProductError",
    "Recording",
    "Remedy",
    "Result",
    "Results",
    "UsageError",
    "analyze",
    "analyze_all",
    "cancel",
    "close",
    "design",
    "fit",
    "read",
    "run",
    "simulate",
    "study",
]
