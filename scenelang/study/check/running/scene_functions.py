"""Run one function of a scene as a student's program. It may plot, print or return its pixels."""

import io
import re
from contextlib import redirect_stderr

from scenelang.base.diagnostics import SceneError, Source, warnings_sent_to
from scenelang.language.program import Program
from scenelang.language.syntax import nodes
from scenelang.language.syntax.parser import parse_scene
from scenelang.model.geometry import Dot
from scenelang.model.scene import shapes_of
from scenelang.renderer import Renderer

from .building import check_function
from .outputs import Lab, Output

_MOST_STEPS = 200_000
_DEFINITIONS = nodes.Def, nodes.Assign, nodes.Param, nodes.Expansion


def lab_of(source: Source, name: str) -> Lab:
    with source.reporting():
        check_function(name, Program(source).functions)
    statements = parse_scene(source.text).statements
    function = next(one for one in reversed(statements) if isinstance(one, nodes.Def) and one.name == name)
    # What the scene draws itself is blanked, so that every line keeps its number.
    text = source.text
    for other in (one for one in statements if not isinstance(one, _DEFINITIONS)):
        text = text[: other.start] + re.sub(".", " ", text[other.start : other.end]) + text[other.end :]
    count = len(function.parameters) - len(function.defaults_of) or len(function.parameters)
    body = source.text[function.start : function.end]
    gives_value = not isinstance(function.body, nodes.Block) or re.search(r"(?i)\breturn[ \t]*[^\s;}#]", body)

    def run(typed: str) -> Output:
        groups = [re.split("[ ,]", line) for line in typed.splitlines()]
        arguments = groups if len(groups) == count else [[number] for group in groups for number in group]
        call = f"{name}({', '.join('(' + ', '.join(group) + ')' for group in arguments[:count])})"
        called = Source(f"{text}\nprint({call})" if gives_value else f"{text}\n{call}")
        printed = io.StringIO()
        try:
            with warnings_sent_to(lambda _: None), redirect_stderr(printed):
                scene = Renderer(
                    Program(called),
                    max_steps=_MOST_STEPS,
                ).scene(0)
        except SceneError as error:
            return Output(problem="crash", detail=error.message + (f", on line {error.line}" if error.line else ""))
        plots = [shape.geometry for shape in shapes_of(scene.items) if isinstance(shape.geometry, Dot)]
        return Output(printed.getvalue().encode("utf-8", "replace"), {"pixel": plots})

    return Lab(run, body)
