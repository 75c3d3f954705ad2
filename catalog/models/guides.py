"""The tables of the two guides and our own rules. See `calculations.driveline.records`."""

from django.db import models
from django.db.models import F, Q

from catalog.models.base import Option, Row, optional, positive, rule, unique


class PrimeMover(Option):
    elastic_factor = models.FloatField()
    rigid_min_factor = models.FloatField()
    rigid_max_factor = models.FloatField()

    class Meta:
        constraints = (
            unique("code"),
            rule("order", Q(elastic_factor__range=(1, F("rigid_min_factor")))),
            rule("range", Q(rigid_min_factor__lte=F("rigid_max_factor"))),
        )


class TubeLength(Row):
    key = ("max_flange_mm",)

    min_flange_mm = optional()
    max_flange_mm = models.FloatField()
    min_length_mm = models.FloatField()

    class Meta:
        constraints = (unique("max_flange_mm"), positive("max_flange_mm", "min_length_mm"))


class DoubleJoint(Row):
    key = ("code", "angle_deg")

    code = models.CharField(max_length=20)
    series = models.CharField(max_length=20)
    uniform_angle_deg = models.FloatField()
    angle_deg = models.FloatField()
    offset_mm = models.FloatField()
    plunge_mm = models.FloatField()

    class Meta:
        constraints = (unique("code", "angle_deg"), positive("offset_mm", "plunge_mm"))


class FlangeTolerance(Row):
    key = ("fit",)

    up_to_rpm = optional()
    fit = models.CharField(max_length=10)
    radial_runout_mm = models.FloatField()
    axial_runout_mm = models.FloatField()

    class Meta:
        constraints = (unique("fit"), positive("radial_runout_mm", "axial_runout_mm"))


class Bolt(Row):
    code = models.CharField(max_length=10)
    diameter_mm = models.FloatField()
    stress_area_mm2 = models.FloatField()

    class Meta:
        constraints = (unique("code"), positive("diameter_mm", "stress_area_mm2"))


class Machine(Option):
    shock_class = models.CharField(max_length=20)
    frequent = models.BooleanField()
    load_type = models.CharField(max_length=10)
    synonyms_en = models.TextField(blank=True)
    synonyms_de = models.TextField(blank=True)

    class Meta:
        constraints = (
            unique("code"),
            rule("class", Q(shock_class__in=["light", "moderate", "medium", "strong", "severe"])),
            rule("load", Q(load_type__in=["steady", "pulsating", "reversing"])),
        )
