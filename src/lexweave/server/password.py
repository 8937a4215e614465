"""The server's random password, kept in a file that only its owner can read."""

import getpass
import hashlib
import os
import secrets
import shutil
import subprocess
import sys
from pathlib import Path

from lexweave.server.folder import StoreFolder

USER = "neo4j"
_HASH_ROUNDS = 1024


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
        _keep_private(folder.password)
        folder.password.write_text(secrets.token_hex(24), encoding="utf-8")
    # Archives and some ways of copying lose a file's permissions.
    _keep_private(folder.password)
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


def _keep_private(path: Path) -> None:
    if sys.platform == "win32":
        only_owner = ["/inheritance:r", "/grant:r", f"{getpass.getuser()}:F"]
        subprocess.run(["icacls", str(path), *only_owner], capture_output=True, check=False)
    else:
        path.chmod(0o600)
