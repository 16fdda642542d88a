"""Scenes made up from the grammar, and damaged examples, give a picture or a SceneError and nothing else."""

import re
import warnings
from collections import defaultdict
from contextlib import suppress

import lark
import pytest
from support import EXAMPLES

import scenelang
from scenelang.base import limits
from scenelang.language.syntax.parser import grammar
from scenelang.language.words import clauses
from scenelang.language.words.builtins import FUNCTIONS, METHODS
from scenelang.language.words.statements import STATEMENTS

NUMBERS = ["0", "1", "2", "3", "7", "0.5", "40", "255", "1e-9", "1e6", "1e9", "1e308"]
WORDS = {
    "NUMBER": NUMBERS,
    "NAME": ["n", "p", "xs", "f", "g", "red", "none", "frame", "presses", "keys", "inf", "d", "key", "true", "x", *FUNCTIONS, *METHODS],
    "WORD": ["dda", "wu", "polar", "midpoint", "bresenham", "bspline", "floor", "liang_barsky", "step", "ties", "center", "nonzero", "down"],
    "STRING": ['"a"', '"{n}"', '""'], "HEX": ["#f00", "#00f8"], "SIZE": ["9x7"], "SIGN": ["+", "-"],
    "OPERATOR": ["*", "/", "//", "%", "^", "<", "==", "!=", "and", "or", "&", "<<", "is"], "_ARROW": ["->"], "_THROUGH": [".."], "_NEWLINE": ["\n"],
    "UPDATE": ["+=", "*=", "//="], "RETURN": ["return"], "CONTINUE": ["continue"], "VIEWPORT": ["viewport"],
    "CAPTION": ["title", "label"], "DEL": ["del"], "STAR": ["*"],
    "LAMBDA": ["lambda"], "OPEN_DICT": ["{"], "NOT": ["not", "~"], "EACH": ["each"],
}  # fmt: skip
SETUP = (
    "let n = 3; let d = {n: 1}; let p = (1, 2); let xs = [p, 4 * p, (0, 5), -p]; def f(x) = x; def g(x) { point x,x }\n"
)


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    for name, value in {
        "SIDE": 1200,
        "AREA": 500_000,
        "PAINTED_PIXELS": 10**7,
        "LIST_ITEMS": 999,
        "WALKED_STEPS": 20_000,
    }.items():
        monkeypatch.setattr(limits, name, value)


def is_drawn(scene, thoroughly=False):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", scenelang.SceneWarning)
        try:
            picture = scenelang.render(scene, max_steps=20_000)
        except scenelang.SceneError as error:
            assert error.hint and not re.search(r"Token|_[A-Z]{2}|\$END", error.message) or "_" in scene, str(error)
            return False
        except Exception as error:
            raise AssertionError(f"{scene!r} raised {error!r}") from error
        if thoroughly and picture.array.size < 40_000:
            for action in (
                lambda: picture.to_image(ideal=True, zoom=3),
                lambda: picture.to_svg(ideal=True, zoom=6),
                picture.to_text,
                lambda: "1e" in scene or scenelang.trace(scene).to_svg(zoom=9),
                lambda: scenelang.compare(scene, ["midpoint", "bresenham"]).to_text(),
            ):
                try:
                    with suppress(scenelang.SceneError):
                        action()
                except Exception as error:
                    raise AssertionError(f"{scene!r} raised {error!r}") from error
        return True


def test_scenes_from_the_grammar(rng, rounds):
    parser = lark.Lark(grammar(), parser="lalr", start="scene")
    rules = defaultdict(list)
    for rule in parser.rules:
        rules[rule.origin.name].append(rule.expansion)
    words = {
        t.name: re.findall(r"[a-z]{2,}", t.pattern.value.replace(r"\b", "")) or [t.pattern.value]
        for t in parser.terminals
    }
    words |= WORDS

    def expand(name, depth):
        if name not in rules:
            return rng.choice(words[name])
        weights = [
            1 / (1 + sum(not symbol.is_term for symbol in option) + len(option) / 4) ** (depth / 2.5)
            for option in rules[name]
        ]
        return " ".join(expand(symbol.name, depth + 1) for symbol in rng.choices(rules[name], weights)[0])

    drawn = [is_drawn(f"{SETUP}{expand('_statement', 1)}\npoint 0,0") for _ in range(300 * rounds)]
    assert 6 * rounds < sum(drawn) < len(drawn)


