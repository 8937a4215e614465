"""A multilingual concept store on Neo4j, built from parallel Universal Dependencies trees.

The names in `__all__` are the public API. Each is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lexweave.align.rules.criteria import Criterion
    from lexweave.align.rules.files import condition, default_criteria
    from lexweave.api.settings import Extraction
    from lexweave.api.store import Store, open
    from lexweave.concepts.filter import ConceptFilter
    from lexweave.concepts.model import Concept, Evidence
    from lexweave.errors import InputError, LexweaveError, NotFoundError, StoreError
    from lexweave.reading.parallel import ReadOptions
    from lexweave.store.runs import Run

__all__ = [
    "Concept",
    "ConceptFilter",
    "Criterion",
    "Evidence",
    "Extraction",
    "InputError",
    "LexweaveError",
    "NotFoundError",
    "ReadOptions",
    "Run",
    "Store",
    "StoreError",
    "condition",
    "default_criteria",
    "open",
]

_HOMES = {
    "align.rules.criteria": ("Criterion",),
    "align.rules.files": ("condition", "default_criteria"),
    "api.settings": ("Extraction",),
    "api.store": ("Store", "open"),
    "concepts.filter": ("ConceptFilter",),
    "concepts.model": ("Concept", "Evidence"),
    "errors": ("InputError", "LexweaveError", "NotFoundError", "StoreError"),
    "store.runs": ("Run",),
    "reading.parallel": ("ReadOptions",),
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
