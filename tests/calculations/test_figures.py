"""The figures beside a verdict: utilisations, gaps, curves, and what is derived from offsets."""

from math import atan, degrees, hypot

import pytest
from pytest import approx

from calculations.cardan.configuration import configure
from calculations.cardan.running import is_oversized, life_curves, speed_curves
from calculations.cardan.selection import select
from calculations.driveline.formulas import advice_critical_speed_rpm
from calculations.joints import selection as joints
from calculations.line_shafts import selection as line_shafts
from calculations.units import TEMPERATURE
from tests import printed
from tests.drives import example, light


def figures(checks):
    return {k: v for check in checks.values() for r in check.remarks for k, v in r.values.items()}


@pytest.mark.parametrize("angle_deg", [4, 30])
def test_a_utilisation_is_value_over_limit(catalog, angle_deg):
    request = example(
        angle_deg=angle_deg, second_angle_deg=3, max_swing_diameter_mm=400, size="3065"
    )
    checks = configure(request, catalog).checks
    for name in ("angle", "strength", "speed", "fit", "flange", "stall", "running", "uniformity"):
        assert checks[name].utilisation == approx(checks[name].value / checks[name].limit), name


def test_a_failure_says_by_how_much(catalog):
    drive = {"torque_nm": 110_000, "speed_rpm": 4000, "max_swing_diameter_mm": 200, "size": "3065"}
    found = figures(configure(light(**drive, required_life_h=1000), catalog).checks)
    assert (found["gap_nm"], found["gap_mm"]) == (110_000 - 104_000, 286 - 200)
    assert found["gap_rpm"] == approx(4000 - printed.critical("3065", 2550 - 280) * 0.7)
    assert found["gap_h"] == approx(1000 - 1.5e7 / (4000 * 4) * (19_700 / 110_000) ** (10 / 3))


def test_the_small_families_say_so_too(library):
    request = line_shafts.Request(model="ZA", torque_nm=180, length_mm=1500, size="150")
    checks = line_shafts.select(request, library.line_shafts).current.checks
    assert (checks["torque"].utilisation, figures(checks)["gap_nm"]) == (approx(1.2), 30)
    assert checks["length"].utilisation == approx(1500 / 6000)

    request = joints.Request(kind="plain", torque_nm=9000, speed_rpm=5000, angle_deg=10)
    checks = joints.select(request, library.joints).current.checks
    for name in ("speed", "angle"):
        assert checks[name].utilisation == approx(checks[name].value / checks[name].limit), name
    assert figures(checks)["gap_rpm"] == 5000 - checks["speed"].limit


@pytest.mark.parametrize("name", ["horizontal_deg", "vertical_deg"])
def test_one_plane_alone_is_the_angle(catalog, name):
    assert configure(light(angle_deg=None, **{name: 2}), catalog).checks["angle"].value == 2


@pytest.mark.parametrize("name", ["horizontal_offset_mm", "vertical_offset_mm"])
@pytest.mark.parametrize("offset_mm", [0, 5])
def test_one_offset_alone(catalog, name, offset_mm):
    result = configure(light(angle_deg=None, size="3065", **{name: offset_mm}), catalog)
    assert result.checks["angle"].value == approx(degrees(offset_mm / 2270), abs=1e-6)


def test_the_farthest_position_may_lie_below(catalog):
    moving = {
        "vertical_offset_mm": 50,
        "vertical_offset_min_mm": -400,
        "vertical_offset_max_mm": 90,
    }
    request = light(length_mm=None, angle_deg=None, axial_distance_mm=2280, size="3065", **moving)
    found = configure(request, catalog).candidate
    assert found.checks["angle"].value == approx(degrees(atan(400 / 2000)))
    window = found.placement.window
    assert (window.min_mm, window.max_mm) == approx((2280, 280 + hypot(2000, 400)))


def test_the_curves_follow_the_catalogues_formulas(catalog):
    selection = select(example(), catalog)
    speeds, lives = speed_curves(selection), life_curves(selection)
    assert [c.size for c in speeds] == [c.size for c in lives] == ["3062", "3065", "3070"]
    assert (speeds[1].points[0][0], speeds[1].points[-1][0]) == approx((2550 / 2, 2550 * 2))
    for length_mm, speed_rpm in speeds[1].points:
        assert speed_rpm == approx(printed.critical("3065", length_mm - 280) * 0.7 * 0.85)
    torque_nm = 9550 * 1000 / 710
    assert (lives[1].points[0][0], lives[1].points[-1][0]) == approx((torque_nm / 2, torque_nm * 2))
    for torque_nm, life_h in lives[1].points:
        assert life_h == approx(1.5e7 / (710 * 4) * (19_700 / torque_nm) ** (10 / 3))


@pytest.mark.parametrize(("torque_nm", "oversized"), [(7249, True), (7250, False), (7251, False)])
def test_oversized_is_under_a_quarter_of_the_smallest_size(catalog, torque_nm, oversized):
    request = light(torque_nm=torque_nm, speed_rpm=1, required_life_h=100)
    assert is_oversized(select(request, catalog)) is oversized


def test_the_advices_critical_speed_is_in_centimetres():
    assert advice_critical_speed_rpm(2000, 120, 90) == approx(0.9e7 * 15 / 200**2)


def test_fahrenheit():
    assert TEMPERATURE.us.from_metric(100) == approx(212)
