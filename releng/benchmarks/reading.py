#!/usr/bin/env python3
"""Times `lungbench analyze`, as a whole process, beside numpy.loadtxt reading the same file.

    reading.py [HOURS ...]      the default is 1 and 10

Each file is the simulated Rint session, repeated at 1 kHz. The heap is limited to 400 MB an hour.
"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy

CHECKOUT = Path(__file__).resolve().parents[2]
ROWS_AN_HOUR = 3_600_000


def write(path, hours):
    header, *lines = (CHECKOUT / "releng/samples/rint-session.csv").read_text().splitlines()
    signals = [line.split(",", 1)[1] for line in lines]
    with open(path, "w") as out:
        out.write(header + "\n")
        out.writelines(f"{row / 1000:.3f},{signals[row % len(signals)]}\n" for row in range(hours * ROWS_AN_HOUR))


def timed(work):
    began = time.perf_counter()
    result = work()
    return time.perf_counter() - began, result


def analyze(path, method, hours):
    run = subprocess.run([CHECKOUT / "lungbench", "analyze", path, "--method", method, "--json"], capture_output=True,
                         env={**os.environ, "JAVA_OPTS": f"-Xmx{400 * hours}m"}, check=True)
    return run.stdout


def main(lengths):
    subprocess.run([CHECKOUT / "lungbench", "--version"], check=True)
    print(f"NumPy {numpy.__version__}, {os.cpu_count()} cores; medians of alternating runs")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "long.csv")
        for hours in lengths:
            write(path, hours)
            for method in "rint", "breaths":
                peer, ours = [], []
                for _ in range(5 if hours == 1 else 3):
                    peer.append(timed(lambda: numpy.loadtxt(path, delimiter=",", skiprows=1))[0])
                    seconds, output = timed(lambda: analyze(path, method, hours))
                    ours.append(seconds)
                rows = len(json.loads(output)["results"][0]["rows"])
                ours, peer = statistics.median(ours), statistics.median(peer)
                print(f"{hours:2} h {method:8} {rows:6} rows  {ours:6.2f} s  loadtxt {peer:5.2f} s  ratio {ours / peer:.2f}")


if __name__ == "__main__":
    main([int(argument) for argument in sys.argv[1:]] or [1, 10])
