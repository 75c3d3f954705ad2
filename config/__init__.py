"""Settings, URLs and the `cardan` command."""
