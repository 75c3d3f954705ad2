"""For a WSGI server of the operator's choice. Run `cardan deliver_mail` beside it."""

import os

from django.core.wsgi import get_wsgi_application
from django.db import connections

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
application = get_wsgi_application()

from config.preparing import prepare  # noqa: E402

prepare()
connections.close_all()
