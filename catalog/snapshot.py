"""Hands out the stored catalogue as frozen records."""

import dataclasses
from collections.abc import Iterable, Mapping
from functools import cache
from types import MappingProxyType
from typing import Any, TypeVar

from django.conf import settings
from django.db.models import Model

from calculations.cardan import records
from catalog import models

_Record = TypeVar("_Record")
_Coded = TypeVar("_Coded", bound=records.Option | records.Size | records.Yoke)


@cache
def current_catalog() -> records.Catalog:
    """Read once in each process, so that a calculation needs no query."""
    return read_catalog(settings.CATALOG_EDITION)


def read_catalog(code: str) -> records.Catalog:
    stored = models.Edition.objects.get(code=code)
    edition = _record(records.Edition, stored)
    errata = {
        row.pk: _record(records.Erratum, row)
        for row in models.Erratum.objects.filter(edition=stored).order_by("position")
    }

    def rows(model: type[models.Row]) -> Iterable[Any]:
        found = model._default_manager.filter(edition=stored).order_by("position")
        return found.select_related().prefetch_related("errata")

    def record(kind: type[_Record], row: models.Row, **more: object) -> _Record:
        own = {erratum.pk for erratum in row.errata.all()}
        noted = tuple(erratum for pk, erratum in errata.items() if pk in own)
        return _record(kind, row, edition=edition, errata=noted, **more)

    def table(kind: type[_Record], model: type[models.Row]) -> tuple[_Record, ...]:
        return tuple(record(kind, row) for row in rows(model))

    ranges = table(records.LengthRange, models.LengthRange)
    yokes = table(records.Yoke, models.Yoke)

    def size(row: models.Size) -> records.Size:
        own_yokes = _by_code(yoke for yoke in yokes if yoke.size == row.code)
        return record(
            records.Size,
            row,
            ranges=MappingProxyType({r.design: r for r in ranges if r.size == row.code}),
            yokes=own_yokes,
            standard_yoke=own_yokes[f"B{row.standard_flange_mm:g}"],
        )

    return records.Catalog(
        edition=edition,
        errata=tuple(errata.values()),
        limits=records.Limits(**{row.code: row.value for row in rows(models.Limit)}),
        designs=_by_code(table(records.Design, models.Design)),
        sizes=_by_code(map(size, rows(models.Size))),
        yoke_types=_by_code(table(records.YokeType, models.YokeType)),
        drivers=_by_code(table(records.Driver, models.Driver)),
        shock_classes=_by_code(table(records.ShockClass, models.ShockClass)),
        balancing_grades=_by_code(table(records.BalancingGrade, models.BalancingGrade)),
        speed_bands=table(records.SpeedBand, models.SpeedBand),
        paints=_by_code(table(records.Paint, models.Paint)),
        colours=_by_code(table(records.Colour, models.Colour)),
        lubrications=_by_code(table(records.Lubrication, models.Lubrication)),
        greases=_by_code(table(records.Grease, models.Grease)),
        grease_products=table(records.GreaseProduct, models.GreaseProduct),
        intervals=_by_code(table(records.Interval, models.Interval)),
    )


def _by_code(rows: Iterable[_Coded]) -> Mapping[str, _Coded]:
    return MappingProxyType({row.code: row for row in rows})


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
