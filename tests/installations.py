"""Empty installations for tests that start real processes."""

import os
import uuid
from urllib.parse import urlsplit

import psycopg

from bench.server import environment_with


def on_sqlite(folder):
    return environment_with({"CARDAN_DATA_DIR": str(folder / uuid.uuid4().hex)})


def on_postgresql(folder):
    """In the throw-away server of `make test-postgresql`."""
    url, name = os.environ["TEST_DATABASE_URL"], f"cardan_{uuid.uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return on_sqlite(folder) | {"DATABASE_URL": urlsplit(url)._replace(path=f"/{name}").geturl()}


def on_tested_database(folder):
    return (on_postgresql if os.environ.get("TEST_DATABASE_URL") else on_sqlite)(folder)
