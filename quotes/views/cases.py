"""The inbox, and the page of one case."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from quotes import drafts, inbox
from quotes.alerts import alerts
from quotes.forms.staff import AddressForm
from quotes.mail import letters
from quotes.models import Halt, Inquiry, Mail, State, Status
from quotes.sending import frozen_document
from selector.registry import stored_product
from selector.web.language import display_for
from selector.web.rendering import render_page, see_other


def before_of(request: HttpRequest) -> int | None:
    """The id below which the next page of a list starts."""
    text = request.GET.get("before", "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 15 else None


@require_safe
def inbox_page(request: HttpRequest, user: User) -> HttpResponse:
    inbox.expire()
    text, status = request.GET.get("q", ""), request.GET.get("status", "")
    status = status if status in Status.values else ""
    found = inbox.find(text, status, before_of(request))
    shown = found[: inbox.PAGE]
    refused = Mail.objects.filter(inquiry__in=shown, quote__isnull=False).values_list(
        "inquiry", "halt"
    )
    context = {
        "cases": shown,
        "more": shown[-1].pk if len(found) > inbox.PAGE else None,
        "text": text,
        "status": status,
        "statuses": Status.choices,
        "counts": {code: inbox.count(code) for code in (Status.NEW, Status.DRAFT)},
        "most_counted": inbox.MOST_COUNTED,
        # By the last mail that carried a quote.
        "refused": {pk: halt == Halt.REFUSED for pk, halt in refused},
        "alerts": list(alerts(display_for(request))),
        "by_mail": settings.MAIL_CONFIGURED,
    }
    return render_page(request, "staff/inbox.html", context)


def case(request: HttpRequest, user: User, reference: str) -> HttpResponse:
    d, inquiry = display_for(request), get_object_or_404(Inquiry, reference=reference)
    go, quotes = request.POST.get("go"), list(inquiry.quotes.all())
    standing = next((quote for quote in quotes if quote.status == State.SENT), None)
    resend = AddressForm(
        request.POST if go == "resend" else None, initial={"email": standing and standing.email}
    )
    if go == "quote" and (draft := drafts.open_draft(inquiry.pk, user)):
        return see_other(d.url("staff-draft", str(draft.pk)))
    if go == "close":
        with drafts.locked(inquiry.pk) as current:
            current.closed = True
    elif standing and resend.is_valid():
        letters.send_quote(standing.sent, frozen_document(standing), resend.cleaned_data["email"])
        messages.success(request, d.gettext("The quote is in the outbox."))
    if go and not resend.errors:
        return see_other(d.url("staff-case", reference))

    context = {
        "inquiry": inquiry,
        "items": [(i, stored_product(i.source, i.designation, d)) for i in inquiry.items.all()],
        "draft": next((quote for quote in quotes if quote.state == State.DRAFT), None),
        "sent": [(q, frozen_document(q)) for q in reversed(quotes) if q.state != State.DRAFT],
        "standing": standing,
        "resend": resend,
        "mails": list(inquiry.mails.defer("body")),
        "by_mail": settings.MAIL_CONFIGURED,
    }
    return render_page(request, "staff/case.html", context)
