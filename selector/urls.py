from django.urls import path

from selector.registry import FAMILIES
from selector.views import catalogue, method, yoke
from selector.views import designation as designations
from selector.views import drive_list as lists
from selector.views import load_cycle as loads
from selector.views import site as views
from selector.views import wizard as cardan
from selector.views.calculators import CALCULATORS
from selector.views.driveline import DRIVELINE, analysis_sheet
from selector.views.home import DOOR
from selector.views.replacement import REPLACEMENT

urlpatterns = [
    path("cardan/<slug:slug>/", cardan.wizard, name="wizard"),
    DOOR.path(""),
    DRIVELINE.path("driveline/"),
    path("driveline/analysis.pdf", analysis_sheet, name="driveline-sheet"),
    *(tool.path(f"calculators/{tool.route}/") for tool in CALCULATORS),
    *(route for family in FAMILIES for route in family.paths()),
    path("cardan/datasheet.pdf", cardan.datasheet, name="datasheet"),
    loads.LOAD_CYCLE.path("load-cycle/"),
    path("load-cycle/upload/", loads.upload, name="load-cycle-upload"),
    path("load-cycle/example.csv", loads.example, name="load-cycle-example"),
    lists.DRIVE_LIST.path("drive-list/"),
    path("drive-list/upload/", lists.upload, name="drive-list-upload"),
    path("drive-list/template.<slug:kind>", lists.template, name="drive-list-template"),
    path("drive-list/result.<slug:kind>", lists.result, name="drive-list-result"),
    path("designation/", designations.designation, name="designation"),
    path("cardan/drawing.dxf", cardan.drawing, name="drawing"),
    path("designation/drawing.dxf", designations.drawing, name="designation-drawing"),
    REPLACEMENT.path("replacement/"),
    path("yoke/", yoke.yoke, name="yoke"),
    path("yoke/datasheet.pdf", yoke.yoke_sheet, name="yoke-datasheet"),
    path("catalogue/", catalogue.catalogue, {"part": "sizes"}, name="catalogue"),
    path("catalogue/yokes/", catalogue.catalogue, {"part": "yokes"}, name="catalogue-yokes"),
    path("catalogue/options/", catalogue.catalogue, {"part": "options"}, name="catalogue-options"),
    path(
        "catalogue/line-shafts/",
        catalogue.catalogue,
        {"part": "line_shafts"},
        name="catalogue-line-shafts",
    ),
    path("catalogue/joints/", catalogue.catalogue, {"part": "joints"}, name="catalogue-joints"),
    path("method/", method.method, name="method"),
    path("logo", views.logo, name="logo"),
    path("healthz", views.healthz, name="healthz"),
]
