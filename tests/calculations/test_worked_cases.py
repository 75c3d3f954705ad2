"""Published results. They are rounded, so 0.1 % or the last printed digit is allowed."""

from pytest import approx

from calculations.cardan import formulas
from calculations.cardan.configuration import configure
from calculations.cardan.selection import select
from tests.drives import DESIGNATION, example, light


def test_p18_torque_and_speed(catalog):
    load = select(example(), catalog).case.load
    assert load.speed_rpm == 710
    assert load.torque_nm == approx(13_451, abs=0.5)


def test_p19_life_makes_3065_the_first_size(catalog):
    request = light(torque_nm=13_450, speed_rpm=710, required_life_h=10_000)
    selection = select(request, catalog)
    assert selection.recommended.size.code == "3065"
    assert selection.recommended.checks["life"].value == approx(18_847, abs=0.5)
    assert [c.failed for c in selection.candidates[:5]] == [{"life"}] * 5


def test_p19_miner():
    assert formulas.cycle_life_h([(0.4, 7000), (0.6, 16_000)]) == approx(10_566, abs=0.5)


def test_p20_strength(catalog):
    check = configure(example(), catalog).checks["strength"]
    assert (check.value, check.limit, check.page) == (approx(18_830, rel=1e-3), 96_000, 20)


def test_p21_speed(catalog):
    found = select(light(length_mm=3300, speed_rpm=1700, size="3065"), catalog).current
    assert found.critical_speed_rpm == approx(3035, abs=0.5)
    assert found.checks["speed"].limit == approx(1806, abs=0.5)
    assert found.checks["speed"].verdict == "pass"


def test_p22_length_and_the_designation(catalog):
    result = configure(example(), catalog)
    assert (str(result.designation), result.verdict) == (DESIGNATION, "pass")


def test_resulting_angles_of_other_makers():
    assert formulas.resulting_angle_deg(25, 15) == approx(28.3, abs=0.05)
    assert formulas.resulting_angle_deg(2.15, 2.5) == approx(3.3, abs=0.05)  # Spicer
