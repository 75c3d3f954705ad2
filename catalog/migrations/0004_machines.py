import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0003_own_rules_and_yoke_variants"),
    ]

    operations = [
        migrations.CreateModel(
            name="Machine",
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
                ("shock_class", models.CharField(max_length=20)),
                ("frequent", models.BooleanField()),
                ("load_type", models.CharField(max_length=10)),
                ("synonyms_en", models.TextField(blank=True)),
                ("synonyms_de", models.TextField(blank=True)),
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
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("edition", "code"), name="machine_unique"),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("shock_class__in", ["light", "moderate", "medium", "strong", "severe"])
                        ),
                        name="machine_class",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(("load_type__in", ["steady", "pulsating", "reversing"])),
                        name="machine_load",
                    ),
                ],
            },
        ),
    ]
