"""Compiles the translations and puts the folders that belong to no package into the wheel."""

from pathlib import Path
from typing import Any

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

ASSETS = ("fixtures", "locale", "static", "templates")


class AssetsHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        for po_path in root.glob("locale/*/LC_MESSAGES/*.po"):
            with po_path.open("rb") as po, po_path.with_suffix(".mo").open("wb") as mo:
                write_mo(mo, read_po(po))
        # An editable install reads them from the checkout: see ASSETS_DIR in config/settings.py.
        if version != "editable":
            for name in ASSETS:
                build_data["force_include"][str(root / name)] = f"config/assets/{name}"
