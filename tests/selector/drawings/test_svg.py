import itertools
import math
import re
from xml.etree import ElementTree

import pytest
from pytest import approx

from selector.drawings.flange import flange_face
from selector.wording.display import display
from tests.selector.visitor import STEPS, Page, link


def circles(drawing, kind):
    found = ElementTree.fromstring(drawing).findall(f".//{{*}}circle[@class='{kind}']")
    return [tuple(float(circle.get(name)) for name in ("cx", "cy", "r")) for circle in found]


def test_every_hole_pattern_measures_as_its_row(catalog):
    for yoke in (yoke for size in catalog.sizes.values() for yoke in size.yokes.values()):
        drawing = flange_face(yoke, display("de", "metric"))
        ((cx, cy, rim),) = circles(drawing, "rim")
        mm = yoke.diameter_mm / rim
        holes, sleeves = circles(drawing, "hole"), circles(drawing, "sleeve")
        assert (len(holes), len(sleeves)) == (yoke.holes, yoke.sleeve_holes or 0)
        assert circles(drawing, "spigot")[0][2] * mm == approx(yoke.spigot_diameter_mm, abs=0.1)
        for x, y, radius in holes:
            assert math.hypot(x - cx, y - cy) * mm == approx(yoke.bolt_circle_mm, abs=0.1)
            assert radius * mm == approx(yoke.hole_mm, abs=0.1)
            assert not yoke.key_width_mm or (abs(y - cy) - radius) * mm > yoke.key_width_mm
        for a, b in itertools.combinations(holes + sleeves, 2):
            assert math.dist(a[:2], b[:2]) > a[2] + b[2]


@pytest.mark.parametrize("step", STEPS)
def test_german_puts_no_decimal_comma_into_a_drawing(step):
    def geometry(language):
        html = Page(link(step, lang=language, length_max_mm="2600.5")).html
        return re.findall(r' (?:d|cx|cy|r|y|viewBox)="([^"]*)"', html)

    assert geometry("de") == geometry("en") != []


def test_the_side_view_is_dimensioned():
    text = Page(link("yokes", left="B350")).text("drawing")
    for expected in ("LZ 2505 mm", "LV 140 mm", "A Ø350", "A Ø315", "E 150", "E 140", "K Ø286"):
        assert expected in text
    assert "LV ≈" in Page(link("yokes", length_mm="1000")).text("drawing")
    assert "LV" not in Page(link("yokes", design="CSF")).text("drawing")
