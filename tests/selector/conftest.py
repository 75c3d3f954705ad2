import pytest


@pytest.fixture(autouse=True)
def _loaded(catalog, db):
    """Views read the catalogue from the cache that this fills. A PDF is counted in the database."""
