import hashlib
import random
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace

import pytest

from lexweave.errors import StoreError
from lexweave.server import jars

CONTENT = random.Random(0).randbytes(300_000)
JAR = jars.Jar("org.example:graph:1.2:linux", len(CONTENT), hashlib.sha256(CONTENT).hexdigest())
NAME = "graph-1.2-linux.jar"
PATH = f"org/example/graph/1.2/{NAME}"


class Mirror(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        offset = int(self.headers.get("Range", "bytes=0-")[6:-1]) if server.honours_range else 0
        server.offsets.append(offset)
        if self.path != f"/maven/{PATH}":
            self.send_error(404)
            return
        if server.retry_after:
            self.send_response(429)
            self.send_header("Retry-After", server.retry_after.pop())
            self.end_headers()
            return
        body = server.content[offset:]
        self.send_response(206 if offset else 200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[: server.break_after])

    def log_message(self, *arguments):
        pass


@pytest.fixture
def mirror(monkeypatch):
    monkeypatch.setattr(jars, "_PAUSE_SECONDS", 0)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Mirror) as server:
        server.content, server.offsets, server.honours_range, server.break_after = CONTENT, [], True, None
        server.retry_after = []
        server.url = f"http://127.0.0.1:{server.server_port}/maven/"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def test_commands_started_at_once_download_a_jar_once(mirror, tmp_path):
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda _: jars.install([JAR], tmp_path, mirror.url), range(3)))
    assert (tmp_path / NAME).read_bytes() == CONTENT
    assert mirror.offsets == [0]


def test_a_broken_download_resumes_within_a_command_and_in_the_next(mirror, tmp_path):
    mirror.break_after = 1 << 16
    with pytest.raises(StoreError, match=r"connection failed.*again to resume"):
        jars.install([JAR], tmp_path, mirror.url)
    assert not (tmp_path / NAME).exists()
    jars.install([JAR], tmp_path, mirror.url)
    assert (tmp_path / NAME).read_bytes() == CONTENT
    assert mirror.offsets == [n << 16 for n in range(5)]


@pytest.mark.parametrize("honours_range", [True, False])
@pytest.mark.parametrize("partial", [CONTENT[:1000], b"junk", CONTENT, CONTENT + b"!"], ids=len)
def test_whatever_an_earlier_download_left_the_jar_ends_whole(mirror, tmp_path, honours_range, partial):
    mirror.honours_range = honours_range
    (tmp_path / f"{NAME}.part").write_bytes(partial)
    jars.install([JAR], tmp_path, mirror.url)
    assert (tmp_path / NAME).read_bytes() == CONTENT


def test_a_busy_mirror_gets_the_pause_that_it_asks_for(mirror, tmp_path):
    pauses = []
    never_cancelled = SimpleNamespace(wait=pauses.append, is_set=bool)
    mirror.retry_after = ["soon", "Wed, 21 Oct 2015 07:28:00 GMT", "7"]
    jars._download(JAR, mirror.url.rstrip("/"), tmp_path / NAME, never_cancelled)
    assert (pauses, (tmp_path / NAME).read_bytes()) == ([0, 7, 0, 0], CONTENT)


def test_a_long_pause_is_named_and_not_waited_for(mirror, tmp_path):
    mirror.retry_after = ["3600"]
    with pytest.raises(StoreError, match=r"HTTP status 429, and it asks .* 60 minutes"):
        jars.install([JAR], tmp_path, mirror.url)
    assert mirror.offsets == [0]


def test_a_jar_damaged_in_the_cache_is_fetched_again(mirror, tmp_path):
    (tmp_path / NAME).write_bytes(CONTENT[::-1])
    jars.install([JAR], tmp_path, mirror.url)
    assert (tmp_path / NAME).read_bytes() == CONTENT


@pytest.mark.parametrize("content", [CONTENT[::-1], b"<html>log in to this network</html>"], ids=len)
def test_wrong_content_is_refused_and_not_kept(mirror, tmp_path, content):
    mirror.content = content
    with pytest.raises(StoreError, match=f"{NAME}.*SHA-256"):
        jars.install([JAR], tmp_path, mirror.url)
    assert list(tmp_path.glob("*.jar*")) == []


def test_an_error_names_the_mirror_without_its_password(mirror, tmp_path):
    with pytest.raises(StoreError, match=r"from 127.0.0.1:\d+: HTTP status 404") as raised:
        jars.install([JAR], tmp_path, f"http://ann:sesame@127.0.0.1:{mirror.server_port}/elsewhere")
    assert "sesame" not in str(raised.value)


@pytest.mark.parametrize("place", [NAME, PATH])
def test_an_offline_folder_may_be_flat_or_a_maven_repository(tmp_path, place):
    original = tmp_path / "offline" / place
    original.parent.mkdir(parents=True)
    original.write_bytes(CONTENT)
    jars.install([JAR], tmp_path / "cache", str(tmp_path / "offline"))
    assert (tmp_path / "cache" / NAME).read_bytes() == CONTENT


def test_an_offline_folder_is_checked(tmp_path):
    with pytest.raises(StoreError, match=f"has no {NAME}"):
        jars.install([JAR], tmp_path / "cache", str(tmp_path))
    (tmp_path / NAME).write_bytes(CONTENT[::-1])
    with pytest.raises(StoreError, match="SHA-256"):
        jars.install([JAR], tmp_path / "cache", str(tmp_path))


def test_the_locked_jars_can_share_one_folder():
    locked = jars.locked_jars()
    assert len({jar.name.lower() for jar in locked}) == len(locked) > 100


def test_the_compose_file_pins_the_locked_release():
    compose = Path(__file__).parents[2] / "docker" / "services.yaml"
    assert f"image: neo4j:{jars.neo4j_version()}-community" in compose.read_text()
