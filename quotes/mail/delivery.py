"""Delivers the outbox.

A mail leaves at least once. It leaves twice only if a worker dies between the server's yes and its
own note of it, and then under the same Message-ID.
"""

import logging
import smtplib
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta
from email.utils import format_datetime

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import EmailMessage, get_connection
from django.db import DatabaseError, connection
from django.db.models import QuerySet
from django.utils import timezone

from quotes.document import Document
from quotes.models import Attachment, Mail
from selector.pdf import render_pdf

# The pause after each failed attempt. The last repeats: only a refusal ends the attempts.
PAUSES_S = (5, 10, 20, 40, 60, 120, 300, 600, 900)
# A worker holds a mail for this long, and renews that while it works on it.
LEASE_S = 15

_log = logging.getLogger(__name__)


class NoRecipientError(Exception):
    def __str__(self) -> str:
        return "No address for sales: set CARDAN_SALES_EMAIL, or give a staff account one."


def attachment_pdf(attachment: Attachment) -> bytes:
    if attachment.pdf is None:
        attachment.pdf = render_pdf(attachment.html, attachment.paper)
        Attachment.objects.filter(pk=attachment.pk).update(pdf=attachment.pdf, html="")
    return bytes(attachment.pdf)


def sales_addresses() -> list[str]:
    if settings.SALES_EMAIL:
        return [address.strip() for address in settings.SALES_EMAIL.split(",")]
    staff = User.objects.filter(is_staff=True, is_active=True).exclude(email="")
    return sorted(set(staff.values_list("email", flat=True)))


def deliver_due(stop: threading.Event | None = None) -> int:
    """Tries each mail that is due, and answers with the number sent."""
    sent, now = 0, timezone.now()
    due = Mail.objects.filter(due_at__lte=now).order_by("due_at", "id")
    while not (stop and stop.is_set()) and (mail := due.first()):
        # Of two workers that read the same row, only one finds it unchanged.
        unchanged = due.filter(pk=mail.pk, attempts=mail.attempts)
        mail.attempts += 1
        if unchanged.update(attempts=mail.attempts, due_at=_in(LEASE_S)):
            sent += _deliver(mail)
    return sent


def _in(seconds: float) -> datetime:
    return timezone.now() + timedelta(seconds=seconds)


def _deliver(mail: Mail) -> bool:
    held = Mail.objects.filter(pk=mail.pk, attempts=mail.attempts)
    server = get_connection()
    try:
        with _renewing(held):
            message = _message(mail)
            server.open()
            # It may have been erased, or taken over after a long stall.
            if not held.update(due_at=_in(LEASE_S)):
                return False
            server.send_messages([message])
    except Exception as error:
        # The server's words may name the recipient, so they go to the outbox and not to the log.
        _log.warning("Mail %s, attempt %s: %s", mail.pk, mail.attempts, type(error).__name__)
        pause_s = PAUSES_S[min(mail.attempts, len(PAUSES_S)) - 1]
        held.update(due_at=None if _refused(error) else _in(pause_s), error=_reason(error))
        return False
    else:
        Mail.objects.filter(pk=mail.pk).update(due_at=None, sent_at=timezone.now(), error="")
        return True
    finally:
        with suppress(OSError):
            server.close()


@contextmanager
def _renewing(held: QuerySet[Mail]) -> Iterator[None]:
    done = threading.Event()

    def renew() -> None:
        while not done.wait(LEASE_S / 5):
            with suppress(DatabaseError):
                held.update(due_at=_in(LEASE_S))
        connection.close()

    thread = threading.Thread(target=renew, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def _message(mail: Mail) -> EmailMessage:
    to = [mail.to] if mail.to else sales_addresses()
    if not to:
        raise NoRecipientError
    headers = {"Message-ID": mail.message_id, "Date": format_datetime(mail.created_at)}
    if mail.quote is None:
        headers["Auto-Submitted"] = "auto-generated"
    reply_to = [mail.reply_to] if mail.reply_to else []
    message = EmailMessage(mail.subject, mail.body, to=to, reply_to=reply_to, headers=headers)
    if mail.quote:
        name = Document.model_validate(mail.quote.document).file_name
        message.attach(name, bytes(mail.quote.pdf), "application/pdf")
    for attachment in mail.attachments.all():
        message.attach(attachment.name, attachment_pdf(attachment), "application/pdf")
    return message


def _answer(error: Exception) -> tuple[int, bytes | str] | None:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return min(error.recipients.values())
    if isinstance(error, smtplib.SMTPResponseException):
        return error.smtp_code, error.smtp_error
    return None


def _refused(error: Exception) -> bool:
    """Whether the server refuses this very mail for good.

    A refused login or sender is a fault of the settings, and the mail waits until they are mended.
    """
    of_mail = isinstance(error, smtplib.SMTPRecipientsRefused | smtplib.SMTPDataError)
    answer = _answer(error)
    return of_mail and answer is not None and answer[0] >= 500 and answer[0] != 530


def _reason(error: Exception) -> str:
    text = str(error) or type(error).__name__
    if answer := _answer(error):
        code, words = answer
        text = f"{code} {words.decode(errors='replace') if isinstance(words, bytes) else words}"
    return " ".join(text.replace("\0", "").split())[:500]
