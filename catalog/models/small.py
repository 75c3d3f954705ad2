"""The tables of line shafts and small joints. Their `records` modules explain the fields."""

from django.db import models
from django.db.models import F, Q

from catalog.models.base import DescribedOption, Row, optional, positive, rule, unique

_MATERIALS = [("aluminium", "aluminium"), ("steel", "steel")]


class LineShaft(Row):
    key = ("model", "series")

    model = models.CharField(max_length=3, choices=[("ZA", "ZA"), ("ZAE", "ZAE")])
    series = models.CharField(max_length=10)
    torque_nm = models.FloatField()
    min_length_mm = models.FloatField()
    max_length_mm = models.FloatField()
    carbon_length_mm = optional()
    hub_diameter_mm = models.FloatField()
    fit_length_mm = models.FloatField()
    min_bore_mm = models.FloatField()
    max_bore_mm = models.FloatField()
    keyway_bore_mm = optional()
    hub_bore_mm = optional()
    hub_screw = models.CharField(max_length=30)
    hub_screw_nm = models.FloatField()
    screw_radius_mm = optional()
    screw_distance_mm = optional()
    bellows_length_mm = models.FloatField()
    inner_length_mm = models.FloatField()
    flange_screw = models.CharField(max_length=30, blank=True)
    flange_screw_nm = optional()
    tube_diameter_mm = models.FloatField()
    bolt_circle_mm = optional()
    flange_diameter_mm = optional()
    centre_mm = models.FloatField()
    insertion_mm = optional()
    tube_material = models.CharField(max_length=10, choices=_MATERIALS)
    hub_material = models.CharField(max_length=10, choices=_MATERIALS)
    conical = models.BooleanField()
    bellows_nm_per_rad = models.FloatField()
    tube_nm_per_rad = models.FloatField()
    design_bellows_mm = models.FloatField()
    design_centre_mm = models.FloatField()
    axial_mm = models.FloatField()

    class Meta:
        constraints = (
            unique("model", "series"),
            positive(
                "torque_nm", "min_bore_mm", "bellows_nm_per_rad", "tube_nm_per_rad", "axial_mm"
            ),
            rule("bores", Q(max_bore_mm__range=(F("min_bore_mm"), F("hub_diameter_mm")))),
            rule("keyway", Q(keyway_bore_mm__lte=F("max_bore_mm"))),
            rule(
                "lengths", Q(min_length_mm__range=(2 * F("design_bellows_mm"), F("max_length_mm")))
            ),
            rule("centre", Q(design_centre_mm__lt=F("design_bellows_mm"))),
            rule("bolt_circle", Q(bolt_circle_mm__lt=F("flange_diameter_mm"))),
        )


class JointKind(DescribedOption):
    max_speed_rpm = models.FloatField()
    max_angle_deg = models.FloatField()
    slow_angle_deg = models.FloatField()

    class Meta:
        constraints = (
            unique("code"),
            positive("max_speed_rpm", "slow_angle_deg"),
            rule("angles", Q(max_angle_deg__range=(F("slow_angle_deg"), 89))),
        )


class Joint(Row):
    code = models.CharField(max_length=20)
    kind = models.ForeignKey(JointKind, models.PROTECT)
    double = models.BooleanField()
    outside_mm = models.FloatField()
    bore_mm = models.FloatField()
    half_length_mm = models.FloatField()
    length_mm = models.FloatField()
    bore_depth_mm = models.FloatField()
    breaking_nm = models.FloatField()
    axial_n = optional()
    mass_kg = models.FloatField()

    class Meta:
        constraints = (
            unique("code"),
            positive("bore_mm", "bore_depth_mm", "breaking_nm", "mass_kg"),
            rule("bore", Q(bore_mm__lt=F("outside_mm"), bore_depth_mm__lt=F("half_length_mm"))),
            rule(
                "length",
                Q(double=False, length_mm=2 * F("half_length_mm"))
                | Q(double=True, length_mm__gt=2 * F("half_length_mm")),
            ),
        )


class PrecisionRating(Row):
    key = ("code", "speed_rpm")

    code = models.CharField(max_length=20)
    speed_rpm = models.FloatField()
    torque_nm = models.FloatField()

    class Meta:
        constraints = (unique("code", "speed_rpm"), positive("speed_rpm", "torque_nm"))
