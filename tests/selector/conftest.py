import csv
import io
import json

import pytest
from django.core.management import call_command


@pytest.fixture(autouse=True)
def _loaded(catalog, db, monkeypatch):
    """Views read the catalogue from the cache that this fills, and commands need not migrate."""
    monkeypatch.setattr("config.preparing.prepare", lambda: 0)


@pytest.fixture
def run(tmp_path):
    def run_(command, content, *arguments):
        path, out = tmp_path / "input", io.StringIO()
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        call_command(command, str(path), *arguments, stdout=out, stderr=io.StringIO())
        return out.getvalue()

    return run_


@pytest.fixture
def lives(run):
    return lambda content, *arguments: json.loads(run("load_cycle", content, *arguments))


@pytest.fixture
def sized(run, tmp_path):
    def sized_(content, *arguments):
        run("size_list", content, "--out", str(tmp_path / "out.csv"), *arguments)
        with (tmp_path / "out.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    return sized_
