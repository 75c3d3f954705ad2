import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0002_roles_from_the_registry"),
    ]

    operations = [
        migrations.CreateModel(
            name="Bolt",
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
                ("code", models.CharField(max_length=10)),
                ("diameter_mm", models.FloatField()),
                ("stress_area_mm2", models.FloatField()),
            ],
        ),
        migrations.CreateModel(
            name="YokeVariant",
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
                ("spigot_diameter_mm", models.FloatField()),
                ("joint_side_bolts", models.CharField(max_length=1)),
            ],
        ),
        migrations.RemoveConstraint(
            model_name="interval",
            name="interval_given",
        ),
        migrations.AddConstraint(
            model_name="interval",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("joint_months__isnull", False),
                    ("joint_km__isnull", False),
                    ("joint_hours__isnull", False),
                    _connector="OR",
                ),
                name="interval_given",
            ),
        ),
        migrations.AddField(
            model_name="bolt",
            name="edition",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="catalog.edition"
            ),
        ),
        migrations.AddField(
            model_name="bolt",
            name="errata",
            field=models.ManyToManyField(blank=True, to="catalog.erratum"),
        ),
        migrations.AddField(
            model_name="yokevariant",
            name="edition",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="catalog.edition"
            ),
        ),
        migrations.AddField(
            model_name="yokevariant",
            name="errata",
            field=models.ManyToManyField(blank=True, to="catalog.erratum"),
        ),
        migrations.AddField(
            model_name="yokevariant",
            name="size",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, to="catalog.size"),
        ),
        migrations.AddField(
            model_name="yokevariant",
            name="type",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, to="catalog.yoketype"
            ),
        ),
        migrations.AddConstraint(
            model_name="bolt",
            constraint=models.UniqueConstraint(fields=("edition", "code"), name="bolt_unique"),
        ),
        migrations.AddConstraint(
            model_name="bolt",
            constraint=models.CheckConstraint(
                condition=models.Q(("diameter_mm__gt", 0), ("stress_area_mm2__gt", 0)),
                name="bolt_positive",
            ),
        ),
        migrations.AddConstraint(
            model_name="yokevariant",
            constraint=models.UniqueConstraint(
                fields=("edition", "type", "size", "diameter_mm"), name="yokevariant_unique"
            ),
        ),
        migrations.AddConstraint(
            model_name="yokevariant",
            constraint=models.CheckConstraint(
                condition=models.Q(("spigot_diameter_mm__gt", 0)), name="yokevariant_positive"
            ),
        ),
    ]
