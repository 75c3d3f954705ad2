"""Each check below, at and above its limits."""

import math
from dataclasses import replace

import pytest
from hypothesis import given
from pytest import approx

from calculations.cardan.request import Stage
from calculations.cardan.selection import select
from tests import printed
from tests.drives import cycle, drives, light


def check(catalog, name, size="3065", request=None, **changes):
    return select(replace(request or light(**changes), size=size), catalog).current.checks[name]


def codes(found):
    return [remark.code for remark in found.remarks]


@pytest.mark.parametrize("size", printed.SIZES)
@pytest.mark.parametrize(("by", "verdict"), [(-0.01, "pass"), (0, "fail"), (0.01, "fail")])
def test_angle_is_strictly_below_the_maximum(catalog, size, by, verdict):
    limit = printed.SIZES[size].angle
    found = check(catalog, "angle", size, angle_deg=limit + by)
    assert (found.verdict, found.limit) == (verdict, limit)


@pytest.mark.parametrize(("angle", "noted"), [(1, True), (1.99, True), (2, False), (2.01, False)])
def test_small_angle_gets_a_note_and_counts_as_two_degrees(catalog, angle, noted):
    found = check(catalog, "angle", angle_deg=angle)
    assert (found.verdict, found.value, codes(found)) == ("pass", angle, ["angle_small"] * noted)
    life = check(catalog, "life", angle_deg=angle).value
    assert life == approx(printed.life("3065", 500, 100, angle))


@pytest.mark.parametrize(
    ("angle", "speed", "verdict"),
    [
        (9.99, 1001, "pass"),
        (10, 1001, "pass"),
        (10.01, 1001, "confirm"),
        (10.01, 1000, "pass"),
        (10.01, 999, "pass"),
    ],
)
def test_large_angle_at_high_speed(catalog, angle, speed, verdict):
    assert check(catalog, "angle", angle_deg=angle, speed_rpm=speed).verdict == verdict
    assert check(catalog, "angle", angle_deg=angle, max_speed_rpm=speed).verdict == verdict


def test_one_part_alone_is_the_angle_even_at_the_limit(catalog):
    found = check(catalog, "angle", "3070", angle_deg=None, vertical_deg=15)
    assert (found.value, found.verdict) == (15, "fail")


@pytest.mark.parametrize(("size", "span"), [("2065", 2500 - 220), ("3075", 2500 - 580)])
def test_offsets_are_taken_over_each_sizes_shortest_joint_distance(catalog, size, span):
    offsets = {"horizontal_offset_mm": 300, "vertical_offset_mm": 400}
    found = check(catalog, "angle", size, angle_deg=None, length_min_mm=2500, **offsets)
    assert found.value == approx(math.degrees(math.atan2(500, math.sqrt(span**2 - 500**2))))


def test_offset_beyond_the_joint_distance_fails(catalog):
    found = check(catalog, "angle", angle_deg=None, vertical_offset_mm=3000)
    assert (found.value, found.verdict) == (90, "fail")


@pytest.mark.parametrize(
    ("required", "verdict"), [(37_499, "pass"), (37_500, "fail"), (37_501, "fail")]
)
def test_life_is_strictly_above_the_required(catalog, required, verdict):
    # At M = CR the life is 1.5e7 / (100 rpm × 4°) = 37 500 h.
    found = check(catalog, "life", torque_nm=19_700, required_life_h=required)
    assert (found.value, found.verdict) == (37_500, verdict)


def test_diesel_shortens_the_life(catalog):
    assert check(catalog, "life", torque_nm=19_700, driver="diesel").value == approx(31_250)


@pytest.mark.parametrize("size", printed.SIZES)
@pytest.mark.parametrize("load_type", ["steady", "pulsating", "reversing"])
def test_strength_may_reach_the_tabulated_torque(catalog, size, load_type):
    limit = getattr(printed.SIZES[size], load_type)
    for by, verdict in ((-1, "pass"), (0, "pass"), (1, "fail")):
        factored = {"torque_nm": (limit + by) / 1.1, "application_factor": 1.1}
        for load in (factored, {"peak_torque_nm": limit + by}):
            found = check(catalog, "strength", size, load_type=load_type, **load)
            assert (found.verdict, found.value, found.limit) == (verdict, limit + by, limit)


def test_a_small_peak_does_not_replace_the_factor(catalog):
    found = check(catalog, "strength", torque_nm=1000, application_factor=3, peak_torque_nm=2000)
    assert found.value == 3000


@pytest.mark.parametrize("grade", printed.B_D)
@pytest.mark.parametrize(("design", "length"), [("CSL", 3300), ("CSS", 1100), ("CSF", 3300)])
def test_speed_is_strictly_below_the_permitted(catalog, design, length, grade):
    shaft = {"design": design, "length_mm": length, "balancing": grade}
    limit = check(catalog, "speed", **shaft).limit
    expected = printed.critical("3065", length - 280) * printed.B_C[design] * printed.B_D[grade]
    assert limit == approx(expected)
    verdicts = [check(catalog, "speed", speed_rpm=limit + by, **shaft).verdict for by in (-1, 0, 1)]
    assert verdicts[0] != "fail"
    assert verdicts[1:] == ["fail", "fail"]


