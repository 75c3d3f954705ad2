"""The data sheets: of a shaft, of an inquiry for a special design, and of a yoke alone."""

from datetime import date

from django.http import HttpResponse
from django.utils import timezone

from calculations.cardan.decoding import Decoded
from calculations.cardan.records import Catalog
from calculations.checks import Verdict
from selector.cardan import steps
from selector.cardan.link import wizard_url
from selector.cardan.outcome import Outcome
from selector.cardan.pictures import outcome_view
from selector.cardan.working import working
from selector.display import Display
from selector.pdf import default_paper, pdf_response, qr_code
from selector.templating import render_text


def shaft_datasheet(outcome: Outcome, d: Display, origin: str) -> HttpResponse:
    """For an outcome without errors. `origin` is the scheme and host of the link back."""
    paper = outcome.state.get("paper", default_paper(d))
    assert outcome.verdict is not None
    html = shaft_datasheet_html(outcome, d, origin)
    return pdf_response(html, paper, _file_name(_title(outcome), outcome.verdict, d))


def shaft_datasheet_html(outcome: Outcome, d: Display, origin: str) -> str:
    # With `was`, the wizard says so if a later catalogue leads to another size than this sheet's.
    was = [("was", outcome.identity)] if outcome.identity else []
    link = origin + wizard_url(steps.SUMMARY.slug, outcome.state, d, *was)
    context = _frame(_title(outcome), link, outcome.catalog, d) | {
        "outcome": outcome,
        "verdict": outcome.verdict,
        "reference": outcome.state.get("reference", ""),
    }
    result = outcome.configuration
    if result is None:
        return render_text("sheets/special.html", d, context)

    context |= {"side_view": outcome_view(outcome, d), "working": working(result, d)}
    return render_text("sheets/shaft.html", d, context)


def yoke_datasheet(decoded: Decoded, catalog: Catalog, d: Display, link: str) -> HttpResponse:
    title = str(decoded.designation)
    context = _frame(title, link, catalog, d) | {
        "decoded": decoded,
        "verdict": decoded.verdict,
        "reference": "",
    }
    html = render_text("sheets/yoke.html", d, context)
    return pdf_response(html, default_paper(d), _file_name(title, decoded.verdict, d))


def _title(outcome: Outcome) -> str:
    result = outcome.configuration
    if result and result.designation:
        return str(result.designation)
    return outcome.identity or outcome.request.design or ""


def _file_name(title: str, verdict: Verdict, d: Display) -> str:
    return f"{d.gettext('NOT SUITABLE')} {title}" if verdict is Verdict.FAIL else title


def _frame(title: str, link: str, catalog: Catalog, d: Display) -> dict[str, object]:
    return {
        "title": title,
        "link": link,
        "qr": qr_code(link),
        "catalog": catalog,
        "date": _written(timezone.localdate(), d),
    }


def _written(day: date, d: Display) -> str:
    return day.strftime("%d.%m.%Y") if d.language == "de" else day.isoformat()
