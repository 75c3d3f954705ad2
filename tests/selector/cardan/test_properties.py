"""Mass, inertia and stiffness: our estimate, the operator's figures and the user's."""

import pytest
from django.contrib.auth.models import User
from django.test import Client

from catalog.models import Change, MakerFigures
from tests.drives import DESIGNATION
from tests.quotes.office import Screen, pdf_text
from tests.selector.visitor import link

pytestmark = pytest.mark.usefixtures("reloading")
ADMIN = "/admin/catalog/makerfigures/"
FIGURES = {"size": "3065", "length_mm": "2505", "mass_kg": "340", "source": "Mail of the maker"}


@pytest.fixture
def admin():
    client = Client()
    client.force_login(User.objects.create_superuser("chief"))
    return client


def test_the_estimates_are_labelled_on_summary_and_sheet(client):
    page = Screen(client, link("summary"))
    # A tube of 177 × 17.5 over 2270 mm, and a steel cylinder of 286 by 280 mm.
    for text in (page.text, pdf_text(client.get(page.href("Data sheet")).content)):
        for figure in ("≈ 297 kg", "≈ 2.45 kg·m²", "≈ 1 010 000 … 2 010 000 Nm/rad"):
            assert "(our estimate)" in text.partition(figure)[0][-25:]


def test_the_makers_figures_replace_the_estimates_everywhere(client, admin):
    admin.post(f"{ADMIN}add/", FIGURES | {"stiffness_nm_per_rad": "1500000"})
    assert Change.objects.last().reason == "Mail of the maker"
    page = Screen(client, link("summary"))
    for words in ("Mass (the maker's figure) m 340 kg", "m = 340 kg (the maker's figure)"):
        assert words in page.text
    assert "Moment of inertia (our estimate)" in page.text
    assert "a mass of about" not in page.text
    assert "340 kg" in Screen(client, f"/designation/?text={DESIGNATION}").text
    assert "340 kg" in page.follow("Analyse the driveline").text
    torsion = page.follow("Check for torsional").press("Recalculate", driver_kgm2=1, driven_kgm2=1)
    assert "Cardan shaft 1 500 000 Nm/rad" in torsion.text
    # A metre of the tube weighs 68.8 kg, and its stiffness is 4.572 MNm/rad.
    longer = Screen(client, link("summary", length_mm=3550)).text
    assert "for another length) m ≈ 409 kg" in longer
    assert "≈ 1 130 000 Nm/rad" in longer
    admin.post(f"{ADMIN}{MakerFigures.objects.get().pk}/delete/", {"post": "yes"})
    assert "Mass (our estimate)" in Screen(client, link("summary")).text


def test_the_users_figures_go_first_and_a_designs_before_all(client, admin):
    admin.post(f"{ADMIN}add/", FIGURES)
    admin.post(f"{ADMIN}add/", FIGURES | {"design": "CSF", "length_mm": "2550", "mass_kg": "280"})
    assert "m 280 kg" in Screen(client, link("summary", design="CSF")).text
    step = Screen(client, link("summary")).follow("Enter the maker's")
    typed = {"mass_kg": "355", "inertia_kgm2": "3", "stiffness_nm_per_rad": "1.4 MNm/rad"}
    text = step.press("To the summary", typed).text
    for words in ("(as given) m 355 kg", "(as given) J 3 kg·m²", "1 400 000 Nm/rad"):
        assert words in text


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"mass_kg": ""}, "at least one"),
        ({"mass_kg": "0.34"}, "check the figure and its unit"),
        ({"mass_kg": "-340"}, "check the figure and its unit"),
        ({"stiffness_nm_per_rad": "1500"}, "check the figure and its unit"),
        ({"length_mm": "679"}, "from 680 to 6500 mm"),
        ({"length_mm": "6501"}, "from 680 to 6500 mm"),
    ],
)
def test_a_slip_is_refused(admin, changes, message):
    assert message in admin.post(f"{ADMIN}add/", FIGURES | changes).content.decode()
    assert not MakerFigures.objects.exists()
