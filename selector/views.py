"""The catalogue, the method, and the pages that the server itself needs."""

from django.db import DatabaseError
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.utils.deprecation import MiddlewareMixin
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_safe

from calculations.cardan import candidate, validation
from catalog.models import Size
from catalog.snapshot import current_catalog, current_library
from selector.cardan.fields import FIELDS
from selector.line_shafts.facts import dimensions
from selector.operator import operator
from selector.templating import render_page
from selector.throttle import TooManyError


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


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return render_page(request, "error.html", {"status": 404}, status=404)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    # The query may be what could not be read.
    request.GET = QueryDict()
    return render_page(request, "error.html", {"status": 400}, status=400)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render_page(request, "error.html", {"status": 403}, status=403)


def server_error(request: HttpRequest) -> HttpResponse:
    return render_page(request, "error.html", {"status": 500}, status=500)


class TooManyMiddleware(MiddlewareMixin):
    """Answers a used-up limit with a page that says when to try again."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, TooManyError):
            return None
        return render_page(request, "error.html", {"status": error.status}, wait=error)
