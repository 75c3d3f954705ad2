"""What a product family tells the catalogue about itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from catalog.source import Stored
from catalog.tables import Table


@dataclass(frozen=True, kw_only=True)
class FamilyTables:
    """The stored tables of one family, and how to read them.

    `roles` names the sources that it brings, each with its title. The first is its own, and
    `snapshot.current_catalog_of` takes that name. `tables` are by the names of their CSV files, and
    a table comes after those that it refers to. `figures` has the labels of further fields that
    staff may correct; see `catalog.tables.FIGURES`.
    """

    roles: Mapping[str, str]
    tables: Mapping[str, Table]
    read: Callable[[Stored], object]
    figures: Mapping[str, str] = field(default_factory=dict)

    @property
    def role(self) -> str:
        return next(iter(self.roles))
