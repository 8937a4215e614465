"""The drawing of a segment. It has no style sheet, so that any editor shows it as the viewer does."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lexweave.align.corrections import CORRECTED
from lexweave.concepts.view import LinkView, SegmentView
from lexweave.errors import NotFoundError, choices
from lexweave.lang.codes import language_code
from lexweave.writing.drawing.layout import (
    FORM_SIZE,
    RELATION_SIZE,
    TAG_SIZE,
    Row,
    is_right_to_left,
    lay_out,
    relation_width,
    shortened,
)
from lexweave.writing.xml import escape

_MARGIN = 24
_LEVEL = 17
_WORD_HEIGHT = 40
_CORNER = 6
_TRUNK = 6
"""How far beside a word's own arrow its dependents' arcs leave it."""
_SHORTEST_BAND, _TALLEST_BAND = 96, 170
_KEY_WIDTH, _KEY_HEIGHT = 440, 26

_PAPER, _INK, _FAINT, _ARC = "#ffffff", "#1f2430", "#667085", "#98a2b3"
_LINK, _CORRECTION = "#3451d1", "#0b8457"
_FONTS = "system-ui, 'Noto Sans', 'Segoe UI', Helvetica, Arial, sans-serif"


@dataclass(frozen=True)
class _Tree:
    lang: str
    row: Row
    edge: float
    """The side of its words that faces the other tree."""
    outward: int
    """-1 for the upper tree, 1 for the lower."""

    def y(self, distance: float) -> float:
        return self.edge + self.outward * distance


def drawn_languages(view: SegmentView, source: str | None = None, target: str | None = None) -> list[str]:
    """Those named, made up to two with the segment's own, aligned ones first. One, if it has no more."""
    first, second = (language_code(typed) if typed else None for typed in (source, target))
    named = [lang for lang in (first, second) if lang]
    if len(view.words.keys() & named) < len(named):
        raise NotFoundError(f"name two of the languages of {view.corpus} {view.id}: {choices(view.words)}")
    pairs = [(pair.source, pair.target) for pair in view.pairs]
    aligned = [lang for pair in pairs if set(named) <= set(pair) for lang in pair]
    others = (lang for lang in dict.fromkeys([*aligned, *sorted(view.words)]) if lang not in named)
    return [lang for given in (first, second) if (lang := given or next(others, None))]


def draw_segment(
    view: SegmentView, source: str | None = None, target: str | None = None, *, same_direction: bool = False
) -> str:
    """Each sentence runs as its script does; with `same_direction`, both run as the first does."""
    langs = drawn_languages(view, source, target)
    rows = [lay_out(view.words[lang]) for lang in langs]
    length = max(row.length for row in rows)
    leftward = [is_right_to_left(word.form for word in row.words) for row in rows]
    rows = [
        row.spread(length).mirrored() if leftward[0 if same_direction else n] else row.spread(length)
        for n, row in enumerate(rows)
    ]
    trees = [_Tree(langs[0], rows[0], _depth(rows[0]), -1)]
    body, height = [], trees[0].edge
    if len(rows) == 2:
        band = _TALLEST_BAND if leftward[0] != leftward[1] and not same_direction else _band(length)
        trees.append(_Tree(langs[1], rows[1], height + band, 1))
        height += band + _depth(rows[1])
        links = (_link(link, *trees) for link in _links(view, *langs))
        body = [_tag("g", *links, fill="none"), _key(height + _KEY_HEIGHT / 2)]
        length, height = max(length, _KEY_WIDTH), height + _KEY_HEIGHT
    size = {"width": round(length + 2 * _MARGIN), "height": round(height + _MARGIN)}
    return _tag(
        "svg",
        _tag("title", escape(f"{view.corpus} {view.id}: {' – '.join(langs)}")),
        _tag("rect", class_="paper", fill=_PAPER, **size),
        _tag("g", *body, *map(_tree, trees), transform=f"translate({_MARGIN} {_MARGIN / 2})"),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {size['width']} {size['height']}",
        font_family=_FONTS,
        text_anchor="middle",
        data_starts="right" if leftward[0] else "left",
        **size,
    )


def _depth(row: Row) -> float:
    return _WORD_HEIGHT + _LEVEL * (max(row.levels) + 1)


def _band(length: float) -> float:
    """The room for links. In a long sentence they reach far, and would lie too flat to be followed."""
    return min(max(length / 16, _SHORTEST_BAND), _TALLEST_BAND)


def _links(view: SegmentView, source: str, target: str) -> Iterator[LinkView]:
    for pair in view.pairs:
        if (pair.source, pair.target) == (source, target):
            yield from pair.links
        elif (pair.target, pair.source) == (source, target):
            yield from (LinkView(k.target, k.source, k.score, k.sure, k.reasons) for k in pair.links)


def _link(link: LinkView, upper: _Tree, lower: _Tree) -> str:
    x1, x2 = upper.row.centres[link.source], lower.row.centres[link.target]
    y1, y2 = upper.edge + 2, lower.edge - 2
    bend = (y2 - y1) * 0.4
    path = _path("M", x1, y1, "C", x1, y1 + bend, x2, y2 - bend, x2, y2)
    corrected = any(reason.startswith(CORRECTED) for reason in link.reasons)
    heading = f"{upper.row.words[link.source].form} – {lower.row.words[link.target].form}"
    title = [heading, f"{'Sure' if link.sure else 'Possible'}, {link.score:.2f}", *link.reasons]
    return _tag(
        "g",
        _title(title),
        _tag("path", class_="reach", d=path, stroke=_PAPER, stroke_opacity=0, stroke_width=10),
        _stroke(path, link.score, link.sure, corrected),
        class_=f"link {'sure' if link.sure else 'possible'}",
        data_source=link.source,
        data_target=link.target,
    )


