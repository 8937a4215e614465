"""A small catalogue gives the entries that a translator would, with a parser and without."""

from importlib.util import find_spec
from pathlib import Path

import pytest

from lexweave.align.methods import load_aligner
from lexweave.concepts import unstored
from lexweave.reading.loading import ReadOptions
from lexweave.reading.parallel import open_parallel

MODELS = ("spacy", "en_core_web_md", "fr_core_news_md", "de_core_news_md")
CATALOGUE = Path(__file__).with_name("library_catalogue.tsv")
LANGS = ("de", "fr", "ru", "tr")
LABELS = {
    "address": "Adresse|adresse|адрес|adres",
    "author": "Autor|auteur|автор|yazar",
    "book": "Buch|livre|книга|kitap",
    "catalogue": "Katalog|catalogue|каталог|katalog",
    "fine": "Strafe|amende|штраф|ceza",
    "height": "Höhe|hauteur|высота|yükseklik",
    "label": "Etikett|étiquette|этикетка|etiket",
    "library": "Bibliothek|bibliothèque|библиотека|kütüphane",
    "library card": "Bibliotheksausweis|carte de bibliothèque|библиотечная карта|kütüphane kartı",
    "magazine": "Zeitschrift|revue|журнал|dergi",
    "message": "Nachricht|message|сообщение|mesaj",
    "password": "Passwort|mot de passe|пароль|parola",
    "printer": "Drucker|imprimante|принтер|yazıcı",
    "reader": "Leser|lecteur|читатель|okuyucu",
    "reading room": "Lesesaal|salle de lecture|читальный зал|okuma salonu",
    "receipt": "Quittung|reçu|квитанция|makbuz",
    "return date": "Rückgabedatum|date de retour|дата возврата|iade tarihi",
    "shelf": "Regal|étagère|полка|raf",
    "title": "Titel|titre|название|başlık",
    "waiting list": "Warteliste|liste d'attente|список ожидания|bekleme listesi",
    "window": "Fenster|fenêtre|окно|pencere",
}
MOST_MISSES = 2


@pytest.mark.skipif(not all(map(find_spec, MODELS)), reason="needs spaCy's pipelines for en, de and fr")
@pytest.mark.parametrize("lang", LANGS)
def test_the_labels_are_found_and_cited(lang):
    options = ReadOptions(parsers={lang: "spacy" if lang in ("de", "fr") else "none"})
    with open_parallel({f"en,{lang}": CATALOGUE}, options) as text:
        segments = unstored.aligned(text.segments(), ("en", lang), load_aligner("learned"))
    concepts = unstored.concepts_of(unstored.extracted(segments, ("en", lang)))
    shown = {each.terms["en"][0]: each.terms[lang][0] for each in sorted(concepts, key=lambda c: c.count)}
    wanted = {label: terms.split("|")[LANGS.index(lang)] for label, terms in LABELS.items()}
    misses = {label: shown.get(label) for label in wanted if shown.get(label) != wanted[label]}
    assert len(misses) <= MOST_MISSES, misses
