"""Each limit in docs/reference/input.md, passed by far, with a cap on the process's memory and time."""

import gzip
import io
import struct
import sys
import zipfile

import pytest
from generated import workbook
from made_documents import docx
from pausing import cap_resources, paused
from processes import environment_in

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's caps")]

MB = 1_000_000
WORD = "1\tword\tword\tNOUN\t_\t_\t0\troot\t_\t_\n"
PO = 'msgid ""\nmsgstr "Language: fr\\n"\n\n'
TMX = '<tmx><body><tu><tuv xml:lang="fr"><seg>mot</seg></tuv><tuv xml:lang="en"><seg>'
TMX_END = "</seg></tuv></tu></body></tmx>"
XLIFF = '<xliff version="1.2"><file source-language="en" target-language="fr"><body>'
TBX = '<martif><text><body><termEntry><langSet xml:lang="en"><tig><term>'
SHEET = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>'

TREES = ["check", "en={}"]
LINES = ["check", "en={}", "--parser", "en=none"]
BITEXT = ["check", "en,fr={}", "--parser", "en=none", "--parser", "fr=none"]
GLOSSARY = ["import-dictionary", "{}", "--lang", "en", "--lang", "fr"]
DOCUMENT = ["pair", "en={}", "fr={}"]
PATTERN = ["build", "c", "en={sample}", "it={sample}", "--pattern", "{}"]
CRITERIA = ["align", "{sample}", "{sample}", "--method", "rules", "--criteria", "{}"]


