"""What needs no running server."""

import os
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from lexweave.cli.commands.db import app
from lexweave.errors import InputError, NotFoundError, StoreError
from lexweave.server import backup, diagnosis, leases, settings
from lexweave.server.private import Address, PrivateServer
from lexweave.server.settings import Settings
from lexweave.server.state import State, write_state


def test_an_address_hides_its_password():
    assert "sesame" not in repr(Address("bolt://127.0.0.1:1", "neo4j", "sesame"))


def test_asking_about_a_missing_store_creates_nothing(tmp_path):
    server = PrivateServer(tmp_path / "none")
    assert (server.exists, server.status(), server.stop(), server.trouble()) == (False, None, False, None)
    with pytest.raises(NotFoundError, match="no store"):
        backup.dump(server, tmp_path / "none.dump")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("store", "message"),
    [
        (".", "other files, such as thesis.tex"),
        ("thesis.tex", "is a file"),
        ("thesis.tex/store", "cannot keep"),
    ],
)
def test_other_files_are_not_taken_over(tmp_path, store, message):
    (tmp_path / "thesis.tex").write_text("mine")
    with pytest.raises(StoreError, match=message):
        PrivateServer(tmp_path / store).start()
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("thesis.tex", "mine")]


def test_a_pid_that_is_now_another_process_is_left_alone(tmp_path):
    server = PrivateServer(tmp_path)
    folder = server.folder
    folder.claim()
    pid = os.getpid()
    write_state(folder, State(str(folder.path), folder.identity(), "f00d", pid, pid, 1, Settings(1, 1, 1)))
    assert (server.status(), server.stop()) == (None, False)


@pytest.mark.parametrize("content", [b"", b"{", b"[]", b'{"settings": {}}', b"\xff\0"])
def test_a_damaged_record_means_no_server(tmp_path, content):
    server = PrivateServer(tmp_path)
    server.folder.claim()
    (server.folder.run / "server.json").write_bytes(content)
    assert server.status() is None


def test_a_lease_ends_with_its_block_or_its_process(tmp_path):
    server = PrivateServer(tmp_path)
    with server.in_use():
        assert leases.users(server.folder) == [os.getpid()]
    dies = (
        "import os, sys, pathlib; from lexweave.server.private import PrivateServer\n"
        "with PrivateServer(pathlib.Path(sys.argv[1])).in_use(): os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", dies, tmp_path], check=True)
    assert len(list(server.folder.run.glob("*.lease"))) == 1
    assert leases.users(server.folder) == []


@pytest.mark.parametrize(
    ("memory", "heap", "cache"), [(1024, 512, 256), (8192, 2048, 2048), (65536, 4096, 8192)]
)
def test_memory_fits_the_machine(monkeypatch, memory, heap, cache):
    monkeypatch.setattr(os, "environ", {})
    monkeypatch.setattr(settings, "_memory_mb", lambda: memory)
    assert Settings.from_environment() == Settings(heap, cache, idle_minutes=20)


def test_settings_come_from_the_environment(monkeypatch):
    variables = {"LEXWEAVE_HEAP": "1.5G", "LEXWEAVE_PAGE_CACHE": "300 MB", "LEXWEAVE_IDLE_MINUTES": "0"}
    monkeypatch.setattr(os, "environ", variables)
    assert Settings.from_environment() == Settings(1536, 300, 0)


@pytest.mark.parametrize("variable", ["LEXWEAVE_HEAP", "LEXWEAVE_PAGE_CACHE", "LEXWEAVE_IDLE_MINUTES"])
@pytest.mark.parametrize("value", ["lots", "-1", "0m", "nan"])
def test_a_bad_setting_is_named(monkeypatch, variable, value):
    monkeypatch.setenv(variable, value)
    with pytest.raises(StoreError, match=f'{variable} is "{value}"'):
        Settings.from_environment()


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        (
            "Caused by: a.b.OuterException: vague\n\tat x\nCaused by: java.io.IOException: Bad file.\n",
            "Bad file",
        ),
        ("Caused by: java.io.IOException: No space left on device\nCaused by: other", "the disk is full"),
        ("2026-01-01 10:00:00.000+0000 ERROR Failed.\n2026-01-01 10:00:01.000+0000 INFO  Stopped.", "Failed"),
        ("Error occurred during initialization of VM\nToo small maximum heap\n", "Too small maximum heap"),
    ],
)
def test_the_cause_is_found_in_the_log(output, cause):
    assert diagnosis.cause(output) == cause


@pytest.mark.parametrize(
    ("line", "trouble"),
    [
        ("Caused by: java.io.IOException: No space left on device", "the disk is full"),
        ("Terminating due to java.lang.OutOfMemoryError: Java heap space", "the heap is exhausted"),
        ("VM Arguments: [-XX:+ExitOnOutOfMemoryError]", "None"),
    ],
)
def test_a_shortage_is_found_in_the_log(tmp_path, line, trouble):
    server = PrivateServer(tmp_path)
    server.folder.claim()
    server.folder.debug_log.parent.mkdir()
    server.folder.debug_log.write_text(line)
    assert str(server.trouble()).startswith(trouble)


@pytest.mark.parametrize(
    ("name", "message"), [("missing.dump", "cannot be read"), ("notes.txt", "not a file that")]
)
def test_restoring_what_is_no_dump_creates_no_store(tmp_path, name, message):
    (tmp_path / "notes.txt").write_text("notes")
    with pytest.raises(InputError, match=f"{name}: .*{message}"):
        backup.restore(PrivateServer(tmp_path / "store"), tmp_path / name)
    assert not (tmp_path / "store").exists()


@pytest.mark.parametrize("command", ["start", "stop", "status", "dump x", "restore x", "compact"])
def test_the_commands_say_that_they_do_not_apply_to_a_uri(command):
    result = CliRunner().invoke(app, ["db", *command.split(), "--uri", "bolt://ann:sesame@127.0.0.1:1"])
    assert isinstance(result.exception, StoreError)
    assert "private Neo4j" in str(result.exception)
    assert "sesame" not in str(result.exception)


def test_a_store_in_a_folder_that_was_there_is_closed_to_other_accounts(tmp_path):
    folder = PrivateServer(tmp_path).folder
    for _ in ("new", "of an earlier release"):
        tmp_path.chmod(0o755)
        folder.claim()
        assert tmp_path.stat().st_mode & 0o777 == 0o700
