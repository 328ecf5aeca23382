#!/usr/bin/env python3
"""Prints truth, Rint and eit for simulated lungs: five occlusions each, with noise of 1 Pa and 4 mL/s."""
import json
import subprocess
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
UPPER, GENERATIONS, MIDDLE = 109.4, 28.31, 17.52  # Pa·s/L: the upper airway, all generations, and generations 6 to 16


def narrowed(part, by):
    return UPPER + GENERATIONS + part * ((1 - by) ** -4 - 1)


CASES = [
    ("Normal", "tree cheeks=true", narrowed(0, 0)),
    ("Normal, no cheeks", "tree", narrowed(0, 0)),
    ("All diameters −27 %", "tree cheeks=true narrowing=0.27", narrowed(GENERATIONS, 0.27)),
    ("All diameters −43 %", "tree cheeks=true narrowing=0.43", narrowed(GENERATIONS, 0.43)),
    ("All diameters −43 %, no cheeks", "tree narrowing=0.43", narrowed(GENERATIONS, 0.43)),
    ("Upper airway × 3", "tree cheeks=true Rm=328.2", 3 * UPPER + GENERATIONS),
    ("Generations 6–16 −50 %", "tree cheeks=true narrowing=0.5 narrow_from=6 narrow_to=16", narrowed(MIDDLE, 0.5)),
    ("DuBois lung", "dubois", 150),
    ("DuBois lung, Raw × 2.5", "dubois Raw=375", 375),
]


def lungbench(*arguments):
    return subprocess.run([CHECKOUT / "lungbench", *arguments, "--json"], capture_output=True, check=True).stdout


def row(name, truth, path):
    cells = [name, f"{truth:.0f}"]
    for model in "tree", "dubois":
        summary = json.loads(lungbench("analyze", path, "--method", "eit", "--set", f"model={model}"))["results"][0]["summary"]
        airway = summary["airway_resistance"]
        cells += [f"{summary['rint']:.0f}"] if model == "tree" else []
        cells.append("withheld" if airway is None else f"{airway:.0f} ± {summary['airway_sd']:.0f} ({airway / truth - 1:+.0%})")
    print("| " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    row("`rint-session.csv`", UPPER + GENERATIONS, CHECKOUT / "releng/samples/rint-session.csv")
    with tempfile.TemporaryDirectory() as folder:
        recording = Path(folder, "lung.csv")
        for title, case, resistance in CASES:
            lung, *settings = case.split()
            settings += ["breaths=5", "pressure_noise=1", "flow_noise=0.004"]
            lungbench("simulate", lung, "--protocol", "breathing", "--out", recording, *(f"--set={each}" for each in settings))
            row(title, resistance, recording)
