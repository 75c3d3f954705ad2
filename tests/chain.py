"""A second solver, independent of the product's: it turns real pin axes in space, step by step."""

import numpy as np

STEPS = 1440


def pointing(vertical_deg, horizontal_deg):
    vector = np.array([1, np.tan(np.radians(horizontal_deg)), np.tan(np.radians(vertical_deg))])
    return vector / np.linalg.norm(vector)


def turned(vectors, axis, angle):
    """Right-handed about the axis, which is clockwise for someone who looks along it."""
    along = np.multiply.outer(vectors @ axis, axis)
    return along + (vectors - along) * np.cos(angle) + np.cross(axis, vectors) * np.sin(angle)


def output_ratios(directions, phases_deg):
    """The output's speed over the driver's, through one turn."""
    shafts = [np.array(vector) for vector in directions]
    first = np.cross(shafts[0], [0.3, 0.5, 0.8])
    angles = np.linspace(0, 2 * np.pi, STEPS + 1)[:, None]
    pins = first * np.cos(angles) + np.cross(shafts[0], first) * np.sin(angles)
    for shaft, phase_deg in zip(shafts[1:], [*phases_deg, 0], strict=True):
        pins = turned(np.cross(shaft, pins), shaft, np.radians(phase_deg))
    moved = np.arctan2(np.cross(pins[:-1], pins[1:]) @ shafts[-1], (pins[:-1] * pins[1:]).sum(1))
    return moved * STEPS / (2 * np.pi)
