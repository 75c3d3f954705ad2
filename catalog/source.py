"""Reads the stored rows of one source as frozen records."""

import dataclasses
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Any, TypeVar

from django.db.models import Model

from calculations import records
from catalog import models

_Record = TypeVar("_Record")


class Source:
    def __init__(self, code: str) -> None:
        self.stored = models.Edition.objects.get(code=code)
        self.edition = _record(records.Edition, self.stored)
        self._errata = {
            row.pk: _record(records.Erratum, row)
            for row in models.Erratum.objects.filter(edition=self.stored).order_by("position")
        }
        self.errata = tuple(self._errata.values())

    def rows(self, model: type[models.Row]) -> Iterable[Any]:
        found = model._default_manager.filter(edition=self.stored).order_by("position")
        return found.select_related().prefetch_related("errata")

    def record(self, kind: type[_Record], row: models.Row, **more: object) -> _Record:
        own = {erratum.pk for erratum in row.errata.all()}
        noted = tuple(erratum for pk, erratum in self._errata.items() if pk in own)
        page = int(row.page) if row.page.isdecimal() else row.page
        return _record(kind, row, edition=self.edition, errata=noted, page=page, **more)

    def table(self, kind: type[_Record], model: type[models.Row]) -> tuple[_Record, ...]:
        return tuple(self.record(kind, row) for row in self.rows(model))

    def coded(self, kind: type[_Record], model: type[models.Row]) -> Mapping[str, _Record]:
        return by_code(self.table(kind, model))

    def limits(self, kind: type[_Record]) -> _Record:
        values = {row.code: row.value for row in self.rows(models.Limit)}
        return kind(**{f.name: values[f.name] for f in dataclasses.fields(kind)})  # type: ignore[arg-type]


def by_code(rows: Iterable[_Record]) -> Mapping[str, _Record]:
    return MappingProxyType({row.code: row for row in rows})  # type: ignore[attr-defined]


def _record(kind: type[_Record], row: Model, **values: object) -> _Record:
    """Copies fields by name. A text joins its two columns, and a reference becomes its code."""
    for field in dataclasses.fields(kind):  # type: ignore[arg-type]
        if field.name in values:
            continue
        if field.type is records.Text:
            columns = (f"{field.name}_{language}" for language in records.Text._fields)
            values[field.name] = records.Text(*(getattr(row, column) for column in columns))
        else:
            value = getattr(row, field.name)
            values[field.name] = getattr(value, "code", value)
    return kind(**values)
