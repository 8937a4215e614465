"""Steps that the tests of uploads share."""

import time

BYTES = {"Content-Type": "application/octet-stream"}
ENGLISH = "The river floods the old town every spring, and the people build walls along its banks.\n"
GERMAN = "Der Fluss überschwemmt jeden Frühling die alte Stadt, und die Leute bauen Mauern an den Ufern.\n"


def upload(api, name, content, **more):
    content = content.encode() if isinstance(content, str) else content
    return api.post("/api/uploads", params={"name": name}, content=content, **{"headers": BYTES} | more)


def ended(api):
    deadline = time.monotonic() + 180
    while (state := api.get("/api/build").json())["status"] in ("running", "cancelling"):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return state
