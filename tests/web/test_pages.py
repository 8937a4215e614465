"""The viewer as people use it, in Chromium."""

import re
from itertools import pairwise
from urllib.parse import urlencode
from xml.etree import ElementTree

import pytest
from browsing import button, link, visit, word
from graphs import faults
from playwright.sync_api import expect
from toy import clauses, sense
from treebank import conllu

pytestmark = pytest.mark.slow

SEGMENT = "/segment?corpus=c&id=s-a"
MARKUP = "<img src=x onerror=alert(1)></text></svg><script>alert(2)</script>"


def stored_links(store):
    return {(each.source, each.target) for each in store.segment("c", "s-a").pairs[0].links}


def test_search_open_correct_judge_and_reload(page, lexicon):
    visit(page, "/")
    page.get_by_label("Your name").fill("terminology")
    page.get_by_label("Search in any language").press_sequentially("riv")
    page.locator(".result", has=page.locator(".badge.word")).click()
    expect(page.locator(".headword strong")).to_have_text(["bank", "riva"])
    expect(page.locator(".neighbourhood .sense")).to_have_text("bank · banca")
    expect(page.locator(".occurrence mark")).to_have_text(["bank", "riva"])

    page.get_by_role("link", name="c / s-a").click()
    expect(page.locator(".word.marked .form")).to_have_text(["bank", "riva"])
    word(page, 0, 0).click()
    word(page, 1, 0).click()
    expect(link(page, 0, 0)).to_have_count(0)
    page.reload()
    expect(page.get_by_text("corrected by terminology")).to_be_visible()
    expect(page.locator(".link")).to_have_count(2)

    page.go_back()
    button(page, "Only in this context").click()
    expect(page.locator(".entry .badge.context")).to_be_visible()
    page.reload()
    expect(button(page, "Only in this context")).to_have_attribute("aria-pressed", "true")
    expect(page.locator(".entry footer")).to_contain_text("by terminology")
    assert stored_links(lexicon) == {(1, 1), (2, 2)}
    assert [(v.verdict, v.who, v.terms["it"]) for v in lexicon.review.verdicts()] == [
        ("=", "terminology", ["riva"])
    ]


def test_groups_the_matrix_and_undo(page, lexicon):
    visit(page, SEGMENT)
    before = stored_links(lexicon)
    for index in (0, 1):
        word(page, 0, index).click(modifiers=["Shift"])
    word(page, 1, 1).click()
    expect(link(page, 0, 1).locator(".corrected")).to_have_count(1)

    page.get_by_role("link", name="Matrix").click()
    page.locator('td[data-source="2"][data-target="2"]').click()
    expect(link(page, 2, 2)).to_have_count(0)
    link(page, 1, 1).hover()
    expect(page.get_by_role("tooltip")).to_contain_text(re.compile("see – vede.*Sure.*label"))

    for key in ("u", "Control+z"):
        page.keyboard.press(key)
    expect(button(page, "Undo")).to_be_disabled()
    assert (stored_links(lexicon), lexicon.review.memory()) == (before, [])
    page.keyboard.press("r")
    expect(link(page, 0, 1)).to_have_count(1)
    assert faults(lexicon) == []


def test_links_from_the_keyboard_with_the_languages_swapped(page, lexicon):
    visit(page, f"{SEGMENT}&source=it&target=en")
    word(page, 0, 0).focus()
    for key in ("Space", "ArrowDown", "ArrowRight", "ArrowRight", "Space"):
        page.keyboard.press(key)
    expect(link(page, 0, 2)).to_have_count(1)
    assert (2, 0) in stored_links(lexicon)
    button(page, "Reset").click()
    button(page, "Forget").click()
    expect(link(page, 0, 2)).to_have_count(0)
    page.keyboard.press("n")
    expect(page.locator("h1")).to_have_text("c / s-b")


@pytest.mark.parametrize(("view", "across"), [("trees", "ArrowDown"), ("matrix", "ArrowRight")])
def test_the_focused_word_is_in_sight_with_its_links_reasons(page, lexicon, view, across):
    page.set_viewport_size({"width": 900, "height": 420})
    visit(page, f"{SEGMENT}&view={view}")
    button(page, "Confirm all").focus()
    for key in ("Tab", "ArrowDown", across):
        page.keyboard.press(key)
        focused = page.locator(":focus").bounding_box()
        assert 0 <= focused["y"] <= page.locator(".hint").bounding_box()["y"] - focused["height"]
        expect(page.locator(".caption")).to_contain_text(re.compile(" – .*Sure.*label"))


