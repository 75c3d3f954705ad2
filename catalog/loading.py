"""Loads each source from its folder of CSV files, one for each of its tables."""

import csv
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from catalog import models
from catalog.snapshot import forget_library

# A table comes after those that it refers to.
TABLES: dict[str, type[models.Entry]] = {
    "errata": models.Erratum,
    "limits": models.Limit,
    "designs": models.Design,
    "sizes": models.Size,
    "length_ranges": models.LengthRange,
    "yoke_types": models.YokeType,
    "yokes": models.Yoke,
    "drivers": models.Driver,
    "shock_classes": models.ShockClass,
    "balancing_grades": models.BalancingGrade,
    "speed_bands": models.SpeedBand,
    "paints": models.Paint,
    "colours": models.Colour,
    "lubrications": models.Lubrication,
    "greases": models.Grease,
    "grease_products": models.GreaseProduct,
    "intervals": models.Interval,
    "prime_movers": models.PrimeMover,
    "tube_lengths": models.TubeLength,
    "double_joints": models.DoubleJoint,
    "flange_tolerances": models.FlangeTolerance,
    "line_shafts": models.LineShaft,
    "joint_kinds": models.JointKind,
    "joints": models.Joint,
    "precision_ratings": models.PrecisionRating,
}

_ByCode = dict[tuple[type, str], models.Entry]


class FixtureError(ValueError):
    """A fault in a fixture. The message names file and line."""


def load_catalog(folder: Path | None = None) -> int:
    """Makes the database equal to the fixtures, wholly or not at all.

    Returns the number of rows that were added, changed or removed.
    """
    folders = [folder] if folder else sorted((settings.ASSETS_DIR / "fixtures").iterdir())
    with transaction.atomic():
        changed = sum(map(_load, folders))
    forget_library()
    return changed


def _load(folder: Path) -> int:
    _, header = next(_lines(folder / "edition.csv"))
    edition, _ = models.Edition.objects.update_or_create(code=header["code"], defaults=header)
    by_code: _ByCode = {}
    stale: list[models.Entry] = []
    changed = 0
    for name, model in TABLES.items():
        stored = {_key(row): row for row in model._default_manager.filter(edition=edition)}
        seen = set()
        path = folder / f"{name}.csv"
        for position, (place, cells) in enumerate(_lines(path) if path.exists() else ()):
            try:
                errata = [
                    _find(by_code, models.Erratum, c) for c in cells.pop("errata", "").split()
                ]
                row = model(edition=edition, position=position, **_values(model, cells, by_code))
                if _key(row) in seen:
                    raise ValidationError(f"{row} is listed twice.")
                seen.add(_key(row))
                changed += _store(row, stored.pop(_key(row), None), errata)
            except (ValidationError, IntegrityError) as error:
                raise FixtureError(f"{place}: {error}") from error
            by_code[model, cells.get("code", "")] = row
        stale += stored.values()
    for row in reversed(stale):
        row.delete()
    return changed + len(stale)


def _lines(path: Path) -> Iterator[tuple[str, dict[str, str]]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        reader = csv.DictReader(file)
        for cells in reader:
            place = f"{path.name}, line {reader.line_num}"
            if None in cells or None in cells.values():
                raise FixtureError(f"{place}: the number of cells differs from the header's.")
            yield place, cells


def _find(by_code: _ByCode, model: type, code: str) -> models.Entry:
    if (model, code) not in by_code:
        raise ValidationError(f"There is no {model.__name__} {code!r}.")
    return by_code[model, code]


def _values(model: type[models.Entry], cells: dict[str, str], by_code: _ByCode) -> dict[str, Any]:
    fields = {field.name: field for field in model._meta.fields}
    values: dict[str, Any] = {}
    for name, text in cells.items():
        if name not in fields:
            raise ValidationError(f"There is no column {name!r}.")
        if isinstance(related := fields[name].related_model, type):
            values[name] = _find(by_code, related, text)
        else:
            values[name] = fields[name].to_python(text) if text else fields[name].get_default()
        if isinstance(values[name], float) and not math.isfinite(values[name]):
            raise ValidationError(f"{name} is {text!r}, which is no figure.")
    return values


def _key(row: models.Entry) -> tuple[object, ...]:
    return tuple(row.serializable_value(name) for name in row.key)


def _store(row: models.Entry, stored: models.Entry | None, errata: list[models.Entry]) -> bool:
    if stored:
        row.pk, row._state.adding = stored.pk, False
    names = [field.attname for field in row._meta.fields]
    changed = not stored or any(getattr(row, name) != getattr(stored, name) for name in names)
    if changed:
        # The database checks the constraints, and names the one that is broken.
        row.clean_fields(exclude=[field.name for field in row._meta.fields if field.is_relation])
        row.save()
    if isinstance(row, models.Row) and set(row.errata.all()) != set(errata):
        row.errata.set([erratum.pk for erratum in errata])
        return True
    return changed
