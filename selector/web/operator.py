"""Who runs this installation, as the settings say."""

import base64
import mimetypes
from functools import cache
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.http import HttpRequest


class Logo(NamedTuple):
    content: bytes
    media_type: str

    @property
    def data_url(self) -> str:
        return f"data:{self.media_type};base64,{base64.b64encode(self.content).decode()}"


class Operator(NamedTuple):
    name: str
    address: str
    email: str
    logo: Logo | None
    imprint_url: str
    privacy_url: str


def operator() -> Operator:
    logo = _read_logo(settings.OPERATOR_LOGO) if settings.OPERATOR_LOGO else None
    return Operator(
        settings.OPERATOR_NAME,
        settings.OPERATOR_ADDRESS,
        settings.OPERATOR_EMAIL,
        logo,
        settings.IMPRINT_URL,
        settings.PRIVACY_URL,
    )


@cache
def _read_logo(path: str) -> Logo:
    return Logo(Path(path).read_bytes(), mimetypes.guess_type(path)[0] or "image/png")


def origin_of(request: HttpRequest) -> str:
    """Scheme and host for a link that is used outside the site."""
    return settings.BASE_URL or f"{request.scheme}://{request.get_host()}"


def site_url() -> str:
    """Scheme and host for a mail or a quote. It never comes from a request's Host header."""
    return str(settings.BASE_URL or settings.LISTENING_URL)
