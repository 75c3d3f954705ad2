"""The real settings, in a data folder of their own and without the developer's environment."""

import os
import tempfile

_data = tempfile.TemporaryDirectory()
for _name in [name for name in os.environ if name.startswith(("CARDAN_", "DATABASE_URL"))]:
    del os.environ[_name]
os.environ["CARDAN_DATA_DIR"] = _data.name

from config.settings import *  # noqa: E402, F403
