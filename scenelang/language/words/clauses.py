"""The clauses. The grammar, hints, checks and the playground's help all come from these records."""

from typing import Any, NamedTuple

from scenelang.base import limits
from scenelang.base.phrases import listed

from . import validators
from .statements import SHAPES, WITH_CLAUSES
from .validators import Dash, Validator


class Words(tuple[str, ...]):
    """What a clause takes if its value is one of some words."""


class Flag(NamedTuple):
    """What a clause takes if it has no value: it gives this setting to itself, or to another clause."""

    setting: Any = True
    of: str = ""


class Clause(NamedTuple):
    """A shape's clause sets the field of `Style` or `Lettering` that has its name."""

    word: str
    statements: str  # that take it; `pen` takes all that a shape does
    takes: Validator | Words | Flag | None  # None for `using`, which takes algorithms
    help: str
    example: str  # a scene that has it last, and that draws otherwise without it
    spellings: tuple[str, ...] = ()
    may_shade: bool = False  # whether it also takes a list of colours, or a tile
    alone: Any = None  # its setting, if it may be written without a value
    not_from_pen: str = ""  # further statements that take it; a released scene's pen must not reach those

    @property
    def sets(self) -> str:
        return self.takes.of or self.word if isinstance(self.takes, Flag) else self.word


_CLOSED = "rect polygon circle ellipse arc pie"
_STROKED = f"line curve {_CLOSED}"

