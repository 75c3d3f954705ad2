"""One model for each table of the catalogue. `calculations.cardan.records` explains the fields."""

from typing import Any, ClassVar

from django.db import models
from django.db.models import F, Q


def _optional() -> "models.FloatField[Any, float | None]":
    return models.FloatField(null=True, blank=True)


def _optional_count() -> "models.PositiveIntegerField[Any, int | None]":
    return models.PositiveIntegerField(null=True, blank=True)


def _rule(name: str, condition: Q) -> models.CheckConstraint:
    return models.CheckConstraint(name=f"%(class)s_{name}", condition=condition)


def _positive(*fields: str) -> models.CheckConstraint:
    return _rule("positive", Q(*((f"{field}__gt", 0) for field in fields)))


def _unique(*fields: str) -> models.UniqueConstraint:
    return models.UniqueConstraint(name="%(class)s_unique", fields=["edition", *fields])


class Edition(models.Model):
    code = models.SlugField(unique=True)
    maker = models.CharField(max_length=100)
    title = models.CharField(max_length=100)
    name = models.CharField(max_length=40)

    def __str__(self) -> str:
        return f"{self.maker} {self.name}"


class Entry(models.Model):
    """Anything that belongs to an edition. `key` names the fields that identify it there."""

    key: ClassVar[tuple[str, ...]] = ("code",)

    edition = models.ForeignKey(Edition, models.PROTECT, related_name="+")
    position = models.PositiveSmallIntegerField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return " ".join(str(getattr(self, field)) for field in self.key)


class Erratum(Entry):
    code = models.SlugField()
    pages = models.CharField(max_length=40)
    needs_confirmation = models.BooleanField()
    fault_en = models.TextField()
    fault_de = models.TextField()
    handling_en = models.TextField()
    handling_de = models.TextField()

    class Meta:
        constraints = (_unique("code"),)


class Row(Entry):
    page = models.PositiveSmallIntegerField()
    errata = models.ManyToManyField(Erratum, blank=True)

    class Meta:
        abstract = True


class Option(Row):
    code = models.CharField(max_length=20)
    name_en = models.CharField(max_length=100)
    name_de = models.CharField(max_length=100)

    class Meta:
        abstract = True


class DescribedOption(Option):
    description_en = models.TextField()
    description_de = models.TextField()

    class Meta:
        abstract = True


class Limit(Row):
    code = models.SlugField()
    value = models.FloatField()

    class Meta:
        constraints = (_unique("code"), _positive("value"))


class Design(DescribedOption):
    speed_factor = _optional()

    class Meta:
        constraints = (_unique("code"), _rule("factor", Q(speed_factor__gt=0, speed_factor__lte=1)))


class Size(Row):
    code = models.CharField(max_length=20)
    old_series = models.CharField(max_length=20)
    nominal_torque_nm = models.FloatField()
    pulsating_torque_nm = models.FloatField()
    reversing_torque_nm = models.FloatField()
    bearing_rating_nm = models.FloatField()
    max_angle_deg = models.FloatField()
    joint_distance_mm = models.FloatField()
    swing_diameter_mm = models.FloatField()
    tube_diameter_mm = models.FloatField()
    tube_wall_mm = models.FloatField()
    spline_diameter_mm = models.FloatField()
    spline_module_mm = models.FloatField()
    standard_flange_mm = models.FloatField()

    class Meta:
        constraints = (
            _unique("code"),
            _positive(
                "reversing_torque_nm",
                "bearing_rating_nm",
                "max_angle_deg",
                "joint_distance_mm",
                "tube_wall_mm",
                "spline_diameter_mm",
                "spline_module_mm",
                "standard_flange_mm",
            ),
            _rule(
                "torques_ordered",
                Q(reversing_torque_nm__lte=F("pulsating_torque_nm"))
                & Q(pulsating_torque_nm__lte=F("nominal_torque_nm")),
            ),
            _rule("angle", Q(max_angle_deg__lt=90)),
            _rule(
                "tube",
                Q(tube_diameter_mm__gt=2 * F("tube_wall_mm"))
                & Q(tube_diameter_mm__lt=F("swing_diameter_mm")),
            ),
        )


class LengthRange(Row):
    key = ("design", "size")

    design = models.ForeignKey(Design, models.PROTECT)
    size = models.ForeignKey(Size, models.PROTECT)
    min_mm = models.FloatField()
    max_mm = _optional()
    slip_at_min_mm = models.FloatField()
    slip_at_max_mm = models.FloatField()

    class Meta:
        constraints = (
            _unique("design", "size"),
            _positive("min_mm"),
            _rule("ordered", Q(max_mm__gt=F("min_mm"))),
            _rule("slip", Q(slip_at_min_mm__gte=0, slip_at_max_mm__gte=F("slip_at_min_mm"))),
        )


