"""Where a store is: a folder with a private Neo4j, or someone's own server."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote, urlsplit

from lexweave.errors import InputError, advise

_SCHEMES = ("neo4j", "neo4j+s", "neo4j+ssc", "bolt", "bolt+s", "bolt+ssc")


@dataclass(frozen=True)
class Remote:
    uri: str
    user: str = "neo4j"
    password: str | None = field(default=None, repr=False)
    database: str | None = None


Location = Path | Remote


def locate(
    where: str | os.PathLike[str],
    *,
    is_uri: bool = False,
    user: str | None = None,
    password: str | None = None,
    database: str | None = None,
) -> Location:
    """What neither the arguments nor the URI give comes from the environment. The URI's login is hidden."""
    if not isinstance(where, str) or not (is_uri or "://" in where):
        return _folder(Path(where))
    try:
        parts = urlsplit(where)
        _ = parts.port
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in _SCHEMES or not parts.hostname:
        raise InputError(
            f"a Neo4j URI looks like neo4j://host:7687; its scheme is one of {', '.join(_SCHEMES)}"
        )
    if "@" in parts.path + parts.query + parts.fragment:
        raise InputError(
            "this URI's login has a /, ? or # in it; give it in LEXWEAVE_USER and LEXWEAVE_PASSWORD"
        )
    named = unquote(parts.path).strip("/")
    if "/" in named:
        raise InputError("the path of a Neo4j URI can only name a database, as in neo4j://host:7687/name")
    if named and database and named.lower() != database.lower():
        raise InputError(f'the URI names the database "{named}", but "{database}" is given too')
    return Remote(
        parts._replace(netloc=parts.netloc.rpartition("@")[2], path="").geturl(),
        user or unquote(parts.username or "") or os.environ.get("LEXWEAVE_USER") or "neo4j",
        password or unquote(parts.password or "") or os.environ.get("LEXWEAVE_PASSWORD"),
        database or named or os.environ.get("LEXWEAVE_DATABASE"),
    )


def _folder(path: Path) -> Path:
    if str(path).startswith(tuple(f"{scheme}:" for scheme in _SCHEMES)):
        remedy = advise("with --uri or LEXWEAVE_URI", "as a string")
        raise InputError(f"this store is a URI and not a folder; give it {remedy}")
    return path.expanduser()
