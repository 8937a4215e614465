import json

import pytest

import lexweave
from lexweave.errors import InputError
from lexweave.reading.bitext.units import Text
from lexweave.reading.masking.masked import MaskedText


@pytest.fixture
def pairs(segments_of):
    def pairs(files):
        unparsed = dict.fromkeys(",".join(files).split(","), "none")
        found = segments_of(files, parsers=unparsed)
        return {each.id: tuple(tree.text for tree in each.trees.values()) for each in found}

    return pairs


def android(body):
    return f'<?xml version="1.0"?>\n<resources xmlns:xliff="x">{body}</resources>'


TEMPLATES = {
    "json": '// note\n{"%s": "%s",\n"n": 3, "%s": "%s",}',
    "arb": '{"%s": "%s", "@add": {"description": "A button"},\n"%s": "%s"}',
    "yml": "# note\n%s: %s\n%s: '%s'\n",
    "ftl": "# note\n%s = %s\n    .accesskey = A\n%s =\n    %s\n",
    "properties": "# note\n%s = %s\n%s:\\\n  %s\n",
    "strings": '/* note */\n"%s" = "%s";\n// note\n%s = "%s";',
    "xml": android('<!-- note --><string name="%s">%s</string><string name="%s">"%s"</string>'),
    "resx": '<root><data name="%s"><value>%s</value><comment>note</comment></data>'
    '<data name="&gt;&gt;a.Name">'
    '<value>a</value></data><data name="b" type="Size"><value>big</value></data>'
    '<data name="%s"><value>%s</value></data></root>',
}
PRINTER = {"add": ("Add printer", "Drucker hinzufügen"), "job": ("Print job", "Druckauftrag")}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("suffix", TEMPLATES)
def test_strings_are_paired_by_key_and_nothing_else_is_text(write, pairs, suffix, encoding):
    english = TEMPLATES[suffix] % ("add", "Add printer", "job", "Print job")
    german = TEMPLATES[suffix] % ("job", "Druckauftrag", "add", "Drucker hinzufügen")
    files = {"en": write(f"en.{suffix}", english), "de": write(f"de.{suffix}", german.encode(encoding))}
    assert pairs(files) == PRINTER
    assert lexweave.identify(files["de"]) == lexweave.FileContents("strings", ["de"])


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("en.json", r'{"a": "It\u0027s \"ü\"\nnow"}'),
        ("en.json", r"""{"a": {"message": "It's \"ü\" now", "description": "A note"}}"""),
        ("en.json", r"""[{"id": "a", "translation": "It's \"ü\" now"}]"""),
        ("en.txt", r"""{"a": "It's \"ü\" now"}"""),
        ("en.yml", 'en:\n  a: &a >\n    It\'s "ü"\n    now\n  b: *a\n  c: :symbol\n  d: true'),
        ("en.ftl", 'a = { $g ->\n [male] He\n *[other] It\n}\'s "{ "\\u00fc" }" now'),
        ("en.properties", r"""a=It's "\u00fc"\tnow"""),
        ("en.strings", r""""a" = "It's \"\U00FC\"\nnow";"""),
        (
            "en.xml",
            android(
                r'<string name="a">It\'s <b>\"\u00fc\"</b>\nnow</string><string name="b">@string/a</string>'
            ),
        ),
    ],
)
def test_escapes_and_notes(write, pairs, name, content):
    assert pairs({"en": write(name, content)}) == {"a": ('It\'s "ü" now',)}


FORMS = {
    "en": {"one": "one file", "other": "many files"},
    "ru": {"one": "один файл", "few": "два файла", "many": "пять файлов", "other": "полтора файла"},
}


def each(template, forms):
    return "".join(template.format(*form) for form in forms.items())


@pytest.mark.parametrize(
    ("suffix", "written"),
    [
        ("json", lambda forms: json.dumps({f"n_{name}": text for name, text in forms.items()})),
        ("yml", lambda forms: "files:\n" + each("  {}: {}\n", forms)),
        ("ftl", lambda forms: "n = { $n ->\n" + each(" [{}] {}\n", forms).replace("[other", "*[other") + "}"),
        (
            "xml",
            lambda f: android('<plurals name="n">' + each('<item quantity="{}">{}</item>', f) + "</plurals>"),
        ),
        (
            "stringsdict",
            lambda forms: (
                "<plist><dict><key>n</key><dict><key>NSStringLocalizedFormatKey</key><string>%#@v@"
                f"</string><key>v</key><dict>"
                f"{each('<key>{}</key><string>{}</string>', forms)}</dict></dict></dict></plist>"
            ),
        ),
    ],
)
def test_a_plural_gives_the_forms_for_one_and_for_five(write, pairs, suffix, written, caplog):
    found = pairs({lang: write(f"{lang}.{suffix}", written(forms)) for lang, forms in FORMS.items()})
    assert list(found.values()) == [("one file", "один файл"), ("many files", "пять файлов")]
    assert "left out" not in caplog.text


