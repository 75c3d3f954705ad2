"""The product families side by side: from a link or a designation to a product."""

from urllib.parse import urlsplit

from django.core.exceptions import SuspiciousOperation
from django.http import QueryDict

from calculations.checks import Verdict, confirm, fail
from calculations.numbers import UnreadableError
from selector.cardan import products as cardan
from selector.display import Display
from selector.products import Article, Product

# The source of an item that only its description explains.
DESCRIBED = "described"
_MAX_LINK = 8000


def product_of(text: str, d: Display) -> Product:
    """From a designation, or the link of any page that shows a product.

    Raises `UnreadableError` for anything else.
    """
    text = text.strip()
    if text == DESCRIBED:
        name, remark = d.gettext("Special design"), confirm("described_only")
        return Product(
            source=text, designation=name, name="", verdict=Verdict.CONFIRM, remarks=[remark]
        )
    if not text.startswith(("/", "http://", "https://")):
        return cardan.designated(text, d)
    try:
        link = urlsplit(text)
        query = QueryDict(link.query)
    except (ValueError, SuspiciousOperation) as error:
        raise UnreadableError(fail("not_a_product")) from error
    if len(text) <= _MAX_LINK:
        if link.path.startswith("/cardan/"):
            return cardan.configured(query, d)
        if link.path == d.path("designation"):
            return cardan.designated(query.get("text", ""), d)
    raise UnreadableError(fail("not_a_product"))


def stored_product(source: str, designation: str, d: Display) -> Product:
    """One that a changed catalogue can no longer read fails, under its old designation."""
    try:
        return product_of(source, d)
    except UnreadableError as error:
        remarks = [error.remark]
        return Product(
            source=source, designation=designation, name="", verdict=Verdict.FAIL, remarks=remarks
        )


def articles(d: Display) -> list[Article]:
    """All that a price list can hold."""
    return cardan.articles(d)
