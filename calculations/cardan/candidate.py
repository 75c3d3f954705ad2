"""The checks of one size in one design."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from calculations.cardan import formulas
from calculations.cardan.length import LengthTask, length_task, plan_length
from calculations.cardan.load import Load, load_of
from calculations.cardan.records import BalancingGrade, Catalog, Design, Size, Yoke
from calculations.cardan.request import Request
from calculations.cardan.yokes import PAGE as YOKE_PAGE
from calculations.cardan.yokes import doubt_remarks, matching_yokes
from calculations.checks import Check, Verdict, confirm, fail, judge, note, worst
from calculations.units import tidy

# Ours: the catalogue has no B_D for a shaft that is not balanced, so we take its lowest.
UNBALANCED_FACTOR = 0.80


class Case(NamedTuple):
    """A valid request, with the derived figures that are the same for every size.

    `angle_deg` is the installation's. It is None where it depends on the size (`offset_mm`), or
    where only the stages have one.
    """

    request: Request
    catalog: Catalog
    design: Design
    load: Load
    balancing: BalancingGrade
    lengths: LengthTask
    angle_deg: float | None
    offset_mm: float | None


class Candidate(NamedTuple):
    """One size with its checks, and the figures on the way to them.

    `span_mm` is the joint distance at the longest operating length, `offset_span_mm` that at the
    shortest. `stage_lives` holds each stage's angle, as the formula takes it, and its life.
    """

    size: Size
    verdict: Verdict
    checks: Mapping[str, Check]
    length_mm: float | None
    slip_mm: float | None
    left: Yoke
    right: Yoke
    span_mm: float
    offset_span_mm: float
    installed_angle_deg: float
    critical_speed_rpm: float | None
    stage_lives: list[tuple[float, float]]

    @property
    def serves(self) -> bool:
        return self.verdict is not Verdict.FAIL

    @property
    def failed(self) -> set[str]:
        return {name for name, check in self.checks.items() if check.verdict is Verdict.FAIL}


def default_balancing(catalog: Catalog, speed_rpm: float) -> BalancingGrade:
    fast = speed_rpm > catalog.limits.fine_balancing_speed_rpm
    return catalog.balancing_grades["G6.3" if fast else "G16"]


def grade_factor(grade: BalancingGrade) -> float:
    """The balancing grade's factor B_D on the critical speed."""
    return grade.speed_factor or UNBALANCED_FACTOR


def case_of(request: Request, catalog: Catalog, design: str) -> Case:
    load = load_of(request)
    if request.balancing:
        balancing = catalog.balancing_grades[request.balancing]
    else:
        balancing = default_balancing(catalog, load.max_speed_rpm)
    lengths = length_task(request, catalog.limits, balanced=balancing.balanced)
    angle_deg, offset_mm = installed_angle_deg(request), installed_offset_mm(request)
    return Case(
        request, catalog, catalog.designs[design], load, balancing, lengths, angle_deg, offset_mm
    )


def installed_angle_deg(request: Request) -> float | None:
    if request.angle_deg is not None and request.second_angle_deg is not None:
        return max(request.angle_deg, request.second_angle_deg)
    if request.horizontal_deg is None and request.vertical_deg is None:
        return request.angle_deg
    return tidy(
        formulas.resulting_angle_deg(request.horizontal_deg or 0, request.vertical_deg or 0)
    )


def installed_offset_mm(request: Request) -> float | None:
    if request.horizontal_offset_mm is None and request.vertical_offset_mm is None:
        return None
    return math.hypot(request.horizontal_offset_mm or 0, request.vertical_offset_mm or 0)


def check_size(case: Case, size: Size) -> Candidate:
    """Runs every check. A chosen yoke counts where this size has it; elsewhere the default does."""
    request, window = case.request, case.lengths.window
    fitting = None
    if request.flange_type or request.flange_diameter_mm:
        fitting = matching_yokes(size, request.flange_type, request.flange_diameter_mm)
    default = fitting[0] if fitting else size.standard_yoke
    left = size.yokes.get(request.left or "", default)
    right = size.yokes.get(request.right or "", default)

    # Where the yokes' own E differs from the size's, each check takes the less favourable.
    shorter_mm, longer_mm = (
        2 * size.joint_distance_mm,
        left.joint_distance_mm + right.joint_distance_mm,
    )
    if shorter_mm > longer_mm:
        shorter_mm, longer_mm = longer_mm, shorter_mm
    span_mm, offset_span_mm = window.max_mm - shorter_mm, window.min_mm - longer_mm

    angle_deg = case.angle_deg or 0.0
    if case.offset_mm is not None:
        angle_deg = formulas.offset_angle_deg(case.offset_mm, offset_span_mm)
    critical_rpm = None
    if span_mm > 0:
        critical_rpm = formulas.critical_speed_rpm(
            span_mm, size.tube_diameter_mm, size.tube_bore_mm
        )

    largest_deg, stage_lives, life_h = _lives(case, size, angle_deg)
    length = plan_length(size.ranges[case.design.code], case.lengths)
    checks = {
        "angle": _angle(case, size, largest_deg),
        "life": _life(case, life_h),
        "strength": _strength(case.load, size),
        "speed": _speed(case, critical_rpm),
        "length": length.check,
    }
    if fitting is not None or request.max_swing_diameter_mm:
        checks["fit"] = _fit(request, size, fitting, max(left.diameter_mm, right.diameter_mm))
    return Candidate(
        size,
        worst(checks.values()),
        checks,
        length.length_mm,
        length.slip_mm,
        left,
        right,
        span_mm,
        offset_span_mm,
        angle_deg,
        critical_rpm,
        stage_lives,
    )


