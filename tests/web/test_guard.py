"""What the viewer refuses. No request here leaves the process: hosts and origins are only headers."""

import pytest
from fastapi.testclient import TestClient

from lexweave import InputError
from lexweave.web.app import create_app
from lexweave.web.guard import LARGEST_BODY, LONGEST_URL, Access, access_for

TOKEN = "a-token-of-some-length"
CONFIRMATION = {"corpus": "c", "id": "s-a", "source": "en", "target": "it"}


@pytest.fixture
def guarded(store):
    return TestClient(create_app(store, Access(TOKEN)), base_url="http://localhost:8000")


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST:8000", "127.0.0.1:8000", "[::1]:8000"])
def test_loopback_names_are_answered(host):
    assert Access().answers_to(host)


@pytest.mark.parametrize(
    "host",
    ["", "site.example", "localhost.example", "a@localhost", "localhost/a", "localhost:x", "192.0.2.1"],
)
def test_other_names_are_not(host):
    assert not Access().answers_to(host)


def test_every_viewer_has_a_token():
    assert len(access_for("127.0.0.1").token) >= 16
    assert access_for("127.0.0.1", token=TOKEN).token == TOKEN
    shared, proxied = access_for("192.0.2.1"), access_for("127.0.0.1", ["Lexicon.example"])
    assert len({shared.token, proxied.token} - {None}) == 2
    assert shared.answers_to("192.0.2.1:8000") and proxied.answers_to("lexicon.example")
    assert not shared.answers_to("site.example")
    with pytest.raises(InputError, match="16 or more"):
        access_for("192.0.2.1", token="short")


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "site.example:8000"},
        {"Origin": "http://site.example"},
        {"Origin": "http://localhost:8001"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"},
    ],
)
def test_another_page_can_neither_read_nor_write(api, headers):
    for answer in (
        api.get("/api/stats", headers=headers),
        api.post("/api/segment/confirm", json=CONFIRMATION, headers=headers),
    ):
        assert answer.status_code == 403
        assert "access-control-allow-origin" not in answer.headers


def test_another_page_may_link_to_ours_but_not_frame_it(api):
    opened = api.get("/review", headers={"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"})
    framed = api.get("/review", headers={"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "iframe"})
    assert (opened.status_code, framed.status_code) == (200, 403)
    assert "frame-ancestors 'none'" in opened.headers["content-security-policy"]


def test_requests_have_limits(api):
    path, json = "/api/segment/confirm", {"Content-Type": "application/json"}
    assert api.post(path, content=iter([b" " * LARGEST_BODY, b"{}"]), headers=json).status_code == 413
    assert api.post(path, data=CONFIRMATION).status_code == 415
    assert api.get("/api/search", params={"q": "a" * LONGEST_URL}).status_code == 414
    assert api.get("/api/concepts?limit=201").status_code == 400


def test_a_token_is_asked_for_everywhere(guarded):
    for path in ("/", "/static/js/main.js", "/api/stats", f"/api/stats?token={TOKEN}", "/?token=wröng"):
        assert guarded.get(path).status_code == 401
    assert guarded.get("/api/stats", headers={"Authorization": f"Bearer {TOKEN}"}).status_code == 200


def test_the_token_moves_from_the_address_to_a_cookie(guarded):
    answer = guarded.get(f"/search?q=bank&token={TOKEN}", follow_redirects=False)
    assert answer.headers["location"] == "/search?q=bank"
    assert "HttpOnly" in answer.headers["set-cookie"]
    assert guarded.get("/api/stats").status_code == 200
