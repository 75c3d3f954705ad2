"""The page and the data sheet of every family in `selector.registry`: /line-shaft/, /joint/."""

from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path
from django.views.decorators.http import require_safe

from calculations.numbers import UnreadableError
from selector.forms.tool import form_view
from selector.pdf import pdf_response, remembered
from selector.products.family import Family
from selector.web.language import display_for
from selector.web.operator import origin_of
from selector.web.rendering import see_other


def routes(family: Family) -> list[URLPattern]:
    name, arguments = family.route, {"family": family}
    return [
        path(f"{name}/", page, arguments, name=name),
        path(f"{name}/datasheet.pdf", datasheet, arguments, name=f"{name}-datasheet"),
    ]


@form_view
def page(request: HttpRequest, family: Family) -> HttpResponse:
    return family.tool.answer(request)


@require_safe
@remembered
def datasheet(request: HttpRequest, family: Family) -> HttpResponse:
    d = display_for(request)
    try:
        sheet = family.configured(request.GET, d).sheet
    except UnreadableError:
        return see_other(f"{d.path(family.route)}?{request.GET.urlencode()[:4000]}&check=1")
    assert sheet is not None
    return pdf_response(request, sheet(origin_of(request), ""))
