import os
import subprocess
import sys
import threading
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from selector.pdf import render_pdf
from selector.pdf.process import RenderError, start_renderer
from selector.web import throttle
from tests.selector.visitor import link, read_pdf
from tests.smtp import wait_for


def test_a_sheet_that_takes_too_long_gets_503_and_the_next_is_made(client, settings):
    settings.PDF_TIMEOUT_S = 0.001
    response = client.get(link("pdf"))
    assert (response.status_code, response["Retry-After"]) == (503, "1")
    assert "The server is busy" in response.content.decode()
    settings.PDF_TIMEOUT_S = 60
    assert read_pdf(client.get(link("pdf")))


def test_a_failing_job_leaves_the_renderer_working():
    with pytest.raises(RenderError):
        render_pdf("<p>Text", "no such paper")
    assert render_pdf("<p>Text", "a4").startswith(b"%PDF")


def test_a_clients_share_counts_new_sheets_alone(client, settings):
    settings.RATE_LIMITS = settings.RATE_LIMITS | {"pdf-client": (2, 600)}
    powers = (900, 901, 902, 900)
    answers = [client.get(link("pdf", power_kw=power)) for power in powers]
    assert [answer.status_code for answer in answers] == [200, 200, 429, 200]
    assert 500 < int(answers[2]["Retry-After"]) <= 600
    assert (answers[3].content, answers[3].headers) == (answers[0].content, answers[0].headers)
    assert client.get(link("pdf", power_kw=902), REMOTE_ADDR="192.0.2.2").status_code == 200


def test_a_gate_has_so_many_places_and_serves_in_order(monkeypatch):
    monkeypatch.setattr(throttle, "spend", lambda *_: None)
    gate, served, threads = throttle.Gate("pdf-client", places=3, each=2), [], []

    def turn(client):
        return gate.turn(SimpleNamespace(META={"REMOTE_ADDR": client}))

    def queue(client):
        with turn(client):
            served.append(client)

    def refusal(client):
        with pytest.raises(throttle.TooManyError) as raised:
            queue(client)
        return raised.value.status

    with ExitStack() as stack:
        stack.enter_context(turn("a"))
        for client in "ab":
            threads.append(threading.Thread(target=queue, args=[client]))
            threads[-1].start()
            wait_for(lambda: len(gate._tickets) == len(threads) + 1)
        assert (refusal("a"), refusal("c"), served) == (429, 503, [])
    for thread in threads:
        thread.join()
    queue("c")
    assert served == ["a", "b", "c"]


def test_a_sheet_arrives_while_other_programs_keep_every_core_busy(client):
    cores = len(os.sched_getaffinity(0))
    hogs = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(cores)]
    try:
        assert read_pdf(client.get(link("pdf", power_kw=987)))
        assert os.getpriority(os.PRIO_PROCESS, start_renderer().process.pid) == os.nice(0)
    finally:
        for hog in hogs:
            hog.kill()
            hog.wait()
