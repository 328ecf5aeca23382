#!/usr/bin/env python3
"""Draws the figure of each method's page, from simulated recordings, into docs/methods or into the folder given."""
import os
import sys
import tempfile
import warnings
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(CHECKOUT / "releng" / "python"))

import lungbench  # noqa: E402

SAMPLES = CHECKOUT / "releng" / "samples"


def draw(out: Path, cohort: Path) -> None:
    lungbench.run("cohort", cohort, "--set", "per_group=1")
    patient = f"{cohort}/recordings/L01"
    ventilated = lungbench.simulate("viscoelastic", "ventilation", breaths=4, pause=1.5, R=800, C=0.0005, Rve=600,
                                    tau=0.4, pressure_noise=4, flow_noise=0.004, rate=200)
    oscillated = lungbench.simulate("dubois", "multisine", frequencies=[3, 5, 7, 11, 13, 17, 19, 23], Ct=0.0002,
                                    pressure_noise=4, flow_noise=0.01)
    # Each method has its recording, and the beginning of the title of its figure.
    subjects: dict[str, tuple[Path | str | lungbench.Recording, str]] = {
        "rint": (SAMPLES / "rint-session.csv", "Occlusion at"),
        "eit": (SAMPLES / "rint-session.csv", "Impedance"),
        "spike": (SAMPLES / "spike.csv", "Spike after"),
        "decay": (SAMPLES / "decay.csv", "Excess flow after"),
        "spectrum": (lungbench.simulate("tree"), "Spectrum"),
        "impedance": (oscillated, "Impedance, with"),
        "breaths": (lungbench.simulate("viscoelastic", "breathing", trigger="none", flow_noise=0.005), "Breaths"),
        "mechanics": (ventilated, "Breath at"),
        "hold": (ventilated, "Hold at"),
        "plethysmography": (f"{patient}_box.csv", "Panting"),
        "spirometry": (f"{patient}_blows.csv", "Forced expiration"),
    }
    for method, (recording, title) in subjects.items():
        figures = lungbench.analyze(recording, method, figures="all").figures
        next(figure for figure in figures if figure.title.startswith(title)).save(out / f"{method}.svg")


if __name__ == "__main__":
    os.environ.setdefault("LUNGBENCH", str(CHECKOUT / "lungbench"))
    warnings.simplefilter("ignore", lungbench.LungbenchWarning)
    with tempfile.TemporaryDirectory() as folder:
        draw(Path(sys.argv[1]) if len(sys.argv) > 1 else CHECKOUT / "docs" / "methods", Path(folder))
