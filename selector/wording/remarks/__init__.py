"""The text of every remark that the calculations can make, and the name of every check.

Every module in this folder is read. Its `TEXTS` are by the remark's code. Its `CHECKS`, if it has
any, give each check's name and the unit of its value and limit.
"""

from importlib import import_module
from pkgutil import iter_modules

from selector.wording.remarks import cardan

DESIGNATION_PARTS = cardan.DESIGNATION_PARTS
TEXTS: dict[str, str] = {}
CHECKS: dict[str, tuple[str, str]] = {}

for _found in iter_modules(__path__):
    _module = import_module(f"{__name__}.{_found.name}")
    TEXTS |= _module.TEXTS
    CHECKS |= getattr(_module, "CHECKS", {})
