import pytest

from lexweave.lang.inflector import inflector
from lexweave.lang.language import Language
from lexweave.lang.languages import DATA, language_of

FORMS = {
    "ar": "بالمفتاح/مفتاح للطابعة/طابعة سيارته/سيارة المفاتيح/مفتاح الحديقةُ/حديقة",
    "bg": "кутията/кутия зелената/зелен",
    "cs": "řádku/řádek lodního/lodní hřídelové/hřídelová šroubkem/šroubek",
    "de": "Schächte/Schacht Lüftungsschächten/Lüftungsschacht Glorbs/Glorb roten/roter Haupt-Ästen/Haupt-Ast",
    "en": "valves/valve mice/mouse glorbs/glorb glorbed/glorb batteries/battery",
    "es": "válvulas/válvula conexiones/conexión",
    "et": "klappide/klapp veepumbaga/veepump",
    "fi": "vedellä/vesi jäähdytysvedessä/jäähdytysvesi pumppusikin/pumppu",
    "fr": "paquets/paquet travaux/travail distantes/distante glorbes/glorbe",
    "he": "והמפתח/מפתח",
    "hu": "szelepeinek/szelep szivattyúval/szivattyú almát/alma csavarral/csavar",
    "it": "valvole/valvola tubi/tubo",
    "ko": "밸브를/밸브 펌프에서는/펌프 물이/물 학생들의/학생 청소합니다/청소하다",
    "pl": "zaworze/zawór pompą/pompa wodnej/wodna",
    "ru": "клапанов/клапан поршневой/поршневая замка/замок",
    "sv": "böckerna/bok kokböckerna/kokbok",
    "tr": "kapağının/kapak vanalarda/vana şehri/şehir kapağını/kapağı Ankara'da/Ankara temizlendi/temizlemek",
    "uk": "клапанів/клапан поршневої/поршнева",
}
OTHER_WORDS = {
    "ar": "مكتبة/مكتب",
    "cs": "šroubovák/šroub lodní/loď",
    "de": "Drucker/Druck Schachtel/Schacht Luftschacht/Schacht Schach/Schacht",
    "en": "printer/print package/pack pack/package set/setting",
    "es": "bombero/bomba puerto/puerta",
    "fi": "vesistö/vesi kirjasto/kirja",
    "fr": "paquetage/paquet paquet/paquetage porte/port portail/port",
    "hu": "nyomtató/nyomtat magasság/magas",
    "ko": "사용자/사용",
    "ru": "водитель/вода",
    "sv": "bokning/bok",
    "tr": "yükseklik/yüksek kapakçık/kapak",
}


def pairs(table):
    return [(lang, *pair.split("/")) for lang, text in table.items() for pair in text.split()]


@pytest.mark.parametrize(("lang", "form", "word"), pairs(FORMS))
def test_a_form_is_known_by_its_word(lang, form, word):
    assert inflector(lang).is_form_of(form, word)


@pytest.mark.parametrize(("lang", "other", "word"), pairs(OTHER_WORDS))
def test_another_word_is_no_form(lang, other, word):
    assert not inflector(lang).is_form_of(other, word)


def test_a_language_with_no_data_knows_each_word_as_itself():
    assert inflector("zu").lemmas("Amanzi") == {"amanzi"}


@pytest.mark.parametrize("lang", sorted(path.stem for path in DATA.glob("??.toml")))
def test_each_data_file_is_read(lang):
    assert language_of(lang) != Language()
    assert all(
        text.lower() in inflector(lang).lemmas(text) for text in ("", "-", "a", "'", "a-", "ta" * 500_000)
    )
