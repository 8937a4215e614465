"""Java's class-data sharing: an archive of Neo4j's parsed and verified classes, which shortens every start.

A server without one lists the classes that it loads. When it has stopped, the list is made into the archive.
"""

import hashlib
import os
import subprocess
from contextlib import suppress
from pathlib import Path

from filelock import FileLock

from lexweave.server.folder import StoreFolder
from lexweave.server.jars import jar_folder
from lexweave.server.runtime import java_program

_PATIENCE_SECONDS = 300
_LONGEST_LINE = 4096


def archive_path() -> Path:
    """Java refuses an archive once it or a jar has been replaced, so the name depends on those."""
    runtime = [path.stat().st_size for path in java_program().resolve().parents[1].glob("lib/modules")]
    jars = sorted((str(path), path.stat().st_mtime_ns) for path in jar_folder().glob("*.jar"))
    return jar_folder() / f"classes-{hashlib.sha256(repr([runtime, jars]).encode()).hexdigest()[:12]}.jsa"


def options(folder: StoreFolder) -> list[str]:
    if (archive := archive_path()).is_file():
        return [f"-XX:SharedArchiveFile={archive}"]
    return [f"-XX:DumpLoadedClassList={folder.class_list}"]


def make(folder: StoreFolder, java: list[str]) -> None:
    """The server starts without one too, so a failure is no error."""
    with suppress(OSError, subprocess.SubprocessError):
        archive = archive_path()
        with FileLock(archive.with_name("classes.lock"), timeout=0):
            # A server that never answered has loaded few of the classes.
            if archive.is_file() or not any(folder.run.glob("*.ready")):
                return
            classes, partial = archive.with_suffix(".lst"), archive.with_suffix(".partial")
            # Java cannot read its own list if a line is very long, as one of Neo4j's lambdas makes it.
            lines = folder.class_list.read_bytes().splitlines(keepends=True)
            classes.write_bytes(
                b"".join(line for line in lines if len(line) < _LONGEST_LINE and line.endswith(b"\n"))
            )
            folder.class_list.unlink()
            dump = ["-Xshare:dump", f"-XX:SharedClassListFile={classes}", f"-XX:SharedArchiveFile={partial}"]
            try:
                subprocess.run([*java, *dump], capture_output=True, check=True, timeout=_PATIENCE_SECONDS)
                with partial.open("rb") as written:
                    os.fsync(written.fileno())
                partial.replace(archive)
            finally:
                partial.unlink(missing_ok=True)
                classes.unlink()
