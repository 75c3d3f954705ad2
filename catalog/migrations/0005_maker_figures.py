from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0004_machines"),
    ]

    operations = [
        migrations.CreateModel(
            name="MakerFigures",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("size", models.CharField(max_length=20, verbose_name="Size")),
                ("design", models.CharField(blank=True, max_length=20, verbose_name="Design")),
                ("length_mm", models.FloatField(verbose_name="Order length (mm)")),
                ("mass_kg", models.FloatField(blank=True, null=True, verbose_name="Mass (kg)")),
                (
                    "inertia_kgm2",
                    models.FloatField(
                        blank=True, null=True, verbose_name="Moment of inertia (kg·m²)"
                    ),
                ),
                (
                    "stiffness_nm_per_rad",
                    models.FloatField(
                        blank=True, null=True, verbose_name="Torsional stiffness (Nm/rad)"
                    ),
                ),
                ("source", models.CharField(max_length=200, verbose_name="Source")),
            ],
            options={
                "verbose_name": "Maker's mass, inertia and stiffness",
                "verbose_name_plural": "Maker's mass, inertia and stiffness",
                "ordering": ("size", "design", "length_mm"),
                "constraints": [
                    models.UniqueConstraint(
                        fields=("size", "design", "length_mm"), name="one_maker_row"
                    )
                ],
            },
        ),
    ]
