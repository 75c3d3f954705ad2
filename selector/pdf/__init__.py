"""PDFs: what goes in, who may have one made, and how it is answered."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse

from selector.pdf.cache import remembered
from selector.pdf.process import render_pdf
from selector.pdf.renderer import PAPERS
from selector.web import throttle
from selector.web.downloads import download
from selector.wording.display import Display

__all__ = ["PAPERS", "Sheet", "default_paper", "pdf_response", "remembered", "render_pdf"]

_GATE = throttle.Gate("pdf-client", places=6, each=4)


class Sheet(NamedTuple):
    """A document that is ready to be rendered. `name` is that of its file."""

    name: str
    html: str
    paper: str


def default_paper(d: Display) -> str:
    return "letter" if d.system == "us" else "a4"


def pdf_response(request: HttpRequest, sheet: Sheet) -> HttpResponse:
    """For public routes. Raises `TooManyError`."""
    with _GATE.turn(request):
        return download(render_pdf(sheet.html, sheet.paper), sheet.name)
