"""Who runs this installation, as the settings say."""

import base64
import io
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from django.conf import settings
from django.http import HttpRequest


class LogoError(Exception):
    pass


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
    content = Path(path).read_bytes()
    return Logo(content, picture_type(content))


def picture_type(content: bytes) -> str:
    """The media type, by the content. Raises `LogoError` for what a page or PDF cannot show."""
    # Imported here because most installations and commands never need it.
    from PIL import Image

    with suppress(OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        picture = Image.open(io.BytesIO(content), formats=["PNG", "JPEG", "GIF", "WEBP"])
        picture.load()
        return Image.MIME[str(picture.format)]
    with suppress(ElementTree.ParseError, ValueError, LookupError):
        if ElementTree.fromstring(content).tag.rpartition("}")[2] == "svg":
            return "image/svg+xml"
    raise LogoError("It is no PNG, JPEG or SVG picture")


def origin_of(request: HttpRequest) -> str:
    """Scheme and host for a link that is used outside the site."""
    return settings.BASE_URL or f"{request.scheme}://{request.get_host()}"


def site_url() -> str:
    """Scheme and host for a mail or a quote. It never comes from a request's Host header."""
    return str(settings.BASE_URL or settings.LISTENING_URL)
