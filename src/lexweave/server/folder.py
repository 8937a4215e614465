"""What a store folder holds, and its password. Nothing that lasts names the folder's path, so it can move."""

import hashlib
import os
import secrets
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from lexweave.errors import StoreError
from lexweave.writing.atomic import keep_private

_NOTICE = """\
This folder is a lexweave store: a private Neo4j database, its password and its logs.
To move or copy it, first run `lexweave db stop --store FOLDER`. To back it up, see `lexweave db dump --help`.
"""
_LEFT_BY_FILE_MANAGERS = {".DS_Store", "Thumbs.db", "desktop.ini", "lost+found"}

USER = "neo4j"
_HASH_ROUNDS = 1024


@dataclass(frozen=True)
class StoreFolder:
    path: Path

    @property
    def marker(self) -> Path:
        return self.path / "lexweave-store.txt"

    @property
    def password(self) -> Path:
        return self.path / "password"

    @property
    def data(self) -> Path:
        return self.path / "data"

    @property
    def previous_data(self) -> Path:
        """The store's data, while other data is being tried in its place."""
        return self.path / "data-previous"

    @property
    def backups(self) -> Path:
        """A dump from before each conversion to a newer format."""
        return self.path / "backups"

    @property
    def log(self) -> Path:
        """What the server printed since it last started."""
        return self.path / "logs" / "server.log"

    @property
    def debug_log(self) -> Path:
        return self.path / "logs" / "debug.log"

    @property
    def run(self) -> Path:
        """Files that matter only while a server runs."""
        return self.path / "run"

    @property
    def control_lock(self) -> Path:
        """Held by whoever starts or stops the server."""
        return self.run / "control.lock"

    @property
    def stop_request(self) -> Path:
        return self.run / "stop"

    @property
    def panic_note(self) -> Path:
        """Left by a command that saw the server fail on a full disk, where only an empty file still fits."""
        return self.run / "panicked"

    @property
    def class_list(self) -> Path:
        """The classes that the server has loaded, as long as there is no archive of them."""
        return self.run / "classes.lst"

    def identity(self) -> str:
        """Stays the same when the folder is renamed, and differs in a copy."""
        status = self.path.stat()
        return f"{status.st_dev}:{status.st_ino}"

    def claim(self) -> None:
        """Makes a store of a new or empty folder, and refuses one that holds anything else."""
        try:
            if not self.marker.is_file():
                self._create()
            self.run.mkdir(exist_ok=True)
            if sys.platform != "win32" and self.path.stat().st_mode & 0o077:
                self._close_to_others()
        except OSError as error:
            raise StoreError(f"cannot keep a store in {self.path}: {error.strerror}") from error

    def _close_to_others(self) -> None:
        try:
            keep_private(self.path)
        except PermissionError:
            # Another account's folder, such as a container's volume. What lexweave puts there is ours.
            for part in (self.data, self.log.parent, self.run) if self.marker.is_file() else ():
                part.mkdir(exist_ok=True)
                keep_private(part)

    def _create(self) -> None:
        if self.path.is_file():
            raise StoreError(f"{self.path} is a file, but a store is a folder")
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        names = {entry.name for entry in self.path.iterdir()} - _LEFT_BY_FILE_MANAGERS
        # Another command may be creating the same store, and the marker is the first thing that it writes.
        if names and not self.marker.is_file():
            raise StoreError(
                f"{self.path} is not a lexweave store and holds other files, such as {min(names)}; "
                "name a new or empty folder"
            )
        self._close_to_others()
        self.marker.write_text(_NOTICE, encoding="utf-8")
        (self.path / ".gitignore").write_text("*\n", encoding="utf-8")


def read_password(folder: StoreFolder) -> str:
    """The empty string if the store has none."""
    if not folder.password.is_file():
        return ""
    return folder.password.read_text(encoding="utf-8-sig", errors="replace").strip()


def ensure_password(folder: StoreFolder) -> None:
    """Gives a new store a password, and a store that lost its own a new one. The server must be stopped."""
    if not read_password(folder):
        # Neo4j keeps its users in the database `system`, and creates that again when it is missing.
        for part in ("databases", "transactions"):
            shutil.rmtree(folder.data / part / "system", ignore_errors=True)
        os.close(os.open(folder.password, os.O_CREAT | os.O_WRONLY, 0o600))
        keep_private(folder.password)
        folder.password.write_text(secrets.token_hex(24), encoding="utf-8")
    # Archives and some ways of copying lose a file's permissions.
    keep_private(folder.password)
    initial_users = folder.data / "dbms" / "auth.ini"
    initial_users.parent.mkdir(parents=True, exist_ok=True)
    initial_users.write_text(_credentials(read_password(folder)), encoding="utf-8", newline="\n")


def _credentials(password: str) -> str:
    """What `neo4j-admin dbms set-initial-password` writes, which would show the password to `ps`."""
    salt = secrets.token_bytes(32)
    digest = salt + password.encode()
    for _ in range(_HASH_ROUNDS):
        digest = hashlib.sha256(digest).digest()
    return f"{USER}:SHA-256,{digest.hex()},{salt.hex()},{_HASH_ROUNDS}:\n"
