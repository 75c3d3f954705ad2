"""The product's routes, and those of the baselines."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template import engines
from django.urls import path

from catalog.snapshot import current_catalog
from config.urls import urlpatterns as product
from selector.cardan.datasheet import shaft_sheet
from selector.cardan.link import read_link
from selector.cardan.outcome import Outcome
from selector.pdf.renderer import style_sheet
from selector.web.language import display_for
from selector.web.operator import origin_of

_TEMPLATE = engines["django"].from_string("<!doctype html><title>Bare</title><p>{{ text }}</p>")


def bare(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_TEMPLATE.render({"text": "Hello"}, request))


def sheet_html(request: HttpRequest) -> HttpResponse:
    """A data sheet as the renderer gets it, with its styles and fonts inside."""
    outcome = Outcome(read_link(request.GET), current_catalog())
    html = shaft_sheet(outcome, display_for(request), origin_of(request)).html
    css = style_sheet(settings.ASSETS_DIR / "static") + "@page { size: A4 }"
    return HttpResponse(html.replace("</head>", f"<style>{css}</style></head>"))


urlpatterns = [path("bare/", bare), path("bare/sheet/", sheet_html), *product]
