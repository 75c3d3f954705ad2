"""Says in a sentence why a mail has not left."""

import smtplib
import socket
import ssl
from collections.abc import Mapping

from django.conf import settings

from quotes.mail.addresses import AddressError
from quotes.mail.smtp import Answer, MessageRefusedError, NoAnswerError
from selector.pdf.process import RenderError
from selector.web.throttle import TooManyError
from selector.wording.display import Display


class NoRecipientError(Exception):
    def __str__(self) -> str:
        return "No address for sales: set CARDAN_SALES_EMAIL, or give a staff account one."


def refusals(refused: Mapping[str, Answer], d: Display) -> str:
    text = d.gettext("The mail server refused %(address)s: %(answer)s")
    return "; ".join(text % {"address": to, "answer": answer} for to, answer in refused.items())


def reason(error: Exception, d: Display) -> str:
    _ = d.gettext
    match error:
        case NoRecipientError():
            return _("No address for sales: set CARDAN_SALES_EMAIL, or give a staff account one.")
        case AddressError():
            return _("The recipient's address is not valid.")
        case TooManyError():
            return _("The server was too busy to make the attached PDF in time.")
        case RenderError():
            return _("The attached PDF could not be made.")
        case NoAnswerError():
            return _("The mail server got the whole mail but did not answer. It may have arrived.")
        case MessageRefusedError():
            return _("The mail server refused the message: %(answer)s") % {"answer": error.answer}
        case smtplib.SMTPResponseException():
            return _answered(error, d) % {"answer": Answer(error.smtp_code, error.smtp_error)}
        case OSError():
            server = f"{settings.EMAIL_HOST}:{settings.EMAIL_PORT}"
            return _unreachable(error, d) % {"server": server}
    return _("An unexpected error (%(kind)s) stopped the mail.") % {"kind": type(error).__name__}


def _answered(error: smtplib.SMTPResponseException, d: Display) -> str:
    if isinstance(error, smtplib.SMTPAuthenticationError):
        return d.gettext("The mail server refused the login in EMAIL_URL: %(answer)s")
    if isinstance(error, smtplib.SMTPSenderRefused):
        return d.gettext("The mail server refused the sender (CARDAN_MAIL_FROM): %(answer)s")
    return d.gettext("The mail server refused the connection: %(answer)s")


def _unreachable(error: OSError, d: Display) -> str:
    _ = d.gettext
    if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
        return _("The mail server %(server)s did not answer in time.")
    match error:
        case ssl.SSLCertVerificationError():
            return _("The certificate of the mail server %(server)s is not valid for it.")
        case ssl.SSLError():
            return _(
                "TLS with the mail server %(server)s failed. Check EMAIL_URL's scheme and port."
            )
        case smtplib.SMTPServerDisconnected() | ConnectionResetError():
            return _("The mail server %(server)s closed the connection.")
        case smtplib.SMTPException():
            return _(
                "The mail server %(server)s lacks the STARTTLS or login that EMAIL_URL asks for."
            )
        case socket.gaierror():
            return _("The name of the mail server %(server)s was not found.")
    return _("The mail server %(server)s cannot be reached.")