def test_well_formed_shapes_with_extreme_values(rng, rounds):
    def number():
        return rng.choice(["", "", "-"]) + rng.choice(NUMBERS[:7] * 4 + NUMBERS[:-1] + ["i"] * 4)

    def path(count):
        return " -> ".join(f"{number()},{number()}" for _ in range(count))

    def size():
        return number().lstrip("-")

    def statement(depth):
        kind = rng.choice([*clauses.TAKEN][: 11 if depth == 2 else None])
        if kind in ("translate", "scale", "shear", "rotate", "clip", "pen", "frames", "canvas"):
            head = {"rotate": f"rotate {number()}", "clip": f"clip {path(2)} {rng.choice(['', 'using liang_barsky'])}",
                    "pen": "pen width 3 dashed", "frames": "for i in 0..29", "canvas": "compare"}.get(kind, f"{kind} {path(1)}")  # fmt: skip
            return f"{head} {{ {statement(depth + 1)}; {statement(depth + 1)} }}"
        start = {"circle": f"r={size()}", "ellipse": f"a={size()} b={size()}", "text": '"a"',
                 **dict.fromkeys(["arc", "pie"], f"a={size()} b={size()} from {number()} to {number()}")}  # fmt: skip
        count = {"point": 1, "flood": 1, "polygon": 3, "curve": 4}.get(kind, 2)
        using = {"line": "wu dda(precision=single) dda(axis=x) dda,midpoint", "curve": "bspline", "point": "floor"}
        values = {"width": size(), "fill": "#f008", "color": rng.choice(["none", "#00f8", "red", "red", str(["red"] * count).replace("'", "")]), "dash": f"[{size()},2]",
                  "at": path(1), "cap": rng.choice(["round", "square"]), "join": rng.choice(["miter", "bevel"]), "samples": rng.choice("14"), "radius": size(),
                  "until": "black", "using": rng.choice(using.get(kind in ("arc", "pie") or next(iter(STATEMENTS[kind].families), None), "polar cartesian").split())}  # fmt: skip
        extra = [
            f"{word} {value}" for word, value in values.items() if word in clauses.TAKEN[kind] and rng.random() < 0.35
        ]
        if kind == "ellipse" and rng.random() < 0.5:
            return f"ellipse {path(2)} {' '.join(clause for clause in extra if not clause.startswith('at'))}"
        return f"{kind} {start.get(kind) or path(count)} {' '.join(extra)}"

    scenes = (f"let i = 4; {rng.choice(['', 'canvas 20x15'])}; {statement(0)}" for _ in range(60 * rounds))
    assert sum(is_drawn(scene, thoroughly=True) for scene in scenes) > 20 * rounds


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.scene")), ids=lambda path: path.stem)
def test_damaged_examples(path, rng, rounds):
    pieces = re.findall(r"\w+|\s+|.", path.read_text(encoding="utf-8").replace("depth = 10", "depth = 3"))
    spare = [*'{}()[],;"#-=\n\0\\“，。%^.', "->", "..", "İf", "\ud800", *NUMBERS, *STATEMENTS]
    outcomes = set()
    for _ in range(12 * rounds):
        damaged = pieces.copy()
        for _ in range(rng.randint(1, 2)):
            place = rng.randrange(len(damaged))
            damaged[place : place + rng.randint(0, 2)] = rng.choices(rng.choice([pieces, spare]), k=rng.randint(0, 1))
        outcomes.add(is_drawn("".join(damaged)))
    assert False in outcomes
