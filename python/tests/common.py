from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[2]


def state(simulation):
    return simulation.measurements(), [ring.tolist() for ring in simulation.outlines()]


def area(ring):
    x, y = ring.T
    return 0.5 * np.sum(x[:-1] * y[1:] - x[1:] * y[:-1])