_RECORDS = [
    Clause("r", "circle arc pie", validators.RADIUS, "The radius.", "pen r=9; circle r=5"),
    Clause("a", "ellipse arc pie", validators.RADIUS, "The radius along x.", "pen a=3; ellipse b=5 a=8", ("rx",)),
    Clause("b", "ellipse arc pie", validators.RADIUS, "The radius along y.", "pen b=3; ellipse a=8 b=5", ("ry",)),
    Clause(
        "from", "arc pie", validators.NUMBER, "The angle at which it starts, in degrees.",
        "pen from 0; arc r=9 to 180 from 45",
    ),
    Clause(
        "to", "arc pie", validators.NUMBER, "The angle at which it ends, in degrees.",
        "pen to 90; arc r=9 from 0 to 135",
    ),
    Clause(
        "clockwise", "arc pie text", Flag(), "Counts the angles clockwise, as they are seen.",
        "arc r=9 from 0 to 90 clockwise",
    ),
    Clause(
        "counterclockwise", "arc pie text", Flag(False, "clockwise"), "Counts them the other way, as EasyX does.",
        "pen clockwise; arc r=9 from 0 to 90 counterclockwise", ("anticlockwise",),
    ),
    Clause(
        "at", "circle ellipse arc pie text label", validators.POINT, "The centre, or where words stand.",
        "circle r=3 at 5,2",
    ),
    Clause(
        "using", f"point flood clip viewport {_STROKED}", None,
        "The algorithm that draws it. Several, with commas, are compared.", "line 0,0 -> 8,4 using midpoint",
    ),
    Clause(
        "color", " ".join([*SHAPES, "label"]), validators.COLOR, "The outline's colour.", "circle r=5 color red",
        ("colour",), may_shade=True,
    ),
    Clause("width", _STROKED, validators.length("the width"), "The outline's width, in pixels.", "circle r=9 width 7"),
    Clause("solid", _STROKED, Flag(Dash(()), "dash"), "No dashes.", "pen dotted; circle r=9 solid"),
    Clause("dashed", _STROKED, Flag(Dash((6, 3), times_width=True), "dash"), "Long dashes.", "circle r=9 dashed"),
    Clause("dotted", _STROKED, Flag(Dash((1, 2), times_width=True), "dash"), "Dots.", "circle r=9 dotted"),
    Clause("dash", _STROKED, validators.DASH, "Pixels on and off, such as [6,3].", "circle r=9 dash [4,2]"),
    Clause(
        "cap", _STROKED, Words(["butt", "round", "square"]), "The ends of a wide stroke.",
        "line 0,0 -> 20,20 width 21 cap square",
    ),
    Clause(
        "join", _STROKED, Words(["round", "miter", "bevel"]), "The corners of a wide stroke.",
        "line 0,0 -> 10,30 -> 20,0 width 7 join miter",
    ),
    Clause("smooth", _STROKED, Flag(4, "samples"), "Antialiasing, as by samples 4.", "circle r=9 smooth"),
    Clause(
        "samples", _STROKED, validators.whole(1, limits.SAMPLES, "the number of samples"),
        "Antialiasing, from N by N samples a pixel. With 1, text has hard edges.", "circle r=9 samples 2",
        not_from_pen="text",
    ),
    Clause(
        "fill", _CLOSED, validators.COLOR, "The colour inside, a list to shade between, or a tile.",
        "circle r=5 fill gold", may_shade=True, not_from_pen="flood",
    ),
    Clause(
        "hatch", _CLOSED, validators.HATCH, "Lines over the inside, at an angle or at several; 45 if none is given.",
        "circle r=9 hatch [0, 90]", alone=(45.0,),
    ),
    Clause(
        "gap", _CLOSED, validators.between(1, limits.WIDTH, "the gap"), "The distance between the lines of a hatch.",
        "circle r=9 hatch gap 3",
    ),
    Clause("radius", "rect", validators.RADIUS, "Rounds a rectangle's corners.", "rect 0,0 -> 15,9 radius 3"),
    Clause(
        "rule", "polygon", Words(["evenodd", "nonzero"]), "What counts as inside a polygon.",
        "polygon 4,0 -> 10,19 -> 16,0 -> 0,12 -> 20,12 fill gold rule nonzero",
    ),
    Clause(
        "tangents", "curve", validators.TANGENTS, "For hermite: the curve's direction and speed at each point.",
        "pen using hermite; curve 1,2 -> 9,4 -> 20,0 -> 30,9 tangents [(4, 8), (4, -8), (9, 0), (0, 9)]",
    ),
    Clause(
        "neighbors", "flood", validators.NEIGHBORS, "Whether a flood spreads to 4 neighbours or to 8.",
        "canvas 15x15 origin center; circle r=5; flood 0,0 color gold neighbors 8", ("neighbours",),
    ),
    Clause(
        "until", "flood", validators.COLOR, "The colour at which a flood stops.",
        "circle r=6; circle r=3 color red; flood 0,0 color gold until black",
    ),
    Clause("size", "text", validators.length("the text size"), "The height of text, in pixels.", 'text "Aa" size 30'),
    Clause(
        "align", "text", Words(["left", "center", "right"]), "Which part of the text stands at its x.",
        'text "Aa" align center',
    ),
    Clause(
        "valign", "text", Words(["top", "middle", "baseline", "bottom"]), "Which part of the text stands at its y.",
        'text "Aa" valign top',
    ),
    Clause("angle", "text", validators.NUMBER, "Turns the text about its place, in degrees.", 'text "Aa" angle 90'),
    Clause("bold", "text", Flag(), "Thicker letters.", 'text "Aa" bold'),
    Clause("font", "text", validators.FONT, "A font file, in quotes.", 'text "Aa" font "myfont.ttf"'),
    Clause(
        "origin", "canvas", Words(["bottom-left", "center", "top-left"]), "Where 0,0 is on the canvas.",
        "canvas 9x9 axes origin center",
    ),
    Clause("y", "canvas", Words(["up", "down"]), "Which way y points.", "canvas 9x9 axes y down"),
    Clause("background", "canvas", validators.COLOR, "The canvas's colour.", "canvas 9x9 background navy"),
    Clause(
        "zoom", "canvas", validators.whole(1, limits.SIDE, "the zoom"), "Draws each pixel N by N.", "canvas 9x9 zoom 8"
    ),
    Clause("grid", "canvas", Flag(), "Lines between the pixels.", "canvas 9x9 zoom 8 grid"),
    Clause("axes", "canvas", Flag(), "Numbered axes.", "canvas 9x9 zoom 8 axes"),
    Clause("fps", "frames", validators.between(0.01, 1000, "fps"), "Frames a second.", "point frame,0; frames 3 fps 5"),
    Clause(
        "about", "rotate scale shear", validators.POINT, "The point that stays in place.",
        "rotate 45 about 2,2 { rect 0,0 -> 4,4 }",
    ),
]  # fmt: skip

CLAUSES = {clause.word: clause for clause in _RECORDS}
BY_SPELLING = {spelling: clause for clause in _RECORDS for spelling in (clause.word, *clause.spellings)}


def _takes(statement: str, clause: Clause) -> bool:
    takers = f"{clause.statements} {clause.not_from_pen}".split()
    return statement in takers or (statement == "pen" and any(shape in takers for shape in SHAPES))


TAKEN = {statement: [clause.word for clause in _RECORDS if _takes(statement, clause)] for statement in WITH_CLAUSES}
FROM_PEN = {shape: {word for word in TAKEN[shape] if shape not in CLAUSES[word].not_from_pen} for shape in SHAPES}


def validator_of(word: str) -> Validator:
    """For a clause whose value has to be worked out."""
    takes = CLAUSES[word].takes
    assert isinstance(takes, Validator)
    return takes


def advice(statement: str) -> str:
    words = TAKEN[statement]
    return f"'{statement}' takes {listed(words, 'and') if words else 'no clauses'}."
