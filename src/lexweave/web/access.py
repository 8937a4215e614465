"""Who may use the viewer: which host names it answers to, and the token that it asks for."""

import secrets
import socket
from collections.abc import Sequence
from dataclasses import dataclass, field
from ipaddress import ip_address
from urllib.parse import urlsplit

from lexweave import InputError

_SHORTEST_TOKEN = 16


@dataclass(frozen=True)
class Access:
    """By default: this machine alone, with no token."""

    token: str | None = field(default=None, repr=False)
    names: frozenset[str] = frozenset({"localhost"})

    def answers_to(self, host_header: str) -> bool:
        """Any other name may be a stranger's, pointed at this machine to make their page pass for ours."""
        try:
            parts = urlsplit(f"//{host_header}")
            if parts.netloc != host_header or "@" in host_header or parts.port == 0:
                return False
            name = parts.hostname or ""
            return name in self.names or ip_address(name).is_loopback or self.token is not None
        except ValueError:
            return False

    def admits(self, token: str) -> bool:
        return self.token is None or secrets.compare_digest(token.encode(), self.token.encode())


def access_for(address: str, names: Sequence[str] = (), token: str | None = None) -> Access:
    """For a viewer bound to `address` and known by `names`. If others can reach it, it gets a token."""
    if token and not (len(token) >= _SHORTEST_TOKEN and all("!" <= each <= "~" for each in token)):
        raise InputError(f"LEXWEAVE_TOKEN needs {_SHORTEST_TOKEN} or more ASCII characters, and no space")
    known = {"localhost", *(name.lower() for name in names)}
    if ip_address(address).is_loopback and known == {"localhost"}:
        return Access(token or None)
    return Access(token or secrets.token_urlsafe(24), frozenset({*known, socket.gethostname().lower()}))
