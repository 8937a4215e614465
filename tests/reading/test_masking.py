import re
from random import Random

import generated
import pytest

from lexweave.concepts.view import spans_of
from lexweave.errors import InputError
from lexweave.model.trees import join
from lexweave.reading.bitext.units import Code, Text
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.masking.masked import MaskedText


def flat_tree(text):
    forms = re.findall(r"\w+|\S", text)
    rows = (
        f"{n}\t{form}\t{form}\tNOUN\t_\t_\t{int(n > 1)}\t{'dep' if n > 1 else 'root'}\t_\t_\n"
        for n, form in enumerate(forms, 1)
    )
    return "".join(rows) + "\n"


def restored(masked):
    sentences = masked.restored([flat_tree(block) for block in masked.blocks])
    return join([parse_sentence("\n".join(lines) + "\n\n") for lines in sentences]) if sentences else None


def shown(text, *translations):
    """What the parser reads, with N for a name's stand-in and 2 for a number's."""
    return " ¶ ".join(MaskedText(Text(text), translations).blocks).replace("Paris", "N")


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("cannot open '%s': %m", "cannot open N: N"),
        ("impossible d'ouvrir « %1$s »", "impossible d'ouvrir N"),
        ("%-10.*s has %lu of %<PRIuMAX> (%d%%)", "N has 2 of 2 (2%)"),
        ("%(name)s sent %(count)d notes at %H:%M", "N sent 2 notes at N"),
        ("Copy %1 to %L2, or %n files", "Copy N to N, or 2 files"),
        ("Hello {0}, {name!r:>10}, {{ user }}, { $who } and {}", "Hello N, N, N, N and N"),
        ("Set ${HOME}, $PATH, $(pwd) or %APPDATA% first", "Set N, N, N or N first"),
        ("You have {n, plural, one {# file} other {# files in {dir}}} here", "You have 2 files in N here"),
        ("{g, select, other {They {n, plural, one {ran} other {run}}} male {He}} far #1", "They run far #1"),
        ("Due {when, date, short}", "Due N"),
        ('Press <b>Save</b> or <a href="/x?a=%s">leave</a>.', "Press Save or leave."),
        ("Run <code>make all</code>.<br/>Then wait.<p>Done</p>", "Run N. Then wait. ¶ Done"),
        ("Give <0>your</0> <file name> &amp; &appName;", "Give your N & N"),
        ("A **bold** and *fine* [link](http://a.example/b_c) to `x y`", "A bold and fine link to N"),
        ("# Title\n- one thing\n- _another_", "Title ¶ one thing ¶ another"),
        (
            "See :func:`open`, ``a b``, :ref:`the guide <g>` and `it <http://a.example>`_",
            "See N, N, the guide and it",
        ),
        ("use --force, -f or --depth=<n>", "use N, N or N"),
        ('run "tool add --all <file>..." again', "run N again"),
        ("usage: tool add [-n] [--ref [<name>]] <path>...", "usage: N"),
        ("edit /etc/hosts, ~/.profile, C:\\new\\x or main.c", "edit N, N, N or N"),
        ("set core.autoCrlf, MAX_SIZE or l'user_name; call close().", "set N, N or l'N; call N."),
        ("Write to a.b@mail.example or see https://a.example/x?y=1.", "Write to N or see N."),
        ("Copy the file(s), see tool-copy(1), v2.1 and list[i]", "Copy the file, see N, N and N"),
        ("Вызов: %s [КЛЮЧ] [файл]… по закону[12]", "Вызов: N N N по закону"),
        ("It''s {0,choice,0#no file|1#a file|1<{0,number} files} now", "It's 2 files now"),
        ("%PRODUCTNAME has :count of $t(shop.cart)%%sPlease wait", "N has 2 of N Please wait"),
        ("Give &lt;b&gt;your&lt;/b&gt; &lt;name&gt;", "Give your N"),
        ("_File", "File"),
        ("Save _As…", "Save As…"),
        ("Pré_férences", "Préférences"),
        ("&Open and E&xit", "Open and Exit"),
        ("Drag && Drop", "Drag & Drop"),
        ("ファイル(_F)を%sに保存", "ファイルを N に保存"),
        ("Sil\xadben\u200etrennung\\nhier", "Silbentrennung hier"),
    ],
)
def test_what_is_not_language_is_set_aside_and_comes_back(text, plain):
    assert shown(text) == plain
    assert restored(MaskedText(Text(text))).text == " ".join(text.split())


@pytest.mark.parametrize(
    "prose",
    [
        "Prices rose 50% in May, and by 3 % of the total.",
        "Das ist 100%ig sicher, zu 50%-iger Größe.",
        "Fiyatlar %50 arttı.",
        "If a < b and b > c, or x<y and z>w, then stop.",
        "R&D at AT&T costs $25 or US$5, and $1.50 more.",
        "He and/or she drove 5 km/h, e.g. to the U.S. in 2003/568/JHA.",
        "Dateiname und -größe, z.B. Ein- und Ausgabe, bei -5 Grad.",
        "It was 2 * 3 * 4 -- or so [he said], the dogs' and cats' owner.",
        "The 'working tree' is \"clean\".",
    ],
)
def test_prose_keeps_its_signs(prose):
    assert shown(prose) == prose


