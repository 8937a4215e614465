"""Runs the viewer."""

import os
import socket
import threading
from collections.abc import Sequence
from contextlib import ExitStack
from ipaddress import ip_address
from typing import Self
from urllib.parse import quote

import uvicorn

from lexweave import InputError, Store
from lexweave.web.app import create_app
from lexweave.web.guard import Access, access_for


class Viewer:
    """A viewer that runs in a thread of this process, until it is closed or its `with` block ends."""

    def __init__(self, address: str, token: str, server: uvicorn.Server, listener: socket.socket) -> None:
        self.url = f"{address}?token={quote(token, safe='')}"
        """The address to open, with the token."""
        self.address, self.token = address, token
        """For a program, which sends `Authorization: Bearer TOKEN` to `ADDRESS` + `api/…`."""
        self._server = server
        self._ended = threading.Event()
        threading.Thread(target=self._run, args=[listener], daemon=True).start()

    def _run(self, listener: socket.socket) -> None:
        try:
            with listener:
                self._server.run([listener])
        finally:
            self._ended.set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def wait(self) -> None:
        """Blocks until Ctrl-C, or until another thread closes the viewer.

        >>> lexweave.serve(store).wait()  # doctest: +SKIP
        """
        # On Windows, Ctrl-C does not end a wait that has no time limit.
        while not self._ended.wait(1):
            pass

    def close(self) -> None:
        """Stops it. The store stays open.

        >>> lexweave.serve(store, port=0).close()
        """
        self._server.should_exit = True
        self.wait()


def serve(
    store: Store, host: str = "127.0.0.1", port: int = 8000, *, allow_hosts: Sequence[str] = ()
) -> Viewer:
    """Starts the viewer in the background. Its `url` is the address to open.

    That carries the token which every request needs: LEXWEAVE_TOKEN, or a new one.

    Args:
        store: The store to show.
        host: The address to listen on.
        port: The port; 0 takes a free one.
        allow_hosts: Other names that browsers reach it by.

    >>> with lexweave.serve(store, port=0) as viewer:
    ...     viewer.url
    'http://127.0.0.1:.../?token=...'
    """
    with ExitStack() as on_failure:
        listener = on_failure.enter_context(listen(host, port))
        address, port = listener.getsockname()[:2]
        own_name = [] if host == address else [host]
        access = access_for(address, [*own_name, *allow_hosts], os.environ.get("LEXWEAVE_TOKEN"))
        if store.exists:
            store.connect()
        viewer = Viewer(_address(host, address, port), access.token or "", _server(store, access), listener)
        on_failure.pop_all()
    return viewer


def listen(host: str, port: int) -> socket.socket:
    try:
        family, _, _, _, address = min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        listener = socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        cause = (getattr(error, "strerror", None) or "no such host").partition(" (while")[0]
        raise InputError(f"cannot listen on {host} port {port}: {cause}; try another port or host") from error
    # Without this, each small answer on a kept connection waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _server(store: Store, access: Access) -> uvicorn.Server:
    config = uvicorn.Config(
        create_app(store, access),
        # An access log would hold the token.
        access_log=False,
        log_level="warning",
        lifespan="on",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=5,
    )
    return uvicorn.Server(config)


def _address(host: str, address: str, port: int) -> str:
    name = (
        socket.gethostname() if ip_address(address).is_unspecified else f"[{host}]" if ":" in host else host
    )
    return f"http://{name}:{port}/"
