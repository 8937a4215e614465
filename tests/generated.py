"""Files made for tests: workbooks, and random valid sentences and damage from a seeded generator."""

import io
import os

import openpyxl

from lexweave.model.labels import RELATIONS, TAGS

SEEDS = range(*map(int, os.environ.get("LEXWEAVE_FUZZ_SEEDS", "0-5").split("-")))
PIECES = [*"aZ9_#=|-.:/%*<&>\"'`\\", "$x", "{y}", "\\n", "\\u0041", "é", "e\u0301", "İ", "ß", "水", "א", "😀"]
PIECES += ["👩‍👧", "a b", "a\xa0b", "a\u2028b", "a\x85b", "a\ufeffb", "a\x1cb", "\x7f", "\U0010ffff", "null"]
DAMAGE = [
    *(bytes([byte]) for byte in b'\t\n\r _#-.019\0\xe8\xff"<&/'),
    b"\n\n",
    b"99",
    b"1-2",
    b"|||",
    b"ROOT",
]
DAMAGE += [
    text.encode() for text in ("²", "١", "\ufeff", "\u2028", "\x85", "\u0338", "9" * 5000, "/alt2", "/part2")
]
DAMAGE += [b"\n# sent_id = 1\n", b"\n# parallel_id = p/1\n", b"\n# global.columns = FORM HEAD UPOS DEPREL\n"]


def sentence(random, sent_id):
    """CoNLL-U with comments, multiword tokens, empty nodes and awkward characters."""

    def text():
        return "".join(random.choices(PIECES, k=random.randint(1, 4)))

    size = random.randint(1, 12)
    order = random.sample(range(1, size + 1), size)
    heads = {word: random.choice(order[:place] or [0]) for place, word in enumerate(order)}
    lines = [f"# sent_id = {sent_id}", *(f"#{text()} " for _ in range(random.randint(0, 2)))]
    for word in range(1, size + 1):
        if word % 2 and word < size and random.random() < 0.2:
            lines.append(f"{word}-{word + 1}\t{text()}" + "\t_" * 8)
        tag = random.choice(sorted(TAGS))
        relation = random.choice(sorted(RELATIONS - {"root"})) if heads[word] else "root"
        misc = random.choice(["_", "SpaceAfter=No", f"Gloss={text()}"])
        cells = [word, text(), text(), tag, text(), "Case=Nom", heads[word], relation, "_", misc]
        lines.append("\t".join(map(str, cells)))
        if random.random() < 0.1:
            lines.append(f"{word}.1\t{text()}\t_\tVERB\t_\t_\t_\t_\t{word}:conj\t_")
    return "\n".join(lines) + "\n\n"


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


def damaged(random, data):
    for _ in range(random.randint(1, 3)):
        separator = random.choice([b"\n", b"\t", b" ", None])
        pieces = data.split(separator) if separator else [data[i : i + 1] for i in range(len(data))] or [b""]
        at, other = random.randrange(len(pieces)), random.choice(pieces)
        noise = random.choice(DAMAGE)
        change = random.choice([[], [noise], [other], [pieces[at], other], [pieces[at] + noise], None])
        data = (separator or b"").join(pieces[:at] + ([] if change is None else change + pieces[at + 1 :]))
    return data
