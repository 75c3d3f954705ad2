from django.db import migrations, models

import catalog.models.base


class Migration(migrations.Migration):
    dependencies = [
        ("catalog", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="edition",
            name="role",
            field=models.CharField(
                choices=catalog.models.base.role_choices, max_length=20, verbose_name="Catalogue"
            ),
        ),
    ]
