"""Hands one message to the mail server, and tells apart what `smtplib.sendmail` lumps together."""

import re
import smtplib
import ssl
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from email.utils import parseaddr
from typing import NamedTuple

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.core.mail.backends.smtp import EmailBackend

_LOGIN_NEEDED, _TOO_LARGE = 530, 552
_QUIT_TIMEOUT_S = 5


class Answer(NamedTuple):
    code: int
    words: bytes | str

    def __str__(self) -> str:
        words = self.words.decode(errors="replace") if isinstance(self.words, bytes) else self.words
        return " ".join(f"{self.code} {words}".replace("\0", "").split())

    @property
    def accepts(self) -> bool:
        return 200 <= self.code < 300

    @property
    def is_final(self) -> bool:
        """A missing login is a fault of the settings, and the mail waits until they are right."""
        return self.code >= 500 and self.code != _LOGIN_NEEDED


class Receipt(NamedTuple):
    """`answer` is that to the message, and None where every recipient was refused."""

    reached: list[str]
    refused: dict[str, Answer]
    answer: Answer | None


class MessageRefusedError(Exception):
    def __init__(self, answer: Answer) -> None:
        super().__init__(str(answer))
        self.answer, self.too_large = answer, answer.code == _TOO_LARGE


class NoAnswerError(Exception):
    """The whole message has left, and the server has not said whether it took it."""


@contextmanager
def connected(timeout_s: float | None = None) -> Iterator[BaseEmailBackend]:
    """An open connection. Without `timeout_s`, each step may take as long as RFC 5321 allows."""
    server = get_connection(timeout=timeout_s)
    try:
        try:
            server.open()
        except ssl.SSLError as error:
            if not (settings.EMAIL_EITHER_TLS and error.reason == "WRONG_VERSION_NUMBER"):
                raise
            # The server has greeted us in plain text.
            server = get_connection(timeout=timeout_s, use_ssl=False, use_tls=True)
            server.open()
        yield server
    finally:
        if (smtp := _smtp_of(server)) and smtp.sock:
            smtp.sock.settimeout(_QUIT_TIMEOUT_S)
        with suppress(OSError):
            server.close()


def _smtp_of(server: BaseEmailBackend) -> smtplib.SMTP | None:
    return server.connection if isinstance(server, EmailBackend) else None


def hand_over(
    server: BaseEmailBackend,
    message: EmailMessage,
    recipients: list[str],
    before_end: Callable[[], None] = lambda: None,
    end_timeout_s: float | None = None,
) -> Receipt:
    """`before_end` is called at the last moment at which the server cannot have the message.

    Raises `MessageRefusedError`, `NoAnswerError`, or an `OSError` where nothing has arrived.
    """
    smtp = _smtp_of(server)
    if smtp is None:
        before_end()
        server.send_messages([message])
        return Receipt(recipients, {}, Answer(250, "OK"))

    data = message.message().as_bytes(linesep="\r\n")
    sender = parseaddr(message.from_email)[1]
    smtp.ehlo_or_helo_if_needed()
    answer = Answer(*smtp.mail(sender, [f"SIZE={len(data)}"] if smtp.has_extn("size") else []))
    if answer.code == _TOO_LARGE:
        raise MessageRefusedError(answer)
    if not answer.accepts:
        raise smtplib.SMTPSenderRefused(answer.code, str(answer).encode()[4:], sender)

    answers = {address: Answer(*smtp.rcpt(address)) for address in recipients}
    refused = {address: answer for address, answer in answers.items() if not answer.accepts}
    if len(refused) == len(answers):
        return Receipt([], refused, None)
    if (answer := Answer(*smtp.docmd("DATA"))).code != 354:
        raise MessageRefusedError(answer)
    smtp.send(re.sub(rb"(?m)^\.", b"..", data.removesuffix(b"\r\n")) + b"\r\n")
    before_end()
    answer = _end(smtp, end_timeout_s or settings.EMAIL_END_TIMEOUT)
    if not answer.accepts:
        raise MessageRefusedError(answer)
    return Receipt([address for address in answers if address not in refused], refused, answer)


def _end(smtp: smtplib.SMTP, timeout_s: float) -> Answer:
    assert smtp.sock is not None
    try:
        smtp.sock.settimeout(timeout_s)
        answer = Answer(*smtp.docmd("."))
    except OSError as error:
        raise NoAnswerError from error
    # smtplib gives -1 for what is no answer of SMTP.
    if answer.code < 0:
        raise NoAnswerError
    return answer
