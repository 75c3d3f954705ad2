"""Figures typed from the catalogue apart from the fixtures, and the rules worked the slow way."""

import math
from fractions import Fraction
from typing import NamedTuple


class Printed(NamedTuple):
    old: str
    steady: int
    pulsating: int
    reversing: int
    rating: int
    angle: int
    e: int
    outer: int
    inner: int
    swing: int
    flange: int
    csl: tuple[int, int]  # LZ min, LV
    css: tuple[int, int, int, int]  # LZ min, LZ max, LV at each
    csf: int


# RINGSPANN 2026/2027, pp. 21 and 31-35.
# fmt: off
SIZES = {
    "2065": Printed("100", 29000, 24000, 16000, 6340, 24, 110, 140, 130, 198, 225,
                    (760, 110), (600, 755, 25, 110), 485),
    "3052": Printed("104", 42000, 40500, 27000, 9240, 18, 125, 144, 130, 225, 250,
                    (900, 140), (650, 895, 30, 140), 570),
    "3053": Printed("106", 42000, 40500, 27000, 9240, 18, 125, 160, 140, 225, 250,
                    (855, 140), (650, 850, 50, 105), 545),
    "8050": Printed("109", 61000, 55500, 37000, 11310, 18, 125, 160, 140, 225, 250,
                    (855, 140), (650, 850, 50, 105), 545),
    "3062": Printed("115", 62000, 58500, 39000, 13390, 18, 130, 165, 140, 250, 285,
                    (935, 140), (800, 930, 45, 110), 625),
    "3065": Printed("124", 104000, 96000, 64000, 19700, 22, 140, 177, 142, 286, 315,
                    (1140, 140), (880, 1115, 95, 140), 680),
    "3070": Printed("135", 120000, 110000, 74000, 28640, 15, 180, 177, 142, 315, 350,
                    (1235, 140), (980, 1230, 90, 140), 835),
    "3075": Printed("145", 140000, 135000, 90000, 39660, 20, 290, 220, 190, 355, 390,
                    (1720, 170), (1400, 1715, 90, 170), 1155),
    "3078": Printed("160", 290000, 277500, 185000, 55410, 18, 215, 280, 230, 390, 435,
                    (1425, 200), (1200, 1420, 100, 200), 920),
}
# fmt: on
B_C = {"CSL": 0.7, "CSS": 0.9, "CSF": 1.0}
B_D = {"none": 0.8, "G25": 0.8, "G16": 0.85, "G6.3": 1.0}


def life(size, torque, speed, angle, k_b=1):
    return 1.5e7 / (speed * max(angle, 2) * k_b) * (SIZES[size].rating / abs(torque)) ** (10 / 3)


def critical(size, span):
    return 1.22e8 / span**2 * math.sqrt(SIZES[size].outer ** 2 + SIZES[size].inner ** 2)


def closed_length(size, design, lb, low, high, step=Fraction(5), share=Fraction(1, 3)):
    """Tries every orderable length in exact arithmetic. Answers (LZ, LV), or None."""
    if design == "CSL":
        (first, slip_first), last = SIZES[size].csl, 6500
        slip_last = slip_first
    else:
        first, last, slip_first, slip_last = SIZES[size].css
    serving = []
    for index in range(
        math.ceil(max(first, low - 210) / step), math.floor(min(last, low) / step) + 1
    ):
        lz = index * step
        lv = math.floor(slip_first + (slip_last - slip_first) * (lz - first) / (last - first))
        if lz < low and lz + lv > high:
            serving.append((abs(lz + lv * share - lb), lz, lv))
    return min(serving)[1:] if serving else None
