"""The words that begin statements."""

import math
from typing import NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.base import limits
from scenelang.base.phrases import near_miss

from . import validators
from .validators import Validator


class Keyword(NamedTuple):
    word: str
    help: str
    example: str
    known_as: str = ""  # what people who come from EasyX, Python or a Chinese textbook try first
    families: tuple[Family, ...] = ()  # of the algorithms that it can use
    fewest_points: int = 0  # of a shape
    most_points: float = 0
    operand: Validator = validators.POINT

    @property
    def takes_a_list(self) -> bool:
        return self.most_points == math.inf


_ROUND = Family.CIRCLE, Family.ELLIPSE

_SHAPES = [
    Keyword("point", "Sets one pixel.", "point 3,4", "putpixel setpixel pixel plot dot 点 画点", (Family.POINT,), 1, 1),
    Keyword(
        "line", "A line through two points or more.", "line 0,0 -> 5,2",
        "lineto drawline polyline 线 直线 画线", (Family.LINE,), 2, math.inf,
    ),
    Keyword(
        "circle", "A circle with the radius r.", "circle r=10 at 3,4",
        "fillcircle solidcircle 圆 画圆", (Family.CIRCLE,),
    ),
    Keyword(
        "ellipse", "An ellipse with the radii a and b, or in a box.", "ellipse a=8 b=5 at 3,4",
        "oval fillellipse 椭圆", (Family.ELLIPSE,), 2, 2,
    ),
    Keyword(
        "arc", "Part of a circle or an ellipse, between two angles.", "arc r=10 from 0 to 90", "弧 圆弧", _ROUND, 2, 2
    ),
    Keyword(
        "pie", "An arc with its two radii.", "pie r=10 from 0 to 60 fill gold",
        "fillpie solidpie pieslice sector 扇形", _ROUND, 2, 2,
    ),
    Keyword(
        "rect", "A rectangle, by two opposite corners.", "rect 0,0 -> 4,3",
        "rectangle roundrect fillroundrect fillrectangle solidrectangle square box 矩形", (Family.LINE,), 2, 2,
    ),
    Keyword(
        "polygon", "A closed outline through three points or more.", "polygon 0,0 -> 8,0 -> 4,6",
        "triangle fillpolygon 多边形", (Family.LINE, Family.FILL), 3, math.inf,
    ),
    Keyword(
        "curve", "A curve, by its control points.", "curve 0,0 -> 10,30 -> 40,30 -> 50,0",
        "bezier bspline spline 曲线", (Family.CURVE,), 2, math.inf,
    ),
    Keyword("flood", "Fills the region round a seed.", "flood 3,4 color blue", "floodfill 填充", (Family.FLOOD,), 1, 1),
    Keyword("text", "Writes a string.", 'text "hello" at 0,0 size 16', "outtextxy 文字 文本"),
]  # fmt: skip

_SETTINGS = [
    Keyword(
        "canvas", "Fixes the picture's size. Without it, the picture fits what is drawn.",
        "canvas 640x480 origin center background black", "initgraph setbkcolor setorigin background window 画布",
        operand=validators.CANVAS_SIZE,
    ),
    Keyword(
        "pen", "Sets default clauses, for its block or from here on.", "pen color red width 3",
        "setcolor setlinecolor setfillcolor setlinestyle color colour fill width using", tuple(Family),
    ),
    Keyword("translate", "Moves what its block draws.", "translate 10,0 { circle r=3 }"),
    Keyword(
        "rotate", "Turns what its block draws, by degrees.", "rotate 45 about 2,2 { rect 0,0 -> 4,4 }",
        operand=validators.NUMBER,
    ),
    Keyword("scale", "Stretches what its block draws.", "scale 2,1 { circle r=3 }", operand=validators.FACTORS),
    Keyword("shear", "Slants what its block draws.", "shear 0.5,0 { rect 0,0 -> 4,4 }"),
    Keyword(
        "reflect", "Mirrors what its block draws, in a line.", "reflect 0,0 -> 1,1 { line 2,0 -> 6,1 }", "mirror flip"
    ),
    Keyword("clip", "Keeps only what lies in a window.", "clip 0,0 -> 9,9 { circle r=8 }", families=(Family.CLIP,)),
    Keyword(
        "viewport", "Maps a window onto a rectangle, and clips to it.",
        "viewport 0,0 -> 1,1 onto 10,10 -> 40,30 { line 0,0 -> 2,1 }", families=(Family.CLIP,),
    ),
    Keyword(
        "frames", "Makes an animation, in which 'frame' counts from 0.", "frames 60 fps 30",
        operand=validators.whole(1, limits.FRAMES, "the number of frames"),
    ),
    Keyword(
        "title", "Heads the picture, in sharp letters.", 'title "Figure 1"', "caption heading 标题",
        operand=validators.CAPTION,
    ),
    Keyword(
        "label", "Writes beside a pixel, in sharp letters.", 'label "A" at 3,4', "annotate 标签 标注",
        operand=validators.CAPTION,
    ),
]  # fmt: skip

