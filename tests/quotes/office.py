"""Works the sales pages as a browser without JavaScript would."""

import io
import itertools
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from urllib.parse import urljoin

import tinyhtml5
from django.db import connection
from django.test import Client
from django.utils import timezone
from pypdf import PdfReader

from quotes.models import Inquiry, Quote
from tests.drives import DESIGNATION
from tests.selector.visitor import link, squeeze

# With these, the example costs 4000 + 2.505 × 333.33 + 2 × 650.50 = 4000 + 834.99 + 1301.
PRICES = {
    "CSL-3065": "4000",
    "CSL-3065-length": "333.33",
    "yoke-3065-B315": "650.50",
    "yoke-3053-B250": "400",
    "option-S": "35",
    "lubrication-lifetime": "120",
    "balancing-G25": "-50",
    "from-5": "4",
    "from-10": "7.5",
}
SHAFT = link("summary")
_ids = itertools.count()


class Screen:
    def __init__(self, client, url, response=None):
        self.client, self.response = client, response or client.get(url, follow=True)
        chain = getattr(self.response, "redirect_chain", [])
        self.url, self.status = chain[-1][0] if chain else url, self.response.status_code
        self.html = self.response.content.decode(errors="replace")
        self.root = tinyhtml5.parse(self.html, namespace_html_elements=False)

    @property
    def text(self):
        return squeeze(" ".join(self.root.find(".//main").itertext()))

    def _named(self, tag, words):
        return [e for e in self.root.iter(tag) if squeeze("".join(e.itertext())).startswith(words)]

    def offers(self, words):
        return bool(self._named("button", words))

    def names(self, ending):
        return [name for name in self.values() if name.endswith(ending)]

    def values(self, form=None):
        values = {}
        for control in (self.root if form is None else form).iter():
            if control.tag == "select":
                chosen = [o for o in control if "selected" in o.attrib] or [control[0]]
                values[control.get("name")] = chosen[0].get("value")
            elif control.tag == "textarea":
                values[control.get("name")] = control.text or ""
            elif control.tag == "input" and (
                control.get("type") not in ("radio", "checkbox", "file")
                or "checked" in control.attrib
            ):
                default = "on" if control.get("type") == "checkbox" else ""
                values[control.get("name")] = control.get("value", default)
        return values

    def press(self, words, typed=None, index=0, **more):
        button, typed = self._named("button", words)[index], (typed or {}) | more
        form = next(
            form
            for form in self.root.iter("form")
            if form.get("id", "-") == button.get("form") or button in form.iter()
        )
        assert set(typed) <= {control.get("name") for control in form.iter()}
        data = self.values(form) | typed
        if button.get("name"):
            data[button.get("name")] = button.get("value", "")
        url = urljoin(self.url, button.get("formaction") or form.get("action") or "")
        send = (
            self.client.post
            if (button.get("formmethod") or form.get("method"))
            else self.client.get
        )
        return Screen(self.client, url, send(url, data, follow=True))

    def href(self, words):
        return urljoin(self.url, self._named("a", words)[0].get("href"))

    def follow(self, words):
        return Screen(self.client, self.href(words))


def post_inquiry(address="127.0.0.1", headers=None, **changes):
    body = {
        "request_id": f"request {next(_ids)}",
        "name": "Buyer",
        "company": "Example Works",
        "email": "buyer@example.com",
        "language": "en",
        "items": [{"designation": DESIGNATION, "quantity": 2}],
    }
    client = Client(REMOTE_ADDR=address, headers=headers, enforce_csrf_checks=True)
    return client.post("/api/v1/inquiries", body | changes, "application/json")


def case_of(staff, inquiry=None):
    return Screen(staff, f"/staff/cases/{(inquiry or Inquiry.objects.last()).reference}/")


def draft_with(staff, *items, **typed):
    """The editor of a new quote for these designations or links."""
    page = Screen(staff, "/staff/quotes/new/").press("Start the draft", add=items[0])
    for item in items[1:]:
        page = page.press("Add", add=item)
    return page.press("Save", {"name": "Buyer", "email": "buyer@example.com"} | typed)


def send(editor):
    page = editor.press("Check and send").press("Send the quote")
    assert "The quote is in the outbox." in page.text
    return page


def day(ahead):
    return str(timezone.localdate() + timedelta(days=ahead))


def quoted(staff, typed=None, **inquiry):
    """The page of a new case whose quote has been sent: 2 × 6135.99 with the fixture's prices."""
    assert post_inquiry(**inquiry).status_code == 201
    return send(case_of(staff).press("Write a quote").press("Save", typed))


def confirm_page(staff, typed=None, **inquiry):
    """The page that confirms a new case's order."""
    quoted(staff, typed, **inquiry)
    buyer_page().press("Place a binding", order_number="PO 1")
    return case_of(staff).follow("Confirm the order")


def confirmed(staff, typed=None, **inquiry):
    page = confirm_page(staff, typed, **inquiry)
    return page.press("Send the confirmation", delivery_date=day(30))


def pdf_text(content):
    return squeeze(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages))


def buyer_page(quote=None):
    token = (quote or Quote.objects.order_by("id").last()).token
    return Screen(Client(enforce_csrf_checks=True), f"/quote/{token}/")


def at_once(*jobs):
    """Runs each in a thread with its own connection, all starting together."""
    barrier = threading.Barrier(len(jobs))

    def run(job):
        try:
            barrier.wait()
            return job()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))
