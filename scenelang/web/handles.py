"""Find the plain numbers in a scene's text that the page may rewrite: points, radii, and the values of params."""

import re
from collections.abc import Iterator
from typing import Any

from scenelang.language.syntax import lookalikes, nodes
from scenelang.language.syntax.parser import parse_scene
from scenelang.model import transforms
from scenelang.model.display_list import Table
from scenelang.model.scene import Scene, shapes_of
from scenelang.renderer import Renderer

_LONGEST_TEXT = 50_000  # parsing a longer one again would slow every edit
_MOST_HANDLES = 200
_MOST_SHAPES_TO_RUN_AGAIN = 300
_NUMBER = r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))"
_ONE, _PAIR = re.compile(_NUMBER), re.compile(rf"\(?\s*{_NUMBER}\s*,\s*{_NUMBER}\s*\)?")


def find(renderer: Renderer, scene: Scene, frame: int) -> dict[str, Any]:
    """Places are offsets in the text. A handle has the transform that takes its numbers into the picture."""
    if len(renderer.source.text) > _LONGEST_TEXT:
        return {"handles": [], "paramPlaces": {}}
    text = lookalikes.normalize(renderer.source.text, "(?!)")
    statements = list(_statements(parse_scene(renderer.source.text), is_in_place=True))
    found = [
        (node, is_in_place, handles) for node, is_in_place in statements if (handles := list(_handles(node, text)))
    ]
    moved = {} if all(is_in_place for _, is_in_place, _ in found) else _transforms(renderer, scene, frame)
    handles = [
        handle | {"transform": transform}
        for node, is_in_place, handles in found
        if (transform := transforms.IDENTITY if is_in_place else moved.get(node.start))
        for handle in handles
    ]
    params = {node.name: node.value.span for node, _ in statements if isinstance(node, nodes.Param)}
    return {"handles": handles[:_MOST_HANDLES], "paramPlaces": params}


def _statements(node: Any, is_in_place: bool) -> Iterator[tuple[nodes.Statement, bool]]:
    """Each with whether it is sure that no transform applies to it."""
    if isinstance(node, list | tuple):
        yield from (pair for entry in node for pair in _statements(entry, is_in_place))
    elif isinstance(node, nodes.Statement):
        yield node, is_in_place
        is_moved = isinstance(node, nodes.Def) or (isinstance(node, nodes.Staged) and node.kind != "clip")
        for field in node.fields:
            yield from _statements(getattr(node, field), is_in_place and not is_moved)


def _transforms(renderer: Renderer, scene: Scene, frame: int) -> dict[int, Any]:
    """By the start of each statement, the transform of its shapes, if they share one that can be undone."""
    if sum(item.size if isinstance(item, Table) else 1 for item in scene.items) > _MOST_SHAPES_TO_RUN_AGAIN:
        return {}
    found: dict[int, Any] = {}
    for shape in shapes_of(renderer.run(frame, is_quiet=True, keeps_working=True).scene.items):
        matrix = xx, xy, yx, yy, _, _ = shape.style.placement.whole if shape.style.placement else transforms.IDENTITY
        is_sound = shape.style.kind != "text" and abs(xx * yy - xy * yx) > 1e-9
        found[shape.span[0]] = matrix if is_sound and found.get(shape.span[0], matrix) == matrix else None
    return found


def _handles(node: nodes.Statement, text: str) -> Iterator[dict[str, Any]]:
    if not (isinstance(node, nodes.Draw) or (isinstance(node, nodes.Staged) and node.kind == "clip")):
        return
    clauses = dict(node.clauses)
    for operand in [*node.operands, *filter(None, [clauses.get("at")])]:
        if point := _PAIR.fullmatch(text, *operand.span):
            yield {"point": list(map(float, point.groups())), "places": [point.span(1), point.span(2)]}
    centre = _PAIR.fullmatch(text, *clauses["at"].span) if "at" in clauses else _PAIR.fullmatch("0,0")
    for name in "r", "a", "b":
        if centre and name in clauses and (radius := _ONE.fullmatch(text, *clauses[name].span)):
            x, y = map(float, centre.groups())
            point_on_it = [x, y + float(radius[1])] if name == "b" else [x + float(radius[1]), y]
            yield {"point": point_on_it, "places": [radius.span(1)], "radius": name, "centre": [x, y]}
