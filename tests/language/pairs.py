"""Seeded pairs of programs: a scene, and the same in Python, which says what it must draw.

To hold many against each other, on arrays and as code: SCENELANG_ROUNDS=50 pytest -m full_size tests/language/test_arrays.py
"""

import math
import random
import textwrap
from contextlib import contextmanager
from typing import NamedTuple

WIDTH, HEIGHT, FRAME = 70, 50, 1


class Pair(NamedTuple):
    scene: str
    python: str


def both(scene, python, *parts):
    """Fill a template for each language. With no template for Python, it is the scene's."""
    return Pair(scene.format(*(p.scene for p in parts)), (python or scene).format(*(p.python for p in parts)))


def same(text):
    return Pair(str(text), str(text))


def lines(parts):
    return Pair("\n".join(p.scene for p in parts), "\n".join(p.python for p in parts))


def headed(head, body):
    """A pen lasts to the end of its block, so in Python each block puts back the stage that it found."""
    indented = textwrap.indent(body.python, "  ")
    return Pair(f"{head.scene} {{\n{body.scene}\n}}", f"{head.python}:\n with block():\n{indented}")


class Writer:
    """Every name but one is new, so the scopes of the two languages cannot differ."""

    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.wildness = self.rng.choice([0, 0, 0.03, 0.15])  # how often it writes what arrays cannot do
        self.names = {"number": ["total"], "point": [], "list": ["xs", "shared"], "changeable": [], "whole": ["two"]}
        self.values, self.procedures, self.jumps, self.count = [], [], [], 0

    def pick(self, *makers):
        return self.rng.choice(makers)()

    def is_wild(self):
        return self.rng.random() < self.wildness

    def name(self, *kinds):
        self.count += 1
        for kind in kinds:
            self.names[kind] = [*self.names[kind], f"n{self.count}"]
        return same(f"n{self.count}")

    def known(self, kind):
        return same(self.rng.choice(self.names[kind][-4:]))

    @contextmanager
    def scope(self, jumps=None):
        outer = dict(self.names), self.jumps
        self.jumps = self.jumps if jumps is None else jumps
        yield
        self.names, self.jumps = outer

    # Expressions

    def number(self, depth=2):
        if depth <= 0:
            return (
                self.known("number") if self.rng.random() < 0.75 else same(self.rng.choice([0, 1, 2, 3, 7, 0.5, 2.25]))
            )

        def of(scene, python=None, count=2):
            return both(scene, python, *(self.number(depth - 1) for _ in range(count)))

        if self.is_wild():
            return self.pick(
                lambda: of("len(xs[:floor({})])", count=1), lambda: of("sum([{}, {}])"), self.chance,
                lambda: of(self.rng.choice(["table.get(floor({}) % 4, {})", "min(inf, {}, {})", "({{1: 5}}.get({}) or {})"])),
                lambda: of(self.rng.choice(["min(xs, key=lambda v: abs(v - {}))", "sorted(xs, key=abs, reverse={} > 3)[1]"]), count=1),
                lambda: of(self.rng.choice(["int(any(v > {} for v in xs))", "sum(v * {} for v in xs if v > 1)", "len(str(floor({}) % 999))"]), count=1),
                lambda: Pair("choice(xs)", "xs[randint(0, len(xs) - 1)]"),
                lambda: both("int(getpixel(floor({}) % 61, 9) == white)", "int(is_blank(floor({}) % 61, 9))", self.number(0)),
            )  # fmt: skip
        return self.pick(
            *[lambda: of(self.rng.choice(["({} + {})", "({} - {})", "({} * {} % 97)", "min({}, {})", "max({}, {})"]))] * 4,
            lambda: of(self.rng.choice(["({} // 3)", "({} % 7)", "({} / 4)", "abs({})", "floor({})", "(-{})"]), count=1),
            lambda: of(self.rng.choice(["({} or {})", "({} and {})", "({} % (1 + abs({})))"])),
            lambda: both("({} if {} else {})", None, self.number(depth - 1), self.truth(depth - 1), self.number(depth - 1)),
            lambda: both("{0}[floor({1}) % len({0})]", None, self.known("list"), self.number(depth - 1)),
            lambda: of(self.rng.choice(["(floor({}) & floor({}))", "(floor({}) | ~floor({}) >> 1)", "(floor({}) % 9 << floor({}) % 3)"])),
            lambda: self.pick(lambda: of("xor(floor({}), floor({}))", "(floor({}) ^ floor({}))"), lambda: of("sign({})", count=1), lambda: of("clamp({}, 2, 30)", count=1)),
            lambda: self.pick(lambda: same('ball["life"]'), lambda: both("xs[({} * 2 + {}) % 4]", None, self.known("whole"), self.known("whole"))),
            lambda: of("rows[floor({}) % 3][-1 - floor({}) % 2]"),
            lambda: both(self.rng.choice(["{}.x", "{}.y", "{}[0]", "{}[1]"]), None, self.point(depth - 1)),
            lambda: of(self.rng.choice(self.values) + self.rng.choice(["({}, {})", "({}, last={})", "({})"])) if self.values else same("max(xs)"),
            lambda: both(self.rng.choice(["max({})", "sorted({})[1]", "(1 if 4 in {} else 2)"]), None, self.known("list") if self.is_wild() else same("shared")),
        )  # fmt: skip

    def chance(self):
        return same("randint(0, 9)")

    def truth(self, depth=1):
        return self.pick(
            lambda: both(f"{{}} {self.rng.choice(['<', '<=', '==', '!=', '>'])} {{}}", None, self.number(depth), self.number(depth)),
            lambda: both("floor({}) % 3", None, self.number(depth)),
            lambda: both("1 < {} % 9 <= {}", None, self.number(depth), self.number(0)),
            lambda: both(f"({{}} {self.rng.choice(['and', 'or', 'and not'])} {{}})", None, self.truth(0), self.truth(0)),
        )  # fmt: skip

    def point(self, depth=1):
        if self.names["point"] and self.rng.random() < 0.4:
            return self.known("point")
        if depth <= 0:
            return both("({}, {})", "P({}, {})", self.number(0), self.number(0))
        return self.pick(
            lambda: both("({}, {})", "P({}, {})", self.number(depth), self.number(depth)),
            lambda: both("({} + {})", None, self.point(depth - 1), self.point(depth - 1)),
            lambda: both("spots[floor({}) % 3]", None, self.number(depth)),
            lambda: both("({} * (0.5, -1))", "({} * P(0.5, -1))", self.point(depth - 1)),
            lambda: same('ball["pos"]'),
        )

    def color(self):
        plain = both("rgb(floor({} * 8), floor({}) % 256, 7)", None, self.number(1), self.number(1))
        return both("{} * 2", "rgb(*(2 * c for c in {}[:3]))", plain) if self.rng.random() < 0.2 else plain

    # Statements

    def block(self, head, depth, jumps=None, first=(), last=()):
        with self.scope(jumps):
            body = [self.statement(depth - 1) for _ in range(self.rng.randint(1, 3))]
            return headed(head, lines([*first, *body, self.draw(), *last]))

    def draw(self):
        x, y = (both(f"floor({{}}) % {side}", None, self.number()) for side in (61, 43))
        if self.rng.random() < 0.5:
            return both("point {}, {}", "plot({}, {})", x, y)
        return both("point {}, {} color {}", "plot({}, {}, {})", x, y, self.color())

    def let(self):
        if self.rng.random() < 0.3:
            return self.pick(
                lambda: both("let {1} = {0}", "{1} = {0}", self.point(), self.name("point")),
                lambda: both("let {1} = rows[floor({0}) % 3]", "{1} = rows[floor({0}) % 3]", self.number(1), self.name("list")),
                lambda: both("let {1}, {2} = {0}", "{1}, {2} = {0}", self.point(), self.name("number"), self.name("number")),
            )  # fmt: skip
        value = self.chance() if self.rng.random() < 0.15 else self.number()
        return both("let {1} = {0}", "{1} = {0}", value, self.name("number", "changeable"))

    def change(self):
        if self.is_wild():
            template = self.rng.choice(["total = (total + {}) % 50", "shared[2] = {} % 50", "rows[1][0] = {} % 50"])
            return self.pick(
                lambda: both(template, None, self.number()),
                lambda: both(self.rng.choice(['ball["life"] -= {} % 3', "table[floor({}) % 4] = total"]), None, self.number()),
                lambda: both('ball["pos"].y = {} % 50', 'ball["pos"] = ball["pos"]._replace(y={} % 50)', self.number()),
            )  # fmt: skip
        if self.names["point"] and self.rng.random() < 0.2:
            return both("{0}.x -= {1} % 5", "{0} = {0}._replace(x={0}.x - {1} % 5)", self.known("point"), self.number())
        if not self.names["changeable"]:
            return self.let()
        one, other = self.known("changeable"), self.known("changeable")
        return both(self.rng.choice(["{0} = {2} % 89", "{0} += {2} % 5", "{0}, {1} = {1}, {2} % 89"]), None, one, other, self.number())  # fmt: skip

    def staging(self):
        if self.is_wild():
            return both("clip 5,5 -> 30 + floor({}) % 9, 40", "with clip(5, 5, 30 + floor({}) % 9, 40)", self.number(1))
        return self.pick(
            lambda: both("translate floor({}) % 5, 2", "with moved(1, 0, 0, 1, floor({}) % 5, 2)", self.number(1)),
            lambda: both("rotate 90 * (floor({}) % 4) about 30,22", "with turned(floor({}) % 4, 30, 22)", self.number(1)),
            lambda: both("scale -1,1 about 33,0", "with moved(-1, 0, 0, 1, 66, 0)"),
            lambda: both("pen color {}", "with inked({})", self.color()),
        )  # fmt: skip

    def inner_loop(self, depth):
        jumps = [*(jump for jump in self.jumps if jump.startswith("return")), "break", "continue"]
        with self.scope():
            if self.rng.random() < 0.3:
                turn, bound = self.name("number"), both("{} % 4", None, self.number(1))
                loop = self.block(both("while {} < {}", None, turn, bound), depth, jumps, [both("{} += 1", None, turn)])
                return lines([both("let {} = 0", "{} = 0", turn), loop])
            source = self.pick(
                lambda: both("1..floor({}) % 5", "range(1, floor({}) % 5 + 1)", self.number(1)),
                lambda: Pair("3..1 step -1", "[3, 2, 1]"),
                lambda: both(
                    self.rng.choice(["range(floor({}) % 4)", "range(floor({}) % 6, 0, -2)", "[0.5, 2]"]),
                    None,
                    self.number(1),
                ),
                lambda: self.known("list"),
            )
            return self.block(both("for {} in {}", None, self.name("number"), source), depth, jumps)

    def choice(self, depth):
        parts = [self.block(both("if {}", None, self.truth()), depth)]
        parts += [self.block(both("elif {}", None, self.truth()), 0)] * (self.rng.random() < 0.3)
        return lines(parts + [self.block(same("else"), 0)] * (self.rng.random() < 0.4))

    def statement(self, depth):
        if self.jumps and self.rng.random() < 0.15:
            jump = both(self.rng.choice(self.jumps), None, self.number(1))
            return headed(both("if {}", None, self.truth()), jump)
        simple = [self.draw, self.let, self.let, self.change, self.change]
        simple.append(lambda: both("pen color {}", "ink({})", self.color()))
        if self.procedures:
            simple += [lambda: both(self.rng.choice(self.procedures) + "({}, 2)", None, self.number())] * 2
        nested = [self.choice, self.choice, self.inner_loop, lambda depth: self.block(self.staging(), depth)]
        return self.rng.choice(nested)(depth) if depth > 0 and self.rng.random() < 0.5 else self.pick(*simple)

    def function(self):
        name, gives_value = self.name().scene, self.rng.random() < 0.5
        with self.scope():
            a, n = self.name("number", "changeable"), same("last")
            self.names["number"] = [*self.names["number"], "last"]
            first, last = [Pair("", "global total")], [both("return {} % 99", None, self.number())] * gives_value
            if not gives_value and self.rng.random() < 3 * self.wildness + 0.1:
                again = headed(self.staging(), both(name + "({} + 1, {} - 1)", None, a, n))
                first.append(headed(both("if {} > 0", None, n), again))
            head = both(f"def {name}({{}}, {{}}=two - 1)", None, a, n)
            made = self.block(head, 1, ["return {} % 99" if gives_value else "return"], first, last)
        (self.values if gives_value else self.procedures).append(name)
        return made

    def long_loop(self):
        with self.scope():
            count = self.rng.choice([9, 40, 130])
            head = both(f"for {{}} in 0..{count}", f"for {{}} in range({count + 1})", self.name("number", "whole"))
            return self.block(head, 3, ["continue", *["break"] * self.is_wild()])


