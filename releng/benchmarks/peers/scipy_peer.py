"""The DuBois interruption as a lab would script it in SciPy: the baseline for `fit` and `design`.

    python3 scipy_peer.py design
    python3 scipy_peer.py fit ../../samples/dubois-noisy.csv

Each prints its result and the seconds spent after imports. Units: Pa, L, s.
"""
import math
import sys
import time

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import least_squares

NAMES = ["Cm", "Raw", "Law", "Cg", "Rt", "Lt", "Ct", "P0"]
NOMINAL = np.array([1.1e-6, 150, 2.0, 3.5e-5, 100, 0.2, 1e-3, 500])
START, TAIL, SD_PRESSURE, SD_FLOW = 0.07, 0.07, 1.0, 0.01


def conductance(t, closing, hold):
    travel = max(0.0, min(1.0, (t - START) / closing, (START + 2 * closing + hold - t) / closing))
    opening = (1 - math.sin(math.pi / 2 * travel)) ** 2
    return opening / (98 * opening + 5.9)


def observe(pressure, flow, closing, hold):
    """Pressure from the start of closing to the end of reopening, flow elsewhere, each over its noise."""
    t = np.arange(len(pressure)) / 1000
    occluded = (t > START - 1e-9) & (t < START + 2 * closing + hold + 1e-9)
    return np.where(occluded, pressure / SD_PRESSURE, flow / SD_FLOW)


def simulate(theta, closing, hold, tolerance):
    cm, raw, law, cg, rt, lt, ct, p0 = map(float, theta)

    def slope(x, t):
        mouth, airway, alveolar, tissue, recoil = x.tolist()
        return ((airway - conductance(t, closing, hold) * mouth) / cm, (alveolar - mouth - raw * airway) / law,
                (tissue - airway) / cg, (recoil - alveolar - rt * tissue) / lt, -tissue / ct)

    t = np.arange(round((START + 2 * closing + hold + TAIL) * 1000) + 1) / 1000
    mouth = odeint(slope, [0, 0, 0, 0, p0], t, rtol=tolerance, atol=tolerance * np.array([10, 0.1, 10, 0.1, 10]), mxstep=50000)[:, 0]
    return observe(mouth, -mouth * [conductance(s, closing, hold) for s in t], closing, hold)


def uncertainty(theta, closing, hold, step=1e-3, tolerance=1e-8):
    """Relative standard deviation of each parameter, from central differences with a relative step."""
    sensitivity = np.array([simulate(theta * (1 + step * e), closing, hold, tolerance)
                            - simulate(theta * (1 - step * e), closing, hold, tolerance) for e in np.eye(8)]).T / (2 * step)
    return np.sqrt(np.diag(np.linalg.inv(sensitivity.T @ sensitivity)))


def design():
    return [[round(float(np.sqrt(np.mean(uncertainty(NOMINAL, closing, hold) ** 2))), 6)
             for closing in (0.001, 0.005, 0.01, 0.015, 0.02)] for hold in (0.05, 0.075, 0.1, 0.15)]


def fit(path, closing=0.005, hold=0.1):
    _, pressure, flow = np.loadtxt(path, delimiter=",", skiprows=1).T
    measured, guess = observe(pressure, flow, closing, hold), NOMINAL * np.tile([1.2, 0.8], 4)
    found = least_squares(lambda u: simulate(guess * np.exp(u - 1), closing, hold, 1e-8) - measured, np.ones(8), diff_step=1e-4)
    return dict(zip(NAMES, (guess * np.exp(found.x - 1)).tolist()))


if __name__ == "__main__":
    began = time.perf_counter()
    print(design() if sys.argv[1] == "design" else fit(sys.argv[2]))
    print(f"{time.perf_counter() - began:.3f} s")
