from django.contrib import admin
from django.urls import include, path

from quotes import api as inquiries
from selector.api import cardan
from selector.api.base import api

api.add_router("", cardan.router)
api.add_router("", inquiries.router)

urlpatterns = [
    path("api/v1/", api.urls),
    path("", include("selector.urls")),
    path("", include("quotes.urls")),
    path("admin/", admin.site.urls),
]

handler400 = "selector.views.bad_request"
handler404 = "selector.views.not_found"
handler500 = "selector.views.server_error"
