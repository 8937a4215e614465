"""A store as one file, in the format of `neo4j-admin database dump`, and back; or into fresh files."""

import shutil
import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from lexweave.errors import InputError, NotFoundError, StoreError, advise
from lexweave.progress import progress
from lexweave.server import diagnosis, java, leases
from lexweave.server.folder import USER, StoreFolder, read_password
from lexweave.server.launch import bring_down, bring_up, install_jars, start
from lexweave.server.private import Address, PrivateServer
from lexweave.server.replacing import replace_data, scratch_folder
from lexweave.server.settings import Settings
from lexweave.writing.atomic import atomic

_DUMP_SIGNATURES = (b"DZV1", b"DGV1")


def dump(server: PrivateServer, file: Path, *, force: bool = False) -> None:
    """Stops the server first, as Neo4j Community cannot dump a running database."""
    folder = server.folder
    _need_database(folder)
    if file.is_file() and not force:
        raise InputError(f"this file exists; give {advise('--force', 'force=True')} to overwrite it", file)
    with (
        server.control(),
        atomic(file, private=True) as out,
        progress("dumping"),
        scratch_folder(folder) as scratch,
    ):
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
        with scratch_folder(folder) as scratch, file.open("rb") as source:
            if failure := _admin(Path(scratch), "load", "--from-stdin", stdin=source):
                raise InputError(
                    f"cannot be restored: {diagnosis.cause(failure)}; the store is unchanged", file
                )
            _stop_unused(folder)
            replace_data(folder, Path(scratch, "data"))


def compact(server: PrivateServer, copy: Callable[[Address, Address, Path], None]) -> None:
    """`copy` fills a new database from the old one, and may keep files in the folder that it is given."""
    folder = server.folder
    _need_database(folder)
    with server.control(), scratch_folder(folder) as scratch:
        _stop_unused(folder)
        old, new = StoreFolder(Path(scratch, "old")), StoreFolder(Path(scratch, "new"))
        try:
            # The old one is read from a copy, on a port of its own, so that no other tool writes meanwhile.
            # The new one keeps only the database `system`, which has the users.
            with _serving_copy(folder, old) as source, _serving_copy(folder, new, "neo4j") as target:
                copy(source, target, Path(scratch))
        except (StoreError, OSError) as error:
            shortage = diagnosis.shortage(folder) or diagnosis.shortage(old) or diagnosis.shortage(new)
            raise StoreError(
                f"cannot compact {folder.path}: {shortage or error}; the store is unchanged"
            ) from error
        # A log quotes the queries that failed.
        shutil.rmtree(folder.log.parent, ignore_errors=True)
        replace_data(folder, new.data)


@contextmanager
def _serving_copy(folder: StoreFolder, copy: StoreFolder, *left_out: str) -> Iterator[Address]:
    copy.claim()
    try:
        with progress("preparing"):
            shutil.copytree(folder.data, copy.data, ignore=shutil.ignore_patterns(*left_out))
            if folder.password.exists():
                shutil.copy(folder.password, copy.password)
            state = start(copy, Settings.from_environment().halved(), quietly=True)
        with leases.lease(copy):
            yield Address(state.uri, USER, read_password(copy))
    finally:
        bring_down(copy)


def _need_database(folder: StoreFolder) -> None:
    if not (_has_database(folder) or folder.previous_data.exists()):
        raise NotFoundError(f"there is no store in {folder.path}")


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
