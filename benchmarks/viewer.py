"""How long the viewer takes to answer, and to show each page in Chromium.

python benchmarks/viewer.py en,fr=fr.po, with any files that `lexweave build` takes
"""

import argparse
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlencode, urljoin

from playwright.sync_api import Page, sync_playwright

import lexweave
from lexweave.cli.options import files_by_language

ORDERS = ["rank", "term", "count", "doubt", "rivals"]

# From a click on a link: until the last of the page's requests is answered, and until the page is laid out.
FOLLOW_LINK = """async (address) => {
    const main = document.querySelector("main");
    const link = Object.assign(document.body.appendChild(document.createElement("a")), {href: address});
    const shown = new Promise((done) => new MutationObserver(done).observe(main, {childList: true}));
    performance.clearResourceTimings();
    const start = performance.now();
    link.click();
    await shown;
    link.remove();
    main.getBoundingClientRect();
    const end = performance.now();
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted, 20)));
    if (main.querySelector(".empty button")) throw new Error(main.textContent);
    const answers = performance.getEntriesByType("resource").filter((entry) => entry.name.includes("/api/"));
    return [Math.max(...answers.map((entry) => entry.responseEnd)) - start, end - start];
}"""

# The same two times, from the start of loading the document with all its scripts.
AWAIT_LOAD = """async () => {
    while (document.querySelector("main")?.ariaBusy !== "false") await new Promise((on) => setTimeout(on));
    const answers = performance.getEntriesByType("resource").filter((entry) => entry.name.includes("/api/"));
    return [Math.max(...answers.map((entry) => entry.responseEnd)), performance.now()];
}"""

DECIDE = """async ([skip, verdict]) => {
    const {items} = await (await fetch(`/api/terms?skip=${skip}&limit=1`)).json();
    const body = JSON.stringify({ids: [items[0].id], verdict});
    const start = performance.now();
    await fetch("/api/terms/verdicts", {method: "POST", headers: {"Content-Type": "application/json"}, body});
    return performance.now() - start;
}"""


def addresses(store: lexweave.Store) -> dict[str, Callable[[], str]]:
    """For each page, a maker of addresses. A concept is drawn as often as it occurs."""
    chance = random.Random(0)
    corpus = store.corpora()[0].name
    concepts = list(store.concepts())
    counts = [concept.count for concept in concepts]
    segments = [row["id"] for row in store.cypher("MATCH (s:Segment) RETURN s.id AS id ORDER BY id")]

    def concept() -> lexweave.Concept:
        return chance.choices(concepts, counts)[0]

    def term() -> str:
        return chance.choice(list(concept().terms.values()))[0]

    def segment() -> str:
        return "/segment?" + urlencode({"corpus": corpus, "id": chance.choice(segments)})

    return {
        "terms": lambda: f"/?page={chance.randint(1, 4)}&sort={chance.choice(ORDERS)}",
        "terms, filtered": lambda: "/?" + urlencode({"q": term()[: chance.randint(1, 6)]}),
        "audit": lambda: f"/audit?page={chance.randint(1, 5)}",
        "add text": lambda: "/add",
        "overview": lambda: "/overview",
        "search, 1 to 6 letters": lambda: "/search?" + urlencode({"q": term()[: chance.randint(1, 6)]}),
        "search in the text": lambda: "/search?" + urlencode({"q": term(), "in": "text"}),
        "concepts": lambda: f"/concepts?page={chance.randint(1, 20)}",
        "concept": lambda: f"/concepts/{concept().id}",
        "segments": lambda: f"/segments?page={chance.randint(1, 20)}",
        "segment, trees": segment,
        "segment, matrix": lambda: segment() + "&view=matrix",
        "review": lambda: "/review",
        "memory": lambda: "/memory",
        "run": lambda: "/runs/1",
    }


@contextmanager
def viewer(folder: Path) -> Iterator[Page]:
    command = [sys.executable, "-m", "lexweave", "serve", "--port", "0", "--store", str(folder)]
    with ExitStack() as stack:
        server = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        stack.callback(server.terminate)
        browser = stack.enter_context(sync_playwright()).chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        page = browser.new_page()
        page.goto(server.stdout.readline().strip().replace("/?", "/docs?"))
        page.wait_for_selector("main[aria-busy=false]")
        yield page


def measure(folder: Path, files: dict[str, list[str]], visits: int) -> None:
    with lexweave.open(folder) as store:
        if not store.runs():
            store.build("c", files)
        pages = addresses(store)
    print("| page, ms | answered: median | 95th percentile | shown: median | 95th percentile | first visit |")
    print("|---|---|---|---|---|---|")
    with viewer(folder) as page:
        # In rounds, so that no one page bears the viewer's start or a busy spell of the machine.
        rounds = [
            [page.evaluate(FOLLOW_LINK, address()) for address in pages.values()] for _ in range(1 + visits)
        ]
        for name, times in zip(pages, zip(*rounds, strict=True), strict=True):
            report(name, list(times))
        report("all these pages", [rounds[0][0], *(times for later in rounds[1:] for times in later)])
        loads = []
        for _ in range(1 + visits):
            page.goto(urljoin(page.url, pages["concept"]()), wait_until="commit")
            loads.append(page.evaluate(AWAIT_LOAD))
        report("concept, opened by its URL", loads)
        for name, address in (("terms", "/?page=2"), ("audit", "/audit")):
            decisions = [decide_and_visit(page, address, n) for n in range(1 + max(visits // 4, 2))]
            report(f"{name}, right after a decision", [visit for _, visit in decisions])
        report("saving a decision", [[saving, saving] for saving, _ in decisions])


def decide_and_visit(page: Page, address: str, number: int) -> tuple[float, list[float]]:
    """Any change to the store makes the viewer compute the ranking and the audit again."""
    saving = page.evaluate(DECIDE, [number, "accepted"])
    visit = page.evaluate(FOLLOW_LINK, address)
    page.evaluate(DECIDE, [number, None])
    return saving, visit


def report(name: str, times: list[list[float]]) -> None:
    first, *later = times
    cuts = [statistics.quantiles(each, n=20, method="inclusive") for each in zip(*later, strict=True)]
    figures = [*(each[n] for each in cuts for n in (9, 18)), first[1]]
    print(f"| {name} | {' | '.join(f'{figure:.0f}' for figure in figures)} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", metavar="LANG=FILE")
    parser.add_argument("--store", type=Path, help="keep the store here, to build it only once")
    parser.add_argument("--visits", type=int, default=40, help="for each page")
    arguments = parser.parse_args()
    corpus = files_by_language(arguments.files)
    with tempfile.TemporaryDirectory() as scratch:
        try:
            measure(arguments.store or Path(scratch), corpus, arguments.visits)
        finally:
            if not arguments.store:
                lexweave.Server(scratch).stop()
