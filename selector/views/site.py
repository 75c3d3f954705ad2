"""The operator's logo and the health check."""

from django.db import DatabaseError
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_safe

from catalog.models import Size
from selector.web.operator import operator
from selector.web.storage import can_store


@require_safe
@cache_control(max_age=3600)
def logo(request: HttpRequest) -> HttpResponse:
    if found := operator().logo:
        return HttpResponse(found.content, content_type=found.media_type)
    raise Http404


@never_cache
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    """Answers 200 if the database holds a catalogue and can store an inquiry."""
    try:
        ready = Size.objects.exists()
    except DatabaseError:
        ready = False
    text = "no catalogue" if not ready else "ok" if can_store() else "cannot store"
    return HttpResponse(f"{text}\n", content_type="text/plain", status=200 if text == "ok" else 503)
