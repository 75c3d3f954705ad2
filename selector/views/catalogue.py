"""The catalogues' tables."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from catalog.snapshot import current_catalog, current_library
from selector.line_shafts.facts import dimensions
from selector.web.rendering import render_page


@require_safe
def catalogue(request: HttpRequest, part: str) -> HttpResponse:
    return render_page(
        request,
        f"catalogue/{part}.html",
        {"catalog": current_catalog(), "library": current_library(), "dimensions": dimensions},
    )
