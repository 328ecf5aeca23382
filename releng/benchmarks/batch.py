#!/usr/bin/env python3
"""Times `lungbench analyze FOLDER` and `lungbench study run`, as whole processes in a heap of 400 MB, beside
numpy.loadtxt reading the same files.

    batch.py [FILES ...]      the default is 1000 and 10000

Each file is 30 s of the simulated Rint session. 10,000 files take 7 GB in the temporary folder.
"""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy

from reading import CHECKOUT, timed


def lungbench(*arguments):
    return subprocess.run([CHECKOUT / "lungbench", *arguments], capture_output=True, check=True,
                          env={**os.environ, "JAVA_OPTS": "-Xmx400m"}).stdout


def main(counts):
    lungbench("--version")
    print(f"NumPy {numpy.__version__}, {os.cpu_count()} cores")
    header, *lines = (CHECKOUT / "releng/samples/rint-session.csv").read_text().splitlines(keepends=True)
    for count in counts:
        with tempfile.TemporaryDirectory() as folder:
            files = [Path(folder, f"S{k // 4}_{k % 2}_{k}.csv") for k in range(count)]
            for k, file in enumerate(files):
                file.write_text(header + "".join(lines[k % 800:k % 800 + 30_000 - k // 800]))
            peer = timed(lambda: [numpy.loadtxt(file, delimiter=",", skiprows=1).size for file in files])[0]
            batch, output = timed(lambda: lungbench("analyze", folder, "--json"))
            assert len(json.loads(output)["results"]) == count
            lungbench("study", "new", folder, "--pattern", "{subject}_{condition}_*", "--method", "rint")
            study = timed(lambda: lungbench("study", "run", folder, "--json"))[0]
            print(f"{count:6} files  loadtxt {peer:6.1f} s  analyze {batch:6.1f} s, ratio {batch / peer:.2f}"
                  f"  study run {study:6.1f} s, ratio {study / peer:.2f}")


if __name__ == "__main__":
    main([int(argument) for argument in sys.argv[1:]] or [1000, 10_000])
