"""A store as one file, in the format of `neo4j-admin database dump`, and back."""

import secrets
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import BinaryIO

from lexweave.errors import InputError, NotFoundError, StoreError, advise
from lexweave.progress import progress
from lexweave.server import diagnosis, java, leases
from lexweave.server.folder import StoreFolder
from lexweave.server.launch import bring_down, bring_up, install_jars
from lexweave.server.private import PrivateServer
from lexweave.server.settings import Settings
from lexweave.writing.atomic import atomic

_DUMP_SIGNATURES = (b"DZV1", b"DGV1")


def dump(server: PrivateServer, file: Path, *, force: bool = False) -> None:
    """Stops the server first, as Neo4j Community cannot dump a running database."""
    folder = server.folder
    if not _has_database(folder):
        raise NotFoundError(f"there is no store in {folder.path}")
    if file.is_file() and not force:
        raise InputError(f"this file exists; give {advise('--force', 'force=True')} to overwrite it", file)
    with server.control(), atomic(file) as out, progress("dumping"), _scratch(folder) as scratch:
        _stop_unused(folder)
        failure = _admin(folder.path, "dump", f"--to-path={scratch}")
        if failure:
            # After a crash, only a server can replay the transaction log.
            bring_up(folder)
            bring_down(folder)
            failure = _admin(folder.path, "dump", f"--to-path={scratch}")
        if failure:
            raise StoreError(f"cannot dump {folder.path}: {diagnosis.cause(failure)}")
        with Path(scratch, "neo4j.dump").open("rb") as written:
            shutil.copyfileobj(written, out)


def restore(server: PrivateServer, file: Path, *, force: bool = False) -> None:
    """What the store held is kept until a server has started on the dump's content."""
    folder = server.folder
    _check_signature(file)
    with server.control(), progress("restoring"):
        if _has_database(folder) and not force:
            option = advise("--force", "force=True")
            raise StoreError(f"{folder.path} already holds a store; give {option} to replace it")
        _refuse_if_used(folder)
        with _scratch(folder) as scratch, file.open("rb") as source:
            if failure := _admin(Path(scratch), "load", "--from-stdin", stdin=source):
                raise InputError(
                    f"cannot be restored: {diagnosis.cause(failure)}; the store is unchanged", file
                )
            _stop_unused(folder)
            _replace_data(folder, Path(scratch, "data"))


def _scratch(folder: StoreFolder) -> "tempfile.TemporaryDirectory[str]":
    """On the store's own disk. The caller holds the control lock, so any others are a killed command's."""
    for abandoned in folder.run.glob("scratch-*"):
        shutil.rmtree(abandoned, ignore_errors=True)
    return tempfile.TemporaryDirectory(prefix="scratch-", dir=folder.run)


def _has_database(folder: StoreFolder) -> bool:
    return folder.marker.is_file() and (folder.data / "databases" / "neo4j").is_dir()


def _check_signature(file: Path) -> None:
    try:
        with file.open("rb") as source:
            signature = source.read(4)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file) from error
    if signature not in _DUMP_SIGNATURES:
        raise InputError(f"this is not a file that {advise('`lexweave db dump`', 'Server.dump')} wrote", file)


def _refuse_if_used(folder: StoreFolder) -> None:
    if pids := leases.users(folder):
        raise StoreError(
            f"{folder.path} is open in process {', '.join(map(str, pids))}; "
            "let that job finish, or close that viewer, and try again"
        )


def _stop_unused(folder: StoreFolder) -> None:
    _refuse_if_used(folder)
    bring_down(folder)


def _replace_data(folder: StoreFolder, restored: Path) -> None:
    folder.data.mkdir(exist_ok=True)
    # Outside the scratch folder, so that no failure below can sweep it away.
    previous = folder.data.rename(folder.path / f"data-before-restore-{secrets.token_hex(4)}")
    try:
        restored.rename(folder.data)
        bring_up(folder)
    except BaseException:
        bring_down(folder)
        shutil.rmtree(folder.data, ignore_errors=True)
        previous.rename(folder.data)
        raise
    shutil.rmtree(previous)


def _admin(home: Path, verb: str, option: str, stdin: BinaryIO | None = None) -> str | None:
    """Runs `neo4j-admin database VERB neo4j`. If that fails, returns what it said."""
    settings = Settings.from_environment()
    install_jars()
    java.write_configuration(home, settings, port=0)
    result = subprocess.run(
        java.admin_command(settings, "database", verb, "neo4j", option, "--verbose"),
        stdin=stdin or subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=java.environment(home),
        check=False,
    )
    return (result.stdout.decode(errors="replace") or "neo4j-admin failed") if result.returncode else None