def _lives(
    case: Case, size: Size, installed_deg: float
) -> tuple[float, list[tuple[float, float]], float]:
    """The largest angle, each stage's angle and life, and the life over the cycle."""
    driver_factor = case.catalog.drivers[case.request.driver].factor
    # Ours: a smaller angle counts as the recommended least one, so that the life stays finite.
    least_deg = case.catalog.limits.min_angle_deg
    largest_deg, stage_lives, weighted = installed_deg, [], []
    for share, torque_nm, speed_rpm, own_deg in case.load.stages:
        angle_deg = installed_deg if own_deg is None else own_deg
        if angle_deg > largest_deg:
            largest_deg = angle_deg
        if angle_deg < least_deg:
            angle_deg = least_deg
        life_h = formulas.bearing_life_h(
            size.bearing_rating_nm, torque_nm, speed_rpm, angle_deg, driver_factor
        )
        stage_lives.append((angle_deg, life_h))
        weighted.append((share, life_h))
    return largest_deg, stage_lives, formulas.cycle_life_h(weighted)


def _angle(case: Case, size: Size, angle_deg: float) -> Check:
    limits, limit_deg = case.catalog.limits, size.max_angle_deg
    remarks = []
    if not angle_deg < limit_deg:
        remarks.append(fail("angle_too_large", angle_deg=angle_deg, limit_deg=limit_deg))
    elif angle_deg < limits.min_angle_deg:
        remarks.append(note("angle_small", limit_deg=limits.min_angle_deg))
    elif (
        angle_deg > limits.vibration_angle_deg
        and case.load.max_speed_rpm > limits.vibration_speed_rpm
    ):
        remarks.append(
            confirm(
                "angle_and_speed",
                limit_deg=limits.vibration_angle_deg,
                limit_rpm=limits.vibration_speed_rpm,
            )
        )
    return judge("angle", 19, remarks, angle_deg, limit_deg, angle_deg / limit_deg)


def _life(case: Case, life_h: float) -> Check:
    required_h = case.request.required_life_h
    assert required_h is not None
    remarks = []
    if not life_h > required_h:
        remarks.append(fail("life_too_short", life_h=life_h, gap_h=required_h - life_h))
    return judge("life", 19, remarks, life_h, required_h, required_h / life_h)


def _strength(load: Load, size: Size) -> Check:
    # The table, not the catalogue's factors 0.93 and 0.62: they overrate size 2065 by 12 %.
    if load.load_type == "steady":
        limit_nm = size.nominal_torque_nm
    elif load.load_type == "pulsating":
        limit_nm = size.pulsating_torque_nm
    else:
        limit_nm = size.reversing_torque_nm
    torque_nm = load.selection_torque_nm
    remarks = []
    if not torque_nm <= limit_nm:
        remarks.append(fail("too_weak", limit_nm=limit_nm, gap_nm=torque_nm - limit_nm))
    return judge("strength", 20, remarks, torque_nm, limit_nm, torque_nm / limit_nm)


def _speed(case: Case, critical_rpm: float | None) -> Check:
    limits, speed_rpm = case.catalog.limits, case.load.max_speed_rpm
    if critical_rpm is None:
        return judge("speed", 21, [fail("no_span")], speed_rpm)

    assert case.design.speed_factor is not None
    limit_rpm = formulas.permitted_speed_rpm(
        critical_rpm, case.design.speed_factor, grade_factor(case.balancing)
    )
    # ELBE's margin. RINGSPANN alone would let a CSF at G6.3 run right up to resonance.
    margin, remarks = case.catalog.guides.elbe_limits.critical_share, []
    if not speed_rpm < limit_rpm:
        remarks.append(fail("too_fast", limit_rpm=limit_rpm, gap_rpm=speed_rpm - limit_rpm))
    elif speed_rpm > margin * critical_rpm:
        remarks.append(
            confirm("near_resonance", margin_pct=100 * margin, critical_rpm=critical_rpm)
        )
    if not case.balancing.balanced and speed_rpm > limits.unbalanced_speed_rpm:
        remarks.append(
            confirm("unbalanced", limit_rpm=limits.unbalanced_speed_rpm, factor=UNBALANCED_FACTOR)
        )
    if speed_rpm > limits.balancing_machine_rpm:
        remarks.append(confirm("beyond_balancing", limit_rpm=limits.balancing_machine_rpm))
    return judge("speed", 21, remarks, speed_rpm, limit_rpm, speed_rpm / limit_rpm)


def _fit(request: Request, size: Size, fitting: list[Yoke] | None, flange_mm: float) -> Check:
    remarks = []
    if fitting:
        remarks += doubt_remarks(fitting[0])
    elif fitting is not None:
        remarks.append(fail("no_matching_flange", yokes=tuple(size.yokes)))

    swing_mm, limit_mm = size.swing_diameter_mm, request.max_swing_diameter_mm
    if limit_mm is None:
        return judge("fit", YOKE_PAGE, remarks)
    if not swing_mm <= limit_mm:
        remarks.append(fail("swing_too_large", swing_mm=swing_mm, gap_mm=swing_mm - limit_mm))
    elif flange_mm > limit_mm:
        remarks.append(note("flange_above_swing", flange_mm=flange_mm, limit_mm=limit_mm))
    return judge("fit", size.page, remarks, swing_mm, limit_mm, swing_mm / limit_mm)
