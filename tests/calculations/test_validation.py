import math

import pytest

from calculations.cardan.request import Request, Stage
from calculations.cardan.selection import select
from calculations.cardan.validation import problems
from calculations.problems import InvalidRequestError
from tests.drives import EXAMPLE, cycle, example, light


def found(request, catalog):
    return [(problem.field, problem.remark.code) for problem in problems(request, catalog)]


@pytest.mark.parametrize("name", [n for n in EXAMPLE if n != "load_type"])
@pytest.mark.parametrize("value", [-1, math.nan, math.inf, -math.inf, 1e12])
def test_negative_non_finite_and_absurd_values(catalog, name, value):
    assert found(example(**{name: value}), catalog) == [(name, "out_of_range")]
    with pytest.raises(InvalidRequestError, match=name):
        select(example(**{name: value}), catalog)


@pytest.mark.parametrize("name", [n for n in EXAMPLE if n not in ("load_type", "angle_deg")])
def test_zero(catalog, name):
    assert found(example(**{name: 0}), catalog) == [(name, "out_of_range")]


@pytest.mark.parametrize(
    ("name", "low", "high"),
    [
        ("length_mm", 100, 50_000),
        ("angle_deg", 0, 89),
        ("torque_nm", 0.01, 10_000_000),
        ("speed_rpm", 0.01, 100_000),
        ("application_factor", 1, 10),
        ("required_life_h", 1, 10_000_000),
        ("max_temperature_c", -100, 400),
    ],
)
def test_both_ends_of_a_range_are_calculated(catalog, name, low, high):
    for value in (low, high):
        assert len(select(light(**{name: value}), catalog).candidates) == 9
    for value in (low - 0.001, high + 0.001):
        assert found(light(**{name: value}), catalog) == [(name, "out_of_range")]


def test_empty_request_names_all_that_is_needed(catalog):
    assert set(found(Request(), catalog)) == {(n, "required") for n in EXAMPLE if n != "gear_ratio"}


@pytest.mark.parametrize(
    ("changes", "field", "code"),
    [
        ({"length_min_mm": 2600, "length_max_mm": 2500}, "length_min_mm", "min_above_max"),
        ({"length_min_mm": 2551}, "length_min_mm", "min_above_length"),
        ({"length_max_mm": 2549}, "length_max_mm", "max_below_length"),
        ({"min_temperature_c": 1, "max_temperature_c": 0}, "min_temperature_c", "min_above_max"),
        ({"torque_nm": 5, "speed_rpm": 5}, "torque_nm", "conflict"),
        ({"vertical_deg": 3}, "vertical_deg", "conflict"),
        ({"max_speed_rpm": 709}, "max_speed_rpm", "below_speed"),
        ({"peak_torque_nm": 150}, "peak_torque_nm", "below_torque"),
        ({"motor_speed_rpm": 0.1}, "power_kw", "absurd_torque"),
        ({"gear_ratio": 0.01}, "gear_ratio", "absurd_speed"),
        ({"size": "9999"}, "size", "unknown_choice"),
        ({"left": "X315"}, "left", "not_a_yoke"),
    ],
)
def test_contradictions(catalog, changes, field, code):
    assert found(example(**changes), catalog)[0] == (field, code)


def test_equal_bounds_are_no_contradiction(catalog):
    request = example(length_min_mm=2550, length_max_mm=2550, max_speed_rpm=710)
    assert found(request, catalog) == []


@pytest.mark.parametrize(
    ("second", "valid"),
    [(0.4989, False), (0.499, True), (0.5, True), (0.501, True), (0.5011, False)],
)
def test_shares_sum_to_one(catalog, second, valid):
    request = cycle(Stage(0.5, 9, 9), Stage(second, 9, 9))
    assert found(request, catalog) == [("load_cycle", "shares_sum")] * (not valid)


@pytest.mark.parametrize("count", [49, 50, 51])
def test_fifty_stages_at_most(catalog, count):
    request = cycle(*[Stage(1 / count, 9, 9)] * count)
    assert found(request, catalog) == [("load_cycle", "too_many_stages")] * (count > 50)


def test_a_cycle_must_do_some_damage(catalog):
    request = cycle(Stage(0.5, 0, 100), Stage(0.5, 100, 0))
    assert found(request, catalog) == [("load_cycle", "cycle_without_load")]


def test_a_bad_stage_is_named_by_its_index(catalog):
    (problem,) = problems(cycle(Stage(0.5, 9, 9), Stage(0.5, 9, -9)), catalog)
    assert (problem.field, problem.stage) == ("speed_rpm", 1)
