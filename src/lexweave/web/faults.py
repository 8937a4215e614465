"""Words what is wrong with a request's parameter, for a person who has never heard of its schema."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

# By pydantic's type of error, or its first word.
_WORDINGS = {
    "missing": "is missing",
    "extra": "is not permitted",
    "int": "must be a whole number",
    "float": "must be a number",
    "finite": "must be a number",
    "bool": "must be true or false",
    "literal": "must be {expected}",
    "greater_than_equal": "must be {ge} or more",
    "less_than_equal": "must be {le} or less",
    "string_too_long": "can have at most {max_length} characters",
    "too_long": "can have at most {max_length} items",
    "string_pattern_mismatch": "has characters that it cannot have",
    "json": "is not valid JSON",
}


def in_plain_words(fault: Mapping[str, Any]) -> str:
    """`“limit” must be 200 or less`, for one of pydantic's errors."""
    names = [part for part in fault["loc"][1:] if isinstance(part, str) and "[" not in part]
    subject = f"“{'.'.join(names)}”" if names else "the request's body"
    wording = _WORDINGS.get(fault["type"]) or _WORDINGS.get(fault["type"].partition("_")[0])
    if wording is None:
        return f"{subject} cannot be used: {fault['msg'].lower()}"
    return f"{subject} {wording.format_map(defaultdict(str, fault.get('ctx', {})))}"
