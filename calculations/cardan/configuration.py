"""The result of all seven steps: the one object that pages and data sheets show."""

from collections.abc import Mapping
from typing import NamedTuple

from calculations.cardan.candidate import Candidate, Case
from calculations.cardan.designation import ShaftDesignation
from calculations.cardan.finish import Coating, Greasing, choose_coating, choose_greasing
from calculations.cardan.load import Load, load_of
from calculations.cardan.records import Catalog, Design
from calculations.cardan.request import Request
from calculations.cardan.selection import Selection, select
from calculations.cardan.validation import require_valid
from calculations.cardan.yokes import (
    ChosenYoke,
    YokeCode,
    choose_yoke,
    matching_yokes,
    pair_remarks,
)
from calculations.checks import Check, Remark, Verdict, confirm, fail, judge, note, worst
from calculations.driveline.analysis import check_uniformity
from calculations.driveline.kinematics import in_plane


class Configuration(NamedTuple):
    """A configured shaft. `checks` add yokes, paint and lubrication to the candidate's.

    There is no designation where no orderable length serves.
    """

    selection: Selection
    candidate: Candidate
    left: ChosenYoke
    right: ChosenYoke
    coating: Coating
    greasing: Greasing
    checks: Mapping[str, Check]
    verdict: Verdict
    designation: ShaftDesignation | None

    @property
    def case(self) -> Case:
        return self.selection.case


class SpecialInquiry(NamedTuple):
    """The result for a special design, which has no tables: an inquiry to the maker."""

    request: Request
    design: Design
    load: Load
    remark: Remark
    verdict: Verdict = Verdict.CONFIRM


def configure(request: Request, catalog: Catalog) -> Configuration:
    """Derives all that the request leaves open and checks all that it chose.

    A choice that no longer holds is never replaced: it stays, and fails its check.
    """
    selection = select(request, catalog)
    candidate, case = selection.current, selection.case
    left, right = (
        choose_yoke(candidate.size, YokeCode.of(code or default.code, option_s))
        for code, default, option_s in (
            (request.left, candidate.left, request.left_joint_side_bolts),
            (request.right, candidate.right, request.right_joint_side_bolts),
        )
    )
    coating, greasing = choose_coating(request, catalog), choose_greasing(request, catalog)
    checks = {
        **candidate.checks,
        "yokes": _check_yokes(case, candidate, left, right),
        "paint": coating.check,
        "lubrication": greasing.check,
    }
    if request.angle_deg is not None and request.second_angle_deg is not None:
        # Taken as a Z or W in one plane, which is the best that these two angles can do.
        output = in_plane([request.angle_deg, request.second_angle_deg])
        checks["uniformity"] = check_uniformity(output, 2, catalog.guides)
    designation = None
    if candidate.length_mm is not None:
        designation = ShaftDesignation(
            case.design.code,
            candidate.size.code,
            candidate.length_mm,
            left.code,
            right.code,
            request.order_unit,
        )
    verdict = worst(checks.values())
    return Configuration(
        selection, candidate, left, right, coating, greasing, checks, verdict, designation
    )


def inquire_special(request: Request, catalog: Catalog) -> SpecialInquiry:
    require_valid(request, catalog)
    assert request.design is not None
    remark = confirm("special_has_no_tables", design=request.design)
    return SpecialInquiry(request, catalog.designs[request.design], load_of(request), remark)


def _check_yokes(case: Case, candidate: Candidate, left: ChosenYoke, right: ChosenYoke) -> Check:
    request, size = case.request, candidate.size
    lengths = size.ranges[case.design.code]
    remarks = pair_remarks(size, case.design.code, candidate.length_mm, left, right)
    if request.flange_type or request.flange_diameter_mm:
        fitting = matching_yokes(size, request.flange_type, request.flange_diameter_mm)
        if fitting and left.yoke not in fitting and right.yoke not in fitting:
            remarks.append(fail("yokes_miss_flange"))

    if left.yoke and right.yoke and candidate.length_mm is not None:
        # To go in, the shaft must close far enough to pass the machines' centring spigots.
        spigots_mm = (left.yoke.spigot_depth_mm or 0) + (right.yoke.spigot_depth_mm or 0)
        spare_mm = case.lengths.window.length_mm - candidate.length_mm
        if not lengths.fixed and 0 < spare_mm < spigots_mm:
            remarks.append(note("little_fitting_room", spare_mm=spare_mm, spigots_mm=spigots_mm))
    return judge("yokes", (left.yoke or size.standard_yoke).page, remarks)