def test_a_confirmed_pair_fills_the_memory_and_a_pattern_is_forgotten(page, lexicon):
    visit(page, SEGMENT)
    page.keyboard.press("c")
    page.get_by_role("link", name="Memory").click()
    pattern = page.locator(".pattern", has=page.get_by_label("VERB | VERB", exact=True))
    pattern.get_by_role("button").click()
    page.get_by_role("dialog").get_by_role("button", name="Forget").click()
    expect(pattern).to_have_count(0)
    tags = [each.source_tags for each in lexicon.review.memory()]
    assert ["NOUN"] in tags and ["VERB"] not in tags


def test_the_drawing_is_saved_as_the_command_saves_it(page, lexicon, cli):
    visit(page, SEGMENT)
    with page.expect_download() as download:
        page.get_by_role("link", name="Save as SVG").click()
    saved = download.value.path().read_text(encoding="utf-8")
    assert download.value.suggested_filename == "c-s-a.svg"
    assert "riva" in ElementTree.fromstring(saved).itertext()
    assert saved in cli("draw", "c", "s-a").out


def test_the_queue_keeps_quick_keys_in_order(page, lexicon):
    queue = [concept.id for concept in lexicon.review.queue(terms=lexicon.terms())]
    visit(page, "/review")
    for key in ("+", "s", "-", "u", "=", "Control+-", "3"):
        page.keyboard.press(key)
    expect(page.locator("aside tbody tr").first.locator("td")).to_have_text(["all", "3", "67%", "33%"])
    names = page.locator("aside tbody td:first-child").all_inner_texts()
    assert len(set(names)) == len(names)
    given = {each.id: each.verdict for each in lexicon.review.verdicts()}
    assert given == {queue[0]: "+", queue[2]: "=", queue[3]: "-"}
    page.reload()
    expect(page.locator(".entry")).to_have_attribute("data-concept", queue[1])


def test_the_queue_goes_on_past_its_first_batch(page, store, write_corpus):
    nouns = " ".join(f"{letter}oun" for letter in "abcdefghijklmno")
    store.build("c", write_corpus(**clauses(en=nouns, it=nouns)))
    queue = [
        concept.id for concept in store.review.queue(limit=100, terms=store.terms()) if concept.kind == "word"
    ]
    visit(page, "/review?kind=word")
    for concept_id, key in zip(queue, "s+" * len(queue), strict=False):
        expect(page.locator(".entry")).to_have_attribute("data-concept", concept_id)
        page.keyboard.press(key)
    button(page, "See the skipped again").click()
    expect(page.locator(".entry")).to_have_attribute("data-concept", queue[0])
    assert len(store.review.verdicts()) == len(queue) // 2 >= 8


def test_a_verdict_that_cannot_be_saved_comes_back(page, lexicon, complaints):
    first = lexicon.review.queue(terms=lexicon.terms())[0].id
    visit(page, "/review")
    page.context.set_offline(True)
    page.keyboard.press("+")
    expect(page.get_by_role("status")).to_contain_text("Start lexweave serve again")
    expect(page.locator(".entry")).to_have_attribute("data-concept", first)
    assert lexicon.review.verdicts() == []
    complaints.clear()


@pytest.mark.parametrize("in_queue", [False, True])
def test_merging_splitting_and_fixing_a_term(page, lexicon, in_queue):
    money, river = (sense(lexicon, text, "it").id for text in ("banca", "riva"))
    others = [concept.id for concept in lexicon.review.queue(limit=100) if concept.id not in (money, river)]
    lexicon.review.judge(others, "=")
    visit(page, "/review" if in_queue else f"/concepts/{money}")
    italian, dialog = page.locator(".headword").last, page.get_by_role("dialog")

    page.keyboard.press("m")
    dialog.get_by_label(re.compile("^bank · (riva|banca)")).check()
    page.keyboard.press("Enter")
    expect(italian).to_contain_text("also")
    assert lexicon.why(money).id == lexicon.why(river).id

    page.keyboard.press("x")
    dialog.get_by_label("banca").check()
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_have_text("Split off as bank · banca")
    expect(italian).not_to_contain_text("banca")

    page.keyboard.press("t")
    dialog.get_by_label("Italian").fill("sponda + riva")
    page.keyboard.press("Enter")
    expect(italian.locator("strong")).to_have_text("sponda + riva")
    assert sense(lexicon, "sponda + riva", "it").verdict is None


def test_a_key_right_after_a_dialog_is_heard(page, lexicon):
    visit(page, f"/concepts/{sense(lexicon, 'banca', 'it').id}")
    page.keyboard.press("m")
    expect(page.get_by_role("dialog").get_by_label("Search")).to_be_focused()
    page.evaluate("""() => {
        document.querySelector("dialog").close();
        document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "t", bubbles: true }));
    }""")
    expect(page.get_by_role("dialog", name="Fix a term")).to_be_visible()


