"""The log of decisions in the viewer, and two people at work at once."""


def test_a_decision_that_the_log_lacks_cannot_be_taken_back(api, lexicon):
    assert api.get("/api/decisions").json() == {"items": [], "more": False}
    answer = api.post("/api/decisions/undo", json={"ids": ["d0"]})
    assert answer.status_code == 404
    assert "Lexweave-Decisions" not in answer.headers
