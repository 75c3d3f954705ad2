import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calculations.numbers import UnreadableError, read_number, read_plain, write_plain
from calculations.units import ANGLE, FACTOR, LENGTH, POWER, SPEED, TEMPERATURE, TIME, TORQUE

both_languages = pytest.mark.parametrize("mark", [",", "."])


@both_languages
@pytest.mark.parametrize(
    ("texts", "quantity", "value"),
    [
        (["1,5", "1.5", " +1.5 ", "1,50", "15e-1"], FACTOR, 1.5),
        (["0.750", "0,750", ".750", ",75"], FACTOR, 0.75),
        (["2:1", "2 : 1", "2."], FACTOR, 2),
        (["13 450", "13'450", "13’450", "13.450,0", "13,450.0", "13\u202f450"], TORQUE, 13_450),
        (["13,45 kNm", "13.45kNm", "13450 N·m", "13450 nm", "1345 daNm"], TORQUE, 13_450),
        (["1.234.567", "1,234,567", "1 234 567"], TORQUE, 1_234_567),
        (["1234.567", "1234,567", "1 234,567", "1.234,567"], TORQUE, 1234.567),
        (["-9000", "−9000", "– 9 000"], TORQUE, -9000),
        # The factors are those of NIST Special Publication 811.
        (["9920 lb-ft", "9920 ft·lbf", "9920 lb ft", "9920 ft.lbs."], TORQUE, 9920 * 1.355818),
        (["900 in-lbs", "900 lb-in"], TORQUE, 900 * 0.1129848),
        (["1341 hp", "1341 HP"], POWER, 1341 * 0.7456999),
        (["500 PS"], POWER, 500 * 0.7354988),
        (["1,2 MW", "1200000 W"], POWER, 1200),
        (["2,55 m", "255 cm", "2550mm"], LENGTH, 2550),
        (['100 3/8"', "100-3/8 in", "100⅜″", "100.3750 Zoll", "8' 4 3/8\""], LENGTH, 2549.525),
        (["8 ft 4 in", "8'4\"", "8'-4''"], LENGTH, 2540),
        (["1'200 in"], LENGTH, 30_480),
        (["710 U/min", "710 min-1", "710 min⁻¹", "710 1/min", "710/min", "710 RPM"], SPEED, 710),
        (["4°30'", "4° 30′", "4,5°", "4°30'0\""], ANGLE, 4.5),
        (["4°15'36\""], ANGLE, 4.26),
        (['3/8"'], LENGTH, 9.525),
        (["1,5 1/s", "1.5 U/s", "9,42477796 rad/s"], SPEED, 90),
        (["4 Grad", "4 deg", "4°", "4º"], ANGLE, 4),
        (["10000 h", "10 000 Std."], TIME, 10_000),
        (["248 °F", "120 °C", "120C"], TEMPERATURE, 120),
    ],
)
def test_the_same_in_both_languages(texts, quantity, value, mark):
    for text in texts:
        assert read_number(text, quantity, "metric", mark) == (approx(value, rel=1e-6), None), text


@pytest.mark.parametrize(
    ("text", "mark", "value", "other"),
    [
        ("13.450", ",", 13_450, 13.45),
        ("13.450", ".", 13.45, 13_450),
        ("13,450", ",", 13.45, 13_450),
        ("13,450", ".", 13_450, 13.45),
        ("1.000 kNm", ",", 1_000_000, 1000),
    ],
)
def test_the_language_decides_and_the_other_reading_is_named(text, mark, value, other):
    assert read_number(text, TORQUE, "metric", mark) == (value, other)


def test_a_bare_number_is_in_the_pages_unit():
    assert read_number("100", LENGTH, "us", ".").value == 2540
    assert read_number("100 mm", LENGTH, "us", ".").value == 100
    assert read_number("248", TEMPERATURE, "us", ".").value == 120
    assert read_number("-40", TEMPERATURE, "us", ".").value == -40


@both_languages
@pytest.mark.parametrize(
    ("texts", "quantity", "code"),
    [
        (
            ["", "-", "nan", "inf", "1e999", "1,2,3", "1.2.3", "12 34", "1,23.4"],
            LENGTH,
            "not_a_number",
        ),
        (
            ["--5", "5-", "5-6", "1_000", "0x10", "٣", "3/0", "9/8", "8'4", "9" * 41],
            LENGTH,
            "not_a_number",
        ),
        (["4°60'", "4°30", "4°30'60\""], ANGLE, "not_a_number"),
        (["1:2", "2 mm"], FACTOR, "not_a_number"),
        (["5 kg", "5 Nm", "5²"], LENGTH, "wrong_unit"),
        (["5 mW"], POWER, "wrong_unit"),
    ],
)
def test_refused_with_the_cause(texts, quantity, code, mark):
    for text in texts:
        with pytest.raises(UnreadableError, match=code):
            read_number(text, quantity, "metric", mark)


@given(
    st.integers(0, 10**9),
    st.integers(0, 99),
    st.sampled_from(["", " ", "'", "other"]),
    st.booleans(),
)
def test_any_grouping_and_mark_reads_back(whole, cents, group, comma):
    mark, other = (",", ".") if comma else (".", ",")
    text = f"{whole:_}".replace("_", other if group == "other" else group) + f"{mark}{cents:02}"
    for page_mark in ",.":
        assert read_number(text, TORQUE, "metric", page_mark) == (approx(whole + cents / 100), None)


@given(
    st.text(max_size=20) | st.text("0123456789.,' \"/°-e:mftin½", max_size=14),
    st.sampled_from([LENGTH, ANGLE, FACTOR, SPEED]),
)
def test_any_text_gives_a_finite_number_or_a_message(text, quantity):
    with suppress(UnreadableError):
        assert math.isfinite(read_number(text, quantity, "us", ",").value)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_links_keep_every_value(value):
    assert read_plain(write_plain(value)) == value
