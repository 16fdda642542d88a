"""Seeded random scenes in scene language 1, with loops, state, recursion and random numbers.

`python tests/random_scenes.py 5000` prints what the installed scenelang makes of the first 5000, a line each.
Run it once with a released commit on PYTHONPATH and once with this one, and compare the outputs.
"""

import hashlib
import random
import sys
import warnings

import scenelang

NAMES = {"number": "a b n u v red e", "point": "p q w", "list": "xs ys", "points": "ps qs", "color": "ink tan"}
KINDS = list(NAMES)


class Writer:
    """Keeps track of which names exist, so that most scenes run to their end."""

    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.scopes = [{}]
        self.in_loop = False
        self.turns = 1  # how often the present block may run

    def pick(self, *options):
        return self.rng.choice(options)()

    def known(self, kind):
        seen = {name: held for scope in self.scopes for name, held in scope.items()}
        return [name for name, held in seen.items() if held == kind]

    def value(self, kind, depth=2):
        if self.rng.random() < 0.001:
            kind = self.rng.choice(KINDS)  # a mistake
        names = self.known(kind)
        if names and self.rng.random() < (0.3 if depth > 0 else 0.8):
            return self.rng.choice(names)
        return getattr(self, kind)(depth - 1)

    def number(self, depth):
        rng = self.rng
        if depth < 0:
            return rng.choice(["0", "1", "2", "3", "7", "0.5", "2.5", "-4", "13", "0.1", "pi", "frame"])

        def n():
            return self.value("number", depth)

        def own_function():
            names = self.known("gives")
            return f"{rng.choice(names)}({n()}, {self.value('point', depth)})" if names else n()

        return self.pick(
            *[lambda: f"({n()} {rng.choice('+-*+-')} {n()} {rng.choice('+-')} {n()})"] * 4,
            lambda: (
                f"({n()} {rng.choice(['/', '//', '%'])} {rng.choice(['3', '7', '-2', '0.3', f'(abs({n()}) + 1)'])})"
            ),
            lambda: f"({n()} / {n()})" if rng.random() < 0.05 else f"(-{n()})",
            lambda: f"(abs({n()} % 9) ^ {rng.choice(['2', '0.5', '1.5'])})",
            lambda: f"({rng.randint(5, 30)} * {rng.choice(['sin', 'cos', 'atan'])}({n()}))",
            lambda: f"{rng.choice(['floor', 'ceil', 'round', 'int', 'abs'])}({n()})",
            lambda: f"{rng.choice(['min', 'max', 'hypot', 'atan2'])}({n()}, {n()})",
            lambda: rng.choice([f"sqrt(abs({n()}))", f"log(1 + abs({n()}))", f"exp({n()} % 3)", f"round({n()}, 1)"]),
            lambda: rng.choice(["random(-30, 30)", "randint(-9, 9)", "random()"]),
            lambda: f"{self.value('point', depth)}.{rng.choice('xy')}",
            lambda: f"{self.value('list', depth)}[{rng.choice(['0', '-1', f'floor({n()}) % 2'])}]",
            lambda: f"{rng.choice(['len', 'max', 'min'])}({self.value('list', depth)})",
            lambda: f"({n()} {rng.choice(['or', 'and'])} {n()})",
            lambda: f'len("{{{n()}}}" + "a")',
            own_function,
            own_function,
        )

    def point(self, depth):
        def n():
            return self.value("number", depth)

        def p():
            return self.value("point", depth)

        if depth < 0:
            return f"({n()}, {self.rng.randint(-25, 25)})"
        return self.pick(
            *[lambda: f"({n()}, {n()})"] * 3,
            lambda: f"({p()} {self.rng.choice('+-')} {p()})",
            lambda: self.rng.choice([f"({p()} / 3)", f"(sin({n()}) * {p()})", f"(-{p()})", f"({p()} * -1)"]),
            lambda: f"{self.value('points', depth)}[floor({n()}) % 3]",
        )

    def list(self, depth):
        return self.pick(
            lambda: f"[{self.value('number', depth)}, {self.value('number', depth)}, 5]",
            lambda: self.rng.choice(["(0..4)", "(1..0 step -0.3)", "(0..0.3 step 0.1)"]),
            lambda: f"({self.value('list', depth)} + [{self.value('number', depth)}])" if depth >= 0 else "[2, 9]",
            lambda: self.comprehension("number", depth),
        )

    def points(self, depth):
        return self.pick(
            lambda: f"[{', '.join(self.value('point', depth) for _ in range(4))}]",
            lambda: self.comprehension("point", depth),
        )

    def comprehension(self, kind, depth):
        self.scopes.append({"k": "number"})
        text = f"[{self.value(kind, depth)} for k in 0..5{self.rng.choice(['', ' if k != 2'])}]"
        self.scopes.pop()
        return text

    def color(self, depth):
        def n():
            return self.value("number", depth)

        return self.pick(
            lambda: self.rng.choice(["blue", "gold", "#0a05", "#123456", "green"]),
            lambda: f"rgb(abs({n()} * 9) % 255, abs({n()} * 31) % 255, 60)",
            lambda: f"rgba(200, abs({n()} * 17) % 255, 9, 0.4)",
            lambda: f"hsv({n()} * 20, 0.8, 0.9)",
            lambda: f"mix(blue, gold, abs(sin({n()})))",
        )

    def condition(self, depth=1):
        def n():
            return self.value("number", 1)

        simple = [
            lambda: f"{n()} {self.rng.choice(['<', '<=', '>', '!=', '=='])} {n()}",
            lambda: f"floor({n()}) % 3",
            lambda: f"-5 < {n()} <= {n()}",
            lambda: f"{self.value('point', 0)} != {self.value('point', 0)}",
        ]
        joined = [lambda: f"{self.condition(0)} {self.rng.choice(['and', 'or', 'and not'])} {self.condition(0)}"]
        return self.pick(*simple, *joined * depth)

    def shape(self):
        rng = self.rng

        def path(count):
            return " -> ".join(self.value("point") for _ in range(count))

        def radius():
            return f"abs({self.value('number', 1)}) % 17"

        fill = rng.choice(["", f" fill {self.value('color', 1)}"])
        shape = self.pick(
            *[lambda: f"point {path(1)}"] * 4,
            *[lambda: f"line {path(2)}{rng.choice(['', '', ' width 3', ' dashed', ' using dda', ' using wu'])}"] * 4,
            lambda: f"{rng.choice(['line', 'polygon', 'curve'])} {self.value('points')} width 1",
            lambda: f"polygon {path(3)}{fill} width 1",
            lambda: f"rect {path(2)}{fill} width 1",
            lambda: f"circle r={radius()} at {path(1)}{fill}",
            lambda: f"ellipse a={radius()} b={radius()} at {path(1)}{fill}",
            lambda: f"arc r={radius()} from {self.value('number', 1)} * 20 to 200 width 1",
            lambda: f"line {path(2)} using dda, midpoint" if self.turns < 9 else f"point {path(1)} using floor",
        )
        return shape + rng.choice(["", f" color {self.value('color')}", f" color {self.value('color')}"])

    def block(self, depth, names=(), first="", last="", turns=1, in_loop=None):
        before = self.in_loop, self.turns
        self.in_loop, self.turns = self.in_loop if in_loop is None else in_loop, self.turns * turns
        self.scopes.append(dict(names))
        inside = [first, *(self.statement(depth - 1) for _ in range(self.rng.randint(1, 4))), last]
        self.scopes.pop()
        self.in_loop, self.turns = before
        return "{\n" + "\n".join(filter(None, inside)) + "\n}"

    def let(self):
        kind = self.rng.choice(["number", "number", *KINDS])
        name, value = self.rng.choice(NAMES[kind].split()), self.value(kind)
        self.scopes[-1][name] = kind
        return f"let {name} = {value}"

    def assign(self):
        kind = self.rng.choice(["number", "number", *KINDS])
        # Half the time only a block's own names change, so that the turns of a loop stay independent.
        names = [name for name in self.known(kind) if name in self.scopes[-1] or self.rng.random() < 0.5]
        names = [name for name in names if name in NAMES[kind].split()]
        if not names:
            return self.let()
        name, value = self.rng.choice(names), self.value(kind)
        if kind == "list" and self.turns < 50:
            return f"{name} = {name} + [{self.value('number')}]"
        return f"{name} = {value}{' % 40' if kind == 'number' else ''}" if kind != "list" else self.let()

    def for_loop(self, depth):
        count = self.rng.choice([n for n in (2, 5, 12, 30, 150) if n * self.turns <= 700] or [1])
        if self.rng.random() < 0.15:
            return f"for w in {self.value('points', 1)} {self.block(depth, {'w': 'point'}, turns=5, in_loop=True)}"
        name = self.rng.choice("ij")
        source = self.rng.choice([f"0..{count}", f"-3..{count / 4} step 0.3", f"{count}..abs({self.value('number', 0)}) % 5 step -1"])  # fmt: skip
        return f"for {name} in {source} {self.block(depth, {name: 'number'}, turns=count, in_loop=True)}"

    def while_loop(self, depth):
        name = f"c{depth}"
        self.scopes[-1][name] = "number"
        test = f"{name} < 5" + self.rng.choice(["", f" and ({self.condition()})"])
        return f"let {name} = 0\nwhile {test} {self.block(depth, first=f'{name} = {name} + 1', turns=5, in_loop=True)}"

    def function(self, depth):
        parameters = {"m": "number", "q": "point"}
        if self.rng.random() < 0.5:
            name = self.rng.choice(["f", "g", "dot", "sum"])
            self.scopes.append(parameters | {name: None})
            body = self.value("number")
            self.scopes.pop()
            self.scopes[-1][name] = "gives"
            return f"def {name}(m, q) = {body}"
        name = self.rng.choice(["draw", "print", "return", "continue", "elif"])
        again = self.rng.choice(["", f"if m > 0 {{ {name}(m - 1, q / 2 + (9, m)); {name}(m - 2, -q) }}"])
        body = self.block(min(depth, 2), parameters | {name: None}, last=again, turns=40, in_loop=False)
        self.scopes[-1][name] = "does"
        return f"def {name}(m, q) {body}"

    def call(self):
        names = self.known("does") if self.turns < 200 else []
        return f"{self.rng.choice(names)}({self.rng.randint(0, 3)}, {self.value('point')})" if names else self.shape()

    def staged(self, depth):
        head = self.pick(
            lambda: f"translate {self.value('point', 1)}",
            lambda: f"rotate {self.value('number', 1)} * 15{self.rng.choice(['', ' about 3,4'])}",
            lambda: self.rng.choice(
                ["scale 0.5", "scale -1,2", "shear 0.3,0", "rotate 90", "pen width 2", "pen dotted"]
            ),
            lambda: f"pen fill {self.value('color', 1)}",
            lambda: f"clip -20,-15 -> {self.value('point', 0)}{self.rng.choice(['', ' using liang_barsky'])}",
        )
        return f"{head} {self.block(depth)}"

    def statement(self, depth):
        simple = [self.shape] * 4 + [self.let] * 3 + [self.assign] * 2 + [self.call] * 2
        if self.rng.random() < 0.08:
            leave = f"if {self.condition()} {{ break }}" if self.in_loop else f"seed {self.rng.randint(1, 9)}"
            return self.rng.choice([leave, leave, f"pen color {self.value('color', 1)}"])
        if depth <= 0:
            return self.pick(*simple)
        return self.pick(
            *simple,
            *[lambda: self.for_loop(depth)] * 4,
            lambda: self.while_loop(depth),
            *[lambda: self.function(depth)] * 2,
            lambda: self.staged(depth),
            lambda: f"if {self.condition()} {self.block(depth)}",
            lambda: (
                f"if {self.condition()} {self.block(depth)} else if {self.condition()} {self.block(0)} else {self.block(0)}"
            ),
        )


