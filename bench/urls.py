"""The product's routes, and those of the baselines."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.template import engines
from django.urls import path
from django.views.decorators.csrf import csrf_exempt

from catalog.snapshot import current_catalog
from config.urls import urlpatterns as product
from selector.cardan.datasheet import shaft_sheet
from selector.cardan.link import read_link
from selector.cardan.outcome import Outcome
from selector.pdf.renderer import style_sheet
from selector.web.language import display_for
from selector.web.operator import origin_of

_TEMPLATE = engines["django"].from_string("<!doctype html><title>Bare</title><p>{{ text }}</p>")
_ECHO = engines["django"].from_string("{{ text }}")
_ECHO_FORM = """<!doctype html><title>Echo</title>
<meta name="htmx-config" content='{"includeIndicatorStyles": false}'>
<script src="/static/django_htmx/htmx-2.min.js"></script>
<form hx-post="/bare/echo/" hx-trigger="input" hx-target="#echo">
<input id="text" name="text" value="1000"></form><p id="echo">1000</p>"""


def bare(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_TEMPLATE.render({"text": "Hello"}, request))


@csrf_exempt
def echo(request: HttpRequest) -> HttpResponse:
    """A form of one field, and the answer that htmx swaps in."""
    if request.method == "POST":
        return HttpResponse(_ECHO.render({"text": request.POST["text"]}, request))
    return HttpResponse(_ECHO_FORM)


def sheet_html(request: HttpRequest) -> HttpResponse:
    """A data sheet as the renderer gets it, with its styles and fonts inside."""
    outcome = Outcome(read_link(request.GET), current_catalog())
    html = shaft_sheet(outcome, display_for(request), origin_of(request)).html
    css = style_sheet(settings.ASSETS_DIR / "static") + "@page { size: A4 }"
    return HttpResponse(html.replace("</head>", f"<style>{css}</style></head>"))


urlpatterns = [
    path("bare/", bare),
    path("bare/echo/", echo),
    path("bare/sheet/", sheet_html),
    *product,
]
