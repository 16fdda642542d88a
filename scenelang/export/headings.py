"""The words round a picture: its title, and for each comparison its verdict and its legend."""

from collections.abc import Sequence

from scenelang.raster.pipeline.comparison import NEUTRAL, Tally

from .contenders import all_of, set_name
from .legend import Entry, legend, swatch
from .look import Caption
from .sheet import SOFT_INK, Sheet, paragraph, stacked

MARGIN = 14
NARROWEST_TEXT = 460
_MOST_SETS_SHOWN = 8


def heading(text: str, size: int, width: int) -> Sheet:
    return stacked([paragraph(line, size + 4, width) for line in text.split("\n")], 0)


def titled(sheet: Sheet, title: str, size: int) -> Sheet:
    return stacked([heading(title, size, max(sheet.width, NARROWEST_TEXT)), sheet], MARGIN) if title else sheet


def explained(sheet: Sheet, captions: Sequence[Caption], legends: list[list[Entry]], title: str, size: int) -> Sheet:
    """A scene's title takes the place of the heading and the verdict, unless there are several."""
    width, blocks = max(sheet.width, NARROWEST_TEXT), []
    for caption, entries in zip(captions, legends, strict=True):
        first, *verdict = [title] if title and len(captions) == 1 else caption.lines
        lines = [paragraph(line, size, width, SOFT_INK) for line in verdict]
        blocks.append([stacked([heading(first, size, width), *lines], 2), legend(entries, size, width)])
    if len(blocks) == 1:
        return stacked([blocks[0][0], sheet, blocks[0][1]], MARGIN)
    return titled(stacked([sheet, *(stacked(block, 6) for block in blocks)], MARGIN), title, size + 2)


def contender_entries(tally: Tally, layout: str, zoom: int, is_brief: bool) -> list[Entry]:
    is_soft = tally.coverage is not None
    entries: list[Entry] = [(swatch(NEUTRAL), f"set {'wholly ' * is_soft}by {all_of(tally)}")]
    if not len(tally.disputed) and not is_soft:
        return entries
    entries += [(swatch(tally.color_of(index)), name) for index, name in enumerate(tally.names)]
    sets = [setters for setters in tally.shades if 1 < len(tally.members(setters)) < len(tally.names)]
    if is_brief and sets and layout == "overlay":
        example = swatch(*map(tally.color_of, tally.members(sets[0])))
        return entries + [(example, "striped: set by each of these")] * (not is_soft)
    for number, setters in enumerate(sets if layout == "overlay" else []):
        if zoom < len(tally.members(setters)):
            entries.append((swatch(tally.shades[setters]), set_name(tally, setters)))
        elif number < _MOST_SETS_SHOWN and not is_soft:
            entries.append((swatch(*map(tally.color_of, tally.members(setters))), set_name(tally, setters)))
    return entries
