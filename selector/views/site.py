"""The catalogue, the method, and the pages that the server itself needs."""

from http import HTTPStatus

from django.core.exceptions import RequestDataTooBig
from django.db import DatabaseError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.utils.deprecation import MiddlewareMixin
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_safe

from calculations.cardan import candidate, validation
from catalog.models import Size
from catalog.snapshot import current_catalog, current_library
from selector.api.faults import fault
from selector.cardan.fields import FIELDS
from selector.line_shafts.facts import dimensions
from selector.web.operator import operator
from selector.web.rendering import render_page
from selector.web.throttle import TooManyError


@require_safe
def catalogue(request: HttpRequest, part: str) -> HttpResponse:
    return render_page(
        request,
        f"catalogue/{part}.html",
        {"catalog": current_catalog(), "library": current_library(), "dimensions": dimensions},
    )


@require_safe
def method(request: HttpRequest) -> HttpResponse:
    context = {
        "catalog": current_catalog(),
        "library": current_library(),
        "numbers": [f for f in FIELDS.values() if f.kind == "number" and f.stage is None],
        "max_stages": validation.MAX_STAGES,
        "share_tolerance_pct": 100 * validation.SHARE_TOLERANCE,
        "unbalanced_factor": candidate.UNBALANCED_FACTOR,
        "resonance_margin": current_catalog().guides.elbe_limits.critical_share,
    }
    return render_page(request, "method.html", context)


@require_safe
@cache_control(max_age=3600)
def logo(request: HttpRequest) -> HttpResponse:
    if found := operator().logo:
        return HttpResponse(found.content, content_type=found.media_type)
    raise Http404


@never_cache
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    """Ready means that the database answers and holds a catalogue."""
    try:
        ready = Size.objects.exists()
    except DatabaseError:
        ready = False
    text, status = ("ok\n", 200) if ready else ("no catalogue\n", 503)
    return HttpResponse(text, content_type="text/plain", status=status)


def error_page(request: HttpRequest, status: int) -> HttpResponse:
    if request.path.startswith("/api/"):
        phrase = HTTPStatus(status).phrase
        body = {"detail": [fault(phrase.lower().replace(" ", "_"), [], f"{phrase}.")]}
        return JsonResponse(body, status=status)
    return render_page(request, "error.html", {"status": status}, status=status)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return error_page(request, 404)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    # The query may be what could not be read.
    request.GET = QueryDict()
    return error_page(request, 413 if isinstance(exception, RequestDataTooBig) else 400)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return error_page(request, 403)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return render_page(request, "error.html", {"status": "forbidden"}, status=403)


def server_error(request: HttpRequest) -> HttpResponse:
    return error_page(request, 500)


class RefusalMiddleware(MiddlewareMixin):
    """Answers a used-up limit with a page that says when to try again, and a wrong method."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if response.status_code != 405:
            return response
        page = error_page(request, 405)
        page["Allow"] = response["Allow"]
        return page

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, TooManyError):
            return None
        return render_page(request, "error.html", {"status": error.status}, wait=error)