class YokeType(DescribedOption):
    class Meta:
        constraints = (_unique("code"),)


class Yoke(Row):
    key = ("type", "size", "diameter_mm")

    type = models.ForeignKey(YokeType, models.PROTECT)
    size = models.ForeignKey(Size, models.PROTECT)
    diameter_mm = models.FloatField()
    spigot_depth_mm = _optional()
    spigot_diameter_mm = models.FloatField()
    bolt_circle_mm = models.FloatField()
    joint_distance_mm = models.FloatField()
    plate_mm = models.FloatField()
    hole_mm = models.FloatField()
    holes = models.PositiveIntegerField()
    sleeve_circle_mm = _optional()
    sleeve_hole_mm = _optional()
    sleeve_holes = _optional_count()
    key_width_mm = _optional()
    key_height_mm = _optional()
    teeth = _optional_count()
    joint_side_bolts = models.CharField(max_length=1)

    class Meta:
        constraints = (
            _unique("type", "size", "diameter_mm"),
            _positive("spigot_diameter_mm", "joint_distance_mm", "plate_mm", "hole_mm", "holes"),
            _rule("holes_inside_rim", Q(diameter_mm__gt=F("bolt_circle_mm") + F("hole_mm"))),
            _rule(
                "sleeves_inside_rim", Q(diameter_mm__gt=F("sleeve_circle_mm") + F("sleeve_hole_mm"))
            ),
            _rule("spigot_inside_holes", Q(spigot_diameter_mm__lt=F("bolt_circle_mm"))),
            _rule("joint_side_bolts", Q(joint_side_bolts__in=["s", "o", "n"])),
        )


class Driver(Option):
    factor = models.FloatField()

    class Meta:
        constraints = (_unique("code"), _rule("factor", Q(factor__gte=1)))


class ShockClass(Option):
    rare_factor = models.FloatField()
    frequent_factor = models.FloatField()
    machines_en = models.TextField()
    machines_de = models.TextField()

    class Meta:
        constraints = (
            _unique("code"),
            _rule("factors", Q(rare_factor__gte=1, frequent_factor__gte=F("rare_factor"))),
        )


class BalancingGrade(Option):
    speed_factor = _optional()

    class Meta:
        constraints = (_unique("code"), _rule("factor", Q(speed_factor__gt=0, speed_factor__lte=1)))


class SpeedBand(Row):
    key = ("up_to_rpm",)

    up_to_rpm = models.FloatField()
    grades = models.CharField(max_length=40)
    uses_en = models.TextField()
    uses_de = models.TextField()

    class Meta:
        constraints = (_unique("up_to_rpm"), _positive("up_to_rpm"))


class Paint(Option):
    standard = models.BooleanField()
    coloured = models.BooleanField()
    min_thickness_um = _optional()
    max_thickness_um = _optional()
    min_category = models.PositiveSmallIntegerField()
    max_category = models.PositiveSmallIntegerField()
    uses_en = models.TextField()
    uses_de = models.TextField()

    class Meta:
        constraints = (
            _unique("code"),
            _rule("thickness", Q(max_thickness_um__gte=F("min_thickness_um"))),
            _rule("categories", Q(max_category__gte=F("min_category"), max_category__lte=5)),
        )


class Colour(Option):
    standard = models.BooleanField()
    swatch = models.CharField(max_length=7)

    class Meta:
        constraints = (_unique("code"), _rule("swatch", Q(swatch__startswith="#")))


class Lubrication(DescribedOption):
    standard = models.BooleanField()
    for_life = models.BooleanField()

    class Meta:
        constraints = (_unique("code"),)


class Grease(DescribedOption):
    min_temperature_c = _optional()
    max_temperature_c = _optional()

    class Meta:
        constraints = (
            _unique("code"),
            _rule("temperatures", Q(max_temperature_c__gt=F("min_temperature_c"))),
        )


class GreaseProduct(Row):
    key = ("supplier", "product")

    supplier = models.CharField(max_length=100)
    product = models.CharField(max_length=100)

    class Meta:
        constraints = (_unique("supplier", "product"),)


class Interval(Option):
    joint_months = _optional_count()
    joint_km = _optional()
    joint_hours = _optional()
    slip_months = _optional_count()

    class Meta:
        constraints = (
            _unique("code"),
            _rule("given", Q(joint_months__isnull=False) | Q(joint_km__isnull=False)),
        )