def test_what_the_translator_copied_is_code():
    assert shown("run 'tool add' on refs/heads", "lancez 'tool add' sur refs/heads") == "run N on N"
    assert (
        shown("run 'tool add' on read/write", "lancez 'ajout' en lecture") == "run 'tool add' on read/write"
    )
    assert shown("Unknown commit_id", "commit_id inconnu") == "Unknown N"
    assert shown("Save a co_py", "Enregistrer une _copie") == "Save a copy"


def test_spans_mark_the_words_in_the_original_text():
    tree = restored(MaskedText(Text("<b>_Open</b> the '%s' <i>work</i> folder", ()), ["Ouvrir"]))
    marked = [[tree.text[slice(*span)] for span in spans_of(tree, [i])] for i in range(4)]
    assert marked == [["Open"], ["the"], ["%s"], ["work"]]
    assert [word.form for word in tree.words if word.is_code] == ["%s"]


def test_the_codes_of_a_file_format_come_first():
    masked = MaskedText(Text("Close {1}the{2}lid", (Code(6, 9, "formatting"), Code(12, 15, "space"))))
    assert masked.blocks == ["Close the lid"]


def test_a_parser_that_changes_the_text_is_told_so():
    with pytest.raises(InputError, match='token "b" is not in the text'):
        MaskedText(Text("a")).restored([flat_tree("b")])


WORDS = ["open", "the", "Folder", "été", "größer", "папка", "كتاب", "well-known", "l'eau"]
PLACEHOLDERS = [
    *("%s", "%d", "%2$s", "%-10.*s", "%.2f", "%lu", "%<PRIuMAX>", "%(name)s", "%1", "%L2", "%@", "%{name}"),
    *(
        "{0}",
        "{}",
        "{name}",
        "{name!r:>10}",
        "{{ user }}",
        "{ $who }",
        "{when, date, short}",
        "${HOME}",
        "$PATH",
    ),
    *("%APPDATA%", "<file>", "--force", "--depth=<n>", "/etc/hosts", "close()", "https://a.example/x?y=1"),
    *("`make all`", "<code>a b</code>", ":func:`open`", "<x/>"),
]
# Of markup that may stand inside other markup, and of the kinds that may not.
NESTING = [
    *(
        ("<b>", "</b>"),
        ('<a href="/x?a=%s&amp;b">', "</a>"),
        ("<span class='a b'>", "</span>"),
        ("<0>", "</0>"),
    ),
    *(("{n, plural, one {thing} other {", "}}"), ("{g, select, other {", "} male {he}}")),
]
INNERMOST = [
    *(("**", "**"), ("*", "*"), ("_", "_"), ("[", "](http://a.example/b_c)"), ("[b]", "[/b]")),
    *((":ref:`", " <guide>`"), ("&lt;i&gt;", "&lt;/i&gt;")),
]
PIECES = [
    *"%{}#<>&_*`'\"[]()/.|=\\$  \n",
    "\n\n",
    "--",
    "%s",
    "<b>",
    "</b>",
    "<br>",
    "&amp;",
    "word",
    "語",
    "7",
]


UNSEEN = {"\0", "\ufeff"}


def message(random, depth=3):
    """A message, and the words that it holds, with N for each placeholder."""
    pieces, words = [], []
    for _ in range(random.randint(1, 4)):
        inner = random.choices(WORDS, k=random.randint(1, 3))
        match random.randrange(4 if depth else 3):
            case 0:
                piece = " ".join(inner)
            case 1:
                piece, inner = (
                    f"{inner[0]} {random.choice(PLACEHOLDERS)} {inner[0]}",
                    [inner[0], "N", inner[0]],
                )
            case 2:
                piece = " ".join(inner).join(random.choice(INNERMOST))
            case _:
                text, inner = message(random, depth - 1)
                piece = text.join(random.choice(NESTING))
        pieces.append(piece)
        words += inner
    return " ".join(pieces), words


def assert_comes_back(text):
    masked = MaskedText(Text(text), ["word"])
    tree = restored(masked)
    # A tree's words are composed, and `<` composes with a combining slash.
    found = tree.text.replace("\u226e", "<\u0338") if tree else ""
    assert found == (" ".join(text.split()) if masked.blocks else "")
    return tree


@pytest.mark.parametrize("seed", generated.SEEDS)
def test_the_parser_reads_a_messages_words_and_a_stand_in_for_each_placeholder(seed):
    random = Random(seed)
    for _ in range(40):
        text, words = message(random)
        assert shown(text).replace("2", "N").split() == words, text
        assert sum(word.is_code for word in assert_comes_back(text).words) == words.count("N")


@pytest.mark.parametrize("seed", generated.SEEDS)
def test_any_text_comes_back_as_written(seed):
    random = Random(seed)
    texts = ["".join(random.choices(PIECES + PLACEHOLDERS, k=random.randint(1, 14))) for _ in range(80)]
    texts += [
        generated.damaged(random, message(random)[0].encode()).decode(errors="replace") for _ in range(40)
    ]
    trees = [assert_comes_back(text) for text in texts if len(text) < 1000 and not UNSEEN & set(text)]
    assert sum(map(bool, trees)) > len(texts) / 2
