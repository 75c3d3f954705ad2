import pytest
from django.test.utils import setup_databases, teardown_databases
from hypothesis import HealthCheck, settings

from catalog import snapshot
from catalog.loading import load_catalog
from catalog.snapshot import current_catalog, current_library
from selector.pdf.cache import forget_sheets

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.register_profile("long", settings.get_profile("seeded"), max_examples=5000)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def django_db_setup(django_test_environment, django_db_blocker):
    """pytest-django's own makes no database unless a test of this run is marked as using one."""
    with django_db_blocker.unblock():
        made = setup_databases(verbosity=0, interactive=False, serialized_aliases=())
    yield
    with django_db_blocker.unblock():
        teardown_databases(made, verbosity=0)


@pytest.fixture(scope="session")
def catalog(django_db_setup, django_db_blocker):
    """Loads the test database, and fills the cache from which the views read without a query."""
    with django_db_blocker.unblock():
        load_catalog()
        return current_catalog()


@pytest.fixture(scope="session")
def library(catalog):
    return current_library()


@pytest.fixture
def reloading(catalog, db, monkeypatch, settings):
    """Requests take up changes at once. These are rolled back, and so is what the process holds."""
    monkeypatch.setattr(snapshot, "_held", snapshot._held)
    settings.CATALOG_LOOK_S = 0


@pytest.fixture(autouse=True)
def _no_sheet_remembered():
    forget_sheets()
