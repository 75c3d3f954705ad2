"""The entry point behind both `cardan` and `manage.py`."""

import os
import sys

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    arguments = list(sys.argv)
    # A command is a module, whose name cannot have the hyphen of `size-list`.
    at = 2 if arguments[1:2] == ["help"] else 1
    if len(arguments) > at and not arguments[at].startswith("-"):
        arguments[at] = arguments[at].replace("-", "_")
    execute_from_command_line(arguments)
