"""From a customer's configuration to an accepted quote, with mail over SMTP."""

import io
import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pypdf import PdfReader

from bench.server import running_server
from tests.drives import DESIGNATION
from tests.selector.visitor import link, squeeze
from tests.smtp import Mailbox, files_of, text_of, wait_for

PRICES = "Artikel;Preis\nCSL-3065;4.000,00\nCSL-3065-length;200\nyoke-3065-B315;500"


def looks_right(page):
    for width in (390, 1280):
        page.set_viewport_size({"width": width, "height": 850})
        results = Axe().run(page)
        assert results.violations_count == 0, page.url + results.generate_report()
        assert page.evaluate("document.documentElement.scrollWidth") <= width, page.url


def press(page, name, role="button", check=True):
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()
    if check:
        looks_right(page)


def fill(page, values):
    for label, text in values.items():
        page.get_by_label(label).first.fill(text)


def test_the_whole_way(browser, new_data):
    with Mailbox() as mailbox, running_server(settings=new_data(EMAIL_URL=mailbox.url)) as server:
        customer, sales, buyer = (browser.new_page(base_url=server.url) for _ in range(3))
        sales.goto(re.search(r"http\S+/setup/\S+", server.output.read_text())[0])
        looks_right(sales)
        account = {"Username": "desk", "First name": "Desk", "Last name": "One"}
        secret = {"Password": "ten letters", "Password confirmation": "ten letters"}
        fill(sales, account | secret | {"E-mail": "desk@example.com"})
        press(sales, "Create the account")
        press(sales, "Price list", "link")
        press(sales, "Upload", "link")
        file = {"name": "preise.csv", "mimeType": "text/csv", "buffer": PRICES.encode("cp1252")}
        sales.get_by_label("File").set_input_files(file)
        press(sales, "Show the changes")
        press(sales, "Store these changes", check=False)

        customer.goto(link("summary", lang="de"))
        press(customer, "Angebot anfragen")
        customer.get_by_label("Menge").fill("2")
        press(customer, "Weitere Position auslegen", check=False)
        customer.goto(link("summary", lang="de", length_mm="3045", lubrication="lifetime"))
        press(customer, "Angebot anfragen")
        press(customer, "Weiter zu")
        fill(customer, {"Name": "Einkauf", "Firma": "Beispielwerk", "E-Mail": "buyer@example.com"})
        customer.get_by_role("button", name="Anfrage senden").dblclick()
        reference = customer.locator("#reference").inner_text()
        looks_right(customer)
        (acknowledgement,) = wait_for(lambda: mailbox.to("buyer@example.com"))
        assert acknowledgement["Subject"] == f"Ihre Anfrage {reference}"
        assert list(files_of(acknowledgement)) == [
            f"{DESIGNATION}.pdf",
            "CSL-3065-3000-B315-B315-mm.pdf",
        ]

        (notice,) = wait_for(lambda: mailbox.to("desk@example.com"))
        sales.goto(re.search(r"http\S+", text_of(notice))[0])
        press(sales, "Write a quote")
        sales.get_by_label("Unit price").nth(1).fill("6000")
        # 2 × (4000 + 2.505 × 200 + 2 × 500) + 6000 = 17 002, and 19 % on top.
        expect(sales.locator("#result")).to_contain_text("20 232.38 EUR")
        press(sales, "Sign off the open points", check=False)
        press(sales, "Check and send")
        press(sales, "Send the quote")

        (quote,) = wait_for(lambda: mailbox.to("buyer@example.com")[1:])
        (pdf,) = files_of(quote).values()
        letter = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)
        assert "Gesamtbetrag 20 232,38 EUR" in squeeze(letter)
        buyer.goto(re.search(r"http\S+", text_of(quote))[0])
        looks_right(buyer)
        buyer.get_by_label("Ihre Bestellnummer").fill("4711")
        press(buyer, "Zahlungspflichtig bestellen")
        expect(buyer.get_by_role("status")).to_contain_text("Bestellnummer 4711")
        assert "4711" in text_of(wait_for(lambda: mailbox.to("desk@example.com")[1:])[0])

        press(sales, "Inbox", "link")
        expect(sales.locator(".cases li")).to_have_text(
            [re.compile("Beispielwerk.*Accepted", re.S)]
        )
        press(sales, "Outbox", "link")
        press(sales, "Angebot Q-", "link")
        press(sales, "Personal data", "link")
        press(sales, "Log out")
        for page in (customer, sales, buyer):
            page.close()
