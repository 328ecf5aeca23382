#!/usr/bin/env python3
"""Times the analysis of the sample from Python, in a process that is kept, beside a new process for each call."""
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(CHECKOUT / "releng" / "python"))

import lungbench  # noqa: E402

SAMPLE = CHECKOUT / "releng" / "samples" / "rint-session.csv"
SESSIONS = 7
CALLS = 30


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def main() -> None:
    # The product's own start script is the peer, without the check of the sources that ./lungbench makes.
    if "LUNGBENCH" not in os.environ:
        built = subprocess.run([CHECKOUT / "releng" / "build"], stdout=subprocess.PIPE, text=True, check=True)
        os.environ["LUNGBENCH"] = built.stdout.strip() + "/lungbench"
    line = [os.environ["LUNGBENCH"], "analyze", str(SAMPLE), "--json"]
    subprocess.run(line, capture_output=True, check=True)
    processes, sessions = [], []
    for _ in range(SESSIONS):
        processes.append(seconds(lambda: subprocess.run(line, capture_output=True, check=True)))
        sessions.append([seconds(lambda: lungbench.analyze(SAMPLE)) for _ in range(CALLS)])
        lungbench.close()
    peer = statistics.median(processes)
    print(f"a new process   {1000 * peer:5.0f} ms")
    for first, last in (1, 1), (2, 2), (2, 10), (2, CALLS), (CALLS - 9, CALLS):
        ours = statistics.median(statistics.mean(calls[first - 1:last]) for calls in sessions)
        print(f"calls {first:2} to {last:2}  {1000 * ours:5.0f} ms  {peer / ours:4.1f} times faster")


if __name__ == "__main__":
    main()
