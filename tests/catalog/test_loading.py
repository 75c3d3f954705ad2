import shutil

import pytest
from django.conf import settings
from django.core.management import call_command

from catalog import models
from catalog.loading import FixtureError, load_catalog
from catalog.tables import NAMES

pytestmark = pytest.mark.usefixtures("reloading")


def dump():
    tables = [*NAMES, models.Yoke.errata.through, models.Size.errata.through]
    return [list(model.objects.order_by("pk").values()) for model in tables]


@pytest.fixture
def edited(tmp_path):
    def edit(name, old, new):
        shutil.copytree(settings.ASSETS_DIR / "fixtures" / "ringspann-2026-2027", tmp_path / "f")
        path = tmp_path / "f" / name
        assert old in path.read_text("utf-8")
        path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")
        return tmp_path / "f"

    return edit


def test_loading_twice_changes_nothing():
    before = dump()
    assert load_catalog() == 0
    assert dump() == before


def test_a_changed_row_keeps_its_identity(edited):
    before = models.Size.objects.get(code="3065")
    assert load_catalog(edited("sizes.csv", "19700", "19800")) == 1
    assert models.Size.objects.get(pk=before.pk).bearing_rating_nm == 19_800


def test_a_dropped_row_goes(edited):
    assert load_catalog(edited("grease_products.csv", "Mystik,JT-6 HT,28,\n", "")) == 1
    assert not models.GreaseProduct.objects.filter(supplier="Mystik").exists()


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("yokes.csv", "180,3.5,110,155.5", "180,3.5,110,175.5", "line 2: .*holes_inside_rim"),
        ("yokes.csv", "B,2065,225", "B,2065,180", "line 3: .*twice"),
        ("yokes.csv", "B,2065,225", "B,2066,225", "line 3: .*no Size '2066'"),
        ("yokes.csv", "155.5", "155,5", "line 2: .*number of cells"),
        ("sizes.csv", "29000,24000", "29000,42000", "line 2: .*torques_ordered"),
        ("sizes.csv", "6340", "many", "line 2: .*many"),
        ("sizes.csv", "6340", "inf", "line 2: .*inf"),
        ("sizes.csv", "6340", "", "line 2: .*bearing_rating_nm"),
        ("length_ranges.csv", "600,755", "800,755", "line 11: .*ordered"),
    ],
)
def test_a_slip_is_named_and_nothing_is_loaded(edited, name, old, new, message):
    models.Limit.objects.filter(code="min_angle_deg").update(value=3)
    before = dump()
    with pytest.raises(FixtureError, match=f"{name}, {message}"):
        load_catalog(edited(name, old, new))
    assert dump() == before


def test_migrations_match_the_models(capsys):
    call_command("makemigrations", check=True, dry_run=True)
    assert "No changes" in capsys.readouterr().out
