"""Made-up prices and inquiries to try the sales pages with. All are flagged as samples."""

from decimal import Decimal

from django.db import transaction

from quotes.inquiries import request_key, store_inquiry
from quotes.models import Inquiry, Item, Price
from selector.cardan.link import EXAMPLE, write_state
from selector.registry import DESCRIBED, articles, product_of
from selector.wording.display import display

_SHAFT = f"/cardan/summary/?{write_state(EXAMPLE)}"
_INQUIRIES = (
    ("en", [(_SHAFT, 2, ""), ("BS-3053-250-mm", 6, "")]),
    ("de", [(f"{_SHAFT}&lubrication=lifetime&paint=normal&colour=1003", 1, "")]),
    ("en", [(f"{_SHAFT}&size=3062", 1, ""), (DESCRIBED, 1, "Sample: with a safety coupling.")]),
)


@transaction.atomic
def load_samples() -> tuple[int, int]:
    """Adds what is missing, and leaves real prices alone. Counts the prices and the inquiries."""
    d = display("en", "metric")
    # Flat amounts, which nobody can take for market prices.
    amounts = {a.code: 100 if a.per_metre or a.surcharge else 1000 for a in articles(d)}
    if not Price.objects.filter(sample=False).exists():
        amounts |= {"from-5": 5, "from-10": 10}
    known = Price.objects.in_bulk()
    prices = Price.objects.bulk_create(
        Price(code, Decimal(amount), True) for code, amount in amounts.items() if code not in known
    )
    added = 0
    for number, (language, wanted) in enumerate(_INQUIRIES, 1):
        key = request_key("sample", str(number))
        if Inquiry.objects.filter(request_key=key).exists():
            continue
        items = []
        for text, quantity, description in wanted:
            product = product_of(text, d)
            named = {"source": product.source, "designation": product.designation}
            items.append(Item(**named, quantity=quantity, description=description))
        word = display(language, "metric").gettext("Sample")
        contact = {"name": f"{word} {number}", "email": f"sample{number}@example.invalid"}
        store_inquiry(key, {**contact, "language": language, "sample": True}, items)
        added += 1
    return len(prices), added


@transaction.atomic
def remove_samples() -> tuple[int, int]:
    prices, inquiries = Price.objects.filter(sample=True), Inquiry.objects.filter(sample=True)
    counts = prices.count(), inquiries.count()
    prices.delete()
    inquiries.delete()
    return counts
