"""The pages that start from a designation: the box that decodes one, and a yoke alone."""

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.views.decorators.http import require_safe

from calculations.cardan.decoding import Decoded, check_designation, decode
from calculations.cardan.designation import ShaftDesignation, YokeDesignation
from calculations.cardan.length import SLIP_SHARES, slip_mm
from calculations.cardan.records import Catalog, Size
from calculations.cardan.request import Request
from calculations.cardan.validation import problems
from calculations.cardan.yokes import YokeCode
from calculations.checks import Remark
from calculations.numbers import UnreadableError
from catalog.snapshot import current_catalog
from selector.cardan import steps
from selector.cardan.datasheet import designation_sheet
from selector.cardan.dxf import drawable
from selector.cardan.link import state_of, wizard_url
from selector.cardan.pictures import shaft_view
from selector.pdf import pdf_response, remembered
from selector.registry import family_of_code
from selector.web.operator import origin_of
from selector.web.rendering import render_page
from selector.wording.display import Display, display_for


@require_safe
def designation(request: HttpRequest) -> HttpResponse:
    d, catalog, text = display_for(request), current_catalog(), request.GET.get("text")
    context: dict[str, object] = {
        "text": text or "",
        "error": "",
        "decoded": None,
        "catalog": catalog,
    }
    if text is not None:
        try:
            if family := family_of_code(text):
                shown = family.decode(text, d)
                return render_page(request, "family/code.html", {"text": text, "shown": shown})
            context |= _decoded_context(decode(text, catalog), d)
        except UnreadableError as error:
            context["error"] = d.remark(error.remark)
    return render_page(request, "cardan/designation.html", context)


def _decoded_context(decoded: Decoded, d: Display) -> dict[str, object]:
    code, size = decoded.designation, decoded.size
    context: dict[str, object] = {
        "decoded": decoded,
        "side_view": "",
        "onward": "",
        "drawable": False,
    }
    if size is None:
        return context
    if isinstance(code, YokeDesignation):
        return context | {"onward": d.url("yoke", query=_yoke_query(code))}

    context["onward"] = wizard_link(code, size, d)
    context["drawable"] = drawable(decoded)
    if code.design in size.ranges:
        context["side_view"] = shaft_view(code.design, size, code.length_mm, decoded.yokes, d)
    return context


def wizard_link(code: ShaftDesignation, size: Size, d: Display) -> str:
    """Step 1 with all that the designation chose, and the operating length that suits it best."""
    lengths = size.ranges.get(code.design)
    slip = slip_mm(lengths, code.length_mm) if lengths else 0
    request = Request(
        design=code.design,
        size=code.size,
        length_mm=code.length_mm + round(slip * SLIP_SHARES["third"]),
        order_length_mm=code.length_mm,
        order_unit=code.unit,
        left=code.left.code,
        right=code.right.code,
        left_joint_side_bolts=code.left.joint_side_bolts,
        right_joint_side_bolts=code.right.joint_side_bolts,
    )
    return wizard_url(steps.DESIGN.slug, state_of(request), d, ("from", "designation"))


def _yoke_query(code: YokeDesignation) -> dict[str, str]:
    option = {"joint_side_bolts": "1"} if code.yoke.joint_side_bolts else {}
    return {"size": code.size, "yoke": code.yoke.code, **option, "order_unit": code.unit}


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
        "datasheet_url": d.url("yoke-datasheet", query=_yoke_query(decoded.designation)),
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
    link = origin_of(request) + d.url("yoke", query=_yoke_query(decoded.designation))
    return pdf_response(request, designation_sheet(decoded, catalog, d, link))
