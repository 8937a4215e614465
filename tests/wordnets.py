"""Small wordnets in WN-LMF."""

from collections import defaultdict

OPENING = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "http://globalwordnet.github.io/schemas/WN-LMF-1.1.dtd">
<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/">
"""


def wordnet(**lexicons):
    """`wordnet(en={"land": ("bank shore", "sloping ground")})` has the noun synset `en-land`, as `i-land`."""
    parts = [OPENING]
    for lang, synsets in lexicons.items():
        parts.append(f'<Lexicon id="{lang}" label="test" language="{lang}" email="" license="" version="1">')
        senses = defaultdict(str)
        for name, (words, _) in synsets.items():
            for word in words.split():
                senses[word] += f'<Sense id="{lang}-{word}-{name}" synset="{lang}-{name}"/>'
        for word, own in senses.items():
            lemma = f'<Lemma writtenForm="{word}" partOfSpeech="n"/>'
            parts.append(f'<LexicalEntry id="{lang}-{word}-n">{lemma}{own}</LexicalEntry>')
        for name, (_, definition) in synsets.items():
            about = f'id="{lang}-{name}" ili="i-{name}" partOfSpeech="n"'
            parts.append(f"<Synset {about}><Definition>{definition}</Definition></Synset>")
        parts.append("</Lexicon>")
    return "\n".join([*parts, "</LexicalResource>\n"])
