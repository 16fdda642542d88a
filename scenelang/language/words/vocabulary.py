"""The words that begin statements, each with an example for hints."""

from scenelang.base.diagnostics import near_miss

EXAMPLES = {
    "canvas": "canvas 640x480 origin center background black",
    "point": "point 3,4",
    "line": "line 0,0 -> 5,2",
    "circle": "circle r=10 at 3,4",
    "ellipse": "ellipse a=8 b=5 at 3,4",
    "arc": "arc r=10 from 0 to 90",
    "rect": "rect 0,0 -> 4,3",
    "polygon": "polygon 0,0 -> 8,0 -> 4,6",
    "curve": "curve 0,0 -> 10,30 -> 40,30 -> 50,0",
    "flood": "flood 3,4 color blue",
    "text": 'text "hello" at 0,0 size 16',
    "compare": "compare { circle r=5; ellipse a=5 b=5 }",
    "pen": "pen color red width 3",
    "translate": "translate 10,0 { circle r=3 }",
    "rotate": "rotate 45 about 2,2 { rect 0,0 -> 4,4 }",
    "scale": "scale 2,1 { circle r=3 }",
    "shear": "shear 0.5,0 { rect 0,0 -> 4,4 }",
    "clip": "clip 0,0 -> 9,9 { circle r=8 }",
    "frames": "frames 60 fps 30",
    "let": "let size = 10",
    "param": "param n = 12 in 3..40",
    "def": "def double(x) = 2 * x",
    "if": "if n > 0 { point n,0 } else { point 0,0 }",
    "for": "for i in 0..9 { point i,0 }",
    "while": "while n < 10 { n += 1 }",
    "break": "if n > 9 { break }",
    "seed": "seed 7",
}

RESERVED = {*EXAMPLES, "and", "or", "not"}
"""The only words that cannot be names. This set must never grow: released scenes may use any other word."""

FREE_WORDS = {
    "pie": "pie r=10 from 0 to 60 fill gold",
    "reflect": "reflect 0,0 -> 1,1 { line 2,0 -> 6,1 }",
    "viewport": "viewport 0,0 -> 1,1 onto 10,10 -> 40,30 { line 0,0 -> 2,1 }",
    "elif": "if n > 0 { point n,0 } elif n < 0 { point 0,n }",
    "continue": "if n == 3 { continue }",
    "return": "def half(x) { return x / 2 }",
}
"""Words that start a statement or a branch, unless the scene uses them as names of its own."""

HEX_ADVICE = "a hex colour has 3, 4, 6 or 8 digits from 0-9 and a-f, such as #3366cc."

WRITTEN_OTHERWISE = {
    word: hint
    for words, hint in {
        "forward backward back left right penup pendown goto": "there is no turtle. Keep a point p and an angle a: "
        "let q = p + rotated((100, 0), a); line p -> q; p = q",
        "pass": "leave it out: a block may be empty.",
        "import include": "leave it out: sin, sqrt, random and the rest are built in.",
        "global nonlocal": "leave it out: a function can change the names round it.",
        "del": "xs.pop(i) removes an item of a list.",
        "switch match": "write if, elif and else.",
        "printf println cout": 'write print(x), or print("x is {x}").',
        "range": "a range is written 0..9, and includes both ends.",
        "pow": "a power is written x ^ 2.",
        "str": 'put a value into a string with braces, as in "score {n}".',
        "list": "a range is a list already, and xs[:] copies one.",
        "rand": "random() is from 0 to 1, and randint(1, 6) is a whole number.",
        "sign sgn": "write 1 if x > 0 else -1 if x < 0 else 0.",
        "map filter": "write [f(x) for x in xs if x > 0].",
    }.items()
    for word in words.split()
}
"""Statements and functions of other languages, each with what to do here."""

# What people who come from EasyX, Python or a Chinese textbook try first.
_KNOWN_AS = {
    other: word
    for word, others in {
        "canvas": "initgraph setbkcolor setorigin background window 画布",
        "point": "putpixel setpixel pixel plot dot 点 画点",
        "line": "lineto drawline polyline 线 直线 画线",
        "circle": "fillcircle solidcircle 圆 画圆",
        "ellipse": "oval fillellipse 椭圆",
        "arc": "弧 圆弧",
        "pie": "fillpie solidpie pieslice sector 扇形",
        "rect": "rectangle roundrect fillroundrect fillrectangle solidrectangle square box 矩形",
        "polygon": "triangle fillpolygon 多边形",
        "curve": "bezier bspline spline 曲线",
        "flood": "floodfill 填充",
        "text": "outtextxy 文字 文本",
        "pen": "setcolor setlinecolor setfillcolor setlinestyle color colour fill width using",
        "reflect": "mirror flip",
        "let": "var const int float double",
        "def": "function func fn void",
        "if": "elseif elsif",
        "for": "repeat loop",
        "seed": "srand",
    }.items()
    for other in others.split()
}


def statement_meant(word: str) -> str | None:
    return _KNOWN_AS.get(word.lower()) or near_miss(word, EXAMPLES | FREE_WORDS)


def offer(statement: str) -> str:
    return f"did you mean '{statement}'? For example: {(EXAMPLES | FREE_WORDS)[statement]}"


def usage(statement: str) -> str:
    return f"write it like this: {(EXAMPLES | FREE_WORDS)[statement]}"
