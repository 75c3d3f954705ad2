import os
import socket
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.core.wsgi import get_wsgi_application
from django.db import connections
from gunicorn.app.base import BaseApplication

from catalog.snapshot import current_catalog
from selector.operator import operator


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, options: dict[str, Any]) -> None:
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> Any:
        return get_wsgi_application()


class Command(BaseCommand):
    help = "Migrates, loads the catalogue and serves the pages until stopped."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--workers", type=int, default=min(4, max(2, os.cpu_count() or 1)))

    def handle(self, *args: Any, host: str, port: int, workers: int, **options: Any) -> None:
        address = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
        try:
            family = socket.AF_INET6 if ":" in host else socket.AF_INET
            socket.create_server((host, port), family=family).close()
        except (OSError, OverflowError) as error:
            raise CommandError(f"Cannot listen on {address}: {error}. Try --port.") from error

        try:
            operator()
        except OSError as error:
            raise CommandError(f"Cannot read CARDAN_OPERATOR_LOGO: {error}") from error

        call_command("load_catalog", verbosity=0)
        current_catalog()
        # The workers are forked, and must not share a connection.
        connections.close_all()

        def announce(server: object) -> None:
            self.stdout.write(f"Cardan Selector is running at http://{address}/ (Ctrl+C stops it)")
            self.stdout.flush()

        Server(
            {
                "bind": address,
                "workers": workers,
                "worker_class": "gthread",
                "threads": 4,
                "preload_app": True,
                # The largest that gunicorn allows: a link can hold 50 load stages.
                "limit_request_line": 8190,
                "graceful_timeout": 10,
                "control_socket_disable": True,
                "loglevel": "warning",
                "when_ready": announce,
            }
        ).run()
