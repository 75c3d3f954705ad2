import django.db.models.deletion
import django.db.models.expressions
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Edition",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.SlugField(unique=True, verbose_name="Edition")),
                ("maker", models.CharField(blank=True, max_length=100, verbose_name="Maker")),
                ("title_en", models.CharField(max_length=100)),
                ("title_de", models.CharField(max_length=100)),
                ("name", models.CharField(blank=True, max_length=40, verbose_name="Name")),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("cardan", "Cardan shafts"),
                            ("line-shafts", "Line shafts"),
                            ("joints", "Small joints"),
                            ("driveline", "Driveline analysis"),
                            ("advice", "Installation and maintenance"),
                        ],
                        max_length=20,
                        verbose_name="Catalogue",
                    ),
                ),
                ("in_use", models.BooleanField(default=False, verbose_name="In use")),
                ("shipped", models.CharField(blank=True, max_length=64)),
            ],
            options={
                "verbose_name": "Edition",
                "verbose_name_plural": "Editions",
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("in_use", True)), fields=("role",), name="one_in_use"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Change",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "at",
                    models.DateTimeField(default=django.utils.timezone.now, verbose_name="Time"),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("loaded", "Loaded from files"),
                            ("used", "Now in use"),
                            ("corrected", "Corrected"),
                        ],
                        max_length=10,
                        verbose_name="Change",
                    ),
                ),
                ("author", models.CharField(blank=True, max_length=150, verbose_name="By")),
                ("details", models.TextField(blank=True, verbose_name="Details")),
                ("reason", models.TextField(blank=True, verbose_name="Reason")),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                        verbose_name="Edition",
                    ),
                ),
            ],
            options={
                "verbose_name": "Change",
                "verbose_name_plural": "Log of changes",
            },
        ),
        migrations.CreateModel(
            name="Erratum",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("code", models.SlugField()),
                ("pages", models.CharField(max_length=40)),
                ("needs_confirmation", models.BooleanField()),
                ("fault_en", models.TextField()),
                ("fault_de", models.TextField()),
                ("handling_en", models.TextField()),
                ("handling_de", models.TextField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Driver",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("factor", models.FloatField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="DoubleJoint",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("series", models.CharField(max_length=20)),
                ("uniform_angle_deg", models.FloatField()),
                ("angle_deg", models.FloatField()),
                ("offset_mm", models.FloatField()),
                ("plunge_mm", models.FloatField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="Design",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("description_en", models.TextField()),
                ("description_de", models.TextField()),
                ("speed_factor", models.FloatField(blank=True, null=True)),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="Colour",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("standard", models.BooleanField()),
                ("swatch", models.CharField(max_length=7)),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="BalancingGrade",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("speed_factor", models.FloatField(blank=True, null=True)),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="FlangeTolerance",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("up_to_rpm", models.FloatField(blank=True, null=True)),
                ("fit", models.CharField(max_length=10)),
                ("radial_runout_mm", models.FloatField()),
                ("axial_runout_mm", models.FloatField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="Grease",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("description_en", models.TextField()),
                ("description_de", models.TextField()),
                ("min_temperature_c", models.FloatField(blank=True, null=True)),
                ("max_temperature_c", models.FloatField(blank=True, null=True)),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="GreaseProduct",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("supplier", models.CharField(max_length=100)),
                ("product", models.CharField(max_length=100)),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="Interval",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("joint_months", models.PositiveIntegerField(blank=True, null=True)),
                ("joint_km", models.FloatField(blank=True, null=True)),
                ("joint_hours", models.FloatField(blank=True, null=True)),
                ("slip_months", models.PositiveIntegerField(blank=True, null=True)),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="JointKind",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("description_en", models.TextField()),
                ("description_de", models.TextField()),
                ("max_speed_rpm", models.FloatField()),
                ("max_angle_deg", models.FloatField()),
                ("slow_angle_deg", models.FloatField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="Joint",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("double", models.BooleanField()),
                ("outside_mm", models.FloatField()),
                ("bore_mm", models.FloatField()),
                ("half_length_mm", models.FloatField()),
                ("length_mm", models.FloatField()),
                ("bore_depth_mm", models.FloatField()),
                ("breaking_nm", models.FloatField()),
                ("axial_n", models.FloatField(blank=True, null=True)),
                ("mass_kg", models.FloatField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
                (
                    "kind",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, to="catalog.jointkind"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Limit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.SlugField()),
                ("value", models.FloatField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="LineShaft",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("model", models.CharField(choices=[("ZA", "ZA"), ("ZAE", "ZAE")], max_length=3)),
                ("series", models.CharField(max_length=10)),
                ("torque_nm", models.FloatField()),
                ("min_length_mm", models.FloatField()),
                ("max_length_mm", models.FloatField()),
                ("carbon_length_mm", models.FloatField(blank=True, null=True)),
                ("hub_diameter_mm", models.FloatField()),
                ("fit_length_mm", models.FloatField()),
                ("min_bore_mm", models.FloatField()),
                ("max_bore_mm", models.FloatField()),
                ("keyway_bore_mm", models.FloatField(blank=True, null=True)),
                ("hub_bore_mm", models.FloatField(blank=True, null=True)),
                ("hub_screw", models.CharField(max_length=30)),
                ("hub_screw_nm", models.FloatField()),
                ("screw_radius_mm", models.FloatField(blank=True, null=True)),
                ("screw_distance_mm", models.FloatField(blank=True, null=True)),
                ("bellows_length_mm", models.FloatField()),
                ("inner_length_mm", models.FloatField()),
                ("flange_screw", models.CharField(blank=True, max_length=30)),
                ("flange_screw_nm", models.FloatField(blank=True, null=True)),
                ("tube_diameter_mm", models.FloatField()),
                ("bolt_circle_mm", models.FloatField(blank=True, null=True)),
                ("flange_diameter_mm", models.FloatField(blank=True, null=True)),
                ("centre_mm", models.FloatField()),
                ("insertion_mm", models.FloatField(blank=True, null=True)),
                (
                    "tube_material",
                    models.CharField(
                        choices=[("aluminium", "aluminium"), ("steel", "steel")], max_length=10
                    ),
                ),
                (
                    "hub_material",
                    models.CharField(
                        choices=[("aluminium", "aluminium"), ("steel", "steel")], max_length=10
                    ),
                ),
                ("conical", models.BooleanField()),
                ("bellows_nm_per_rad", models.FloatField()),
                ("tube_nm_per_rad", models.FloatField()),
                ("design_bellows_mm", models.FloatField()),
                ("design_centre_mm", models.FloatField()),
                ("axial_mm", models.FloatField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="Lubrication",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("description_en", models.TextField()),
                ("description_de", models.TextField()),
                ("standard", models.BooleanField()),
                ("for_life", models.BooleanField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="Paint",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("standard", models.BooleanField()),
                ("coloured", models.BooleanField()),
                ("min_thickness_um", models.FloatField(blank=True, null=True)),
                ("max_thickness_um", models.FloatField(blank=True, null=True)),
                ("min_category", models.PositiveSmallIntegerField()),
                ("max_category", models.PositiveSmallIntegerField()),
                ("uses_en", models.TextField()),
                ("uses_de", models.TextField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="PrecisionRating",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("speed_rpm", models.FloatField()),
                ("torque_nm", models.FloatField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="PrimeMover",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("elastic_factor", models.FloatField()),
                ("rigid_min_factor", models.FloatField()),
                ("rigid_max_factor", models.FloatField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="ShockClass",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("rare_factor", models.FloatField()),
                ("frequent_factor", models.FloatField()),
                ("machines_en", models.TextField()),
                ("machines_de", models.TextField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="Size",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("old_series", models.CharField(max_length=20)),
                ("nominal_torque_nm", models.FloatField()),
                ("pulsating_torque_nm", models.FloatField()),
                ("reversing_torque_nm", models.FloatField()),
                ("bearing_rating_nm", models.FloatField()),
                ("max_angle_deg", models.FloatField()),
                ("joint_distance_mm", models.FloatField()),
                ("swing_diameter_mm", models.FloatField()),
                ("tube_diameter_mm", models.FloatField()),
                ("tube_wall_mm", models.FloatField()),
                ("spline_diameter_mm", models.FloatField()),
                ("spline_module_mm", models.FloatField()),
                ("standard_flange_mm", models.FloatField()),
                ("coated_spline", models.BooleanField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="LengthRange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("min_mm", models.FloatField()),
                ("max_mm", models.FloatField(blank=True, null=True)),
                ("slip_at_min_mm", models.FloatField()),
                ("slip_at_max_mm", models.FloatField()),
                (
                    "design",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, to="catalog.design"
                    ),
                ),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
                (
                    "size",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, to="catalog.size"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SpeedBand",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("up_to_rpm", models.FloatField()),
                ("grades", models.CharField(max_length=40)),
                ("uses_en", models.TextField()),
                ("uses_de", models.TextField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="TubeLength",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("min_flange_mm", models.FloatField(blank=True, null=True)),
                ("max_flange_mm", models.FloatField()),
                ("min_length_mm", models.FloatField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="YokeType",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("code", models.CharField(max_length=20)),
                ("name_en", models.CharField(max_length=100)),
                ("name_de", models.CharField(max_length=100)),
                ("description_en", models.TextField()),
                ("description_de", models.TextField()),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
            ],
        ),
        migrations.CreateModel(
            name="Yoke",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveSmallIntegerField()),
                ("page", models.CharField(blank=True, max_length=10)),
                ("printed", models.JSONField(blank=True, default=dict)),
                ("confirmed", models.BooleanField(default=False)),
                ("diameter_mm", models.FloatField()),
                ("spigot_depth_mm", models.FloatField(blank=True, null=True)),
                ("spigot_diameter_mm", models.FloatField()),
                ("bolt_circle_mm", models.FloatField()),
                ("joint_distance_mm", models.FloatField()),
                ("plate_mm", models.FloatField()),
                ("hole_mm", models.FloatField()),
                ("holes", models.PositiveIntegerField()),
                ("sleeve_circle_mm", models.FloatField(blank=True, null=True)),
                ("sleeve_hole_mm", models.FloatField(blank=True, null=True)),
                ("sleeve_holes", models.PositiveIntegerField(blank=True, null=True)),
                ("key_width_mm", models.FloatField(blank=True, null=True)),
                ("key_height_mm", models.FloatField(blank=True, null=True)),
                ("teeth", models.PositiveIntegerField(blank=True, null=True)),
                ("joint_side_bolts", models.CharField(max_length=1)),
                (
                    "edition",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="catalog.edition",
                    ),
                ),
                ("errata", models.ManyToManyField(blank=True, to="catalog.erratum")),
                (
                    "size",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, to="catalog.size"
                    ),
                ),
                (
                    "type",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, to="catalog.yoketype"
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="erratum",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="erratum_unique"),
        ),
        migrations.AddConstraint(
            model_name="driver",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="driver_unique"),
        ),
        migrations.AddConstraint(
            model_name="driver",
            constraint=models.CheckConstraint(
                condition=models.Q(("factor__gte", 1)), name="driver_factor"
            ),
        ),
        migrations.AddConstraint(
            model_name="doublejoint",
            constraint=models.UniqueConstraint(
                fields=("edition", "code", "angle_deg"), name="doublejoint_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="doublejoint",
            constraint=models.CheckConstraint(
                condition=models.Q(("offset_mm__gt", 0), ("plunge_mm__gt", 0)),
                name="doublejoint_positive",
            ),
        ),
        migrations.AddConstraint(
            model_name="design",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="design_unique"),
        ),
        migrations.AddConstraint(
            model_name="design",
            constraint=models.CheckConstraint(
                condition=models.Q(("speed_factor__gt", 0), ("speed_factor__lte", 1)),
                name="design_factor",
            ),
        ),
        migrations.AddConstraint(
            model_name="colour",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="colour_unique"),
        ),
        migrations.AddConstraint(
            model_name="colour",
            constraint=models.CheckConstraint(
                condition=models.Q(("swatch__startswith", "#")), name="colour_swatch"
            ),
        ),
        migrations.AddConstraint(
            model_name="balancinggrade",
            constraint=models.UniqueConstraint(
                fields=("edition", "code"), name="balancinggrade_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="balancinggrade",
            constraint=models.CheckConstraint(
                condition=models.Q(("speed_factor__gt", 0), ("speed_factor__lte", 1)),
                name="balancinggrade_factor",
            ),
        ),
        migrations.AddConstraint(
            model_name="flangetolerance",
            constraint=models.UniqueConstraint(
                fields=("edition", "fit"), name="flangetolerance_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="flangetolerance",
            constraint=models.CheckConstraint(
                condition=models.Q(("radial_runout_mm__gt", 0), ("axial_runout_mm__gt", 0)),
                name="flangetolerance_positive",
            ),
        ),
        migrations.AddConstraint(
            model_name="grease",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="grease_unique"),
        ),
        migrations.AddConstraint(
            model_name="grease",
            constraint=models.CheckConstraint(
                condition=models.Q(("max_temperature_c__gt", models.F("min_temperature_c"))),
                name="grease_temperatures",
            ),
        ),
        migrations.AddConstraint(
            model_name="greaseproduct",
            constraint=models.UniqueConstraint(
                fields=("edition", "supplier", "product"), name="greaseproduct_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="interval",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="interval_unique"),
        ),
        migrations.AddConstraint(
            model_name="interval",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("joint_months__isnull", False), ("joint_km__isnull", False), _connector="OR"
                ),
                name="interval_given",
            ),
        ),
        migrations.AddConstraint(
            model_name="jointkind",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="jointkind_unique"),
        ),
        migrations.AddConstraint(
            model_name="jointkind",
            constraint=models.CheckConstraint(
                condition=models.Q(("max_speed_rpm__gt", 0), ("slow_angle_deg__gt", 0)),
                name="jointkind_positive",
            ),
        ),
        migrations.AddConstraint(
            model_name="jointkind",
            constraint=models.CheckConstraint(
                condition=models.Q(("max_angle_deg__range", (models.F("slow_angle_deg"), 89))),
                name="jointkind_angles",
            ),
        ),
        migrations.AddConstraint(
            model_name="joint",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="joint_unique"),
        ),
        migrations.AddConstraint(
            model_name="joint",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("bore_mm__gt", 0),
                    ("bore_depth_mm__gt", 0),
                    ("breaking_nm__gt", 0),
                    ("mass_kg__gt", 0),
                ),
                name="joint_positive",
            ),
        ),
        migrations.AddConstraint(
            model_name="joint",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("bore_depth_mm__lt", models.F("half_length_mm")),
                    ("bore_mm__lt", models.F("outside_mm")),
                ),
                name="joint_bore",
            ),
        ),
        migrations.AddConstraint(
            model_name="joint",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(
                        ("double", False),
                        (
                            "length_mm",
                            django.db.models.expressions.CombinedExpression(
                                models.Value(2), "*", models.F("half_length_mm")
                            ),
                        ),
                    ),
                    models.Q(
                        ("double", True),
                        (
                            "length_mm__gt",
                            django.db.models.expressions.CombinedExpression(
                                models.Value(2), "*", models.F("half_length_mm")
                            ),
                        ),
                    ),
                    _connector="OR",
                ),
                name="joint_length",
            ),
        ),
        migrations.AddConstraint(
            model_name="limit",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="limit_unique"),
        ),
        migrations.AddConstraint(
            model_name="limit",
            constraint=models.CheckConstraint(
                condition=models.Q(("value__gt", 0), ("code__endswith", "_c"), _connector="OR"),
                name="limit_positive",
            ),
        ),
        migrations.AddConstraint(
            model_name="lineshaft",
            constraint=models.UniqueConstraint(
                fields=("edition", "model", "series"), name="lineshaft_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="lineshaft",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("torque_nm__gt", 0),
                    ("min_bore_mm__gt", 0),
                    ("bellows_nm_per_rad__gt", 0),
                    ("tube_nm_per_rad__gt", 0),
                    ("axial_mm__gt", 0),
                ),
                name="lineshaft_positive",
            ),
        ),
        migrations.AddConstraint(
            model_name="lineshaft",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("max_bore_mm__range", (models.F("min_bore_mm"), models.F("hub_diameter_mm")))
                ),
                name="lineshaft_bores",
            ),
        ),
        migrations.AddConstraint(
            model_name="lineshaft",
            constraint=models.CheckConstraint(
                condition=models.Q(("keyway_bore_mm__lte", models.F("max_bore_mm"))),
                name="lineshaft_keyway",
            ),
        ),
        migrations.AddConstraint(
            model_name="lineshaft",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    (
                        "min_length_mm__range",
                        (
                            django.db.models.expressions.CombinedExpression(
                                models.Value(2), "*", models.F("design_bellows_mm")
                            ),
                            models.F("max_length_mm"),
                        ),
                    )
                ),
                name="lineshaft_lengths",
            ),
        ),
        migrations.AddConstraint(
            model_name="lineshaft",
            constraint=models.CheckConstraint(
                condition=models.Q(("design_centre_mm__lt", models.F("design_bellows_mm"))),
                name="lineshaft_centre",
            ),
        ),
        migrations.AddConstraint(
            model_name="lineshaft",
            constraint=models.CheckConstraint(
                condition=models.Q(("bolt_circle_mm__lt", models.F("flange_diameter_mm"))),
                name="lineshaft_bolt_circle",
            ),
        ),
        migrations.AddConstraint(
            model_name="lubrication",
            constraint=models.UniqueConstraint(
                fields=("edition", "code"), name="lubrication_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="paint",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="paint_unique"),
        ),
        migrations.AddConstraint(
            model_name="paint",
            constraint=models.CheckConstraint(
                condition=models.Q(("max_thickness_um__gte", models.F("min_thickness_um"))),
                name="paint_thickness",
            ),
        ),
        migrations.AddConstraint(
            model_name="paint",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("max_category__gte", models.F("min_category")), ("max_category__lte", 5)
                ),
                name="paint_categories",
            ),
        ),
        migrations.AddConstraint(
            model_name="precisionrating",
            constraint=models.UniqueConstraint(
                fields=("edition", "code", "speed_rpm"), name="precisionrating_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="precisionrating",
            constraint=models.CheckConstraint(
                condition=models.Q(("speed_rpm__gt", 0), ("torque_nm__gt", 0)),
                name="precisionrating_positive",
            ),
        ),
        migrations.AddConstraint(
            model_name="primemover",
            constraint=models.UniqueConstraint(
                fields=("edition", "code"), name="primemover_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="primemover",
            constraint=models.CheckConstraint(
                condition=models.Q(("elastic_factor__range", (1, models.F("rigid_min_factor")))),
                name="primemover_order",
            ),
        ),
        migrations.AddConstraint(
            model_name="primemover",
            constraint=models.CheckConstraint(
                condition=models.Q(("rigid_min_factor__lte", models.F("rigid_max_factor"))),
                name="primemover_range",
            ),
        ),
        migrations.AddConstraint(
            model_name="shockclass",
            constraint=models.UniqueConstraint(
                fields=("edition", "code"), name="shockclass_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="shockclass",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("frequent_factor__gte", models.F("rare_factor")), ("rare_factor__gte", 1)
                ),
                name="shockclass_factors",
            ),
        ),
        migrations.AddConstraint(
            model_name="size",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="size_unique"),
        ),
        migrations.AddConstraint(
            model_name="size",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("reversing_torque_nm__gt", 0),
                    ("bearing_rating_nm__gt", 0),
                    ("max_angle_deg__gt", 0),
                    ("joint_distance_mm__gt", 0),
                    ("tube_wall_mm__gt", 0),
                    ("spline_diameter_mm__gt", 0),
                    ("spline_module_mm__gt", 0),
                    ("standard_flange_mm__gt", 0),
                ),
                name="size_positive",
            ),
        ),
        migrations.AddConstraint(
            model_name="size",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("reversing_torque_nm__lte", models.F("pulsating_torque_nm")),
                    ("pulsating_torque_nm__lte", models.F("nominal_torque_nm")),
                ),
                name="size_torques_ordered",
            ),
        ),
        migrations.AddConstraint(
            model_name="size",
            constraint=models.CheckConstraint(
                condition=models.Q(("max_angle_deg__lt", 90)), name="size_angle"
            ),
        ),
        migrations.AddConstraint(
            model_name="size",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    (
                        "tube_diameter_mm__gt",
                        django.db.models.expressions.CombinedExpression(
                            models.Value(2), "*", models.F("tube_wall_mm")
                        ),
                    ),
                    ("tube_diameter_mm__lt", models.F("swing_diameter_mm")),
                ),
                name="size_tube",
            ),
        ),
        migrations.AddConstraint(
            model_name="lengthrange",
            constraint=models.UniqueConstraint(
                fields=("edition", "design", "size"), name="lengthrange_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="lengthrange",
            constraint=models.CheckConstraint(
                condition=models.Q(("min_mm__gt", 0)), name="lengthrange_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="lengthrange",
            constraint=models.CheckConstraint(
                condition=models.Q(("max_mm__gt", models.F("min_mm"))), name="lengthrange_ordered"
            ),
        ),
        migrations.AddConstraint(
            model_name="lengthrange",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("slip_at_max_mm__gte", models.F("slip_at_min_mm")), ("slip_at_min_mm__gte", 0)
                ),
                name="lengthrange_slip",
            ),
        ),
        migrations.AddConstraint(
            model_name="speedband",
            constraint=models.UniqueConstraint(
                fields=("edition", "up_to_rpm"), name="speedband_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="speedband",
            constraint=models.CheckConstraint(
                condition=models.Q(("up_to_rpm__gt", 0)), name="speedband_positive"
            ),
        ),
        migrations.AddConstraint(
            model_name="tubelength",
            constraint=models.UniqueConstraint(
                fields=("edition", "max_flange_mm"), name="tubelength_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="tubelength",
            constraint=models.CheckConstraint(
                condition=models.Q(("max_flange_mm__gt", 0), ("min_length_mm__gt", 0)),
                name="tubelength_positive",
            ),
        ),
        migrations.AddConstraint(
            model_name="yoketype",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="yoketype_unique"),
        ),
        migrations.AddConstraint(
            model_name="yoke",
            constraint=models.UniqueConstraint(
                fields=("edition", "type", "size", "diameter_mm"), name="yoke_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="yoke",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("spigot_diameter_mm__gt", 0),
                    ("joint_distance_mm__gt", 0),
                    ("plate_mm__gt", 0),
                    ("hole_mm__gt", 0),
                    ("holes__gt", 0),
                ),
                name="yoke_positive",
            ),
        ),
        migrations.AddConstraint(
            model_name="yoke",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    (
                        "diameter_mm__gt",
                        django.db.models.expressions.CombinedExpression(
                            models.F("bolt_circle_mm"), "+", models.F("hole_mm")
                        ),
                    )
                ),
                name="yoke_holes_inside_rim",
            ),
        ),
        migrations.AddConstraint(
            model_name="yoke",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    (
                        "diameter_mm__gt",
                        django.db.models.expressions.CombinedExpression(
                            models.F("sleeve_circle_mm"), "+", models.F("sleeve_hole_mm")
                        ),
                    )
                ),
                name="yoke_sleeves_inside_rim",
            ),
        ),
        migrations.AddConstraint(
            model_name="yoke",
            constraint=models.CheckConstraint(
                condition=models.Q(("spigot_diameter_mm__lt", models.F("bolt_circle_mm"))),
                name="yoke_spigot_inside_holes",
            ),
        ),
        migrations.AddConstraint(
            model_name="yoke",
            constraint=models.CheckConstraint(
                condition=models.Q(("joint_side_bolts__in", ["s", "o", "n"])),
                name="yoke_joint_side_bolts",
            ),
        ),
    ]
