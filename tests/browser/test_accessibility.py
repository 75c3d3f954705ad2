import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.selector.visitor import STEPS, link

PAGES = {
    **{step: link(step) for step in STEPS},
    "empty": "/cardan/design/?check=1",
    "no load": "/cardan/size/?length_mm=2550&angle_deg=4",
    "none serves": link("size", length_mm="6000", gear_ratio="1", max_swing_diameter_mm="400"),
    "cycle": link("size", load_mode="cycle", stage=["40_x_700_", "60_900_700_3"], shocks="own"),
    "failing": link(
        "summary", left="K180", right="K315", load_mode="cycle", stage="100_14000_700_"
    ),
    "special": link("summary", design="CSZ"),
    "home": "/?",
    "designation": "/designation/?text=CSS-3053-750-BS250-K250-mm",
    "yoke": "/yoke/?size=3065&yoke=K315",
    "sizes": "/catalogue/?",
    "yoke tables": "/catalogue/yokes/?",
    "options": "/catalogue/options/?",
    "method": "/method/?",
    "not found": "/nowhere?",
}


@pytest.mark.parametrize(("width", "setting"), [(1280, "lang=en"), (390, "lang=de&units=us")])
@pytest.mark.parametrize("name", PAGES)
def test_axe_finds_nothing_and_the_page_fits(open_page, name, width, setting):
    page = open_page(f"{PAGES[name]}&{setting}", width)
    results = Axe().run(page)
    assert results.violations_count == 0, results.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth") <= width
