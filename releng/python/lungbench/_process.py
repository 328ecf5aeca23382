"""One process of `lungbench serve`, and the lines that go to it and come from it."""

from __future__ import annotations

import collections
import contextlib
import json
import os
import queue
import shutil
import signal
import subprocess
import sys
import threading
import time
from typing import IO, Any, Callable, Dict, Optional

from ._errors import ProductError

Message = Dict[str, Any]

# How long a cancelled command, or the whole process, may take to end before it is killed.
PATIENCE_SECONDS = 8.0

# Waiting in short spells lets Ctrl-C through on every system.
SPELL_SECONDS = 0.1

KEPT_ERROR_LINES = 20


def find_program() -> str:
    """Returns the start script that LUNGBENCH names, as a file or by its folder, or else the one on the PATH."""
    named = os.path.expanduser(os.environ.get("LUNGBENCH", ""))
    found = shutil.which("lungbench", path=named) if os.path.isdir(named) else shutil.which(named or "lungbench")
    if found is None:
        raise ProductError(
            f"LUNGBENCH is '{named}', which is not the start script of Lungbench"
            if named
            else "there is no 'lungbench' on the PATH; set the variable LUNGBENCH to the path of its start script"
        )
    return os.path.abspath(found)


class Process:
    """A running server. One thread at a time may call `ask`, and any thread may call `cancel`."""

    def __init__(self, program: str) -> None:
        try:
            # In a session of its own, the process is not ended by a Ctrl-C that is meant to end only one call.
            self._popen = subprocess.Popen(
                [program, "serve", "--parent", str(os.getpid())],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as fault:
            raise ProductError(f"{program} could not be started: {fault}") from fault
        self._messages: queue.Queue[Optional[Message]] = queue.Queue()
        self._error_lines: collections.deque[str] = collections.deque(maxlen=KEPT_ERROR_LINES)
        self._writing = threading.Lock()
        self._last_id = 0
        self._greeted = False
        threading.Thread(target=self._read_messages, args=(self._popen.stdout,), daemon=True).start()
        self._error_reader = threading.Thread(target=self._read_errors, args=(self._popen.stderr,), daemon=True)
        self._error_reader.start()

    def is_running(self) -> bool:
        return self._popen.poll() is None

    def _read_messages(self, stream: IO[bytes]) -> None:
        try:
            with stream:
                for line in stream:
                    # Java's own logging, if it is turned on, prints other lines among the answers.
                    if line.startswith(b"{") and line.endswith(b"\n"):
                        self._messages.put(json.loads(line))
        finally:
            self._messages.put(None)

    def _read_errors(self, stream: IO[bytes]) -> None:
        with stream:
            for line in stream:
                self._error_lines.append(line.decode(errors="replace"))
                print(self._error_lines[-1], end="", file=sys.stderr)

    def ask(self, request: Message, listen: Callable[[Message], None]) -> Message:
        """Sends a request, hands its progress and messages to `listen`, and returns its answer.

        If the wait ends in an exception, such as KeyboardInterrupt, the request is cancelled.
        """
        self._last_id += 1
        try:
            self._send({"id": self._last_id, **request})
            return self._await_answer(listen, float("inf"))
        except BaseException:
            self._give_up()
            raise

    def cancel(self) -> None:
        self._send({"cancel": self._last_id})

    def _send(self, message: Message) -> None:
        line = json.dumps(message).encode() + b"\n"
        # If the process has ended, the wait for its answer says why.
        with self._writing, contextlib.suppress(OSError, ValueError):
            assert self._popen.stdin is not None
            self._popen.stdin.write(line)
            self._popen.stdin.flush()

    def _await_answer(self, listen: Callable[[Message], None], deadline: float) -> Message:
        while time.monotonic() < deadline:
            try:
                message = self._messages.get(timeout=SPELL_SECONDS)
            except queue.Empty:
                continue
            if message is None:
                raise self._ended()
            if "protocol" in message:
                self._greeted = True
            # A request that the server could not read is answered without its id.
            elif message["id"] in (self._last_id, None):
                if "status" in message:
                    return message
                listen(message)
        raise TimeoutError

    def _ended(self) -> ProductError:
        self.close()
        self._error_reader.join(PATIENCE_SECONDS)
        what = "ended during the call" if self._greeted else "did not start; release 1.1 or later is needed. It ended"
        said = "".join(self._error_lines)
        return ProductError(f"Lungbench {what} with status {self._popen.returncode}\n{said}".strip())

    def _give_up(self) -> None:
        """Cancels the present request, and kills the process if that does not end it, or on a second Ctrl-C."""
        try:
            if self.is_running():
                self.cancel()
                self._await_answer(lambda message: None, time.monotonic() + PATIENCE_SECONDS)
        except (TimeoutError, ProductError, KeyboardInterrupt):
            self._kill()
            self.close()

    def close(self) -> None:
        """Ends the process in good order."""
        if sys.platform != "win32" and self.is_running():
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self._popen.pid, signal.SIGTERM)
        with contextlib.suppress(OSError):
            assert self._popen.stdin is not None
            self._popen.stdin.close()
        try:
            self._popen.wait(PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            self._kill()

    def _kill(self) -> None:
        if sys.platform == "win32":
            # The start script stays between Python and Java there, so the whole tree is ended.
            subprocess.run(["taskkill", "/T", "/F", "/PID", str(self._popen.pid)], capture_output=True, check=False)
        else:
            self._popen.kill()
        self._popen.wait()
