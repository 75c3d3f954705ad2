"""The catalogue's example as planners write it: size 3065, or a question."""

import pytest
from django.core.management import CommandError

from tests.selector.spreadsheets.samples import upload

SET = ["angle_deg=4", "required_life_h=10000", "load_type=pulsating", "length_mm=2550"]
SET = [f"--set={text}" for text in (*SET, "application_factor=1.4")]


@pytest.mark.parametrize(
    ("text", "arguments"),
    [
        ("Tag;HP;RPM\nA;1341;710", []),
        ("Nr;Motor PS;U/min\n1;1360;710", []),
        ("Pos;kNm;1/min\n1;13,45;710", []),
        ("Pos;Nm;1/min\n1;13450;710", []),
        ("P;n_M;Gearbox i\n1000;1420;2:1", []),
        ("Power;Unit;Speed\n1341;hp;710", []),
        ("Power;Speed;Motor type\n1000;710;IP55", []),
        ("Power;Speed;Motor type\n1000;710;TEFC", []),
        ("Power;Speed;Vibration;Gearbox type\n1000;710;3;H2", []),
        ("Power;Speed\n1000;710", ["--set=motor_speed_rpm=3000"]),
        ("Power;Speed\n1000;710", ["--set=torque_nm=5"]),
        ("Power;Speed;Service factor\n1000;710;1.15", ["--column=C=-"]),
        ("Power;Motor speed;Shaft speed\n1000;1420;710", []),
        ("Power;Motor speed;Ratio;Shaft speed;Torque\n1000;1420;2;715;13400", []),
        ("Power;Motor speed;Ratio;Rated torque\n1000;1420;2;6725", []),
        ("Power;Speed;Angle;Horizontal angle;Vertical angle\n1000;710;4;2.4;3.2", []),
        ("Power;Speed;Shocks;KA\n1000;710;medium rare;1.4", []),
        ("Tag;Power;Speed\nA;1000;710\nSumme;1000;\nEOF", []),
    ],
)
def test_it_is_read_right(sized, text, arguments):
    (row,) = sized(text, *SET, *arguments)
    assert (row["recommended"], row["verdict"]) == ("3065", "pass")


@pytest.mark.parametrize(
    ("text", "question", "arguments"),
    [
        ("Power;Motor speed;Reducer\n1000;1420;i=2", "C .*Is this “Gear ratio”", []),
        ("Power;Motor speed;i1\n1000;1420;2", "C .*Is this “Gear ratio”", []),
        ("Power;Speed;Max. Anfahrmoment\n1000;710;99000", "C .*Is this “Peak torque”", []),
        ("Power;Speed;Einbauwinkel\n1000;710;12", "C .*Is this “Joint angle”", []),
        ("Power;Speed;Service factor\n1000;710;1.35", "motor's name plate", []),
        ("Power;Speed;Service factor;Frame\n1000;710;1.4;449T", "motor's name plate", []),
        ("Power;Speed\n1000;1420", "motor's speed or the shaft's", ["--set=gear_ratio=2"]),
    ],
)
def test_it_is_asked_about(sized, text, question, arguments):
    with pytest.raises(CommandError, match=question):
        sized(text, *SET, *arguments)


@pytest.mark.parametrize(("torque", "verdict"), [(9710, "pass"), (9700, "pass"), (9690, "error")])
def test_figures_agree_within_three_percent(sized, torque, verdict):
    # 1000 kW at 955 rpm are 10 000 Nm.
    assert sized(f"Power;Speed;Torque\n1000;955;{torque}", *SET)[0]["verdict"] == verdict


def test_of_two_that_agree_the_larger_counts(sized):
    # Size 3065 lasts 18 844 h at 13 451 Nm, and 17 640 h at 13 720 Nm.
    text = "Power;Speed;Torque;Life\n1000;710;13720;18000\n1000;710;13200;18000"
    assert [row["recommended"] for row in sized(text, *SET)] == ["3070", "3065"]


def test_constants_in_conflict_are_named(sized):
    (row,) = sized("Power;Speed\n1000;710", *SET, "--set=shocks=severe-rare")
    assert "Give either this or shocks" in row["message"]


def test_warnings_reach_the_result_file(sized):
    (row,) = sized("Tag;Power;Speed;Antriebsart\nA;1000;710;Turbine\nTotal;1000;;", *SET)
    assert "D (Antriebsart) is not used" in row["message"] and "first in row 3" in row["message"]


def test_the_page_shows_the_first_rows_as_they_were_read():
    page = upload("/drive-list/", "kNm;1/s;Lastart;Antrieb\n13,45;10;wechselnd;Diesel\nx;;;")
    assert "2 13 450 Nm 600 rpm Reversing Diesel engine 3 ? – – –" in page.text
