"""The kernel's process and its limits."""

import subprocess
import sys
import threading

import pytest

from selector.solids import process
from tests.drives import EXAMPLE
from tests.quotes.office import Screen, at_once
from tests.selector.visitor import link
from tests.smtp import wait_for

pytestmark = pytest.mark.usefixtures("catalog", "db")
MODEL = "/designation/model.step?text=BS-3053-250-mm"


@pytest.fixture(autouse=True)
def _no_kernel_running():
    process.stop_kernel()
    yield
    process.stop_kernel()


def test_it_starts_on_demand_serves_again_and_ends_when_idle(client, settings):
    client.get(link("summary"))
    assert process._running is None
    client.get(MODEL)
    first = process._running.process
    settings.MODEL_IDLE_S = 0.3
    assert client.get(MODEL).status_code == 200
    assert process._running.process is first
    wait_for(lambda: first.poll() is not None)
    assert process._running is None


def test_a_kernel_that_was_killed_is_replaced(client):
    client.get(MODEL)
    process._running.process.kill()
    process._running.process.wait()
    assert client.get(MODEL).content.startswith(b"ISO-10303-21;")


def test_the_time_limit_ends_it(client, settings):
    settings.MODEL_TIMEOUT_S = 0.01
    answer = client.get(MODEL)
    assert (answer.status_code, answer["Retry-After"], process._running) == (503, "1", None)


def test_the_rate_limit(client, settings, monkeypatch):
    monkeypatch.setattr("selector.solids.step.build", lambda model: b"FILE_SCHEMA")
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"model-client": (2, 600)}
    assert [client.get(MODEL).status_code for _ in range(3)] == [200, 200, 429]


def test_the_queue_has_three_places(client, monkeypatch):
    refused, statuses = threading.Event(), []
    monkeypatch.setattr("selector.web.throttle.spend", lambda limit, who: None)
    monkeypatch.setattr("selector.solids.step.build", lambda m: refused.wait(10) and b"FILE_SCHEMA")

    def ask(number):
        statuses.append(type(client)().get(MODEL, REMOTE_ADDR=f"192.0.2.{number}").status_code)
        refused.set()

    at_once(*(lambda number=number: ask(number) for number in range(4)))
    assert statuses == [503, 200, 200, 200]


def test_without_the_extra_the_button_is_absent_and_the_route_says_what_to_install(
    client, monkeypatch, request
):
    monkeypatch.setattr(process, "find_spec", lambda name: None)
    process.is_installed.cache_clear()
    request.addfinalizer(process.is_installed.cache_clear)
    for page in (link("summary"), "/designation/?text=ZA/150/1500/20/25", "/yoke/"):
        assert "STEP" not in Screen(client, page).text
    body = EXAMPLE | {"design": "CSL", "driver": "electric"}
    for answer in (
        client.get(MODEL),
        client.post("/api/v1/cardan/model", body, "application/json"),
    ):
        assert answer.status_code == 501
        assert b"cardan-selector[cad]" in answer.content
    assert client.get(link("summary").replace("summary/", "scene.json")).status_code == 200


def test_the_server_itself_never_loads_the_kernel():
    code = "import django, sys; django.setup(); import config.urls; print('OCP' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