def pair(seed):
    writer = Writer(seed)
    start = Pair(
        f"canvas {WIDTH}x{HEIGHT}; let total = 3; let xs = [4, 1.5, 9, -2]; let shared = xs\n"
        "let rows = [[1, 2], xs, [8, 0, 5]]; let spots = [(1, 2), (20, -9), (7, 7)]",
        "total = 3; xs = [4, 1.5, 9, -2]; shared = xs\nrows = [[1, 2], xs, [8, 0, 5]]; spots = [P(1, 2), P(20, -9), P(7, 7)]",
    )
    functions = [writer.function() for _ in range(writer.rng.randint(0, 3))]
    records = both(
        "let two = 2; let table = {{}}; let ball = {{'pos': (3, 4), 'life': 9}}",
        "two = 2; table = {{}}; ball = {{'pos': P(3, 4), 'life': 9}}",
    )
    last = both("point randint(0, 60), 49", "plot(randint(0, 60), 49)")
    body = lines([writer.long_loop(), last])
    if seed % 4 == 0:
        body = headed(Pair("each frame keep", f"for frame in range({FRAME + 1})"), body)
    return lines([start, records, *functions, body])


class P(NamedTuple):
    x: float
    y: float

    def __add__(self, other):
        return P(self.x + other.x, self.y + other.y)

    def __mul__(self, other):
        return P(self.x * other.x, self.y * other.y)


