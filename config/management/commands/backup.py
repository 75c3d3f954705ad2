from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from config.backup import BackupError, applied_migrations, back_up
from config.preparing import prepare


class Command(BaseCommand):
    help = "Writes all stored data to one file. The server may keep running."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        if file.exists() and not (file.is_file() and is_replaceable(file)):
            raise CommandError(f"{file} exists and is no backup, so it is left alone.")
        try:
            # The backup ahead of an upgrade must not be the one to migrate.
            if not applied_migrations():
                prepare()
            rows = back_up(file)
        except (BackupError, DatabaseError) as error:
            raise CommandError(f"No backup was made. {error}") from error
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.") from error
        self.stdout.write(f"Backed up {rows} rows to {file}.")


def is_replaceable(file: Path) -> bool:
    """A slip of the hand must not overwrite the database itself."""
    with file.open("rb") as opened:
        return opened.read(2) in (b"", b"PK")
