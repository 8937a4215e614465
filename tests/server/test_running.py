"""Real servers. Each start takes seconds, so the tests share one store, and some tell a long story."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit

import neo4j
import psutil
import pytest

from lexweave.errors import InputError, StoreError
from lexweave.server import backup, java
from lexweave.server.private import PrivateServer
from lexweave.server.settings import Settings
from lexweave.server.state import running_state, wait_for_exit

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX's file modes and renaming")

pytestmark = pytest.mark.slow


def connect(address):
    return neo4j.GraphDatabase.driver(address.uri, auth=(address.user, address.password))


def add_note(server, text):
    with connect(server.start()) as driver:
        driver.execute_query("CREATE (:Note {text: $text})", text=text)


def notes(server):
    with connect(server.start()) as driver:
        return {row["text"] for row in driver.execute_query("MATCH (n:Note) RETURN n.text AS text").records}


def db(server, *arguments):
    command = [sys.executable, "-m", "lexweave", "db", *arguments, "--store", server.folder.path]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8")


def kill(process):
    process.kill()
    assert wait_for_exit(process, 30)


@pytest.fixture(scope="module")
def first_start(tmp_path_factory):
    """A new store, and what two commands printed that started it at once."""
    server = PrivateServer(tmp_path_factory.mktemp("server") / "città 词 100%")
    try:
        commands = [db(server, "start") for _ in range(2)]
        yield server, [(*command.communicate(), command.returncode) for command in commands]
    finally:
        server.stop()


@pytest.fixture
def server(first_start):
    first_start[0].start()
    return first_start[0]


@pytest.fixture
def other(tmp_path):
    server = PrivateServer(tmp_path / "other")
    yield server
    server.stop()


def test_two_commands_started_at_once_share_one_server(first_start):
    _, ((out, log, status), (other_out, other_log, other_status)) = first_start
    assert (status, other_status) == (0, 0), log + other_log
    assert out == other_out
    assert (log + other_log).count("starting Neo4j") == 1


def test_status_says_how_to_connect(server):
    status = json.loads(db(server, "status", "--json").communicate()[0])
    with open(status["password_file"], encoding="utf-8") as file:
        login = (status["user"], file.read())
    with neo4j.GraphDatabase.driver(status["uri"], auth=login) as driver:
        settings = driver.execute_query("SHOW SETTINGS 'dbms.usage_report.enabled'").records
    assert settings[0]["value"] == "false"


def test_it_listens_on_one_loopback_port_and_wants_the_password(server):
    address = server.start()
    connections = psutil.Process(server.status().pid).net_connections()
    listening = [c.laddr for c in connections if c.status == psutil.CONN_LISTEN]
    assert [(ip.removeprefix("::ffff:"), port) for ip, port in listening] == [
        ("127.0.0.1", urlsplit(address.uri).port)
    ]
    with (
        neo4j.GraphDatabase.driver(address.uri, auth=("neo4j", "neo4j")) as driver,
        pytest.raises(neo4j.exceptions.AuthError),
    ):
        driver.verify_connectivity()


def test_the_password_stands_in_its_own_file_alone(first_start, server):
    password, state = server.start().password, running_state(server.folder)
    files = [path for path in server.folder.path.rglob("*") if path.is_file() and "lock" not in path.name]
    assert [path.name for path in files if password.encode() in path.read_bytes()] == ["password"]
    assert password not in str([first_start[1], state.server().cmdline(), state.supervisor().cmdline()])


@posix_only
def test_only_the_owner_can_read_the_password(server):
    assert server.folder.password.stat().st_mode & 0o777 == 0o600


def test_a_server_whose_supervisor_died_gets_a_new_one(server):
    before = running_state(server.folder)
    kill(before.supervisor())
    assert server.start().uri == before.uri
    after = running_state(server.folder)
    assert (after.pid, after.supervisor().is_running()) == (before.pid, True)


def test_a_server_that_cannot_start_gives_its_reason_and_its_log(other, monkeypatch):
    monkeypatch.setenv("LEXWEAVE_PAGE_CACHE", "900000g")
    with pytest.raises(StoreError, match=r"exceed this machine's memory.*server\.log"):
        other.start()
    assert other.status() is None


@posix_only
def test_a_copy_of_a_running_store_has_its_own_server_which_stops_when_idle(server, other, monkeypatch):
    add_note(server, "before the copy")
    with server.in_use():
        shutil.copytree(server.folder.path, other.folder.path)
        assert (other.status(), other.stop()) == (None, False)
        other.folder.password.unlink()
        monkeypatch.setenv("LEXWEAVE_IDLE_MINUTES", "0.02")
        with other.in_use():
            add_note(other, "in the copy")
            assert notes(other) - notes(server) == {"in the copy"}
            assert "before the copy" in notes(other)
            process = running_state(other.folder).server()
            time.sleep(2)
            driver = connect(other.start())
            driver.verify_connectivity()
        with driver:
            time.sleep(2)
            assert "shutdown" not in other.folder.log.read_text(encoding="utf-8")
            assert other.status().pid == process.pid
        assert wait_for_exit(process, 60)
    assert "Stopped." in other.folder.log.read_text(encoding="utf-8")
    assert server.status() is not None


def test_a_store_in_use_is_not_dumped_or_replaced(server, tmp_path):
    file = tmp_path / "store.dump"
    with server.in_use():
        with pytest.raises(StoreError, match=f"open in process {os.getpid()}"):
            backup.dump(server, file)
        assert not file.exists()
        file.write_bytes(b"DZV1")
        with pytest.raises(StoreError, match=f"open in process {os.getpid()}"):
            backup.restore(server, file, force=True)
    assert server.status() is not None


def test_a_crashed_store_is_dumped_whole_and_restored_only_by_force(server, tmp_path):
    file, cut = tmp_path / "store.dump", tmp_path / "cut.dump"
    add_note(server, "before the crash")
    expected, address = notes(server), server.start()
    kill(running_state(server.folder).server())
    with (server.folder.data / "transactions" / "neo4j" / "neostore.transaction.db.0").open("ab") as log:
        log.write(b"\x7f half a transaction, as a full disk leaves " * 20)
    with socket.create_server(("127.0.0.1", urlsplit(address.uri).port)):
        assert "unreadable transaction" in db(server, "dump", file).communicate()[1]
    with pytest.raises(InputError, match="force=True"):
        backup.dump(server, file)
    assert file.stat().st_mode & 0o777 == 0o600

    add_note(server, "after the dump")
    with pytest.raises(StoreError, match="force=True"):
        backup.restore(server, file)
    cut.write_bytes(file.read_bytes()[:-500])
    with pytest.raises(InputError, match=r"cut\.dump: cannot be restored"):
        backup.restore(server, cut, force=True)
    assert notes(server) == expected | {"after the dump"}

    assert db(server, "restore", file, "--force").communicate()[1].endswith(f"from {file}\n")
    assert notes(server) == expected
    assert [path.name for path in server.folder.path.glob("data*")] == ["data"]


@pytest.mark.slow
def test_the_documented_way_to_move_a_store_replaces_the_other_servers_database(server, other, tmp_path):
    add_note(server, "moved")
    expected = notes(server)
    backup.dump(server, tmp_path / "neo4j.dump")
    add_note(other, "overwritten")
    other.stop()
    page = (Path(__file__).parents[2] / "docs" / "guides" / "server.md").read_text(encoding="utf-8")
    (line,) = re.findall(r"(?m)^ +neo4j-admin (database load .*)", page)
    arguments = [argument.replace("FOLDER", str(tmp_path)) for argument in line.split()]
    command = java.admin_command(Settings.from_environment(), *arguments)
    subprocess.run(command, env=java.environment(other.folder.path), check=True, capture_output=True)
    assert notes(other) == expected
    assert java.archive_options(other.folder) == [f"-XX:SharedArchiveFile={java.archive_path()}"]
    assert "[cds]" not in other.folder.log.read_text(encoding="utf-8")


@posix_only
def test_a_running_store_can_be_moved_and_deleting_it_ends_its_server(server, other):
    add_note(server, "before the move")
    first = running_state(server.folder).server()
    server.folder.path.rename(other.folder.path)
    assert "before the move" in notes(other)
    assert wait_for_exit(first, 30)
    assert not server.folder.path.exists()

    state = running_state(other.folder)
    processes = [state.server(), state.supervisor()]
    shutil.rmtree(other.folder.path)
    assert all(wait_for_exit(process, 30) for process in processes)
    assert not other.folder.path.exists()
