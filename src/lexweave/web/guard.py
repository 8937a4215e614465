"""Stands before every route: refuses what another site or a stranger sends, and what is too large."""

import secrets
import socket
from collections.abc import Sequence
from dataclasses import dataclass, field
from ipaddress import ip_address
from urllib.parse import quote, urlencode, urlsplit

from starlette.datastructures import MutableHeaders
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lexweave import InputError
from lexweave.web.uploads import MOST_BYTES

_SHORTEST_TOKEN = 16

LARGEST_BODY = 65_536
LONGEST_URL = 8192
UPLOAD_TYPE = "application/octet-stream"
_UPLOAD_PATHS = ("/api/uploads", "/api/decisions/import", "/api/terms/in")

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        "require-trusted-types-for 'script'; trusted-types drawing"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "private, no-cache",
}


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
    """For a viewer bound to `address` and known by `names`. Even loopback is open to every account."""
    if token and not (len(token) >= _SHORTEST_TOKEN and all("!" <= each <= "~" for each in token)):
        raise InputError(f"LEXWEAVE_TOKEN needs {_SHORTEST_TOKEN} or more ASCII characters, and no space")
    known = {"localhost", *(name.lower() for name in names)}
    if not ip_address(address).is_loopback or known != {"localhost"}:
        known.add(socket.gethostname().lower())
    return Access(token or secrets.token_urlsafe(24), frozenset(known))


class _RefusalError(Exception):
    def __init__(self, status: int, message: str) -> None:
        self.status, self.message = status, message


class Guard:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app = app
        self._access = access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
        if scope["type"] != "http":
            return

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        async def receive_again() -> Message:
            return unread.pop() if unread else await receive()

        request, unread = Request(scope, receive), list[Message]()
        try:
            self._check_sender(request)
            answer = self._sign_in(request) or self._app
            if request.method == "POST" and scope["path"] in _UPLOAD_PATHS:
                _check_upload(request)
            else:
                unread.append({"type": "http.request", "body": await _body(request)})
        except _RefusalError as refusal:
            answer = _refusal(request, refusal)
        except ClientDisconnect:
            return
        await answer(scope, receive_again, send_with_headers)

    def _check_sender(self, request: Request) -> None:
        headers = request.headers
        host = headers.get("host", "")
        if not self._access.answers_to(host):
            remedy = "--allow-host adds one (in Python, allow_hosts)"
            raise _RefusalError(403, f"the viewer does not answer to this host name; {remedy}")
        own_origin = headers.get("origin") in (None, f"http://{host}", f"https://{host}")
        own_site = headers.get("sec-fetch-site") in (None, "same-origin", "none")
        # Another site may link to a page, which holds no data and changes nothing by being opened.
        follows_link = headers.get("sec-fetch-dest") == "document" and not _is_api(request)
        if not own_origin or not (own_site or follows_link):
            raise _RefusalError(403, "requests from other web pages are refused")
        if len(request.scope["path"]) + len(request.scope["query_string"]) > LONGEST_URL:
            raise _RefusalError(414, f"a URL has at most {LONGEST_URL} bytes")

    def _sign_in(self, request: Request) -> Response | None:
        """Moves a token from the address bar to a cookie; or else checks the cookie or the header."""
        if self._access.token is None:
            return None
        # Browsers share cookies among a host's ports, and each viewer has its own token.
        cookie = f"lexweave-{request.url.port or 0}"
        if not _is_api(request) and self._access.admits(request.query_params.get("token", "")):
            rest = urlencode([item for item in request.query_params.multi_items() if item[0] != "token"])
            response = RedirectResponse(
                f"/{quote(request.scope['path'].lstrip('/'))}?{rest}".rstrip("?"), 303
            )
            response.set_cookie(cookie, self._access.token, httponly=True, samesite="lax")
            return response
        bearer = request.headers.get("authorization", "").partition(" ")[2]
        if not any(map(self._access.admits, (bearer, request.cookies.get(cookie, "")))):
            raise _RefusalError(
                401, "this viewer needs its token: open the address that it gave when it started"
            )
        return None


def _is_api(request: Request) -> bool:
    return bool(request.scope["path"].startswith("/api/"))


async def _body(request: Request) -> bytes:
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > LARGEST_BODY:
            raise _RefusalError(413, f"a request has at most {LARGEST_BODY} bytes")
    if body:
        _check_type(request, "application/json")
    return body


def _check_upload(request: Request) -> None:
    """Its body goes to a file as it comes, and is counted there too."""
    _check_type(request, UPLOAD_TYPE)
    length = request.headers.get("content-length", "")
    if length.isdecimal() and int(length[:20]) > MOST_BYTES:
        raise _RefusalError(413, f"the limit is {MOST_BYTES // 10**6} MB for all files")


def _check_type(request: Request, wanted: str) -> None:
    """No HTML form can send either of our types, and another site's script must ask first."""
    if request.headers.get("content-type", "").partition(";")[0].strip().lower() != wanted:
        raise _RefusalError(415, f"send the body as {wanted}")


def _refusal(request: Request, refusal: _RefusalError) -> Response:
    headers = {"WWW-Authenticate": "Bearer"} if refusal.status == 401 else None
    if _is_api(request):
        return JSONResponse({"error": refusal.message}, refusal.status, headers)
    return PlainTextResponse(refusal.message, refusal.status, headers)
