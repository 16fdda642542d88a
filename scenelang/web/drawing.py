"""A frame, with all that the page shows about it."""

from binascii import b2a_base64
from itertools import islice
from typing import Any

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.base import colors
from scenelang.base.arrays import Points
from scenelang.base.diagnostics import Source
from scenelang.base.keys import KEYS
from scenelang.base.phrases import shortened
from scenelang.document.model import Document
from scenelang.document.text import to_text
from scenelang.export.contenders import all_of, splits
from scenelang.export.look import Look
from scenelang.model.display_list import Table
from scenelang.model.geometry import Flood, Text
from scenelang.model.scene import Scene, shapes_of
from scenelang.model.style import Style
from scenelang.raster.geometry.ideal import Guides, guides
from scenelang.raster.pipeline.comparison import NEUTRAL, Tally
from scenelang.raster.pipeline.painter import Rendering
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.raster.pixels.spans import Packed
from scenelang.renderer import Renderer
from scenelang.study.compare.comparing import comparison
from scenelang.study.compare.reporting import tables

from . import handles

Json = dict[str, Any]

# More than these would slow the page, and nobody could look at them all.
_MOST_GUIDES, _MOST_STATEMENTS, _MOST_COMPARISONS = 3000, 200, 6


def frame(renderer: Renderer, number: int, options: Json) -> Json:
    """While an animation plays, the page asks for no `details`."""
    details = bool(options.get("details"))
    ended, program = renderer.run(number), renderer.program
    scene = ended.scene
    # The owners of a picture that is kept must be noted all along, or a pause would paint every frame again.
    rendering = renderer.render(scene, keep_owners=details or 0 < scene.settled == len(scene.items))
    framebuffer, canvas = rendering.framebuffer, scene.canvas
    look = Look().settled(canvas, bool(rendering.tallies))
    wants_ideal = look.ideal if options.get("ideal") is None else options["ideal"]
    lines = guides(islice(shapes_of(scene.items), _MOST_GUIDES if wants_ideal else 0))
    result = {
        "image": _run_lengths(framebuffer.packed),
        "box": framebuffer.window,
        "yUp": framebuffer.y_up,
        "usual": {"grid": look.grid, "axes": look.axes, "ideal": look.ideal},
        **of_guides(lines),
        "splits": _splits(rendering),
        "title": scene.title,
        "labels": [
            (x, y, text, None if color is None else colors.to_hex(max(color, 0))) for x, y, text, color in scene.labels
        ],
        "timing": scene.timing and scene.timing._asdict(),
        "hasState": program.has_state,
        "keys": KEYS if "keys" in program.scene_values else ["space"] if "presses" in program.scene_values else [],
        "parameters": [parameter._asdict() for parameter in ended.run.parameters],
    }
    if details:
        result["owners"] = _run_lengths(_owner_lines(framebuffer, renderer.source))
        result["statements"] = _statements(scene, renderer.source)
        result["comparisons"] = [_comparison(tally, framebuffer) for tally in rendering.tallies[:_MOST_COMPARISONS]]
        result |= handles.find(renderer, scene, number)
    return result


def _run_lengths(cells: Packed) -> str:
    """An image as pairs of 32-bit numbers, a start and a value, in base64. PNG takes too long for a game."""
    flat = cells.reshape(-1)
    starts = np.flatnonzero(np.r_[True, flat[1:] != flat[:-1]])
    return b2a_base64(np.stack([starts, flat[starts]], 1).astype("<u4").tobytes(), newline=False).decode()


def of_guides(lines: Guides) -> Json:
    return {"curves": [_flat(line) for line in lines.curves], "helpers": [_flat(line) for line in lines.helpers]}


def _flat(line: Points) -> list[float]:
    numbers: list[float] = np.stack([line.real, line.imag], 1).round(3).ravel().tolist()
    return numbers


def _owner_lines(framebuffer: Framebuffer, source: Source) -> Packed:
    """For each pixel, the line of the statement that set it, or 0."""
    owners = framebuffer.as_rows(framebuffer.owners)
    line_ends = np.flatnonzero(np.frombuffer(source.text.encode("utf-32-le", "surrogatepass"), "<u4") == ord("\n"))
    lines = np.zeros(owners.shape, np.uint32)
    lines[owners >= 0] = line_ends.searchsorted(owners[owners >= 0]) + 1
    return lines


def _has_steps(geometry: type, style: Style) -> bool:
    return geometry not in (Text, Flood) or style.using.family is Family.FLOOD


def _statements(scene: Scene, source: Source) -> list[Json]:
    """The lines that have steps to show."""
    starts: set[int] = set()
    for item in scene.items:
        if isinstance(item, Table):
            has_steps = np.array([_has_steps(form.geometry, form.style) for form in item.shared.forms])
            starts.update(np.unique(item.start[has_steps[item.form]]).tolist())
        else:
            starts.update(shape.span[0] for shape in shapes_of([item]) if _has_steps(type(shape.geometry), shape.style))
    found = {source.line_of(start): start for start in sorted(starts)[:_MOST_STATEMENTS][::-1]}
    texts = {line: source.text[start : start + 61].partition("\n")[0] for line, start in sorted(found.items())}
    return [{"line": line, "text": shortened(text, 60)} for line, text in texts.items()]


def _splits(rendering: Rendering) -> list[Json]:
    return [
        {"x": x.tolist(), "y": y.tolist(), "name": name, "colors": list(map(colors.to_hex, inks))}
        for tally in rendering.tallies
        for x, y, inks, name in splits(rendering.framebuffer, tally)
    ]


def _comparison(tally: Tally, framebuffer: Framebuffer) -> Json:
    entry = comparison(tally, framebuffer)
    legend = [(NEUTRAL, f"set by {all_of(tally)}"), *((tally.color_of(i), n) for i, n in enumerate(tally.names))]
    return {
        "title": entry.title,
        "verdict": entry.verdict,
        "legend": [(colors.to_hex(color), name) for color, name in legend],
        "report": to_text(Document("", "", list(tables(entry))), is_terminal=True).rstrip(),
    }
