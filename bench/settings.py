"""The real settings, plus the route of the bare view."""

from config.settings import *  # noqa: F403
from config.settings import RATE_LIMITS

ROOT_URLCONF = "bench.urls"
# All of the benchmark's clients have one address.
_LIFTED = ("pdf-client", "pdf-ahead-client", "model-client")
RATE_LIMITS = RATE_LIMITS | dict.fromkeys(_LIFTED, (100_000, 600))
