"""HTML to PDF, with embedded fonts and without any access to files or the network."""

import atexit
import threading
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

import font_source_sans_pro
from django.conf import settings
from django.http import HttpResponse

from selector.display import Display
from selector.files.writing import download

PAPERS = {"a4": "A4", "letter": "Letter"}

_STYLES = ("sheet.css", "letter.css")
_FONTS = {400: "SourceSansPro", 600: "SourceSansProSemibold"}
# WeasyPrint's font configuration corrupts memory when threads share it.
_one_at_a_time = threading.Lock()


class Sheet(NamedTuple):
    """A document that is ready to be rendered. `name` is that of its file."""

    name: str
    html: str
    paper: str


def default_paper(d: Display) -> str:
    return "letter" if d.system == "us" else "a4"


@cache
def _styles() -> tuple[Any, dict[str, Any]]:
    """The font configuration, and the style sheet for each paper size."""
    from weasyprint import CSS, URLFetcher
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    faces = "".join(
        f"@font-face {{ font-family: Sheet; font-weight: {weight}; "
        f"src: url({Path(font_source_sans_pro.font_files_ttf[name]).as_uri()}) }}"
        for weight, name in _FONTS.items()
    )
    # Only this style sheet, which is ours, may read files.
    own_files = URLFetcher(allowed_protocols={"file"})
    static = settings.ASSETS_DIR / "static"
    css = faces + "".join((static / "css" / name).read_text("utf-8") for name in _STYLES)
    for icon in (static / "icons").glob("*.svg"):
        css = css.replace(f"../icons/{icon.name}", f"data:image/svg+xml,{quote(icon.read_text())}")
    sheet = CSS(string=css, font_config=fonts, url_fetcher=own_files)
    return fonts, {
        code: [sheet, CSS(string=f"@page {{ size: {size} }}")] for code, size in PAPERS.items()
    }


# Left to the interpreter's shutdown, the font configuration prints a traceback as it goes.
atexit.register(_styles.cache_clear)


def render_pdf(html: str, paper: str) -> bytes:
    # Imported here because it takes most of a second, which other commands need not wait for.
    from weasyprint import HTML, URLFetcher

    with _one_at_a_time:
        fonts, sheets = _styles()
        document = HTML(string=html, url_fetcher=URLFetcher(allowed_protocols={"data"}))
        return bytes(document.write_pdf(stylesheets=sheets[paper], font_config=fonts))


def pdf_response(sheet: Sheet) -> HttpResponse:
    return download(render_pdf(sheet.html, sheet.paper), sheet.name)