def test_speed_takes_the_longest_length_and_the_highest_speed(catalog):
    found = check(catalog, "speed", length_mm=3250, length_max_mm=3300, max_speed_rpm=1810)
    assert (found.verdict, found.value, found.limit) == ("fail", 1810, approx(1806, abs=0.5))


@pytest.mark.parametrize(
    ("left", "right", "subtracted"),
    [("K315", "K315", 260), ("K315", "B315", 270), ("K315", "B350", 280), ("B350", "B350", 280)],
)
def test_speed_subtracts_the_smaller_of_2e_and_the_yokes_own(catalog, left, right, subtracted):
    found = check(catalog, "speed", left=left, right=right)
    assert found.limit == approx(printed.critical("3065", 2550 - subtracted) * 0.7 * 0.85)


@pytest.mark.parametrize(("by", "verdict"), [(-0.01, "pass"), (0, "pass"), (0.01, "confirm")])
def test_speeds_that_need_confirming(catalog, by, verdict):
    assert check(catalog, "speed", balancing="none", speed_rpm=300 + by).verdict == verdict
    assert check(catalog, "speed", length_mm=1500, speed_rpm=3800 + by).verdict == verdict
    shaft = {"design": "CSF", "length_mm": 3300, "balancing": "G6.3"}
    critical = check(catalog, "speed", **shaft).limit
    assert check(catalog, "speed", speed_rpm=0.65 * critical + by, **shaft).verdict == verdict


@pytest.mark.parametrize(("speed", "grade"), [(2999, "G16"), (3000, "G16"), (3001, "G6.3")])
def test_assumed_balancing(catalog, speed, grade):
    assert select(light(speed_rpm=speed), catalog).case.balancing.code == grade


@pytest.mark.parametrize("length", [579, 580])
def test_no_critical_speed_without_room_between_the_joints(catalog, length):
    found = check(catalog, "speed", "3075", length_mm=length)
    assert (found.verdict, found.limit, found.utilisation) == ("fail", None, None)


@pytest.mark.parametrize(("limit", "verdict"), [(285, "fail"), (286, "pass"), (287, "pass")])
def test_swing_diameter(catalog, limit, verdict):
    found = check(catalog, "fit", max_swing_diameter_mm=limit)
    assert (found.verdict, found.value) == (verdict, 286)


def test_existing_flange_picks_size_and_yoke(catalog):
    selection = select(light(flange_type="K", flange_diameter_mm=250), catalog)
    assert [c.size.code for c in selection.candidates if c.serves] == ["8050"]
    assert selection.recommended.left.code == "K250"
    in_inches = select(light(flange_type="H", flange_diameter_mm=12.40 * 25.4), catalog)
    assert [c.size.code for c in in_inches.candidates if c.serves] == ["3062", "3070"]
    assert check(catalog, "fit", flange_type="K", flange_diameter_mm=315).verdict == "confirm"


def test_cycle_life_is_miners_sum_and_idle_stages_keep_their_share(catalog):
    request = cycle(
        Stage(0.2, 20_000, 500, 6),
        Stage(0.3, 9000, 900),
        Stage(0.4, 0, 1200),
        Stage(0.1, 50_000, 0, 9),
    )
    checks = select(replace(request, size="3065"), catalog).current.checks
    damage = 0.2 / printed.life("3065", 20_000, 500, 6) + 0.3 / printed.life("3065", 9000, 900, 4)
    assert checks["life"].value == approx(1 / damage)
    assert [checks[name].value for name in ("strength", "speed", "angle")] == [50_000, 1200, 9]


@pytest.mark.parametrize(
    ("torques", "limit"),
    [((9000, -20_000), 64_000), ((-9000, -20_000), 96_000), ((0, 20_000), 96_000)],
)
def test_only_a_change_of_sign_means_reversing(catalog, torques, limit):
    request = cycle(*(Stage(0.5, torque, 100) for torque in torques), load_type="pulsating")
    found = check(catalog, "strength", request=request)
    assert (found.value, found.limit) == (20_000, limit)


@given(drives())
def test_failures_and_recommendation_agree_with_the_rules_worked_by_hand(catalog, request_):
    r, selection, serving = request_, select(request_, catalog), []
    for candidate, (size, row) in zip(selection.candidates, printed.SIZES.items(), strict=True):
        k_b = 1.2 if r.driver == "diesel" else 1
        span = r.length_max_mm - 2 * row.e
        factors = printed.B_C[r.design] * printed.B_D[r.balancing]
        if r.design == "CSF":
            fixed = 5 * ((r.length_mm + 2) // 5)
            fits = r.length_min_mm == r.length_max_mm and row.csf <= fixed <= 6500
        else:
            fits = printed.closed_length(
                size, r.design, r.length_mm, r.length_min_mm, r.length_max_mm
            )
        holds = {
            "angle": r.angle_deg < row.angle,
            "life": printed.life(size, r.torque_nm, r.speed_rpm, r.angle_deg, k_b)
            > r.required_life_h,
            "strength": r.torque_nm * r.application_factor <= getattr(row, r.load_type),
            "speed": span > 0 and printed.critical(size, span) * factors > r.speed_rpm,
            "length": fits,
        }
        assert candidate.failed == {name for name, held in holds.items() if not held}
        serving += [size] * all(holds.values())
    recommended = selection.recommended.size.code if selection.recommended else None
    assert recommended == next(iter(serving), None)
