"""For a WSGI server of the operator's choice. Run `cardan deliver_mail` beside it."""

from django.core.wsgi import get_wsgi_application
from django.db import connections

from config.environment import choose_settings

choose_settings()
application = get_wsgi_application()

from config.preparing import prepare  # noqa: E402
from selector.pdf.cache import forget_sheets  # noqa: E402

prepare()
forget_sheets()
connections.close_all()
