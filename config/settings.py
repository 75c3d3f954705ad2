"""All that an operator can set comes from the environment; docs/running.md lists it."""

from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ

from config.secret import stored_secret

env = environ.Env()

# A wheel carries templates, static files, fixtures and translations inside this package.
_PACKAGE_DIR = Path(__file__).resolve().parent
ASSETS_DIR = _PACKAGE_DIR / "assets" if (_PACKAGE_DIR / "assets").is_dir() else _PACKAGE_DIR.parent

_DATA_HOME = Path(env.str("XDG_DATA_HOME", "") or "~/.local/share")
DATA_DIR = Path(env.str("CARDAN_DATA_DIR", "") or _DATA_HOME / "cardan").expanduser().resolve()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

DEBUG = False
SECRET_KEY = env.str("CARDAN_SECRET_KEY", "") or stored_secret(DATA_DIR / "secret-key")

BASE_URL = env.str("CARDAN_BASE_URL", "").rstrip("/")
ALLOWED_HOSTS = env.list(
    "CARDAN_ALLOWED_HOSTS",
    default=[urlsplit(BASE_URL).hostname, "localhost", "127.0.0.1", "[::1]"] if BASE_URL else ["*"],
)

OPERATOR_NAME = env.str("CARDAN_OPERATOR_NAME", "")
OPERATOR_ADDRESS = env.str("CARDAN_OPERATOR_ADDRESS", "")
OPERATOR_EMAIL = env.str("CARDAN_OPERATOR_EMAIL", "")
OPERATOR_LOGO = env.str("CARDAN_OPERATOR_LOGO", "")

CATALOG_EDITION = "ringspann-2026-2027"

INSTALLED_APPS = [
    "django.contrib.staticfiles",
    "django_htmx",
    "ninja",
    "config",
    "catalog",
    "selector",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "selector.middleware.language_middleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"

TEMPLATES: list[dict[str, Any]] = [
    {
        "BACKEND": "django.template.backends.jinja2.Jinja2",
        "DIRS": [ASSETS_DIR / "templates"],
        "OPTIONS": {"environment": "selector.templating.environment"},
    },
    # For the templates that libraries bring along.
    {"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True},
]

_database: dict[str, Any] = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA_DIR / "db.sqlite3",
}
if env.str("DATABASE_URL", ""):
    _database = env.db("DATABASE_URL")
if _database["ENGINE"].endswith("sqlite3"):
    # Without these, two writers meet "database is locked".
    _database["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL;",
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
    }
DATABASES = {"default": {**_database, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

LANGUAGE_CODE = "en"
LANGUAGES = [("de", "Deutsch"), ("en", "English")]
LOCALE_PATHS = [ASSETS_DIR / "locale"]
TIME_ZONE = env.str("CARDAN_TIME_ZONE", "Europe/Berlin")

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
# Served from where they are installed, so that no collectstatic step is needed.
WHITENOISE_USE_FINDERS = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler", "level": "WARNING"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    # A visitor's bad input is answered, and no concern of the log.
    "loggers": {"django.request": {"level": "ERROR"}},
}
