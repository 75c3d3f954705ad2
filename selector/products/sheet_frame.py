"""The frame that the data sheets of all families share."""

from collections.abc import Mapping
from typing import NamedTuple

import segno
from django.utils import timezone

from calculations.checks import Verdict
from calculations.records import Edition
from selector.pdf import Sheet, default_paper
from selector.pdf.fonts import missing_characters
from selector.web.rendering import render_text
from selector.wording.display import Display


class Frame(NamedTuple):
    """The heading and footer of a sheet. `link` leads back to the configuration."""

    title: str
    verdict: Verdict
    link: str
    edition: Edition
    reference: str = ""
    paper: str | None = None


def data_sheet(template: str, frame: Frame, d: Display, context: Mapping[str, object]) -> Sheet:
    if missing := missing_characters(frame.reference):
        shown = frame.reference.translate(dict.fromkeys(map(ord, missing), "?"))
        note = d.gettext("each ? is a character that our fonts lack")
        frame = frame._replace(reference=f"{shown} ({note})")
    more = {"qr": _qr_code(frame.link), "date": d.date(timezone.localdate())}
    html = render_text(template, d, {**frame._asdict(), **more, **context})
    name = frame.title.replace("/", "-")
    if frame.verdict is Verdict.FAIL:
        name = f"{d.gettext('NOT SUITABLE')} {name}"
    return Sheet(f"{name}.pdf", html, frame.paper or default_paper(d))


def _qr_code(url: str) -> tuple[str, int] | None:
    """The code as a data URL and its width in modules; None where the link is too long for one."""
    try:
        # Trying all eight masks takes longer than the rest of the sheet's HTML; any is valid.
        code = segno.make(url, error="l", micro=False, mask=2)
    except segno.DataOverflowError:
        return None
    # As a path, its thousand strokes would be slow to render.
    return code.png_data_uri(scale=4, border=0), int(code.symbol_size(border=0)[0])
