"""Settings, URLs and the `cardan` command."""

from selector import old_names

old_names.install()
