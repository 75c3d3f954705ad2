from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations.state import StateApps


def mark_stale(apps: StateApps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    """The mail worker then works out each case's amount, next step and share in the report."""
    cases = apps.get_model("quotes", "Inquiry").objects.using(schema_editor.connection.alias)
    cases.update(stale=True)


class Migration(migrations.Migration):
    dependencies = [("quotes", "0003_sales_desk")]

    operations = [migrations.RunPython(mark_stale, migrations.RunPython.noop)]
