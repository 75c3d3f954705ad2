"""The base records of all sources. `catalog` fills them from the database."""

from dataclasses import dataclass
from typing import NamedTuple

# A page (31, "N-2"), a section ("§ 7.2"), or "" in a source that numbers neither.
Place = int | str
# The place of a check that no source has: it is one of our own rules.
OWN = "ours"
# The place of a check from the application advice, which numbers neither pages nor sections.
ADVICE = "advice"


class Text(NamedTuple):
    en: str
    de: str


@dataclass(frozen=True)
class Edition:
    """One edition of a source. `maker` and `name` are empty where it does not say."""

    code: str
    maker: str
    title: Text
    name: str


@dataclass(frozen=True)
class Erratum:
    code: str
    pages: str
    needs_confirmation: bool
    fault: Text
    handling: Text


@dataclass(frozen=True, kw_only=True, eq=False)
class Row:
    """A row of a table. It is equal only to itself, so it can be a dictionary's key."""

    edition: Edition
    page: Place
    errata: tuple[Erratum, ...]

    @property
    def doubts(self) -> tuple[Erratum, ...]:
        return tuple(erratum for erratum in self.errata if erratum.needs_confirmation)


@dataclass(frozen=True, kw_only=True, eq=False)
class Option(Row):
    code: str
    name: Text
