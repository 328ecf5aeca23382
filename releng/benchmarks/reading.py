#!/usr/bin/env python3
"""Times `lungbench analyze` as a whole process, on simulated recordings at 1 kHz.

    reading.py csv      one hour of CSV, beside numpy.loadtxt only reading it
    reading.py days     one day and ten days of EDF, in a heap of 256 MB; the files take 4 GB
"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy
from numpy.typing import NDArray

CHECKOUT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("LUNGBENCH", str(CHECKOUT / "lungbench"))
RATE = 1000
HOUR = 3600
RUNS = 5


def run(*arguments: object, heap: str = "") -> bytes:
    environment = {**os.environ, "JAVA_OPTS": f"-Xmx{heap}" if heap else ""}
    return subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, env=environment, check=True).stdout


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def ventilation(folder: Path, hours: int) -> NDArray[numpy.float64]:
    """Returns rows of pressure in Pa and flow in L/s: one simulated breath, repeated, with noise."""
    path = folder / "breaths.csv"
    run("simulate", "one-compartment", "--protocol", "ventilation", "--set", "breaths=3", "--set", "pause=0.5",
        "--set", "expiration=2.5", "--set", f"rate={RATE}", "--out", path)
    breath = numpy.loadtxt(path, delimiter=",", skiprows=1)[4 * RATE:8 * RATE, 1:3]
    rows = numpy.tile(breath, (hours * HOUR * RATE // len(breath), 1))
    rows += numpy.random.default_rng(1).normal(size=rows.shape) * [2, 0.003]
    return numpy.asarray(rows, dtype=numpy.float64)


def csv(folder: Path) -> None:
    path = folder / "hour.csv"
    signals = ventilation(folder, 1)
    table = numpy.column_stack([numpy.arange(len(signals)) / RATE, signals])
    for name, formats in ("short decimals", "%.3f,%.1f,%.4f"), ("18 digits", "%.18e,%.18e,%.18e"):
        numpy.savetxt(path, table, fmt=formats, header="time [s],pressure [Pa],flow [L/s]", comments="")
        for command in ["inspect"], ["analyze", "--method", "breaths"], ["analyze", "--method", "mechanics"]:
            pairs = [(seconds(lambda: run(*command, path, "--json")),
                      seconds(lambda: numpy.loadtxt(path, delimiter=",", skiprows=1))) for _ in range(RUNS)]
            ours = statistics.median(pair[0] for pair in pairs)
            peer = statistics.median(pair[1] for pair in pairs)
            print(f"{name:15} {command[-1]:10} {ours:5.2f} s  loadtxt {peer:5.2f} s  ratio {ours / peer:.2f}")


def write_edf(path: Path, hour: NDArray[numpy.float64], hours: int) -> None:
    ranges = 3200, 3.2
    fields = [(8, ["0"]), (80, ["X", "Simulated"]), (8, ["01.01.25", "00.00.00", "768"]), (44, [""]),
              (8, [str(hours * HOUR), "1"]), (4, ["2"]), (16, ["pressure", "flow"]), (80, ["", ""]),
              (8, ["Pa", "L/s", *(str(-top) for top in ranges), *map(str, ranges)]),
              (8, ["-32000", "-32000", "32000", "32000"]), (80, ["", ""]), (8, [str(RATE)] * 2), (32, ["", ""])]
    records = numpy.round(hour / ranges * 32000).astype("<i2").reshape(HOUR, RATE, 2).transpose(0, 2, 1).tobytes()
    with open(path, "wb") as out:
        out.write("".join(text.ljust(width) for width, texts in fields for text in texts).encode())
        out.writelines([records] * hours)


def days(folder: Path) -> None:
    path = folder / "days.edf"
    hour = ventilation(folder, 1)
    for count in 1, 10:
        write_edf(path, hour, 24 * count)
        began = time.perf_counter()
        output = run("analyze", path, "--method", "mechanics", "--json", heap="256m")
        taken = time.perf_counter() - began
        print(f"{count:2} days {len(json.loads(output)['results'][0]['rows']):7} breaths {taken:6.1f} s")


if __name__ == "__main__":
    run("--version")
    print(f"NumPy {numpy.__version__}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as scratch:
        {"csv": csv, "days": days}[sys.argv[1]](Path(scratch))
