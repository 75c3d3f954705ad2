"""Brings an installation up to date. Every command does so first, so all work on an empty one."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.core.files import locks
from django.core.management import BaseCommand, CommandError, call_command
from django.db import OperationalError, connection

from catalog.loading import FixtureError, load_catalog
from selector.operator import operator

_ADVISORY_LOCK = 0x43415244


def prepare() -> int:
    """Migrates and loads the catalogue. Returns the number of catalogue rows that changed."""
    try:
        operator()
    except OSError as error:
        raise CommandError(f"Cannot read CARDAN_OPERATOR_LOGO: {error}") from error
    try:
        with _alone():
            call_command("migrate", interactive=False, verbosity=0)
            return load_catalog()
    except FixtureError as error:
        raise CommandError(error) from error
    except OperationalError as error:
        raise CommandError(f"Cannot use the database: {error}") from error


class PreparedCommand(BaseCommand):
    def execute(self, *args: Any, **options: Any) -> Any:
        prepare()
        return super().execute(*args, **options)


@contextmanager
def _alone() -> Iterator[None]:
    """Two processes that start together must not both migrate."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_ADVISORY_LOCK])
    else:
        with (settings.DATA_DIR / "start.lock").open("w") as file:
            locks.lock(file, locks.LOCK_EX)
            yield
