"""From a term to its trace, in Chromium."""

import re

import pytest
from browsing import visit
from playwright.sync_api import expect
from toy import sense

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("address", ["/concepts/{id}", "/search?q=riva", "/?all=true&q=bank"])
def test_the_keyboard_reaches_a_terms_trace(page, lexicon, address):
    visit(page, address.format(id=sense(lexicon, "riva", "it").id))
    for _ in range(60):
        page.keyboard.press("Tab")
        if page.locator(":focus[aria-label='Why “riva”?']").count():
            break
    expect(page.locator(":focus")).to_have_css("outline-style", "solid")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Why “riva”?")
    expect(page.locator(".trace tbody tr")).to_contain_text(re.compile("for.*bank → riva.*same role", re.I))
    expect(page.locator(".trace dl")).to_contain_text(re.compile("directly with en.*build.*shipped model"))
    page.locator(".trace dl a").click()
    expect(page).to_have_url(re.compile(f"/runs/{lexicon.runs()[0].id}"))


def test_a_reviewers_changes_are_in_the_trace(page, lexicon):
    lexicon.review.link("c", "s-a", "en", "it", add=[(2, 0)], remove=[(2, 2), (0, 0)], who="<b>Ada</b>")
    visit(page, "/why?lang=it&term=cane")
    rows = page.locator(".trace tbody tr", has_text="<b>Ada</b>")
    expect(rows).to_contain_text(["bank → cane", "dog → cane", "bank → riva"])
    expect(rows).to_contain_text(["Linked by", "Removed by", "Removed by"])
    visit(page, "/why?lang=it&term=gatto")
    expect(page.locator(".empty")).to_contain_text("No occurrence")
