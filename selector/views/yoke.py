"""A flange yoke alone: its page and its data sheet."""

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.views.decorators.http import require_safe

from calculations.cardan.decoding import Decoded, check_designation
from calculations.cardan.designation import YokeDesignation
from calculations.cardan.records import Catalog
from calculations.cardan.request import Request
from calculations.cardan.validation import problems
from calculations.cardan.yokes import YokeCode
from calculations.checks import Remark
from catalog.snapshot import current_catalog
from selector.cardan.datasheet import designation_sheet
from selector.cardan.designation_links import yoke_query
from selector.pdf import pdf_response, remembered
from selector.web.language import display_for
from selector.web.operator import origin_of
from selector.web.rendering import render_page


def _read_yoke(request: HttpRequest, catalog: Catalog) -> tuple[Decoded, list[Remark]]:
    """The yoke that the link names. What is missing or unreadable falls back, with a message."""
    query = request.GET
    asked = Request(
        size=query.get("size") or None,
        left=query.get("yoke") or None,
        order_unit=query.get("order_unit") or "mm",  # type: ignore[arg-type]
    )
    errors = {p.field: p.remark for p in problems(asked, catalog) if p.remark.code != "required"}
    size = catalog.sizes.get(asked.size or "") or next(iter(catalog.sizes.values()))
    named = asked.left if asked.left and "left" not in errors else size.standard_yoke.code
    yoke = YokeCode.of(named, query.get("joint_side_bolts") == "1")
    code = YokeDesignation(size.code, yoke, "in" if asked.order_unit == "in" else "mm")
    return check_designation(code, catalog), list(errors.values())


@require_safe
def yoke(request: HttpRequest) -> HttpResponse:
    d, catalog = display_for(request), current_catalog()
    decoded, errors = _read_yoke(request, catalog)
    assert isinstance(decoded.designation, YokeDesignation)
    context = {
        "decoded": decoded,
        "errors": errors,
        "named": bool(request.GET.get("yoke")),
        "catalog": catalog,
        "datasheet_url": d.url("yoke-datasheet", query=yoke_query(decoded.designation)),
    }
    return render_page(request, "cardan/yoke.html", context)


@require_safe
@remembered
def yoke_sheet(request: HttpRequest) -> HttpResponse:
    d, catalog = display_for(request), current_catalog()
    decoded, errors = _read_yoke(request, catalog)
    if errors or decoded.yokes[0].yoke is None:
        return HttpResponseRedirect(f"{d.path('yoke')}?{request.GET.urlencode()[:1000]}")
    assert isinstance(decoded.designation, YokeDesignation)
    link = origin_of(request) + d.url("yoke", query=yoke_query(decoded.designation))
    return pdf_response(request, designation_sheet(decoded, catalog, d, link))
