from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from config.backup import BackupError, restore
from config.preparing import PreparedCommand, alone, prepare


class Command(PreparedCommand):
    help = "Reads a backup into an empty installation, on SQLite or PostgreSQL."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            with alone():
                rows = restore(file)
        except BackupError as error:
            raise CommandError(f"Nothing was restored. {error}") from error
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from error
        finally:
            prepare()
        self.stdout.write(f"Restored {rows} rows from {file}.")
