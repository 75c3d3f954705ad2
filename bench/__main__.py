"""Prints each measurement with its ratio to its baseline, and fails if one is above its bound."""

import argparse
import sys

from bench import browser, files, inbox, models, sheets, wizard
from bench.server import running_server

PARTS = {
    "wizard": wizard.measure,
    "browser": browser.measure,
    "sheets": sheets.measure,
    "models": models.measure,
    "inbox": inbox.measure,
    "files": files.measure,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=1000)
    parser.add_argument("--only", choices=PARTS, action="append")
    options = parser.parse_args()

    print(f"{'Work':52}{'Measured':>12}{'Ratio':>9}{'At most':>9}")
    missed = False
    for part in options.only or PARTS:
        with running_server(settings={"DJANGO_SETTINGS_MODULE": "bench.settings"}) as server:
            for result in PARTS[part](server, options.rounds):
                name, value, baseline, at_most, unit = result
                shown = f"{value * 1000:9.2f} ms" if unit == "s" else f"{value:9.1f} {unit}"
                bound = f"{at_most:7g} ×" if at_most else ""
                row = f"{name:52}{shown}{value / baseline:7.2f} ×{bound}"
                print(row + "  MISSED" * result.missed, flush=True)
                missed |= result.missed
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
