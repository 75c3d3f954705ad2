"""Installs the project outside the checkout, and checks that `cardan serve` does its job there."""

import argparse
import subprocess
import sys
import tempfile
from http.client import HTTPConnection
from pathlib import Path

from bench.server import HOST, running_server

ROOT = Path(__file__).resolve().parent.parent
_EXAMPLE = (
    "length_mm=2550&angle_deg=4&power_kw=1000&motor_speed_rpm=1420&gear_ratio=2"
    "&required_life_h=10000&load_type=pulsating&shocks=medium-rare"
)
_EXPECTED = {
    f"/cardan/summary/?{_EXAMPLE}": "CSL-3065-2505-B315-B315-mm",
    "/?lang=de": "Was möchten Sie antreiben?",
    "/static/css/site.css": "--accent",
    "/static/fonts/regular.woff2": "wOF2",
    "/static/django_htmx/htmx-2.min.js": "htmx",
    f"/cardan/datasheet.pdf?{_EXAMPLE}": "%PDF",
    "/api/v1/designations?text=bs+3053+250+mm": "BS-3053-250-mm",
    "/staff/login/": "csrfmiddlewaretoken",
    "/api/v1/docs": "/static/ninja/",
}


def _pip(python: Path, *arguments: str | Path) -> None:
    command = [python, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments]
    subprocess.run(command, check=True)


def _install(folder: Path, *, from_git: bool) -> Path:
    """Makes an environment with the project in it, and answers with its `cardan`."""
    subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)
    python = folder / "venv" / "bin" / "python"
    if from_git:
        _pip(python, "install", f"git+{ROOT.as_uri()}")
    else:
        _pip(python, "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
        _pip(python, "install", "--require-hashes", "-r", ROOT / "requirements.txt")
        # With no index to turn to, a dependency that is not pinned stops the installation.
        _pip(python, "install", "--no-index", *folder.glob("*.whl"))
    return python.with_name("cardan")


def _answers(port: int, path: str, expected: str) -> bool:
    connection = HTTPConnection(HOST, port, timeout=60)
    connection.request("GET", path)
    response = connection.getresponse()
    good = response.status == 200 and expected.encode() in response.read()
    connection.close()
    print("ok    " if good else "FAILED", path.partition("?")[0])
    return good


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--git", action="store_true", help="the last commit, not a wheel")
    from_git = parser.parse_args().git
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(_install(Path(folder), from_git=from_git)) as server,
    ):
        failed = [path for path, text in _EXPECTED.items() if not _answers(server.port, path, text)]
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())