def test_numbered_plurals_and_a_language_that_has_none(write, pairs):
    strings = {
        "en": {"n": "a file", "n_plural": "{{count}} files"},
        "ru": {"n_0": "файл", "n_1": "{{count}} файла", "n_2": "{{count}} файлов"},
        "id": {"n": "{{count}} berkas"},
    }
    assert pairs({lang: write(f"{lang}.json", json.dumps(own)) for lang, own in strings.items()}) == {
        "n_one": ("a file", "файл"),
        "n_other": ("{{count}} files", "{{count}} файлов", "{{count}} berkas"),
    }


def test_what_has_no_translation_is_counted(write, pairs, caplog):
    english = {"a": "Lid", "b": "Key", "c": "Door", "d": "Open the door", "e.f": "Go", "days": ["Sun", "Mon"]}
    german = {"a": "Deckel", "b": "", "d": "Open the door", "e": {"f": "e.f"}, "days": ["Mo"]}
    files = {"en": write("en.json", json.dumps(english)), "de": write("de.json", json.dumps(german))}
    assert pairs(files) == {"a": ("Lid", "Deckel")}
    assert "6 untranslated, 1 with a key that en lacks" in caplog.text


@pytest.mark.parametrize(
    "placeholder",
    [
        "{{name}}",
        "$t(app.name)",
        "$NAME$",
        "%{name}",
        "%<name>s",
        "{ $name }",
        "%1$@",
        "{0:N2}",
        "@:app.name",
    ],
)
def test_each_formats_placeholder_is_one_word(placeholder):
    assert MaskedText(Text(f"Open {placeholder} now")).blocks == ["Open Paris now"]


@pytest.mark.parametrize(
    ("english", "german", "french"),
    [
        ("locales/en/id.json", "locales/de/id.json", "locales/fr/id.json"),
        ("res/values/strings.xml", "res/values-de-rDE/strings.xml", "res/values-fr/strings.xml"),
        ("app/Base.lproj/Main.strings", "app/de.lproj/Main.strings", "app/fr.lproj/Main.strings"),
        ("src/sign_in.properties", "src/sign_in_de.properties", "src/sign_in_fr.properties"),
        ("src/Form.resx", "src/Form.de-DE.resx", "src/Form.fr.resx"),
        ("l10n/app_en_US.arb", "l10n/app_de.arb", "l10n/app_fr.arb"),
    ],
)
def test_a_projects_folders_work_as_they_are(write, pairs, english, german, french):
    template, top = TEMPLATES[english.rpartition(".")[2]], english.partition("/")[0]
    write(english, template % ("add", "Add printer", "job", "Print job"))
    write(german, template % ("job", "Druckauftrag", "add", "Drucker hinzufügen"))
    write(french, template % ("job", "Tâche", "add", "Ajouter"))
    write(f"{top}/package.json", "[not strings")
    folders = {"en": english.rpartition("/")[0], "de": german.rpartition("/")[0]}
    for files in ({"en,de": top}, folders, {"en": top, "de": top}, {"en,de": [english, german]}):
        assert list(pairs(files).values()) == list(PRINTER.values())
    with pytest.raises(InputError, match="no file holds sv; the files' languages are: "):
        pairs({"en,sv": top})


def test_files_keep_their_keys_apart(write, pairs):
    for path, text in {
        "en/a": "Home",
        "en/b": "Users",
        "en/c": "Help",
        "de/b": "Benutzer",
        "de/a": "Start",
    }.items():
        write(f"locales/{path}.json", json.dumps({"title": text}))
    assert pairs({"en,de": "locales"}) == {"a:title": ("Home", "Start"), "b:title": ("Users", "Benutzer")}


