"""Corrections by staff and new editions."""

import shutil

import pytest
from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import OperationalError
from django.test import Client

from catalog import changes, models
from catalog.loading import FixtureError, load_catalog
from catalog.tables import FIGURES, TABLES, figures_of
from tests.drives import DESIGNATION, EXAMPLE
from tests.quotes.office import Screen, buyer_page, draft_with, send
from tests.selector.visitor import Page, link, read_pdf

pytestmark = pytest.mark.usefixtures("reloading")
SHIPPED = "ringspann-2026-2027"


@pytest.fixture
def chief():
    client = Client()
    client.force_login(User.objects.create_superuser("chief"))
    return client


@pytest.fixture
def fixtures(tmp_path, monkeypatch):
    """The release's files, in a copy that a test can change as a later release would."""
    shutil.copytree(settings.ASSETS_DIR / "fixtures", tmp_path / "fixtures")

    def start(name="sizes.csv", old="", new=""):
        replace(tmp_path / "fixtures" / SHIPPED / name, old, new)
        with monkeypatch.context() as patch:
            patch.setattr(settings, "ASSETS_DIR", tmp_path)
            return load_catalog()

    return start


@pytest.fixture
def edition(tmp_path):
    folder = shutil.copytree(settings.ASSETS_DIR / "fixtures" / SHIPPED, tmp_path / "next")
    replace(folder / "edition.csv", SHIPPED, "next")
    replace(folder / "edition.csv", "2026/2027", "2098/2099")
    replace(folder / "sizes.csv", "19700", "9850")
    return folder


def replace(path, old, new):
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


def form(client, row):
    return Screen(client, f"/admin/catalog/{row._meta.model_name}/{row.pk}/change/")


def save(page, **typed):
    response = page.client.post(page.url, page.values() | {"reason": "Maker's mail"} | typed)
    return None if response.status_code == 302 else Screen(page.client, page.url, response)


def size(code="3065"):
    return models.Size.objects.get(code=code, edition__in_use=True)


def life_h():
    answer = Client().post(
        "/api/v1/cardan/select",
        EXAMPLE | {"design": "CSL", "driver": "electric"},
        "application/json",
    )
    return next(c for c in answer.json()["candidates"] if c["size"] == "3065")["checks"]["life"][
        "value"
    ]


# The example's 18 844.2 h, with half the bearing capacity.
HALVED = pytest.approx(18_844.2 / 2 ** (10 / 3), rel=1e-5)
PRINTED = pytest.approx(18_844.2, rel=1e-5)


def test_a_correction_counts_at_once_is_logged_shown_and_survives_a_start(chief, fixtures):
    sheet = Client().get(link("pdf"))
    assert save(form(chief, size()), bearing_rating_nm="9850") is None
    assert life_h() == HALVED
    assert DESIGNATION in read_pdf(sheet)[1][0]
    assert DESIGNATION not in read_pdf(Client().get(link("pdf")))[1][0]
    log = Screen(chief, "/admin/catalog/change/").text
    assert "chief sizes 3065: bearing_rating_nm 19700 → 9850 Maker's mail" in log
    method = Page("/method/").text()
    assert "is printed as 19700, and we use 9850." in method and "Maker's mail" not in method
    assert fixtures() == 0 and life_h() == HALVED
    assert save(form(chief, size()), bearing_rating_nm="19700") is None
    assert life_h() == PRINTED and "we use 19700" not in Page("/method/").text()


@pytest.mark.parametrize(
    ("old", "new", "kept"),
    [("6340", "6341", 9850), ("19700", "19800", 19_800)],
    ids=["another row", "that figure"],
)
def test_a_later_release_replaces_a_correction_only_with_a_new_figure(fixtures, old, new, kept):
    changes.correct(size(), {"bearing_rating_nm": 9850}, "chief", "")
    assert fixtures("sizes.csv", old, new) == 1
    assert size().bearing_rating_nm == kept
    assert f"→ {new}" in models.Change.objects.last().details


def test_a_stale_page_undoes_no_other_correction(chief):
    first, second = form(chief, size()), form(chief, size())
    assert save(first, bearing_rating_nm="9850") is save(second, max_angle_deg="12") is None
    assert (size().bearing_rating_nm, size().max_angle_deg) == (9850, 12)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"reversing_torque_nm": "900000"}, "contradict each other: Nominal torque (Nm)"),
        ({"tube_wall_mm": "0"}, "above zero: Wall thickness of the tube (mm)."),
        ({"standard_flange_mm": "316"}, "could not be used like this"),
        ({"bearing_rating_nm": "1e300"}, "too large or too small"),
        ({"bearing_rating_nm": "nan"}, "Enter a number"),
        ({"bearing_rating_nm": "1", "reason": " "}, "required"),
    ],
)
def test_a_correction_that_cannot_be_right_is_refused(chief, typed, message):
    before = list(models.Size.objects.values()), models.Change.objects.count()
    page = save(form(chief, size()), **typed)
    assert message in page.text and typed.items() - {("reason", " ")} <= page.values().items()
    assert (list(models.Size.objects.values()), models.Change.objects.count()) == before


