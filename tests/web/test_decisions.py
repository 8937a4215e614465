"""The log of decisions over HTTP."""

import pytest
from toy import sense

from lexweave.web import uploads

PAIR = {"corpus": "c", "id": "s-a", "source": "it", "target": "en"}
BYTES = {"Content-Type": "application/octet-stream"}


def made(answer):
    assert answer.is_success, answer.text
    return answer.headers["Lexweave-Decisions"].split(",")


def test_a_change_names_its_decisions_and_they_are_taken_back(api, lexicon):
    riva = sense(lexicon, "riva", "it").id
    ids = made(api.put(f"/api/concepts/{riva}/verdict", json={"verdict": "-", "who": "Ann"}))
    undoing = made(api.post("/api/decisions/undo", json={"ids": ids, "who": "Bo"}))
    log = api.get("/api/decisions").json()["items"]
    assert [([each["id"]], each["who"], each["is_undone"]) for each in log] == [
        (undoing, "Bo", False),
        (ids, "Ann", True),
    ]
    assert api.get("/api/decisions?who=Ann").json()["items"] == log[1:]
    assert lexicon.concept(riva).verdict is None
    for again, status in ((ids, 409), (["d0"], 404)):
        answer = api.post("/api/decisions/undo", json={"ids": again})
        assert (answer.status_code, "Lexweave-Decisions" in answer.headers) == (status, False)


def test_every_stale_change_of_a_concept_is_refused(api, lexicon):
    ids = (sense(lexicon, text, "it").id for text in ("riva", "banca"))
    riva, banca = (api.get(f"/api/concepts/{each}").json() for each in ids)
    lexicon.review.judge(riva["id"], "=", who="Ann")
    named = {"lang": "it", "term": "riva", "seen": riva}
    for method, concept, action, change in (
        ("PUT", riva, "verdict", {"verdict": "+", "seen": riva}),
        ("PUT", riva, "term", named),
        ("POST", riva, "reject-term", named),
        ("POST", riva, "split", named),
        ("POST", riva, "merge", {"into": banca["id"], "seen": riva}),
        ("POST", banca, "merge", {"into": riva["id"], "seen": banca, "seen_into": riva}),
    ):
        answer = api.request(method, f"/api/concepts/{concept['id']}/{action}", json=change)
        assert (answer.status_code, "by Ann" in answer.json()["error"]) == (409, True)
    assert len(lexicon.decisions.latest()) == 1


@pytest.mark.parametrize(("action", "change"), [("links", {"add": [[2, 1]]}), ("confirm", {}), ("reset", {})])
def test_a_change_of_links_rests_on_those_that_were_seen(api, lexicon, action, change):
    lexicon.review.link("c", "s-a", "en", "it", add=[(0, 1)], who="Ann")
    seen = {"links": [[0, 0], [1, 1], [2, 2]], "confirmed": False}
    body = PAIR | change | {"seen": seen, "who": "Bo"}
    assert api.post(f"/api/segment/{action}", json=body).status_code == 409
    seen["links"].append([1, 0])
    assert made(api.post(f"/api/segment/{action}", json=body)) == [lexicon.decisions.latest(who="Bo")[0].id]


def test_an_uploaded_log_is_guarded_and_named(api, lexicon, monkeypatch):
    def send(content, **headers):
        return api.post("/api/decisions/import?name=bo.jsonl", content=content, headers=BYTES | headers)

    lexicon.review.confirm(*PAIR.values())
    log = api.get("/api/decisions/export").content
    assert send(log + b"\n" * 100_000).json() == {"applied": 0, "known": 1, "conflicts": []}
    assert send(log + b"{}\n").json()["error"].startswith("bo.jsonl:2")
    assert send(log, Origin="http://localhost:9").status_code == 403
    assert send(log, **{"Content-Type": "text/plain"}).status_code == 415
    monkeypatch.setattr(uploads, "MOST_BYTES", len(log))
    assert send(iter([log, log])).status_code == 413
