from django.http import HttpRequest, HttpResponse
from django.template import engines
from django.urls import path

from config.urls import urlpatterns as product

_TEMPLATE = engines["django"].from_string("<!doctype html><title>Bare</title><p>{{ text }}</p>")


def bare(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_TEMPLATE.render({"text": "Hello"}, request))


urlpatterns = [path("bare/", bare), *product]
