import math
from dataclasses import replace

import pytest
from hypothesis import given

from calculations.cardan.remedies import find_remedies, special_designs_for
from calculations.cardan.request import Stage
from calculations.cardan.selection import select
from tests import printed
from tests.drives import cycle, drives, example, light


def remedies(catalog, request):
    selection = select(request, catalog)
    assert selection.recommended is None
    return {r.remark.code: (*r.remark.values.values(), r.size) for r in find_remedies(selection)}


def test_too_fast(catalog):
    found = remedies(catalog, light(length_mm=4000, speed_rpm=2200))
    permitted = printed.critical("3078", 4000 - 430) * 0.7 * 0.85
    longest = 430 + math.sqrt(printed.critical("3078", 1) * 0.7 * 0.85 / 2200)
    assert found["remedy_speed"] == (math.floor(permitted), "3078")
    assert found["remedy_length"] == (5 * math.floor(longest / 5), "3078")
    assert found["remedy_balancing"][0].en == "G6.3"
    assert found["remedy_design"][0] == "CSF"
    assert set(found) == {"remedy_speed", "remedy_length", "remedy_balancing", "remedy_design"}


@pytest.mark.parametrize(
    ("request_", "code", "expected"),
    [
        (light(angle_deg=30), "remedy_angle", (23.9, "2065")),
        (light(angle_deg=None, vertical_offset_mm=1500), "remedy_angle", (23.9, "2065")),
        (cycle(Stage(0.5, 9, 9, 3), Stage(0.5, 9, 9, 40)), "remedy_angle", (23.9, "2065")),
        (light(length_mm=7000), "remedy_length", (6695, "3078")),
        (light(length_mm=400), "remedy_length", (765, "2065")),
        (light(length_max_mm=2900), "remedy_travel", (194, "3078")),
        (light(torque_nm=300_000), "remedy_torque", (290_000, "3078")),
        (light(peak_torque_nm=300_000), "remedy_peak", (290_000, "3078")),
        (light(max_swing_diameter_mm=150), "remedy_swing", (198, "2065")),
        (light(flange_diameter_mm=999), "remedy_any_flange", ("2065",)),
        (light(order_length_mm=2503), "remedy_calculated_length", ("2065",)),
        (light(torque_nm=55_410, required_life_h=50_000), "remedy_life", (37_400, "3078")),
    ],
)
def test_the_smallest_change(catalog, request_, code, expected):
    assert remedies(catalog, request_)[code] == expected


def test_no_remedy_where_two_things_are_wrong(catalog):
    assert remedies(catalog, light(angle_deg=40, length_mm=9000)) == {}


@pytest.mark.parametrize(
    ("request_", "designs"),
    [
        (light(length_mm=4000, speed_rpm=2200), ["CSZ"]),
        (example(length_mm=700), ["CSD", "CSH"]),
        (light(angle_deg=30), []),
    ],
)
def test_special_designs_for_the_cause(catalog, request_, designs):
    assert [advice.design for advice in special_designs_for(select(request_, catalog))] == designs


@given(drives())
def test_each_remedy_serves_and_one_step_less_does_not(catalog, request_):
    selection = select(request_, catalog)
    steps = {
        "remedy_angle": ("angle_deg", 0.1),
        "remedy_speed": ("speed_rpm", 1),
        "remedy_torque": ("torque_nm", 100),
        "remedy_life": ("required_life_h", 100),
    }
    for remedy in [] if selection.recommended else find_remedies(selection):
        mended = replace(request_, **remedy.changes)
        assert select(mended, catalog).recommended.size.code == remedy.size
        if remedy.remark.code in steps:
            name, step = steps[remedy.remark.code]
            beyond = replace(mended, **{name: round(getattr(mended, name) + step, 1)})
            assert select(beyond, catalog).recommended is None


def changes_of(catalog, request, code):
    return next(r.changes for r in find_remedies(select(request, catalog)) if r.remark.code == code)


def test_another_length_keeps_the_travel(catalog):
    request = light(length_mm=7000, length_min_mm=6980, length_max_mm=7030)
    found = changes_of(catalog, request, "remedy_length")
    assert [found[n] - found["length_mm"] for n in ("length_min_mm", "length_max_mm")] == [-20, 30]


def test_less_travel_is_shared_as_before(catalog):
    request = light(length_mm=2550, length_min_mm=2450, length_max_mm=2850)
    found = changes_of(catalog, request, "remedy_travel")
    assert abs(3 * (2550 - found["length_min_mm"]) - (found["length_max_mm"] - 2550)) <= 4


def test_a_lower_torque_keeps_each_stages_sign(catalog):
    request = cycle(Stage(0.5, -400_000, 1, 3), Stage(0.5, 900, 1, 3), required_life_h=100)
    first, second = changes_of(catalog, request, "remedy_torque")["load_cycle"]
    assert -400_000 < first.torque_nm < -100_000 and second.torque_nm == 900