def test_markup_in_a_corpus_is_text_on_every_page(page, store, write_corpus):
    plain = conllu("dog//NOUN/2/nsubj sees/see/VERB/0/root FORM//NOUN/2/obj", "ID")
    marked = plain.replace("FORM", MARKUP).replace("ID", "<b>a/b?c#d&e")
    run = store.build("c", write_corpus(en=[marked], it=[marked]))
    concept = sense(store, MARKUP, "en")
    store.review.confirm("c", "<b>a/b?c#d&e", "en", "it", who=MARKUP)

    def check(address=None):
        if address:
            visit(page, address)
        expect(page.locator("main")).to_contain_text(MARKUP)
        assert page.locator("main :is(img, script, b)").count() == 0

    for address in (
        "/concepts",
        f"/concepts/{concept.id}",
        f"/why?{urlencode({'lang': 'en', 'term': concept.terms['en'][0]})}",
        f"/runs/{run.id}",
        "/memory",
        "/?all=true",
        "/segments",
    ):
        check(address)
    page.locator("a.result").click()
    word(page, 0, 2).hover()
    expect(page.get_by_role("tooltip")).to_contain_text(MARKUP)
    expect(word(page, 0, 2)).to_contain_text("<img src=x onerror=alert(1)>")
    check()
    page.keyboard.press("v")
    expect(page.locator(".matrix")).to_contain_text(MARKUP)
    page.get_by_label("Search in any language").fill(MARKUP)
    expect(page.locator(".result mark").first).to_have_text(MARKUP)
    check()
    store.review.judge([each.id for each in store.review.queue(limit=100) if each.id != concept.id], "+")
    check("/review")


def test_right_to_left_chinese_and_long_sentences_are_legible(page, store, write_corpus):
    def sentence(forms):
        return [
            conllu(" ".join(f"{f}//NOUN/{n}/{'nmod' if n else 'root'}" for n, f in enumerate(forms)), "a")
        ]

    hebrew, chinese = ["Google", *["פתחה", "משרד"] * 30], ["𠮷野家", *["开设", "办公室"] * 30]
    store.import_corpus("c", write_corpus(he=sentence(hebrew), zh=sentence(chinese)))
    visit(page, "/segment?corpus=c&id=a")
    expect(page.locator(".sentences [lang=he]")).to_have_attribute("dir", "rtl")
    expect(page.locator(".sentences [lang=zh] .token")).to_have_text(chinese)
    expect(word(page, 0, 0)).to_be_in_viewport()
    for side, way in ((0, -1), (1, 1)):
        forms = page.locator(f'.word[data-side="{side}"] .form')
        boxes = forms.evaluate_all("all => all.map(each => each.getBoundingClientRect().toJSON())")[::way]
        assert all(one["right"] < other["left"] for one, other in pairwise(boxes))
        assert min(box["height"] for box in boxes) >= 14
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    button(page, "Fit to window").click()
    for index in (0, 60):
        expect(word(page, 1, index)).to_be_in_viewport()


def test_filters_and_searches_have_urls(page, lexicon):
    visit(page, "/overview")
    page.get_by_role("link", name="Words").click()
    expect(page.locator("tbody .badge")).to_have_text(["word"] * 5)
    page.get_by_label("Word class").select_option("VERB")
    expect(page).to_have_url(re.compile(r"/concepts\?kind=word&pos=VERB$"))
    page.reload()
    expect(page.locator("tbody .term")).to_have_text(["see", "vedere"])

    visit(page, "/search?q=albreo")
    expect(page.locator(".heading")).to_contain_text("spelled nearly so")
    expect(page.locator(".result .side .term")).to_have_text(["tree", "albero"])
    visit(page, "/search?q=bank&in=text")
    expect(page.locator("[lang=it] mark")).to_have_text(["riva", "banca"])


def test_empty_and_failing_pages_say_what_to_do(page, complaints, request):
    for address in ("/overview", "/audit", "/concepts", "/segments", "/review", "/search?q=bank"):
        visit(page, address)
        expect(page.locator(".empty")).to_contain_text("This store is empty")
    assert complaints == []
    request.getfixturevalue("lexicon")
    advice = {
        "/memory": "Correct or confirm",
        "/concepts/c0": 'No concept "c0"',
        "/segment": "needs corpus and id",
        "/concepts?min_score=high": "min_score",
        "/nowhere": "Check the address",
    }
    for address, words in advice.items():
        visit(page, address)
        expect(page.locator(".empty")).to_contain_text(words)
    complaints[:] = [said for said in complaints if not re.search("status of 40[04]", said)]


def test_the_api_page_shows_every_operation(page, api):
    visit(page, "/docs")
    paths = [path for path, methods in api.get("/api/openapi.json").json()["paths"].items() for _ in methods]
    assert sorted(page.locator(".operation h3 code").all_inner_texts()) == sorted(paths)
    page.locator("#api-search").get_by_role("link", name="ConceptRecord").click()
    expect(page.locator("#ConceptRecord")).to_be_in_viewport()
