"""What runs have changed, in Chromium."""

import pytest
from browsing import visit
from playwright.sync_api import expect
from toy import clauses

from lexweave.store.runs import update_run

pytestmark = pytest.mark.slow


@pytest.fixture
def release(lexicon, write_corpus):
    return lexicon.build(
        "c", write_corpus(**clauses(en="bank bank pump", it="riva riva pompa")), replace=True
    )


def test_a_runs_page_lists_what_it_added_changed_and_removed(page, release):
    visit(page, f"/runs/{release.id}")
    rows = page.locator("#concepts tbody tr", has=page.locator(".badge.word"))
    expect(rows).to_contain_text(["pompa"])
    page.get_by_role("link", name="Changed").click()
    expect(rows.filter(has_text="riva")).to_contain_text("1 → 2")
    page.get_by_role("link", name="Removed").click()
    expect(rows.filter(has_text="albero")).to_have_count(1)
    expect(rows.filter(has_text="riva")).to_have_count(0)


def test_the_terms_page_lists_the_changes_since_a_run(page, store, graph, release):
    visit(page, "/")
    page.get_by_label("Changed since").select_option(store.run("1").id)

    def row(term):
        return page.locator("tbody[data-entry]", has=page.get_by_label(term, exact=True))

    expect(row("bank")).to_contain_text("was ")
    expect(row("tree").locator(".badge").first).to_have_text("gone")
    expect(row("dog")).to_have_count(0)
    page.get_by_label("All on this page").check()
    page.keyboard.press("a")
    expect(row("pump").locator(".badge")).to_have_text(["new", "accepted"])
    expect(page.get_by_label("tree", exact=True)).to_be_disabled()

    graph.write(lambda transaction: update_run(transaction, release.id, has_journal=False))
    page.reload()
    expect(page.get_by_text(f"leaves out the changes of {release.id}")).to_be_visible()
