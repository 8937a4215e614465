import pytest
from made_documents import zipped

from lexweave.errors import InputError
from lexweave.reading.documents.formats.table import read_document

PICTURE = "q 500 0 0 700 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q"


def pdf(*pages):
    fonts = "".join(
        f"/{name} <</Type/Font/Subtype/Type1/BaseFont/{name}>>" for name in ("Helvetica", "Courier")
    )
    kids = " ".join(f"{3 + 2 * n} 0 R" for n in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>"]
    for page in pages:
        objects += [
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Resources<</Font<<{fonts}>>>>"
            f"/Contents {len(objects) + 2} 0 R>>",
            f"<</Length {len(page)}>>\nstream\n{page}\nendstream",
        ]
    body = "".join(f"{n} 0 obj\n{each}\nendobj\n" for n, each in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer <</Root 1 0 R>>\n%%EOF\n"


def lines(y, *texts, x=50, size=10, font="Helvetica"):
    return f"BT /{font} {size} Tf {size * 1.2} TL {x} {y} Td {' T* '.join(f'({t}) Tj' for t in texts)} ET\n"


def shown(path):
    return [
        (each.place, "# " * each.is_heading + each.text.written) for each in read_document(path, None, "en")
    ]


def test_a_pdf_is_read_without_what_printing_added(write):
    bodies = [
        lines(700, "Cleaning", size=16)
        + lines(670, "Close the high-pressure valve before main-", "tenance begins, and then empty the high-")
        + lines(646, "pressure tank.", "Wear gloves whenever you take out the old")
        + lines(60, "1 Gloves are sold separately.", size=8),
        lines(700, "filter.") + lines(670, "pump --drain", font="Courier"),
        lines(700, "One.", "Two.", "Three.", "Four.", "The text in the left column of this page")
        + lines(700, "goes on in the right one.", x=320),
    ]
    pages = [
        lines(770, "Pump Manual") + lines(770, chapter, x=400) + body + lines(30, f"Page {n} of 3", x=280)
        for n, (chapter, body) in enumerate(zip(["Care", "Parts", "Index"], bodies, strict=True), 1)
    ]
    assert shown(write("a.pdf", pdf(*pages))) == [
        ("page 1", "# Cleaning"),
        (
            "page 1",
            "Close the high-pressure valve before maintenance begins, and then empty the high-pressure tank.",
        ),
        ("page 1", "Wear gloves whenever you take out the old filter."),
        *(("page 3", text) for text in ("One.", "Two.", "Three.", "Four.")),
        ("page 3", "The text in the left column of this page goes on in the right one."),
        ("page 1", "1 Gloves are sold separately."),
    ]


def test_a_scan_is_refused_with_the_reason(write):
    with pytest.raises(InputError, match=r"a.pdf: the PDF is a scan.* 2 of 2 pages.*OCR"):
        read_document(write("a.pdf", pdf(PICTURE, PICTURE + "\n" + lines(30, "2"))))
    assert shown(write("b.pdf", pdf(PICTURE + "\n" + lines(700, "This scan has been through OCR.")))) == [
        ("page 1", "This scan has been through OCR.")
    ]


def test_slides_come_in_the_order_of_the_show(tmp_path):
    def shape(text, kind="body"):
        properties = f'<nvSpPr><nvPr><ph type="{kind}"/></nvPr></nvSpPr>'
        return f"<sp>{properties}<txBody><p><r><t>{text}</t></r></p></txBody></sp>"

    def links(*targets):
        each = (f'<Relationship Id="{to}" Type="x/{kind}" Target="{to}"/>' for kind, to in targets)
        return f"<Relationships>{''.join(each)}</Relationships>"

    ids = "".join(f'<sldId id="{n}" r:id="slides/{n}.xml"/>' for n in (3, 2, 1))
    parts = {
        "_rels/.rels": links(("officeDocument", "ppt/presentation.xml")),
        "ppt/presentation.xml": f'<presentation xmlns="p" xmlns:r="r">{ids}</presentation>',
        "ppt/_rels/presentation.xml.rels": links(*(("slide", f"slides/{n}.xml") for n in (1, 2, 3))),
        "ppt/slides/3.xml": f"<sld>{shape('Open it.')}{shape('Valves', 'title')}{shape('Acme', 'ftr')}</sld>",
        "ppt/slides/_rels/3.xml.rels": links(("notesSlide", "../notes/3.xml")),
        "ppt/notes/3.xml": f"<notes>{shape('Say why.')}{shape('1', 'sldNum')}</notes>",
        "ppt/slides/2.xml": f'<sld show="0">{shape("A draft.")}</sld>',
        "ppt/slides/1.xml": f"<sld>{shape('Close</t></r><br/><r><t>it.')}</sld>",
    }
    assert shown(zipped(tmp_path / "a.pptx", parts)) == [
        *(("slide 1", text) for text in ("# Valves", "Open it.", "Say why.")),
        ("slide 3", "Close it."),
    ]