@pytest.mark.parametrize(
    ("rows", "code", "ask"),
    [("yoke", "K 3065 315", "K-3065-315-mm"), ("joint", "70 02 024", None)],
)
def test_a_doubtful_row_is_cleared_once_the_maker_has_confirmed_it(
    chief, fixtures, rows, code, ask
):
    def verdict():
        if ask:
            return Client().get("/api/v1/designations", {"text": ask}).json()["verdict"]
        # Between 200 / 6 and 220 / 6 Nm.
        body = {"kind": "ball", "double": True, "torque_nm": 35, "speed_rpm": 10, "angle_deg": 0}
        body["duty"] = "continuous"
        answer = Client().post("/api/v1/joints/select", body, "application/json").json()
        return next(c["verdict"] for c in answer["candidates"] if c["size"] == code)

    assert verdict() == "confirm"
    assert (
        save(Screen(chief, f"/admin/catalog/{rows}/?doubt=open").follow(code), confirmed="on")
        is None
    )
    assert fixtures("sizes.csv", "6340", "6341") == 1
    assert verdict() == "pass"
    assert f"{code}: The maker has confirmed this row." in Page("/method/").text()
    assert Page(f"/catalogue/{rows}s/").html.count(f"#{rows}s-") == 1


def test_a_sent_quote_stays_as_it_was(chief, edition):
    draft = draft_with(chief, link("summary"))
    send(draft.press("Save", {draft.names("-unit_price")[0]: "100"}))
    page = buyer_page()
    before = page.text, page.client.get(page.url + "quote.pdf").content
    changes.correct(size(), {"max_angle_deg": 3}, "chief", "")
    load_catalog(edition)
    assert (buyer_page().text, page.client.get(page.url + "quote.pdf").content) == before


def test_a_new_edition_counts_at_once_survives_a_start_and_can_be_taken_back(
    chief, edition, fixtures
):
    load_catalog(edition)
    assert life_h() == HALVED and "2098/2099" in Page("/catalogue/").text()
    assert fixtures("sizes.csv", "6340", "6341") == 1 and life_h() == HALVED
    chosen = {"action": "use", "_selected_action": models.Edition.objects.get(code=SHIPPED).pk}
    chief.post("/admin/catalog/edition/", chosen)
    assert life_h() == PRINTED
    used = models.Change.objects.filter(kind="used").exclude(details="").order_by("pk")
    assert [(c.author, c.details) for c in used] == [
        ("", f"{SHIPPED} → next"),
        ("chief", f"next → {SHIPPED}"),
    ]


def test_an_edition_may_rename_its_sizes(edition):
    for name in ("sizes", "yokes", "length_ranges"):
        replace(edition / f"{name}.csv", "3070,", "4070,")
    load_catalog(edition)
    assert "CSL-4070-" in Page(link("summary")).text()
    assert "4070" in Page(link("size", size="3070")).feedback("size")


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("drivers.csv", "diesel,", "petrol,", "drivers.csv lacks diesel"),
        ("edition.csv", ",cardan", ",gears", "edition.csv, line 2: .*gears"),
        ("edition.csv", ",role", ",kind", "needs one row"),
        ("yokes.csv", "B,3065,315", "B,3065,316", "could not be used"),
        ("limits.csv", "length_step_mm,5", "length_step_mm,0", "limits.csv, line 10"),
        ("designs.csv", "speed_factor", "confirmed", "'speed_factor' is missing"),
    ],
)
def test_an_edition_that_cannot_work_is_not_loaded(edition, name, old, new, message):
    replace(edition / name, old, new)
    with pytest.raises(FixtureError, match=message):
        load_catalog(edition)
    assert not models.Edition.objects.filter(code="next").exists()


def test_a_limit_of_zero_is_refused():
    with pytest.raises(ValidationError, match="above zero"):
        changes.correct(models.Limit.objects.get(code="length_step_mm"), {"value": 0}, "", "")


def test_every_figure_can_be_corrected_in_both_languages(chief):
    titled = [table.model for table in TABLES.values() if table.title]
    for model in titled:
        numbers = {f.name for f in model._meta.fields if "Float" in f.get_internal_type()}
        assert numbers - set(model.key) <= set(figures_of(model))
        path = f"/admin/catalog/{model._meta.model_name}/"
        assert "Korrigiert" in chief.get(path, headers={"Accept-Language": "de"}).content.decode()
        page = form(chief, model.objects.first())
        assert save(page) is None
    assert not models.Change.objects.filter(kind="corrected").exists()
    assert {name for model in titled for name in figures_of(model)} == set(FIGURES)


def test_staff_without_the_permission_change_nothing():
    client = Client()
    client.force_login(User.objects.create_user("sales", is_staff=True))
    response = client.post(f"/admin/catalog/size/{size().pk}/change/", {"max_angle_deg": 3})
    assert response.status_code == 403 and "may not do this" in response.content.decode()


def test_the_wizard_answers_while_the_database_does_not(monkeypatch):
    def failing():
        raise OperationalError

    monkeypatch.setattr("catalog.snapshot.stored_revision", failing)
    assert DESIGNATION in Page(link("summary")).text()
