from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("selector", "0002_milestones"),
    ]

    operations = [
        migrations.CreateModel(
            name="Company",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=120, verbose_name="Company")),
                (
                    "address",
                    models.CharField(blank=True, max_length=200, verbose_name="Postal address"),
                ),
                ("country", models.CharField(blank=True, max_length=2, verbose_name="Country")),
                ("vat_id", models.CharField(blank=True, max_length=30, verbose_name="VAT number")),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="E-mail")),
                ("imprint_url", models.URLField(blank=True, verbose_name="Link to the imprint")),
                (
                    "privacy_url",
                    models.URLField(blank=True, verbose_name="Link to the privacy policy"),
                ),
                ("logo", models.BinaryField(default=b"")),
                ("logo_type", models.CharField(blank=True, max_length=20)),
            ],
        ),
    ]
