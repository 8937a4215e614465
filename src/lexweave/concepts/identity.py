"""Names that depend on content alone, so that the same commands on the same files give the same ones."""

from hashlib import blake2b

_LONGEST_PLAIN_KEY = 200


def digest(*parts: str, size: int = 6) -> str:
    return blake2b("\0".join(parts).encode(errors="surrogatepass"), digest_size=size).hexdigest()


def expression_key(lang: str, expression: str) -> str:
    """An index key ends near 8 KB, so a long expression is hashed."""
    return f"{lang}:{expression if len(expression) <= _LONGEST_PLAIN_KEY else digest(expression, size=16)}"


def language_of_key(key: str) -> str:
    return key.partition(":")[0]


def lemmas_of(expression: str) -> list[str]:
    """Without a frame's slots, as in `[X nsubj]`, or marks such as `SELF`: lemmas are lower case."""
    words = expression.partition(" [X ")[0].split()
    return [lemma for lemma in words if lemma == lemma.lower()] or [expression]


def concept_id_of(*keys: str) -> str:
    """The letter keeps spreadsheets from taking an id for a number."""
    return "c" + digest(*sorted(keys), size=7)