_COMPUTING = [
    Keyword("compare", "Shows where the statements in its block differ.", "compare { circle r=5; ellipse a=5 b=5 }"),
    Keyword("let", "Makes a name.", "let size = 10", "var const int float double"),
    Keyword("param", "Makes a name that a slider or --set can change.", "param n = 12 in 3..40"),
    Keyword("def", "Makes a function.", "def double(x) = 2 * x", "function func fn void"),
    Keyword("return", "Ends a function, with or without a value.", "def half(x) { return x / 2 }"),
    Keyword(
        "if", "Runs its block if the condition holds.", "if n > 0 { point n,0 } else { point 0,0 }", "elseif elsif"
    ),
    Keyword("elif", "Tries another condition.", "if n > 0 { point n,0 } elif n < 0 { point 0,n }"),
    Keyword("for", "Runs its block for each item.", "for i in 0..9 { point i,0 }", "repeat loop"),
    Keyword("while", "Runs its block as long as the condition holds.", "while n < 10 { n += 1 }"),
    Keyword(
        "each", "Runs its block once for each frame, and names keep their values. With 'keep', so does the picture.",
        "each frame { n += 1; point n,0 }", "every",
    ),
    Keyword("break", "Leaves the loop.", "if n > 9 { break }"),
    Keyword("continue", "Goes on with the loop's next turn.", "if n == 3 { continue }"),
    Keyword(
        "seed", "Restarts the random numbers.", "seed 7", "srand", operand=validators.whole(-(10**15), 10**15, "a seed")
    ),
]  # fmt: skip

STATEMENTS = {keyword.word: keyword for keyword in _SHAPES + _SETTINGS + _COMPUTING}
SHAPES = [keyword.word for keyword in _SHAPES]
WITH_CLAUSES = [keyword.word for keyword in _SHAPES + _SETTINGS]

RESERVED = {
    "and", "arc", "break", "canvas", "circle", "clip", "compare", "curve", "def", "ellipse", "flood", "for", "frames",
    "if", "let", "line", "not", "or", "param", "pen", "point", "polygon", "rect", "rotate", "scale", "seed", "shear",
    "text", "translate", "while",
}  # fmt: skip
"""The only words that cannot name a function. This set must never grow: released scenes may use any other word."""
NO_VALUES = RESERVED - {*WITH_CLAUSES, "compare", "seed"}
"""Those that cannot name a value either."""

RESERVED_STATEMENTS = [word for word in STATEMENTS if word in RESERVED]


def meant_by(word: str) -> str | None:
    known = (keyword.word for keyword in STATEMENTS.values() if word.lower() in keyword.known_as.split())
    return next(known, None) or near_miss(word, STATEMENTS)


def offer(statement: str) -> str:
    return f"did you mean '{statement}'? For example: {STATEMENTS[statement].example}"


def usage(statement: str) -> str:
    return f"write it like this: {STATEMENTS[statement].example}"
