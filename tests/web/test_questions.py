import pytest
from browsing import button, visit
from playwright.sync_api import expect
from toy import clauses, sense

pytestmark = pytest.mark.slow


def test_each_question_has_its_place(page, store, write_corpus, complaints):
    files = clauses(en="bank bank bank bank", it="riva riva banca banca")
    files["en"][0] = files["en"][0].replace("\tobj\t_\t_", "\tobj\t_\tNER=B-LOC")
    store.build("c", write_corpus(**files))

    visit(page, "/concepts")
    page.get_by_role("link", name="Colexifications").click()
    expect(page.get_by_role("cell", name="banca 2 · riva 2")).to_be_visible()
    page.get_by_role("link", name="riva").click()
    assert page.url.endswith(sense(store, "riva", "it").id)
    expect(page.get_by_role("cell", name="riva (2)")).to_be_visible()
    page.get_by_role("link", name="Related").first.click()
    expect(page.get_by_role("cell", name="sense", exact=True)).to_have_count(2)

    visit(page, "/segments")
    page.get_by_role("link", name="Project an annotation").click()
    page.get_by_label("Name in MISC").fill("NE")
    button(page, "Download CoNLL-U").click()
    expect(page.locator("#notice")).to_contain_text('has "NE" in its MISC column')
    assert "404" in complaints.pop()
    page.get_by_label("Name in MISC").fill("NER")
    with page.expect_download() as saved:
        button(page, "Download CoNLL-U").click()
    assert "riva\tNOUN\t_\t_\t2\tobj\t_\tNER=B-LOC" in saved.value.path().read_text()
