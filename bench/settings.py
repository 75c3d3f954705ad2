"""The real settings, plus the route of the bare view."""

from config.settings import *  # noqa: F403

ROOT_URLCONF = "bench.urls"
