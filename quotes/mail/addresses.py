"""Mail addresses as they go to a mail server. The settings use this, so it imports no model."""

import re
from email.utils import formataddr, getaddresses

import idna

_ADDRESS = re.compile(r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~.-]+@[A-Za-z0-9_.-]+")


class AddressError(ValueError):
    pass


def ascii_address(address: str) -> str:
    """The address with its domain in IDNA 2008. Django's IDNA 2003 turns ß into ss.

    >>> ascii_address("post@Straße.example")
    'post@xn--strae-oqa.example'
    """
    local, _, domain = address.rpartition("@")
    try:
        encoded = domain if domain.isascii() else idna.encode(domain, uts46=True).decode()
    except UnicodeError:
        encoded = ""
    if not _ADDRESS.fullmatch(f"{local}@{encoded}"):
        raise AddressError(f"{address!r} is not an address like sales@example.com.")
    return f"{local}@{encoded}"


def parse_addresses(text: str) -> list[tuple[str, str]]:
    """The names and ASCII addresses of a list with commas. Raises `AddressError`.

    >>> parse_addresses("Sales <a@example.com>, b@example.com,")
    [('Sales', 'a@example.com'), ('', 'b@example.com')]
    """
    text = text.strip(", ")
    found = getaddresses([text]) if text else []
    return [(name, ascii_address(address or text)) for name, address in found]


def for_header(text: str) -> list[str]:
    """The addresses of a list, each as a header holds it."""
    return [formataddr(pair) for pair in parse_addresses(text)]
