from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("quotes", "0004_count_old_cases"),
    ]

    operations = [
        migrations.AddField(
            model_name="quote",
            name="with_models",
            field=models.BooleanField(default=False, verbose_name="Enclose STEP models"),
        ),
        migrations.AddField(
            model_name="sentquote",
            name="cad_file",
            field=models.BinaryField(default=b""),
        ),
    ]
