"""The language comes from the link, so that a visitor needs no cookie."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.translation.trans_real import parse_accept_lang_header

from selector.wording.display import LANGUAGES, Display, display_of

_View = Callable[[HttpRequest], HttpResponse]


def _preferred(header: str) -> str:
    accepted = (tag.partition("-")[0] for tag, _ in parse_accept_lang_header(header))
    return next((language for language in accepted if language in LANGUAGES), "en")


def language_of(request: HttpRequest) -> str:
    language = request.GET.get("lang", "")
    if language in LANGUAGES:
        return language
    return _preferred(request.META.get("HTTP_ACCEPT_LANGUAGE", "")[:200])


def language_middleware(get_response: _View) -> _View:
    def middleware(request: HttpRequest) -> HttpResponse:
        language = language_of(request)
        translation.activate(language)
        response = get_response(request)
        response.headers.setdefault("Content-Language", language)
        patch_vary_headers(response, ["Accept-Language"])
        return response

    return middleware


def display_for(request: HttpRequest) -> Display:
    return display_of(language_of(request), request.GET.get("units"))
