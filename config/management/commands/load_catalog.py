from typing import Any

from django.core.management import BaseCommand

from config.preparing import prepare


class Command(BaseCommand):
    help = "Migrates the database and loads the catalogue from the fixtures."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(f"Catalogue loaded: {prepare()} rows changed.")