def endless(start, piece, megabytes=300):
    """More than the process may hold, packed small."""
    return gzip.compress(start.encode()) + gzip.compress((piece * (MB // len(piece))).encode()) * megabytes


def with_sheet(*pieces):
    original, packed = zipfile.ZipFile(io.BytesIO(workbook())), io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in set(original.namelist()) - {sheet := "xl/worksheets/sheet1.xml"}:
            archive.writestr(name, original.read(name))
        with archive.open(sheet, "w") as part:
            part.writelines(piece.encode() for piece in (SHEET, *pieces, "</sheetData></worksheet>"))
    return packed.getvalue()


def in_cell(*pieces, row=1):
    return with_sheet(f'<row r="{row}"><c t="inlineStr"><is><t>', *pieces, "</t></is></c></row>")


def in_docx(body):
    return docx(io.BytesIO(), body).getvalue()


def mo(size):
    return gzip.compress(struct.pack("<11I", 0x950412DE, 0, 1, 28, 36, 0, 0, size, 44, size, 44))


CASES = {
    "line.conllu": (TREES, "100,000", lambda: endless(WORD, "a")),
    "form.conllu": (TREES, "1,000", lambda: WORD.replace("word", "a" * 9000)),
    "id.conllu": (TREES, "1,000", lambda: f"# sent_id = {'a' * 9000}\n{WORD}"),
    "words.conllu": (TREES, "2,000", lambda: "".join(f"{n}{WORD[1:]}" for n in range(1, 9000))),
    "lines.conllu": (TREES, "10,000", lambda: endless("", WORD)),
    "comments.conllu": (TREES, "10,000", lambda: endless(f"{WORD}\n", "# " + "a" * 99 + "\n")),
    "line.txt": (LINES, "100,000", lambda: endless("", "a ")),
    "word.txt": (LINES, "1,000", lambda: "é" * 90_000),
    "words.txt": (LINES, "2,000", lambda: "a " * 45_000),
    "message.po": (BITEXT, "100,000", lambda: endless(f"{PO}msgid ", f'"{"a" * 9000}"\n')),
    "forms.po": (
        BITEXT,
        "100 plural",
        lambda: f'{PO}msgid "a"\n' + "".join(map('msgstr[{}] "a"\n'.format, range(9000))),
    ),
    "message.mo": (BITEXT, "1,000,000", lambda: mo(290 * MB) + endless("", "a")),
    "text.tmx": (BITEXT, "100,000", lambda: TMX + "a " * MB + TMX_END),
    "unit.tmx": (BITEXT, "10,000,000", lambda: endless(TMX, "a\n")),
    "tags.tmx": (BITEXT, "10,000,000", lambda: endless(TMX, "<ph/>")),
    "attribute.tmx": (BITEXT, "10,000,000", lambda: endless('<tmx><header a="', "a")),
    "nesting.tmx": (BITEXT, "limit of 100\n", lambda: endless(TMX, "<hi>")),
    "nesting.xlf": (BITEXT, "limit of 100\n", lambda: endless(XLIFF, "<group>")),
    "comment.xlf": (BITEXT, "10,000,000", lambda: endless(f"{XLIFF}<!--", "a")),
    "entry.tbx": (GLOSSARY, "10,000,000", lambda: endless(TBX, "a")),
    "nesting.tbx": (GLOSSARY, "limit of 100\n", lambda: endless(TBX, "<hi>")),
    "entries.csv": (GLOSSARY, "200,000", lambda: endless("en,fr\n", "word,mot\n", 20)),
    "line.csv": (BITEXT, "1,000,000", lambda: endless("en,fr\n" + "a,b\n" * 99_000, "a")),
    "columns.csv": (BITEXT, "16,384", lambda: "en,fr\na,b\n" + "a," * 45_000),
    "cell.csv": (BITEXT, "1,000,000", lambda: endless('en,fr\na,"', "a" * 999 + "\n")),
    "row.csv": (BITEXT, "1,000,000", lambda: endless("en,fr\n", f'"{"a" * 999}\n",')),
    "lines.tsv": (BITEXT, "100,000", lambda: endless("", "a" * 499_000 + "\tb\n")),
    "rows.xlsx": (BITEXT, "1,048,576", lambda: in_cell("a", row=10**9)),
    "columns.xlsx": (BITEXT, "2,000,000", lambda: with_sheet("<row>", *["<c/>" * MB] * 20, "</row>")),
    "cell.xlsx": (BITEXT, "2,000,000", lambda: in_cell(*["a" * MB] * 300)),
    "nesting.xlsx": (BITEXT, "2,000,000", lambda: in_cell(*["<a>" * MB] * 20)),
    "size.xlsx": (BITEXT, "1,000,000,000", lambda: with_sheet(*[" " * MB] * 1001)),
    "packed.docx": (DOCUMENT, "100 times", lambda: in_docx(" " * 20 * MB)),
    "nesting.docx": (DOCUMENT, "1,000", lambda: in_docx("<w:sdt>" * 100_000)),
    "nesting.html": (DOCUMENT, "1,000", lambda: "<div>" * MB),
    "paragraph.md": (DOCUMENT, "100,000", lambda: "word " * MB),
    "brackets.md": (DOCUMENT, "too tangled", lambda: "[" * 90_000),
    "packed.txt": (DOCUMENT, "unpack it", lambda: endless("", "A sentence.\n")),
    "long.txt": (DOCUMENT, "100,000,000", lambda: "A sentence.\n" * 9 * MB),
    "nesting.hst": (PATTERN, "100 levels", lambda: "NOT (" * MB),
    "shapes.toml": (CRITERIA, "20 deep", lambda: f"[conditions.a.source{'.head' * 99}]\nupos = 'NOUN'\n"),
    "nesting.toml": (CRITERIA, "nest", lambda: "a = " + "[" * MB),
}


@pytest.mark.parametrize("name", CASES)
def test_it_is_refused_by_the_limit(name, sample, tmp_path):
    command, limit, make = CASES[name]
    outcome = run_capped(command, tmp_path / name, make(), sample)
    assert outcome.returncode == 1 and "Traceback" not in outcome.stderr, outcome.stderr[-2000:]
    assert name in outcome.stderr and limit in outcome.stderr, outcome.stderr[-2000:]


def test_endless_references_to_a_programs_source_are_not_held(sample, tmp_path):
    content = endless(PO, f"#: {'a.c:1 ' * 9000}\n", 50) + gzip.compress(b'msgid "word"\nmsgstr "mot"\n')
    assert run_capped(BITEXT, tmp_path / "fr.po", content, sample).returncode == 0


def run_capped(command, path, content, sample):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    arguments = [each.format(path, sample=sample["en"]) for each in command]
    with paused(arguments, environment_in(path.parent / "store"), prepare=cap_resources) as capped:
        return capped.ending()
