"""A real `cardan serve` on a free loopback port, for the benchmark and the tests."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path

HOST = "127.0.0.1"
_START_TIMEOUT_S = 90


@contextmanager
def running_server(
    command: Path | None = None, settings: Mapping[str, str] | None = None
) -> Iterator[int]:
    """Starts in an empty data folder, outside the checkout, and yields the port."""
    with socket.create_server((HOST, 0)) as probe:
        port = probe.getsockname()[1]
    ours = ("CARDAN_", "DJANGO_", "DATABASE_URL", "EMAIL_URL", "PYTHONPATH")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    with tempfile.TemporaryDirectory() as folder:
        process = subprocess.Popen(
            [command or Path(sys.executable).with_name("cardan"), "serve", "--port", str(port)],
            env={**inherited, "CARDAN_DATA_DIR": folder, **(settings or {})},
            cwd=folder,
            stdout=subprocess.DEVNULL,
        )
        try:
            _wait_until_ready(process, port)
            yield port
        finally:
            process.send_signal(signal.SIGINT)
            process.wait(60)


def _wait_until_ready(process: "subprocess.Popen[bytes]", port: int) -> None:
    deadline = time.monotonic() + _START_TIMEOUT_S
    while process.poll() is None and time.monotonic() < deadline:
        connection = HTTPConnection(HOST, port, timeout=10)
        with suppress(OSError):
            connection.request("GET", "/healthz")
            if connection.getresponse().status == 200:
                connection.close()
                return
        connection.close()
        time.sleep(0.1)
    raise RuntimeError("cardan serve did not become ready.")
