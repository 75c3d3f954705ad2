from django.urls import path

from selector import views
from selector.cardan import designations
from selector.cardan import views as cardan

urlpatterns = [
    path("cardan/<slug:slug>/", cardan.wizard, name="wizard"),
    path("", views.home, name="home"),
    path("cardan/datasheet.pdf", cardan.datasheet, name="datasheet"),
    path("designation/", designations.designation, name="designation"),
    path("yoke/", designations.yoke, name="yoke"),
    path("yoke/datasheet.pdf", designations.yoke_sheet, name="yoke-datasheet"),
    path("catalogue/", views.catalogue, {"part": "sizes"}, name="catalogue"),
    path("catalogue/yokes/", views.catalogue, {"part": "yokes"}, name="catalogue-yokes"),
    path("catalogue/options/", views.catalogue, {"part": "options"}, name="catalogue-options"),
    path("method/", views.method, name="method"),
    path("logo", views.logo, name="logo"),
    path("healthz", views.healthz, name="healthz"),
]
