"""The catalogues' tables."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from catalog.snapshot import current_catalog, current_catalog_of
from selector.products.family import Family
from selector.web.rendering import render_page


@require_safe
def cardan_tables(request: HttpRequest, part: str) -> HttpResponse:
    return render_page(request, f"catalogue/{part}.html", {"catalog": current_catalog()})


@require_safe
def family_tables(request: HttpRequest, family: Family) -> HttpResponse:
    """The template knows the family's own catalogue as `own`."""
    context = {"catalog": current_catalog(), "own": current_catalog_of(family.code)}
    return render_page(request, family.catalogue_template, {**context, **family.reference_context})
