"""Documents of each format, and texts whose sentence pairs are known."""

import random
import zipfile
from html import escape

from lexweave.shipped import shipped_folder

_WORD = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
)
_OFFICE = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "text", "style", "table", "draw")
)


def zipped(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content, zipfile.ZIP_STORED if name == "mimetype" else None)
    return path


def docx(path, body, **others):
    parts = {"document": f"<w:body>{body}</w:body>", **others}
    return zipped(
        path, {f"word/{name}.xml": f"<w:{name} {_WORD}>{xml}</w:{name}>" for name, xml in parts.items()}
    )


def word_paragraph(text, style="Normal"):
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr><w:r><w:t>{escape(text)}</w:t></w:r></w:p>'


def odt(path, body, styles=""):
    inside = f"<office:automatic-styles>{styles}</office:automatic-styles><office:body><office:text>{body}"
    content = (
        f"<office:document-content {_OFFICE}>{inside}</office:text></office:body></office:document-content>"
    )
    return zipped(path, {"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content})


def document(path, paragraphs):
    """In the format of its suffix."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix == ".docx":
        return docx(path, "".join(map(word_paragraph, paragraphs)))
    if path.suffix == ".odt":
        return odt(path, "".join(f"<text:p>{escape(text)}</text:p>" for text in paragraphs))
    if path.suffix == ".html":
        paragraphs = [f"<p>{escape(text)}" for text in paragraphs]
    if path.suffix == ".md":
        paragraphs = [
            "".join(c if c.isalnum() or c == " " else f"&#{ord(c)};" for c in text) for text in paragraphs
        ]
    path.write_text("\n\n".join(paragraphs) + "\n", encoding="utf-8")
    return path


def sample_sentences(lang):
    lines = (shipped_folder("data") / f"{lang}.conllu").read_text(encoding="utf-8").splitlines()
    return [line.removeprefix("# text = ") for line in lines if line.startswith("# text = ")]


def in_threes(sentences):
    return [" ".join(sentences[start : start + 3]) for start in range(0, len(sentences), 3)]


def invented(count, seed=0, shared=0.1):
    """Sentences in two invented languages and scripts, word for word. Some words are spelled alike."""
    chance = random.Random(seed)
    ours, theirs = (
        ["".join(chance.choices(letters, k=6)) for _ in range(3000)]
        for letters in ("bdfglmnaeiou", "прстчшэюя")
    )
    theirs = [one if chance.random() < shared else other for one, other in zip(ours, theirs, strict=True)]
    weights = [1 / (rank + 5) for rank in range(3000)]
    words = iter(chance.choices(range(3000), weights, k=25 * count))
    sentences = [[next(words) for _ in range(chance.randint(4, 25))] for _ in range(count)]
    return [
        [" ".join(side[word] for word in sentence).capitalize() + "." for sentence in sentences]
        for side in (ours, theirs)
    ]
