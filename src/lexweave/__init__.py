"""A multilingual concept store on Neo4j, built from parallel Universal Dependencies trees.

`__init__.pyi` lists the public API, for type checkers and for this module, which imports each name when it is
first used.
"""

import sys
from types import ModuleType

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


class _Package(ModuleType):
    def __setattr__(self, name: str, value: object) -> None:
        # Python binds each imported subpackage to its name here, which would hide the function `align`.
        if not (name in __all__ and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
