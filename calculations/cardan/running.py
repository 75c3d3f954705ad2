"""What other guides say about a selected shaft, and how its limits change around its duty."""

import math
from typing import NamedTuple

from calculations.cardan import formulas
from calculations.cardan.candidate import Candidate, Case, grade_factor
from calculations.cardan.length import longest_mm
from calculations.cardan.selection import Selection
from calculations.checks import Remark, note
from calculations.driveline import formulas as guide
from calculations.driveline.analysis import is_half_critical

_STEEL_KG_PER_MM3 = 7.85e-6
# Ours: a drive that uses less than this of the smallest size's strength and life needs a smaller
# one.
OVERSIZED = 0.25
_POINTS = 40


class Curve(NamedTuple):
    size: str
    points: list[tuple[float, float]]


def estimated_mass_kg(candidate: Candidate) -> float:
    """Ours, for one note only: the tube over the span, and each joint as half a solid cylinder."""
    size = candidate.size
    tube_mm3 = (size.tube_diameter_mm**2 - size.tube_bore_mm**2) * max(0, candidate.span_mm)
    joints_mm3 = size.swing_diameter_mm**2 * 2 * size.joint_distance_mm
    return math.pi / 4 * (tube_mm3 + joints_mm3) * _STEEL_KG_PER_MM3


def other_speed_limits_rpm(case: Case, candidate: Candidate) -> tuple[float, float]:
    """By ELBE and by the application advice, for a shaft that has a span."""
    guides, size = case.catalog.guides, candidate.size
    tube = candidate.span_mm, size.tube_diameter_mm, size.tube_bore_mm
    return (
        guides.elbe_limits.critical_share * guide.elbe_critical_speed_rpm(*tube),
        guides.advice_limits.critical_share * guide.advice_critical_speed_rpm(*tube),
    )


def running_notes(case: Case, candidate: Candidate) -> list[Remark]:
    """The notes from the guides. Empty for a shaft that fails, to keep its reason in view."""
    critical_rpm, load = candidate.critical_speed_rpm, case.load
    if not (candidate.serves and critical_rpm):
        return []
    notes = []
    elbe_rpm, advice_rpm = other_speed_limits_rpm(case, candidate)
    if load.max_speed_rpm > elbe_rpm:
        notes.append(note("above_elbe", limit_rpm=elbe_rpm))
    if load.max_speed_rpm > advice_rpm:
        notes.append(note("above_advice", limit_rpm=advice_rpm))
    for speed_rpm in (*(stage.speed_rpm for stage in load.stages), load.max_speed_rpm):
        if is_half_critical(speed_rpm, critical_rpm):
            notes.append(note("half_critical", speed_rpm=speed_rpm, critical_rpm=critical_rpm))
            break

    product = load.max_speed_rpm * (candidate.checks["angle"].value or 0)
    mass_kg = case.request.mass_kg or estimated_mass_kg(candidate)
    limit = case.catalog.guides.advice_limits.speed_angle_product / mass_kg ** (1 / 6)
    if product > limit and case.request.mass_kg:
        notes.append(note("restless", product=round(product), limit=round(limit)))
    elif product > limit:
        notes.append(note("restless_estimate", product=round(product), limit=round(limit)))
    return notes


def is_oversized(selection: Selection) -> bool:
    checks = selection.candidates[0].checks
    return all((checks[name].utilisation or 0) < OVERSIZED for name in ("strength", "life"))


def _neighbours(selection: Selection) -> list[Candidate]:
    index = selection.candidates.index(selection.current)
    return selection.candidates[max(0, index - 1) : index + 2]


def speed_curves(selection: Selection) -> list[Curve]:
    """The permitted speed against the longest operating length, from half of it to twice."""
    case, curves = selection.case, []
    now_mm = case.lengths.window.max_mm
    factors = case.design.speed_factor or 0, grade_factor(case.balancing)
    for candidate in _neighbours(selection):
        size, joints_mm = candidate.size, now_mm - candidate.span_mm
        lengths = size.ranges[case.design.code]
        low_mm = max(now_mm / 2, lengths.min_mm, joints_mm + 1)
        high_mm = min(now_mm * 2, longest_mm(lengths, case.catalog.limits) + lengths.slip_at_max_mm)
        points = []
        for step in range(_POINTS + 1 if low_mm < high_mm else 0):
            length_mm = low_mm + (high_mm - low_mm) * step / _POINTS
            tube = length_mm - joints_mm, size.tube_diameter_mm, size.tube_bore_mm
            critical_rpm = formulas.critical_speed_rpm(*tube)
            points.append((length_mm, formulas.permitted_speed_rpm(critical_rpm, *factors)))
        curves.append(Curve(size.code, points))
    return curves


def life_curves(selection: Selection) -> list[Curve]:
    """Life against torque. In a cycle, all stages grow in step with the highest."""
    torque_nm = selection.case.load.torque_nm
    scales = [0.5 + 1.5 * step / _POINTS for step in range(_POINTS + 1)]
    return [
        Curve(
            candidate.size.code,
            [(torque_nm * s, life_h / s**formulas.LIFE_EXPONENT) for s in scales],
        )
        for candidate in _neighbours(selection)
        if (life_h := candidate.checks["life"].value)
    ]