class ModernWriter(Writer):
    """Also uses what came after scene language 1."""

    def number(self, depth):
        def n():
            return self.value("number", depth)

        newer = [
            lambda: f"({n()} if {n()} > {n()} else {n()})",
            lambda: f"{self.value('list', depth)}[::-1][0]",
            lambda: f"cross({self.value('point', depth)}, rotated({self.value('point', depth)}, {n()})) % 31",
            lambda: f"sorted({self.value('list', depth)})[0]",
            lambda: f"{self.value('color', depth)}.g / 9",
        ]
        return self.pick(*newer) if depth >= 0 and self.rng.random() < 0.2 else super().number(depth)

    def statement(self, depth):
        if self.rng.random() < 0.75:
            return super().statement(depth)
        names = [name for name in self.known("number") if name in "abnuv" and name in self.scopes[-1]]
        lists = [name for name in self.known("list") if name in self.scopes[-1]]
        if self.in_loop and self.rng.random() < 0.4:
            return f"if {self.condition()} {{ {self.shape()}; continue }} elif {self.condition()} {{ {self.shape()} }}"
        if names and self.rng.random() < 0.6:
            return f"{self.rng.choice(names)} {self.rng.choice('+-')}= {self.value('number')}"
        if lists and self.turns < 50:
            return (
                f"{self.rng.choice(lists)}{self.rng.choice(['.append({})', '[1] = {}']).format(self.value('number'))}"
            )
        value = self.value("point")
        self.scopes[-1] |= {"u": "number", "v": "number"}
        return f"let u, v = {value}"

    def function(self, depth):
        if self.rng.random() < 0.5:
            return super().function(depth)
        self.scopes.append({"m": "number", "q": "point", "h": None})
        body = f"for k in 0..3 {{ m += k; if {self.condition()} {{ return {self.value('number')} }} }}; return m"
        self.scopes.pop()
        self.scopes[-1]["h"] = "gives"
        return f"def h(m, q) {{ {body} }}"


def scene(seed, writer_type=Writer):
    writer = writer_type(seed)
    statements = [writer.statement(3) for _ in range(writer.rng.randint(3, 9))]
    return "\n".join(["canvas 90x70 origin center", *statements, "point random(-40, 40), 30"])


def outcome(source):
    """A digest of the picture, or of the whole report of the error."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", scenelang.SceneWarning)
        try:
            return hashlib.sha256(scenelang.render(source, frame=0).array.tobytes()).hexdigest()[:12]
        except scenelang.SceneError as error:
            return "error-" + hashlib.sha256(str(error).encode()).hexdigest()[:6]


if __name__ == "__main__":
    for number in range(int(sys.argv[1])):
        print(outcome(scene(number)), flush=True)
