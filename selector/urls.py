from django.urls import path

from selector import views
from selector.cardan import designations
from selector.cardan import views as cardan
from selector.door import DOOR
from selector.driveline.calculators import CALCULATORS
from selector.driveline.page import DRIVELINE, analysis_sheet
from selector.families import FAMILIES

urlpatterns = [
    path("cardan/<slug:slug>/", cardan.wizard, name="wizard"),
    DOOR.path(""),
    DRIVELINE.path("driveline/"),
    path("driveline/analysis.pdf", analysis_sheet, name="driveline-sheet"),
    *(tool.path(f"calculators/{tool.route}/") for tool in CALCULATORS),
    *(route for family in FAMILIES for route in family.paths()),
    path("cardan/datasheet.pdf", cardan.datasheet, name="datasheet"),
    path("designation/", designations.designation, name="designation"),
    path("yoke/", designations.yoke, name="yoke"),
    path("yoke/datasheet.pdf", designations.yoke_sheet, name="yoke-datasheet"),
    path("catalogue/", views.catalogue, {"part": "sizes"}, name="catalogue"),
    path("catalogue/yokes/", views.catalogue, {"part": "yokes"}, name="catalogue-yokes"),
    path("catalogue/options/", views.catalogue, {"part": "options"}, name="catalogue-options"),
    path(
        "catalogue/line-shafts/",
        views.catalogue,
        {"part": "line_shafts"},
        name="catalogue-line-shafts",
    ),
    path("catalogue/joints/", views.catalogue, {"part": "joints"}, name="catalogue-joints"),
    path("method/", views.method, name="method"),
    path("logo", views.logo, name="logo"),
    path("healthz", views.healthz, name="healthz"),
]
