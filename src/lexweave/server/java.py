"""The command lines and the configuration with which Neo4j runs."""

import os
from pathlib import Path

from lexweave.server import class_archive
from lexweave.server.folder import StoreFolder
from lexweave.server.jars import jar_folder
from lexweave.server.runtime import java_program
from lexweave.server.settings import Settings

_JVM_OPTIONS = (
    *(f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in ("java.nio", "java.io", "sun.nio.ch")),
    # Bulk writes want throughput more than short pauses.
    "-XX:+UseParallelGC",
    # Else the whole heap is collected again and again while classes load.
    "-XX:MetaspaceSize=256m",
    # Most of Neo4j's code runs for moments, as it starts or plans a query. Optimising that too would take
    # a core from the work for the first minute, so the optimising compiler waits for ten times the use.
    "-XX:Tier4InvocationThreshold=50000",
    "-XX:Tier4MinInvocationThreshold=6000",
    "-XX:Tier4CompileThreshold=150000",
    "-XX:Tier4BackEdgeThreshold=400000",
    # A server that goes on after exhausting its heap answers nobody, and does not say why.
    "-XX:+ExitOnOutOfMemoryError",
    "-Djava.awt.headless=true",
    "-Duser.language=en",
    "-Dstdout.encoding=UTF-8",
    "-Dstderr.encoding=UTF-8",
)
_CONFIGURATION = """\
# lexweave writes this file anew at each start.
server.bolt.listen_address=127.0.0.1:{port}
server.bolt.advertised_address=127.0.0.1:{port}
server.http.enabled=false
dbms.usage_report.enabled=false
server.bolt.telemetry.enabled=false
server.memory.pagecache.size={page_cache_mb}m
# Else a small store takes 500 MB, and a large one keeps two days of transactions.
db.tx_log.preallocate=false
db.tx_log.rotation.size=16m
db.tx_log.rotation.retention_policy=keep_none
db.checkpoint.interval.time=2m
# Most strings and lists here are short, and would fill a fraction of the default block of 120 bytes.
internal.dbms.block_size.strings=56
internal.dbms.block_size.array_properties=56
# Else a growing store has every query planned again each ten seconds. Ours name their indexes anyway.
dbms.cypher.min_replan_interval=1m
# Else each start describes the machine at length, and each stop waits ten seconds for no one.
internal.dbms.dump_diagnostics=false
internal.dbms.bolt.netty_server_shutdown_quiet_period=0
# A full disk leaves half a transaction at the log's end. Set that aside, or the database never starts again.
internal.dbms.tx_log.fail_on_corrupted_log_files=false
# Else the server refuses its owner for a while after another tool has tried a wrong password.
dbms.security.auth_max_failed_attempts=0
# Else LOAD CSV may read any file of the user's.
server.directories.import=import
"""


def write_configuration(home: Path, settings: Settings, port: int) -> None:
    text = _CONFIGURATION.format(port=port, page_cache_mb=settings.page_cache_mb)
    (home / "conf").mkdir(exist_ok=True)
    (home / "conf" / "neo4j.conf").write_text(text, encoding="utf-8")


def server_command(folder: StoreFolder, settings: Settings, token: str) -> list[str]:
    return [
        *java_command(settings),
        *class_archive.options(folder),
        f"-Dlexweave.server={token}",
        "org.neo4j.server.CommunityEntryPoint",
        # On the console, Neo4j's log joins the JVM's own last words in one file.
        "--console-mode",
        f"--home-dir={folder.path}",
        f"--config-dir={folder.path / 'conf'}",
    ]


def admin_command(settings: Settings, *arguments: str) -> list[str]:
    return [*java_command(settings), "-XX:TieredStopAtLevel=1", "org.neo4j.cli.AdminTool", *arguments]


def environment(home: Path) -> dict[str, str]:
    variables = {**os.environ, "NEO4J_HOME": str(home), "NEO4J_CONF": str(home / "conf")}
    # In the C locale, Java cannot open a path that has letters beyond ASCII.
    if variables.get("LC_ALL") in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables


def java_command(settings: Settings) -> list[str]:
    return [str(java_program()), f"-Xmx{settings.heap_mb}m", *_JVM_OPTIONS, "-cp", str(jar_folder() / "*")]
