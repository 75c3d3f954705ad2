from django.urls import include, path

urlpatterns = [path("", include("selector.urls"))]

handler404 = "selector.views.not_found"
handler500 = "selector.views.server_error"
