from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from catalog.loading import FixtureError, load_catalog
from config.preparing import prepare


class Command(BaseCommand):
    help = "Migrates the database and loads the release's catalogues, or an edition of your own."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("folder", nargs="?", type=Path, help="an edition to put into use")

    def handle(self, *args: Any, folder: Path | None, **options: Any) -> None:
        changed = prepare()
        try:
            changed = load_catalog(folder) if folder else changed
        except FixtureError as error:
            raise CommandError(f"Nothing was loaded. {error}") from error
        self.stdout.write(f"Catalogue loaded: {changed} rows changed.")
