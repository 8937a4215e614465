"""Where lexweave keeps what it can download or compute again."""

import os
from pathlib import Path

import platformdirs


def cache_folder() -> Path:
    folder = os.environ.get("LEXWEAVE_CACHE") or platformdirs.user_cache_dir("lexweave", appauthor=False)
    return Path(folder).expanduser().resolve()
