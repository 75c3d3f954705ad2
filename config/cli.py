"""The entry point behind both `cardan` and `manage.py`."""

import gc
import os
import sys

# A command makes many objects and little garbage. `cardan serve` goes back to Python's default.
_OBJECTS_PER_COLLECTION = 200_000


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    from django.core.management import execute_from_command_line

    arguments = list(sys.argv)
    # A command is a module, whose name cannot have the hyphen of `size-list`.
    at = 2 if arguments[1:2] == ["help"] else 1
    if len(arguments) > at and not arguments[at].startswith("-"):
        arguments[at] = arguments[at].replace("-", "_")
    execute_from_command_line(arguments)
    # Spares the collections with which Python ends.
    gc.freeze()
