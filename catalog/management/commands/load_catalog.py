from typing import Any

from django.core.management import BaseCommand, CommandError, call_command

from catalog.loading import FixtureError, load_catalog


class Command(BaseCommand):
    help = "Migrates the database and makes its catalogue equal to the fixtures."

    def handle(self, *args: Any, **options: Any) -> None:
        call_command("migrate", interactive=False, verbosity=0)
        try:
            changed = load_catalog()
        except FixtureError as error:
            raise CommandError(error) from error
        if options["verbosity"]:
            self.stdout.write(f"Catalogue loaded: {changed} rows changed.")
