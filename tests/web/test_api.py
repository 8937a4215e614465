import json
import signal
import subprocess
import sys
from urllib.parse import urljoin

import httpx
import pytest
from fastapi.testclient import TestClient
from toy import sense

import lexweave
from lexweave import Store
from lexweave.web.app import create_app
from lexweave.web.guard import Access
from lexweave.web.server import listen

PAIR = {"corpus": "c", "id": "s-a", "source": "en", "target": "it"}


def test_a_concept_is_as_the_command_prints_it(api, lexicon, cli):
    printed = json.loads(cli("why", sense(lexicon, "riva", "it").id, "--json").out)
    served = api.get(f"/api/concepts/{printed['id']}").json()
    served["evidence"] = api.get(f"/api/concepts/{printed['id']}/evidence").json()["items"]
    assert [each["terms"]["it"] for each in served["senses"]] == [["banca"]]
    served |= {key: [each["id"] for each in served[key]] for key in ("senses", "parts", "wholes")}
    assert {key: served[key] for key in printed} == printed


def test_pages_of_one_add_up_to_the_whole(api, lexicon):
    lexicon.review.confirm(*PAIR.values())
    listings = [
        "/concepts?",
        "/queue?",
        "/search?q=b&",
        "/concordance?q=dog&",
        "/segments?corpus=c&",
        "/memory?",
        "/runs/1/concepts?",
        f"/concepts/{sense(lexicon, 'dog', 'en').id}/evidence?",
    ]
    for listing in listings:
        whole = api.get(f"/api{listing}limit=200").json()["items"]
        pages = [api.get(f"/api{listing}limit=1&skip={skip}").json() for skip in range(len(whole))]
        assert [page["items"][0] for page in pages] == whole
        assert [page["more"] for page in pages] == [True] * (len(whole) - 1) + [False]
        assert len(whole) > 1


def test_no_character_of_a_search_is_syntax(api, lexicon):
    for text in ("*", "b?nk", "bank OR tree", '"bank', "/b.*/", "\\", "bank~", "' OR 1=1 //", "\0", " "):
        for path in ("search", "concordance"):
            assert api.get(f"/api/{path}", params={"q": text}).json() == {"items": [], "more": False}


def test_bad_input_is_named_and_changes_nothing(api, lexicon):
    tree = f"/api/concepts/{sense(lexicon, 'tree', 'en').id}"
    half_a_character = {"content": '{"lang": "it", "term": "\\ud800"}'}
    failures = [
        (api.get("/api/segments?corpus=d"), 404, "the store has: c"),
        (api.get("/api/segment?corpus=c&id=s-a&source=sv"), 404, "en, it"),
        (api.get("/api/search?q=a&lang=sv"), 404, "en, it"),
        (api.get("/api/nothing"), 404, "/docs"),
        (api.put(f"{tree}/verdict", json={"verdict": "yes"}), 400, "“verdict” must be"),
        (
            api.put(f"{tree}/term", headers={"Content-Type": "application/json"}, **half_a_character),
            400,
            "term",
        ),
        (api.post(f"{tree}/split", json={"lang": "it", "term": "albero"}), 400, "nothing would be left"),
        (api.post("/api/segment/links", json=PAIR | {"add": [[0, 1], [0, 9]]}), 400, "link 0-9 is outside"),
        (api.post("/api/segment/links", json=PAIR | {"added": [[0, 1]]}), 400, "“added” is not permitted"),
        (api.delete("/api/memory/p0"), 404, 'no pattern "p0"'),
    ]
    for answer, status, words in failures:
        assert (answer.status_code, words in answer.json()["error"]) == (status, True), answer.text
    assert (lexicon.review.verdicts(), lexicon.review.memory()) == ([], [])


def test_every_operation_is_described(api):
    paths = api.get("/api/openapi.json").json()["paths"]
    assert [path for path in paths for each in paths[path].values() if not each.get("description")] == []


def test_a_folder_without_a_store_is_left_alone(tmp_path):
    client = TestClient(create_app(Store(tmp_path / "none"), Access()), base_url="http://localhost")
    answer = client.get("/api/stats")
    assert (answer.status_code, "no store in" in answer.json()["error"]) == (503, True)
    assert client.get("/api/corpora").json() == []
    assert not (tmp_path / "none").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_serve_prints_a_loopback_address_and_ends_quietly(lexicon, store_environment, ending):
    command = [sys.executable, "-m", "lexweave", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().strip()
            assert address.startswith("http://127.0.0.1:")
            corpora = urljoin(address, "api/corpora")
            with httpx.Client(trust_env=False, timeout=60) as client:
                assert client.get(corpora).status_code == 401
                client.get(address)
                assert client.get(corpora).json()[0]["name"] == "c"
        finally:
            server.send_signal(ending)
        assert "Traceback" not in server.stderr.read()
    assert server.returncode == 0


def test_serve_says_when_its_port_is_taken(cli):
    with listen("127.0.0.1", 0) as taken:
        outcome = cli("serve", "--port", taken.getsockname()[1])
    assert (outcome.status, "try another port" in outcome.err) == (1, True)


def test_every_format_is_downloaded_as_python_exports_it(api, lexicon, tmp_path):
    lexicon.termbase.judge("bank", "accepted")
    assert list(api.get("/api/terms/formats").json()) == list(lexweave.termbase_formats())
    for format in lexweave.termbase_formats():
        lexicon.export.terms(format, tmp_path / format, accepted=True)
        sent = api.get("/api/terms/download", params={"format": format, "accepted": True}).content
        assert sent == (tmp_path / format).read_bytes() or (
            format in ("xlsx", "sheet") and sent.startswith(b"PK")
        )
    assert api.get("/api/terms/download", params={"format": "../x"}).status_code == 400


def test_a_change_from_elsewhere_shows_at_once(api, lexicon):
    assert api.get("/api/terms?verdict=accepted").json()["total"] == 0
    lexicon.termbase.judge("bank", "accepted")
    assert api.get("/api/terms?verdict=accepted").json()["total"] == 1


def test_the_queue_begins_with_the_terms_and_goes_on_with_the_rest(store, sample):
    store.build("c", {lang: sample[lang] for lang in ("en", "it")})
    store.termbase.judge(store.terms(limit=1)[0].id, "accepted")
    terms = store.terms(limit=70)
    usual = [concept.id for concept in store.review.queue(limit=10_000)]
    leading = [each for term in terms if not term.verdict for each in term.concepts if each in usual]
    pages = [store.review.queue(terms=terms, limit=50, skip=skip) for skip in range(0, len(usual), 50)]
    assert len(leading) > 60
    assert [c.id for found in pages for c in found] == list(dict.fromkeys([*leading, *usual]))
