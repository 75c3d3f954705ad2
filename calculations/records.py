"""What the records of all sources share. `catalog` fills them; no figure lives in Python."""

from dataclasses import dataclass
from typing import NamedTuple

# A page (31, "N-2"), a section ("§ 7.2"), or "" in a source that numbers neither.
Place = int | str


class Text(NamedTuple):
    en: str
    de: str


@dataclass(frozen=True)
class Edition:
    """`maker` and `name` are empty where the source does not say."""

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
    """Rows are equal only to themselves, which makes them cheap keys for a cache."""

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
