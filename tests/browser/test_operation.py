"""What an operator meets: master data, the API's docs, and the wizard inside their own site."""

import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from bench.server import HOST, running_server
from tests.browser.test_accessibility import assert_accessible
from tests.drives import DESIGNATION
from tests.selector.visitor import link


@pytest.mark.parametrize("width", [1280, 390])
def test_the_api_docs_list_the_routes(open_page, width):
    page = open_page("/api/v1/docs", width)
    expect(page.get_by_text("Check all sizes")).to_be_visible()
    assert_accessible(page, width)


@pytest.mark.parametrize("allowed", [True, False])
def test_only_the_operators_site_can_embed_the_wizard(browser, new_data, tmp_path, allowed):
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer((HOST, 0), handler) as site:
        threading.Thread(target=site.serve_forever, daemon=True).start()
        origin = f"http://{HOST}:{site.server_port}"
        named = origin if allowed else "https://www.example.com"
        with running_server(settings=new_data(CARDAN_EMBED_ORIGINS=named)) as server:
            frame = f'<iframe src="{server.url}{link("summary")}" width="1000" height="900">'
            (tmp_path / "index.html").write_text(frame + "</iframe>")
            page = browser.new_page()
            page.goto(origin)
            inner = page.frame_locator("iframe")
            button = inner.get_by_role("button", name="Request a quote")
            if allowed:
                button.first.click()
                expect(inner.get_by_label("Quantity")).to_be_visible()
                expect(inner.locator("main")).to_contain_text(DESIGNATION)
            else:
                assert page.frames[1].url.startswith("chrome-error:")
            page.close()
        site.shutdown()


def test_a_figure_is_corrected_under_master_data(browser, new_data):
    with running_server(settings=new_data()) as server:
        page, faults = browser.new_page(base_url=server.url, locale="de"), []
        page.on("console", lambda m: "Content Security" in m.text and faults.append(m.text))
        page.goto(re.search(r"http\S+/setup/\S+", server.output.read_text())[0])
        typed = {"username": "desk", "first_name": "Desk", "last_name": "One"}
        typed |= {"email": "desk@example.com", "password1": "ten letters"}
        for name, text in (typed | {"password2": typed["password1"]}).items():
            page.fill(f"[name={name}]", text)
        with page.expect_navigation():
            page.keyboard.press("Enter")

        def visit(path):
            for width in (390, 1280):
                page.set_viewport_size({"width": width, "height": 850})
                page.goto(path)
                before = len(faults)
                assert_accessible(page, width)
                # axe itself breaks the policy, by copying imported styles into the page.
                del faults[before:]

        visit("/admin/auth/user/add/")
        for name in ("username", "password1", "password2"):
            page.fill(f"[name={name}]", "second" if name == "username" else "other letters")
        with page.expect_navigation():
            page.click("[name=_save]")
        colleague = browser.new_page(base_url=server.url)
        colleague.goto("/staff/")
        colleague.fill("[name=username]", "second")
        colleague.fill("[name=password]", "other letters")
        colleague.keyboard.press("Enter")
        expect(colleague.get_by_role("heading", name="Inbox")).to_be_visible()
        assert colleague.goto("/admin/catalog/size/").status == 403
        colleague.close()

        visit(page.url)
        for path in ("", "catalog/edition/", "catalog/change/", "auth/user/", "catalog/size/"):
            visit(f"/admin/{path}")
        visit(page.get_by_role("link", name="3065").get_attribute("href"))
        page.get_by_label("Größter Winkel").fill("18")
        page.fill("[name=reason]", "Mail des Herstellers")
        with page.expect_navigation():
            page.click("[name=_save]")
        page.goto("/admin/catalog/change/")
        expect(page.locator("#result_list")).to_contain_text("Mail des Herstellers")
        page.close()
    assert faults == []
