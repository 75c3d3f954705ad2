"""Brings an installation up to date. Every command does so first, so all work on an empty one."""

import ipaddress
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.core.files import locks
from django.core.management import BaseCommand, CommandError, call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from catalog.loading import FixtureError, load_catalog
from selector.models import SharedKey
from selector.web.operator import operator

_ADVISORY_LOCK = 0x43415244
_ORIGIN = re.compile(r"https?://([\w*.-]+|\[[0-9a-f:]+\])(:[0-9]+)?", re.ASCII)


def prepare() -> int:
    """Migrates and loads the catalogue. Returns the number of catalogue rows that changed."""
    _check_settings()
    try:
        with alone():
            executor = MigrationExecutor(connection)
            if executor.migration_plan(executor.loader.graph.leaf_nodes()):
                call_command("migrate", interactive=False, verbosity=0)
            _share_key()
            return load_catalog()
    except FixtureError as error:
        raise CommandError(error) from error
    except OperationalError as error:
        raise CommandError(f"Cannot use the database: {error}") from error


def _check_settings() -> None:
    try:
        operator()
    except OSError as error:
        raise CommandError(f"Cannot read CARDAN_OPERATOR_LOGO: {error}") from error
    origins = {
        "CARDAN_BASE_URL": [settings.BASE_URL],
        "CARDAN_EMBED_ORIGINS": settings.EMBED_ORIGINS,
    }
    for name, entries in origins.items():
        if wrong := [entry for entry in entries if entry and not _ORIGIN.fullmatch(entry)]:
            raise CommandError(f"{name}: {wrong[0]!r} is not like https://www.example.com.")
    try:
        for entry in settings.TRUSTED_PROXIES:
            ipaddress.ip_network(entry)
    except ValueError as error:
        raise CommandError(f"CARDAN_TRUSTED_PROXIES: {error}") from error


def _share_key() -> None:
    """Gives all instances on one database the same key, which logins and limits need."""
    if connection.vendor == "postgresql" and not settings.SECRET_KEY_GIVEN:
        shared = SharedKey.objects.first() or SharedKey.objects.create(value=settings.SECRET_KEY)
        settings.SECRET_KEY = shared.value


class PreparedCommand(BaseCommand):
    # They import every page, which takes longer than most commands do.
    requires_system_checks = ()

    def execute(self, *args: Any, **options: Any) -> Any:
        prepare()
        return super().execute(*args, **options)


@contextmanager
def alone() -> Iterator[None]:
    """Holds a lock, so that two processes that start together do not both migrate."""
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