def drawn_by(python):
    """The colour of each pixel that the Python program sets."""
    pixels, state = {}, 0
    stage = {"color": (0, 0, 0, 255), "moves": (), "windows": ((0, 0, WIDTH - 1, HEIGHT - 1),)}

    def placed(x, y):
        for xx, xy, yx, yy, dx, dy in stage["moves"]:
            x, y = x * xx + y * yx + dx, x * xy + y * yy + dy
        return x, y

    def plot(x, y, color=None):
        x, y = placed(x, y)
        if all(x0 <= x <= x1 and y0 <= y <= y1 for x0, y0, x1, y1 in stage["windows"]):
            pixels[x, y] = color or stage["color"]

    @contextmanager
    def block(**changes):
        outer = dict(stage)
        stage.update(changes)
        try:
            yield
        finally:
            stage.update(outer)

    def moved(*matrix):
        return block(moves=(matrix, *stage["moves"]))

    def turned(quarters, x, y):
        cos, sin = [(1, 0), (0, 1), (-1, 0), (0, -1)][quarters]
        return moved(cos, sin, -sin, cos, x - x * cos + y * sin, y - x * sin - y * cos)

    def clip(x0, y0, x1, y1):
        xs, ys = map(sorted, zip(placed(x0, y0), placed(x1, y1), strict=True))
        return block(windows=(*stage["windows"], (xs[0], ys[0], xs[1], ys[1])))

    def clamp(x, low, high):
        return max(low, min(x, high))

    def rgb(*channels):
        return *(clamp(channel, 0, 255) for channel in channels), 255

    def is_blank(x, y):
        x, y = placed(x, y)
        return 0 <= x < WIDTH and 0 <= y < HEIGHT and (x, y) not in pixels

    def randint(low, high):
        """SplitMix64."""
        nonlocal state
        state = z = (state + 0x9E3779B97F4A7C15) % 2**64
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
        return low + math.floor(((z ^ z >> 31) >> 11) / 2**53 * (high - low + 1))

    names = {"P": P, "floor": math.floor, "rgb": rgb, "randint": randint, "plot": plot}
    names |= {"inf": math.inf, "sign": lambda x: (x > 0) - (x < 0), "clamp": clamp, "is_blank": is_blank}
    names |= {"block": block, "moved": moved, "turned": turned, "clip": clip}
    exec(python, names | {"inked": lambda color: block(color=color), "ink": lambda color: stage.update(color=color)})
    return pixels
