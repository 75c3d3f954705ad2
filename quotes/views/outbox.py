"""The outbox, as staff read it."""

from django.conf import settings
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.views.decorators.http import require_safe

from quotes.inbox import PAGE
from quotes.mail.delivery import attachment_pdf
from quotes.models import Attachment, Mail
from quotes.views.cases import before_of
from selector.web.downloads import download
from selector.web.language import display_for
from selector.web.rendering import render_page, see_other


@require_safe
def listing(request: HttpRequest, user: User) -> HttpResponse:
    unsent, mails = "unsent" in request.GET, Mail.objects.order_by("-id").defer("body")
    if unsent:
        mails = mails.filter(sent_at=None)
    if before := before_of(request):
        mails = mails.filter(id__lt=before)
    found = list(mails[: PAGE + 1])
    context = {
        "mails": found[:PAGE],
        "more": found[PAGE - 1].pk if len(found) > PAGE else None,
        "unsent": unsent,
        "by_mail": settings.MAIL_CONFIGURED,
    }
    return render_page(request, "staff/outbox.html", context)


def mail(request: HttpRequest, user: User, pk: str) -> HttpResponse:
    found = get_object_or_404(Mail, pk=pk)
    if request.method == "POST":
        # Only a refused one: a mail that is waiting may be in a worker's hands.
        Mail.objects.filter(pk=pk, sent_at=None, due_at=None).update(due_at=timezone.now())
        return see_other(display_for(request).url("staff-mail", pk))
    context = {
        "mail": found,
        "attachments": found.attachments.only("name", "mail"),
        "by_mail": settings.MAIL_CONFIGURED,
    }
    return render_page(request, "staff/mail.html", context)


@require_safe
def attachment(request: HttpRequest, user: User, pk: str) -> HttpResponse:
    found = get_object_or_404(Attachment, pk=pk)
    return download(attachment_pdf(found), found.name)
