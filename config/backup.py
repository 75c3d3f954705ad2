"""All stored data as one file, which any later release restores into either database.

The file is a ZIP archive. `manifest.json` names the format, the applied migrations, and each
table's columns and number of rows. `<table>.jsonl` has one row on each line, as a JSON array.
Bytes are in Base64, decimals are strings, and times are in ISO 8601.
"""

import base64
import json
import os
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from django.apps import apps
from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from catalog.models import Change, Edition

FORMAT = 1
_MANIFEST = "manifest.json"
# A first start fills these, and so does a visitor who only looks around.
_NOT_DATA = (
    "auth_permission",
    "catalog_",
    "django_",
    "quotes_counter",
    "quotes_defaults",
    "selector_allowance",
    "selector_sharedkey",
)

_Node = tuple[str, str]


class BackupError(Exception):
    pass


def _models(migrations: list[_Node]) -> dict[str, type[Model]]:
    """The models by table name, as they are after these migrations."""
    loader = MigrationExecutor(connection).loader
    if unknown := [node for node in migrations if node not in loader.graph.nodes]:
        raise BackupError(f"The data are from a later release ({'.'.join(unknown[0])}). Upgrade.")
    found = loader.project_state(migrations).apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in found}


def applied_migrations() -> list[_Node]:
    return sorted(MigrationRecorder(connection).applied_migrations())


@contextmanager
def _one_moment() -> Iterator[None]:
    """Reads see the database as it was at the first of them, and keep no writer waiting."""
    with connection.cursor() as cursor:
        sqlite = connection.vendor == "sqlite"
        cursor.execute("BEGIN DEFERRED" if sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _written(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, date | Decimal):
        return str(value)
    raise TypeError(type(value))


def back_up(path: Path) -> int:
    """Returns the number of rows. The file appears whole, and only its owner can read it."""
    with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".cardan-", delete=False) as file:
        try:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive, _one_moment():
                migrations = applied_migrations()
                tables = {
                    name: _dump(archive, model) for name, model in _models(migrations).items()
                }
                manifest = {"format": FORMAT, "migrations": migrations, "tables": tables}
                archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))
            file.flush()
            os.fsync(file.fileno())
            os.replace(file.name, path)
        finally:
            Path(file.name).unlink(missing_ok=True)
    return sum(table["rows"] for table in tables.values())


def _dump(archive: zipfile.ZipFile, model: type[Model]) -> dict[str, Any]:
    columns = [field.attname for field in model._meta.concrete_fields]
    rows = model._base_manager.order_by("pk").values_list(*columns)
    count = 0
    with archive.open(f"{model._meta.db_table}.jsonl", "w", force_zip64=True) as member:
        # A row can hold a file of many megabytes.
        for row in rows.iterator(chunk_size=20):
            member.write(json.dumps(row, default=_written).encode() + b"\n")
            count += 1
    return {"columns": columns, "rows": count}


def restore(path: Path) -> int:
    """Restores into an empty, migrated installation. Returns the number of rows.

    It leaves the database as the backup's release had it: migrate afterwards.
    """
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = json.loads(archive.read(_MANIFEST))
            if manifest["format"] != FORMAT:
                raise BackupError("The backup is from a later release. Upgrade.")
            if damaged := archive.testzip():
                raise BackupError(f"The backup is damaged in {damaged}.")
            migrations = [(app, name) for app, name in manifest["migrations"]]
            models = _models(migrations)
            _require_empty()
            _rebuild(migrations)
            with transaction.atomic(), connection.cursor() as cursor:
                for name in models:
                    cursor.execute(f"DELETE FROM {connection.ops.quote_name(name)}")
                rows = sum(_fill(archive, m, manifest["tables"][n]) for n, m in models.items())
                for sql in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
                    cursor.execute(sql)
            return rows
    except (zipfile.BadZipFile, zlib.error, KeyError, TypeError, ValueError, ValidationError) as e:
        raise BackupError("The file is not a backup of Cardan Selector, or is damaged.") from e
    except DatabaseError as error:
        raise BackupError(f"The database refused the data: {error}") from error


def _require_empty() -> None:
    used = [
        str(model._meta.db_table)
        for model in apps.get_models()
        if not model._meta.db_table.startswith(_NOT_DATA) and model._base_manager.exists()
    ]
    corrected = Change.objects.filter(kind=Change.Kind.CORRECTED)
    if corrected.exists() or Edition.objects.filter(shipped="").exists():
        used.append("changes to the catalogue")
    if used:
        raise BackupError(
            f"This installation is not empty ({', '.join(used)}). "
            "Restore into a new data folder or database."
        )


def _rebuild(migrations: list[_Node]) -> None:
    tables = connection.introspection.django_table_names(only_existing=True)
    with connection.schema_editor() as editor:
        for table in [*tables, MigrationRecorder.Migration._meta.db_table]:
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})
    executor = MigrationExecutor(connection)
    # Only the last of each app: naming an earlier one would take the later ones back.
    executor.migrate(list(dict(migrations).items()))


def _fill(archive: zipfile.ZipFile, model: type[Model], table: dict[str, Any]) -> int:
    """Inserts the rows in SQL, because saving a model would reset its time stamps."""
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    fields, quote = [by_name[name] for name in table["columns"]], connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    marks = ", ".join(["%s"] * len(fields))
    sql = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({marks})"
    count = 0
    with archive.open(f"{model._meta.db_table}.jsonl") as member, connection.cursor() as cursor:
        for line in member:
            cells = zip(fields, json.loads(line), strict=True)
            cursor.execute(sql, [f.get_db_prep_save(f.to_python(v), connection) for f, v in cells])
            count += 1
    if count != table["rows"]:
        raise BackupError(f"The backup lacks rows of {model._meta.db_table}.")
    return count
