"""Reads the catalogues of all families from the database, as frozen records."""

from collections.abc import Mapping
from typing import Any

from calculations.library import Library
from catalog.models import Role
from catalog.registry import FAMILIES
from catalog.source import Stored


def read_catalogs() -> Mapping[str, Any]:
    """Each family's catalogue, by the role of its source."""
    stored = Stored()
    return {family.role: family.read(stored) for family in FAMILIES}


def library_of(catalogs: Mapping[str, Any]) -> Library:
    return Library(catalogs[Role.CARDAN], catalogs[Role.LINE_SHAFTS], catalogs[Role.JOINTS])


def read_library() -> Library:
    return library_of(read_catalogs())