def test_a_folder_of_texts_stays_one_beside_a_json_file(write, pairs):
    write("en/meta.json", '{"by": "me"}'), write("en/a.txt", "Lid"), write("de/a.txt", "Deckel")
    with pytest.raises(InputError, match=r"meta\.json: this holds strings by key"):
        pairs({"en": "en", "de": "de"})


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("de.json", '{"a": "b"\n"c"}', "de.json:2: column 1: the JSON is not valid"),
        ("de.json", '["Deckel"]', "not an object of strings"),
        ("de.json", '{"a":' * 50_000, "nested too deeply"),
        ("de.json", '{"b": "Deckel"}', "no translated entry to read for en,de: 1 untranslated"),
        ("de.yml", "a: b\n c: d", "de.yml:2: the YAML is not valid"),
        ("de.ftl", "a = b\nc = {", "de.ftl:2: this is not valid Fluent"),
        ("de.strings", '"a" = "b";\n"c" "d";', "de.strings:2: column 5"),
        ("de.properties", "a=b\nc=\\u12", "de.properties:2: the escape"),
        ("fr.json", '{"a": "Couvercle"}', "holds fr, so it cannot be read as de"),
        ("b.yml", "fr:\n  a: Couvercle", "holds fr, so it cannot be read as de"),
        ("de.txt", "Deckel", "not a file of strings by key"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_files_are_refused_with_their_place(write, pairs, name, content, message):
    with pytest.raises(InputError, match=message):
        pairs({"en": write("en.json", '{"a": "Lid"}'), "de": write(name, content)})


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.toml", 'lid = "Lid"'),
        ("a.txt", "[menu]\nopen=Open\nclose=Close"),
        ("a.txt", "<?php return ['lid' => 'Lid'];"),
        ("a.txt", "en:\n  lid: Lid"),
        ("a.txt", "<texts>\n<text>Lid</text></texts>"),
        ("a.ts", "export const lid = 'Lid'"),
    ],
)
def test_unknown_structure_is_never_read_as_lines(write, pairs, name, content):
    for read in (lambda path: pairs({"en": path, "de": write("b" + name, content)}), lexweave.identify):
        with pytest.raises(InputError, match="keys or other structure"):
            read(write(name, content))


def test_qt(write, pairs, caplog):
    forms = "".join(f"<numerusform>%n {form}</numerusform>" for form in ("файл", "файла", "файлов"))
    messages = [
        ("Lid", "", "Крышка"),
        ("%n file(s)", "", forms),
        ("Key", "unfinished", "Да"),
        ("Go", "vanished", "Нет"),
    ]
    body = "".join(
        '<message><source>{}</source><translation type="{}">{}</translation></message>'.format(*m)
        for m in messages
    )
    write("ts/app.ts", f'<!DOCTYPE TS><TS language="ru_RU"><context><name>Main</name>{body}</context></TS>')
    assert list(pairs({"en,ru": "ts"}).values()) == [("Lid", "Крышка"), ("%n file(s)", "%n файлов")]
    assert "1 fuzzy, 1 obsolete" in caplog.text
    assert lexweave.identify("ts/app.ts").languages == ["en", "ru-RU"]


def test_xcode(write, pairs, caplog):
    def unit(text, state="translated"):
        return {"stringUnit": {"state": state, "value": text}}

    plural = {
        lang: {"variations": {"plural": {name: unit(text) for name, text in forms.items()}}}
        for lang, forms in FORMS.items()
    }
    own = {"Lid": {"ru": unit("Крышка")}, "n": plural, "Key": {"ru": unit("Да", "needs_review")}, "Go": {}}
    own["menu.open"] = {"ru": unit("Открыть")}
    strings = {key: {"localizations": each} for key, each in own.items()}
    path = write("L.xcstrings", json.dumps({"sourceLanguage": "en", "strings": strings}))
    assert pairs({"en,ru": path}) == {
        "Lid": ("Lid", "Крышка"),
        "n.one": ("one file", "один файл"),
        "n": ("many files", "пять файлов"),
    }
    assert "1 fuzzy, 1 untranslated" in caplog.text
    with pytest.raises(InputError, match="structure of a string catalogue"):
        pairs({"en,ru": write("M.xcstrings", '{"strings": 3}')})


@pytest.mark.parametrize(("suffix", "message"), [("json", "needs no pairing"), ("toml", "other structure")])
def test_keys_are_not_read_as_a_document_either(write, suffix, message):
    files = {
        lang: write(f"{lang}.{suffix}", '{"a": "Lid"}' if suffix == "json" else "a = 1")
        for lang in ("en", "de")
    }
    with pytest.raises(InputError, match=message):
        lexweave.check(files, documents=True)
