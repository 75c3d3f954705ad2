import io
import math

import ezdxf
import pytest
from django.test import Client
from pytest import approx

from selector.drawings.shaft_cad import Legend, Shaft, shaft_dxf
from selector.wording.display import display
from tests.drives import DESIGNATION
from tests.selector.visitor import Page, link

pytestmark = pytest.mark.django_db


def opened(content):
    document = ezdxf.read(io.StringIO(content.decode()))
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return document


def drawing(**changes):
    response = Client().get(link("summary", **changes).replace("summary/", "drawing.dxf"))
    return opened(response.content), response["Content-Disposition"]


def words(document):
    return " ".join(text.plain_text() for text in document.modelspace().query("TEXT"))


@pytest.mark.parametrize(("units", "code", "mm"), [("metric", 4, 1), ("us", 1, 25.4)])
def test_the_drawing_measures_as_the_catalogue_says(units, code, mm):
    """RINGSPANN pp. 31 and 36: size 3065 with yoke B315."""
    document, name = drawing(units=units)
    space = document.modelspace()
    assert document.units == code and f"{DESIGNATION}.dxf" in name
    corners = [p for box in space.query("LWPOLYLINE[layer=='OUTLINE']") for p in box.vertices()]
    xs, ys = ([mm * p[k] for p in corners] for k in (0, 1))
    assert (min(xs), max(xs), max(ys)) == approx((0, 2505, 315 / 2))

    measured = {d.dxf.text: mm * d.get_measurement() for d in space.query("DIMENSION")}
    lengths = {"LZ <>": 2505, "LV <>": 140, "E <>": 140}
    diameters = {"K Ø<>": 286, "Ø<>": 177, "A Ø<>": 315, "C Ø<>": 175, "D Ø<>": 280}
    assert measured == approx(lengths | diameters)

    rims = [c for c in space.query("CIRCLE[layer=='OUTLINE']") if mm * c.dxf.radius > 150]
    holes = space.query("CIRCLE[layer=='HOLES']")
    assert (len(rims), len(holes)) == (2, 16)
    for hole in holes:
        pitch = min(math.dist(hole.dxf.center, rim.dxf.center) for rim in rims)
        assert (2 * mm * hole.dxf.radius, 2 * mm * pitch) == approx((22, 280))
    assert {e.dxf.layer for e in space} >= {"ENVELOPE", "TITLE"} and not space.query(
        "*[layer=='0']"
    )
    assert DESIGNATION in words(document) and "envelopes" in words(document)


def test_a_failing_shaft_says_so():
    document, name = drawing(size="2065", lang="de")
    assert "NICHT GEEIGNET" in words(document) and "NICHT GEEIGNET" in name


def test_a_reference_stays_text():
    assert "5% %c x^J /P" in words(drawing(reference="5%%c x^J \\P")[0])


def test_a_designation_alone_checks_no_load():
    page = Page("/designation/?text=CSF-3053-1000-K225-H250-mm")
    href = next(a.get("href") for a in page.root.iter("a") if "DXF" in (a.text or ""))
    assert "No load has been checked" in words(opened(Client().get(href).content))


@pytest.mark.parametrize(
    "url",
    [
        "/cardan/drawing.dxf?length_mm=5",
        link("summary", left="B180").replace("summary/", "drawing.dxf"),
        link("summary", design="CSZ").replace("summary/", "drawing.dxf"),
        "/designation/drawing.dxf?text=BS-3053-250-mm",
        "/designation/drawing.dxf?text=what",
    ],
)
def test_where_nothing_can_be_drawn_the_page_says_why(url):
    assert "DXF" not in Page(url).text()


def test_every_size_at_its_shortest_is_sound(catalog):
    for size in catalog.sizes.values():
        *_, right = size.yokes.values()
        for design, lengths in size.ranges.items():
            shaft = Shaft(design, size, lengths.min_mm, size.standard_yoke, right)
            document = opened(shaft_dxf(shaft, Legend("", [], []), display("en", "metric")))
            holes = size.standard_yoke.holes + right.holes + (right.sleeve_holes or 0)
            assert len(document.modelspace().query("CIRCLE[layer=='HOLES']")) == holes