def _stroke(path: str, score: float, sure: bool, corrected: bool) -> str:
    return _tag(
        "path",
        class_="line corrected" if corrected else "line",
        d=path,
        stroke=_CORRECTION if corrected else _LINK,
        stroke_width=1.2 + score,
        stroke_opacity=0.3 + 0.7 * score**2,
        stroke_dasharray="none" if sure else "5 4",
    )


def _key(y: float) -> str:
    samples = [
        ("Sure", 0, (1, True, False)),
        ("Possible", 84, (0.8, False, False)),
        ("lower score", 190, (0.4, True, False)),
        ("by a reviewer", 314, (1, True, True)),
    ]
    parts = (
        _stroke(_path("M", x, y, "h", 26), *look) + _text(name, x + 32, y + 4, RELATION_SIZE, "faint")
        for name, x, look in samples
    )
    return _tag("g", *parts, class_="key", text_anchor="start")


def _tree(tree: _Tree) -> str:
    indices = range(len(tree.row.words))
    # The labels come last, so that no arc is drawn across one.
    parts = (draw(tree, index) for draw in (_arc, _relation, _word) for index in indices)
    side = "source" if tree.outward < 0 else "target"
    return _tag("g", *parts, class_="tree", lang=tree.lang, data_side=side)


def _arc(tree: _Tree, index: int) -> str:
    row, head = tree.row, tree.row.words[index].head
    x, foot, top = row.centres[index], tree.y(_WORD_HEIGHT + 1), _arc_top(tree, index)
    neck, shoulder = foot + tree.outward * 5, top - tree.outward * _CORNER
    line = _path("M", x, top, "V", neck)
    if head is not None:
        way = 1 if x > row.centres[head] else -1
        start = row.centres[head] + way * _TRUNK
        rise = _path("M", start, foot, "V", shoulder, "Q", start, top, start + way * _CORNER, top)
        line = rise + _path(" H", x - way * _CORNER, "Q", x, top, x, shoulder, "V", neck)
    arrow = _path("M", x, foot, "L", x - 3, neck, "H", x + 3, "Z")
    return _tag("path", class_="arc", d=line, fill="none", stroke=_ARC) + _tag(
        "path", class_="arrow", d=arrow, fill=_ARC
    )


def _arc_top(tree: _Tree, index: int) -> float:
    return tree.y(_WORD_HEIGHT + 3 + _LEVEL * tree.row.levels[index])


def _relation(tree: _Tree, index: int) -> str:
    """It stands by the dependent, since the middle of a long arc may be out of sight."""
    word, x, y = tree.row.words[index], tree.row.centres[index], _arc_top(tree, index)
    room = relation_width(word)
    if word.head is not None:
        reach = tree.row.centres[word.head] - x
        x += min((abs(reach) - _TRUNK) / 2, room / 2 + 24) * (1 if reach > 0 else -1)
    backing = _tag("rect", class_="paper", x=x - room / 2, y=y - 6, width=room, height=12, fill=_PAPER)
    return backing + _text(word.deprel, x, y + 3.5, RELATION_SIZE, "faint")


def _word(tree: _Tree, index: int) -> str:
    word, x, room = tree.row.words[index], tree.row.centres[index], tree.row.widths[index]
    top = min(tree.edge, tree.y(_WORD_HEIGHT))
    form_y, tag_y = (top + 32, top + 12) if tree.outward < 0 else (top + 19, top + 35)
    features = [] if word.feats == "_" else [word.feats.replace("|", ", ")]
    direction = "rtl" if is_right_to_left([word.form]) else "ltr"
    return _tag(
        "g",
        _title([word.form, f"{word.lemma}, {word.upos}, {word.deprel}", *features]),
        _tag(
            "rect", x=x - room / 2, y=top, width=room, height=_WORD_HEIGHT, rx=6, fill=_PAPER, fill_opacity=0
        ),
        _text(word.form, x, form_y, FORM_SIZE, "form", direction=direction),
        _text(word.upos, x, tag_y, TAG_SIZE, "faint"),
        class_="word",
        data_index=index,
    )


def _text(text: str, x: float, y: float, size: int, role: str, **more: str) -> str:
    colour = _INK if role == "form" else _FAINT
    return _tag("text", escape(shortened(text)), class_=role, x=x, y=y, font_size=size, fill=colour, **more)


def _title(lines: Sequence[str]) -> str:
    return _tag("title", escape("\n".join(lines)))


def _path(*steps: str | float) -> str:
    return " ".join(map(_value, steps))


def _value(value: str | float) -> str:
    return escape(value) if isinstance(value, str) else f"{value:.2f}".rstrip("0").rstrip(".")


def _tag(name: str, *markup: str, **attributes: str | float) -> str:
    """`markup` must be escaped already."""
    written = (f' {key.rstrip("_").replace("_", "-")}="{_value(value)}"' for key, value in attributes.items())
    return f"<{name}{''.join(written)}>{''.join(markup)}</{name}>"
