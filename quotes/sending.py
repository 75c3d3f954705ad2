"""Sends a quote, which freezes it, and takes the buyer's answer."""

import io

from django.contrib.auth.models import User
from django.utils import timezone
from pypdf import PdfWriter

from quotes.costing import Costing, cost_draft, obstacles
from quotes.document import Document
from quotes.drafts import locked, locked_draft, save_draft
from quotes.mail import letters
from quotes.models import Counter, Quote, SentQuote, State
from selector.old_names import renamed_argument
from selector.pdf import default_paper, render_pdf
from selector.web.operator import site_url
from selector.web.rendering import render_text
from selector.wording.display import Display


class NotReadyError(Exception):
    """The draft has obstacles, or is no longer what the sender saw."""


@renamed_argument("working", "costing")
def quote_pdf(costing: Costing, *, draft: bool) -> bytes:
    """The letter, followed by the data sheet of each item."""
    document, d = costing.document, costing.document.display
    sheets = [
        costed.product.sheet(site_url(), costed.line.reference)
        for costed in costing.lines
        if costed.product and costed.product.sheet
    ]
    link = "" if draft else letters.buyer_link(costing.quote)
    context = {"document": document, "draft": draft, "link": link, "enclosed": bool(sheets)}
    letter = render_pdf(render_text("quote/letter.html", d, context), default_paper(d))
    pdf = PdfWriter(io.BytesIO(letter))
    for html in dict.fromkeys(sheet.html for sheet in sheets):
        pdf.append(io.BytesIO(render_pdf(html, default_paper(d))))
    file = io.BytesIO()
    pdf.write(file)
    return file.getvalue()


def letter_copy(document: Document) -> bytes:
    """The letter of a sent quote, without its link and its data sheets."""
    d, context = document.display, {"draft": False, "link": "", "enclosed": False}
    html = render_text("quote/letter.html", d, {**context, "document": document})
    return render_pdf(html, default_paper(d))


def send_quote(quote: Quote, user: User, seen: str, d: Display) -> None:
    """`seen` is the fingerprint of the document that the sender checked.

    Raises `NotReadyError` or `GoneError`. The PDF is made between two short transactions, so that
    nobody waits for it; the second makes sure that nothing changed meanwhile.
    """
    with locked_draft(quote) as draft:
        if not draft.inquiry.quote_number:
            draft.inquiry.quote_number = Counter.next_number("Q")
        costing = _ready(draft, user, seen, d)
    pdf = quote_pdf(costing, draft=False)

    with locked_draft(quote) as draft:
        document = _ready(draft, user, seen, d).document
        draft.inquiry.quotes.filter(state=State.SENT).update(state=State.SUPERSEDED)
        draft.state, draft.valid_until = State.SENT, document.valid_until
        save_draft(draft, user)
        stored = document.model_dump(mode="json")
        sent = SentQuote.objects.create(quote=draft, document=stored, pdf=pdf)
        letters.send_quote(sent, document, document.email)


def _ready(draft: Quote, user: User, seen: str, d: Display) -> Costing:
    costing = cost_draft(draft, user)
    if costing.document.fingerprint != seen or obstacles(costing, d):
        raise NotReadyError
    return costing


def frozen_document(quote: Quote) -> Document:
    stored = SentQuote.objects.values_list("document", flat=True).get(quote=quote)
    return Document.model_validate(stored)


def answer_quote(quote: Quote, state: State, name: str, order_number: str, reason: str) -> None:
    """Does nothing unless the quote is still open."""
    with locked(quote.inquiry_id) as inquiry:
        quote = inquiry.quotes.get(pk=quote.pk)
        if quote.status != State.SENT:
            return
        quote.state, quote.answered_at = state, timezone.now()
        quote.answered_by, quote.order_number, quote.reason = name, order_number, reason
        quote.save()
        letters.announce_answer(quote, frozen_document(quote))
