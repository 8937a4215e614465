"""What runs have changed, in Chromium."""

import pytest
from browsing import visit
from playwright.sync_api import expect
from toy import clauses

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
