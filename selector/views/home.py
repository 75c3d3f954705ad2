"""The start page, which proposes a shaft from a machine, its motor and two measurements."""

from collections.abc import Mapping

from django.http import HttpRequest, HttpResponse

from catalog.snapshot import current_catalog
from selector.cardan import steps
from selector.cardan.link import EXAMPLE, wizard_url
from selector.drawings.shaft import side_view
from selector.forms.entries import Entries
from selector.forms.tool import Tool, form_view
from selector.registry import FAMILIES
from selector.start.fields import FIELDS, opened
from selector.start.proposal import propose
from selector.wording.display import Display


def _context(entries: Entries, d: Display) -> Mapping[str, object]:
    proposal = propose(entries, FAMILIES, d)
    return {
        "catalog": current_catalog(),
        "proposal": proposal,
        "pick": proposal.pick() if proposal else None,
        "sketch": lambda: side_view("CSL", d, ""),
        "example_url": lambda: wizard_url(steps.DESIGN.slug, EXAMPLE, d),
    }


HOME = Tool("home", "home.html", FIELDS, _context, opened=opened)


@form_view
def home(request: HttpRequest) -> HttpResponse:
    return HOME.answer(request)
