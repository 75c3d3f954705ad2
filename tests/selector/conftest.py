import pytest


@pytest.fixture(autouse=True)
def _loaded(catalog):
    """Views read the catalogue from the cache that this fills."""
