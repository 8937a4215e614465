"""Puts the driver's failures in words that name the cause and the remedy."""

import re

from neo4j import exceptions

from lexweave.errors import StoreError, advise
from lexweave.store.location import Remote

FAILURES = (exceptions.Neo4jError, exceptions.DriverError)
NOTHING_LOST = "what was committed is safe, and the same command resumes"

_OLDEST_NEO4J = (5, 26)
_NO_CONNECTION = (exceptions.ServiceUnavailable, exceptions.SessionExpired)


def refuse_old_server(remote: Remote, agent: str) -> None:
    release = re.match(r"Neo4j/(\d+)\.(\d+)", agent)
    if release and (int(release[1]), int(release[2])) < _OLDEST_NEO4J:
        oldest = ".".join(map(str, _OLDEST_NEO4J))
        raise StoreError(f"the server at {remote.uri} is {agent}, but lexweave needs {oldest} or later")


def while_connecting(error: Exception, remote: Remote) -> str:
    if isinstance(error, _NO_CONNECTION):
        if "looks like HTTP" in str(error):
            return f"{remote.uri} is a web server; name Neo4j's Bolt port, which is usually 7687"
        return f"cannot reach Neo4j at {remote.uri}: the server is down, or the address or scheme is wrong"
    return while_working(error, remote)


def while_working(error: Exception, remote: Remote) -> str:
    if isinstance(error, _NO_CONNECTION):
        return f"lost the connection to Neo4j at {remote.uri}; {NOTHING_LOST}"
    if isinstance(error, exceptions.AuthError):
        return (
            f'Neo4j at {remote.uri} refused the user "{remote.user}": wrong or missing password; '
            "set LEXWEAVE_USER and LEXWEAVE_PASSWORD"
        )
    if not isinstance(error, exceptions.Neo4jError):
        return f"Neo4j at {remote.uri} failed: {_first_line(str(error))}"
    if error.code == "Neo.ClientError.Database.DatabaseNotFound":
        return (
            f'Neo4j at {remote.uri} has no database "{remote.database}"; check the URI and LEXWEAVE_DATABASE'
        )
    if "Memory" in (error.code or ""):
        command = "`lexweave db stop`"
        return (
            "Neo4j's heap is exhausted; restart it with a larger one (for a store folder: "
            f"{advise(command, 'Server.stop()', command)}, and set LEXWEAVE_HEAP); {NOTHING_LOST}"
        )
    return f"Neo4j at {remote.uri} failed: {_first_line(error.message or str(error))}"


def _first_line(message: str) -> str:
    return message.partition("\n")[0]
