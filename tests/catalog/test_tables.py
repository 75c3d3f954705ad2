"""Catches a slip in transcription."""

from collections import Counter

import pytest
from pytest import approx

from tests import printed


@pytest.fixture
def yokes(catalog):
    return [yoke for size in catalog.sizes.values() for yoke in size.yokes.values()]


def test_sizes_equal_a_second_transcription(catalog):
    assert list(catalog.sizes) == list(printed.SIZES)
    for size in catalog.sizes.values():
        csl, css, csf = (size.ranges[design] for design in ("CSL", "CSS", "CSF"))
        assert printed.SIZES[size.code] == (
            size.old_series,
            size.nominal_torque_nm,
            size.pulsating_torque_nm,
            size.reversing_torque_nm,
            size.bearing_rating_nm,
            size.max_angle_deg,
            size.joint_distance_mm,
            size.tube_diameter_mm,
            size.tube_bore_mm,
            size.swing_diameter_mm,
            size.standard_flange_mm,
            (csl.min_mm, csl.slip_at_min_mm),
            (css.min_mm, css.max_mm, css.slip_at_min_mm, css.slip_at_max_mm),
            csf.min_mm,
        )


def test_lengths_hang_together(catalog):
    for size in catalog.sizes.values():
        csl, css, csf = (size.ranges[design] for design in ("CSL", "CSS", "CSF"))
        assert 2 * size.joint_distance_mm < csf.min_mm < css.min_mm < css.max_mm < csl.min_mm
        assert css.slip_at_max_mm <= csl.slip_at_min_mm == csl.slip_at_max_mm
        assert {length % 5 for length in (csf.min_mm, css.min_mm, css.max_mm, csl.min_mm)} == {0}
        assert size.spline_diameter_mm < size.tube_bore_mm
        assert size.standard_yoke.joint_distance_mm == size.joint_distance_mm


def test_totals_by_type(yokes):
    assert Counter(yoke.type for yoke in yokes) == {"B": 25, "S": 10, "K": 19, "T": 14, "H": 16}


# The sums of the inch columns of pp. 36-40, which the fixtures do not use, and of the hole counts.
# fmt: off
COLUMNS = ("diameter_mm", "spigot_depth_mm", "spigot_diameter_mm", "bolt_circle_mm",
           "joint_distance_mm", "plate_mm", "hole_mm", "sleeve_circle_mm", "sleeve_hole_mm",
           "key_width_mm", "key_height_mm")
INCH_SUMS = {
    "B": (216, 291.33, 6.67, None, 255.29, 154.92, 21.51, 19.87, 0, 0, 0, 0),
    "S": (86, 118.10, 2.69, 70.85, 103.65, 61.02, 8.78, 8.00, 101.44, 10.93, 0, 0),
    "K": (186, 236.03, 5.40, 109.22, 207.38, 128.15, 21.89, 16.60, 0, 0, 35.29, 10.88),
    "T": (54, 156.09, 0, 88.73, 136.80, 81.91, 13.35, 11.37, 0, 0, 0, 0),
    "H": (74, 185.22, 0, 146.69, 162.58, 101.00, 15.60, 13.25, 0, 0, 0, 0),
}
# fmt: on


@pytest.mark.parametrize("kind", INCH_SUMS)
def test_yoke_columns_add_up_to_the_printed_inch_columns(yokes, kind):
    holes, *sums = INCH_SUMS[kind]
    rows = [yoke for yoke in yokes if yoke.type == kind]
    assert sum(yoke.holes for yoke in rows) == holes
    for column, expected in zip(COLUMNS, sums, strict=True):
        if expected is not None:
            total = sum(round((getattr(yoke, column) or 0) / 25.4, 2) for yoke in rows)
            assert total == approx(expected, abs=0.001), column


def test_yokes_can_be_built(yokes):
    for yoke in yokes:
        assert yoke.spigot_diameter_mm < yoke.bolt_circle_mm < yoke.diameter_mm - yoke.hole_mm
        assert (yoke.spigot_depth_mm or 0) < yoke.plate_mm < yoke.joint_distance_mm
        assert (yoke.sleeve_holes == 4) == (yoke.type == "S")
        assert bool(yoke.key_width_mm) == (yoke.type == "K")
        assert bool(yoke.teeth) == (yoke.type in "TH")
    assert len({(yoke.diameter_mm, yoke.bolt_circle_mm) for yoke in yokes}) == 9


def test_type_s_is_type_b_with_sleeves(catalog, yokes):
    for yoke in (yoke for yoke in yokes if yoke.type == "S"):
        plain = catalog.sizes[yoke.size].yokes[f"B{yoke.diameter_mm:g}"]
        for column in (*COLUMNS[:7], "holes", "joint_side_bolts"):
            assert getattr(yoke, column) == getattr(plain, column)


def test_doubtful_rows(yokes):
    assert {(yoke.size, yoke.code, yoke.joint_distance_mm) for yoke in yokes if yoke.doubts} == {
        ("3075", "B350", 290),
        ("3075", "K435", 290),
        ("3065", "T285", 150),
        ("3062", "K285", 130),
        ("3065", "K315", 130),
    }


def test_every_row_knows_its_source(catalog, yokes):
    assert {(yoke.type, yoke.page) for yoke in yokes} == set(
        zip("BSKTH", range(36, 41), strict=True)
    )
    assert {row.edition.name for row in (*yokes, *catalog.sizes.values())} == {"2026/2027"}
    assert [e.code for e in catalog.sizes["3070"].errata] == ["pound-feet", "3070-pulsating"]


def test_small_tables(catalog):
    factors = [(row.rare_factor, row.frequent_factor) for row in catalog.shock_classes.values()]
    assert factors == [(1.1, 1.6), (1.3, 2.0), (1.4, 2.1), (1.8, 2.7), (2.5, 3.8)]
    assert [band.up_to_rpm for band in catalog.speed_bands] == [300, 800, 1500, 3000, 6000]
    coats = [(paint.min_thickness_um, paint.max_thickness_um) for paint in catalog.paints.values()]
    assert coats == [(40, 80), (120, 160), (180, 240), (None, None)]
    assert " ".join(catalog.colours) == (
        "9005 1003 1005 1021 2008 3013 3020 5015 5018 6011 6019 7011 7021"
    )
    intervals = [(i.joint_months, i.joint_km, i.joint_hours) for i in catalog.intervals.values()]
    assert intervals[:3] == [(6, None, None), (12, 50_000, None), (None, 12_500, 250)]
    assert intervals[3:] == [(6, None, 3000), (6, None, 1500)]
    assert (len(catalog.grease_products), len(catalog.lubrications)) == (5, 3)
    assert [d.code for d in catalog.designs.values() if d.special] == ["CSZ", "CSM", "CSD", "CSH"]
