"""The FEATS and MISC columns, as the `conllu` package reads them. A corpus has few distinct ones."""

from collections.abc import Mapping
from functools import lru_cache
from types import MappingProxyType

from conllu.parser import parse_dict_value

NO_SPACE_AFTER = "SpaceAfter=No"


@lru_cache(maxsize=16384)
def attributes(column: str) -> Mapping[str, str]:
    """`Case=Gen|Typo` as `{"Case": "Gen", "Typo": ""}`. A value ends at a further `=`."""
    return MappingProxyType({name: value or "" for name, value in (parse_dict_value(column) or {}).items()})


@lru_cache(maxsize=16384)
def has_space_after(misc: str) -> bool:
    return attributes(misc).get("SpaceAfter", "").strip() != "No"
