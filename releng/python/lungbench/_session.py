"""Keeps one process for all calls, and starts a new one when the old one would give other answers."""

from __future__ import annotations

import atexit
import os
import threading
from typing import Callable, Optional

from ._errors import UsageError
from ._process import Message, Process, find_program

# A process cannot take up a change in these, nor in the working folder.
VARIABLES = ("LUNGBENCH", "LUNGBENCH_USER_DIR", "JAVA_OPTS", "JAVA_HOME")


class _Session:
    def __init__(self) -> None:
        self.turn = threading.RLock()
        self.is_asking = False
        self.process: Optional[Process] = None
        self.surroundings: tuple[object, ...] = ()

    def current_process(self) -> Process:
        surroundings = (os.getcwd(), os.stat(".").st_ino, *map(os.environ.get, VARIABLES))
        if self.process is None or surroundings != self.surroundings or not self.process.is_running():
            self.close()
            self.process = Process(find_program())
            self.surroundings = surroundings
        return self.process

    def close(self) -> None:
        process, self.process = self.process, None
        if process is not None:
            process.close()


# A forked child must leave its parent's process alone, so each process id has its own session.
_sessions: dict[int, _Session] = {}


def _session() -> _Session:
    return _sessions.setdefault(os.getpid(), _Session())


def ask(request: Message, listen: Callable[[Message], None]) -> Message:
    """Returns the answer to a request. Calls from several threads take turns."""
    session = _session()
    with session.turn:
        if session.is_asking:
            raise UsageError("a call cannot be made from the progress function of another call")
        session.is_asking = True
        try:
            answer = session.current_process().ask(request, listen)
            if answer.get("error", {}).get("kind") == "restart":
                session.close()
                answer = session.current_process().ask(request, listen)
            return answer
        finally:
            session.is_asking = False


def cancel() -> None:
    """Ends the call that is running, from another thread or from its `progress`. That call raises CancelledError."""
    process = _session().process
    if process is not None:
        process.cancel()


def close() -> None:
    """Ends the process, which frees its memory. A later call starts a new one."""
    _session().close()


atexit.register(close)
