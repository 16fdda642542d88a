"""What holds for every record, so that a new clause or function which is half done fails here."""

import math
import re
from contextlib import suppress
from itertools import product

import numpy as np
import pytest
from PIL import ImageFont
from support import ROOT

import scenelang
from scenelang.base import colors
from scenelang.base.diagnostics import Source
from scenelang.language.analysis.inference import Kinds
from scenelang.language.codegen import compiled
from scenelang.language.program import Program
from scenelang.language.runtime import kinds
from scenelang.language.runtime.dicts import Dict
from scenelang.language.runtime.lists import List
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.randomness import Dice
from scenelang.language.words.builtins import FUNCTIONS, METHODS
from scenelang.language.words.clauses import CLAUSES, TAKEN
from scenelang.language.words.functions.builtin import Needs
from scenelang.language.words.statements import SHAPES, STATEMENTS
from scenelang.model.geometry import Lettering
from scenelang.model.style import Style
from scenelang.renderer import Renderer

MANUAL = (ROOT / "docs/language.md").read_text(encoding="utf-8")
BUILTINS = FUNCTIONS | METHODS


def place_of(word):
    """Where the clause starts in its example."""
    return [found.start() for found in re.finditer(rf" {word}\b", CLAUSES[word].example)][-1]


@pytest.fixture
def in_a_folder_with_a_font(tmp_path, monkeypatch):
    (tmp_path / "myfont.ttf").write_bytes(ImageFont.load_default(9).font_bytes)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("word", CLAUSES)
def test_a_clause_changes_what_its_example_draws(word, tmp_path, in_a_folder_with_a_font):
    def saved(scene):
        picture = scenelang.render(scene)
        picture.save(tmp_path / "a.apng")
        return picture.pixels(), (tmp_path / "a.apng").read_bytes()

    example = CLAUSES[word].example
    start = place_of(word)
    without = example[:start] + "".join(example[start:].partition("{")[1:])
    is_the_same = saved(example) == saved(without)
    assert not is_the_same, "no code draws it"


OF_SHAPES = [(word, shape) for shape in SHAPES if shape != "flood" for word in TAKEN[shape] if word != "using"]


@pytest.mark.parametrize("word", dict(OF_SHAPES))
def test_a_clause_of_a_shape_has_a_field(word):
    in_the_display_list = "r", "a", "b", "from", "to", "at", "radius", "color", "fill", "clockwise"
    assert CLAUSES[word].sets in (*Style._fields, *Lettering._fields, *in_the_display_list), "add it to Style"


@pytest.mark.parametrize(("word", "shape"), OF_SHAPES)
def test_a_figure_has_room_for_all_that_a_clause_draws(word, shape, in_a_folder_with_a_font):
    example = CLAUSES[word].example
    for scene in example, f"pen {example[place_of(word) :]}; {STATEMENTS[shape].example}":
        whole = scenelang.render(f"canvas 301x301 origin center; {scene}").pixels()
        assert scenelang.render(scene).pixels() == whole, "Style.reach must allow for it"


@pytest.mark.parametrize("word", CLAUSES)
def test_the_word_of_a_clause_stays_free_as_a_name(word):
    scene = f"let {word} = 2; def f({word}) = {word} + 1; point {word}, f({word}) color red"
    assert list(scenelang.render(scene).pixels()) == [(2, 3)]


@pytest.mark.parametrize("word", [*CLAUSES, *BUILTINS])
def test_the_manual_names_every_word(word):
    assert re.search(rf"`[^`\n]*\b{word}\b[^`\n]*`", MANUAL), "add it to docs/language.md"


def sample(kind, rng):
    if kind == kinds.NUMBER:
        usual = rng.choice(
            [
                rng.random(),
                rng.random(),
                rng.uniform(-9, 9),
                rng.uniform(0, 255),
                rng.randint(-3, 9) / 2,
                rng.randint(-9, 99) / 1,
            ]
        )
        return (
            usual if rng.random() < 0.8 else rng.choice([0.0, -0.0, 1.0, 255.0, 360.0, 1e-300, 2.0**53, 1e308, -1e308])
        )
    if kind == kinds.COLOR:
        return rng.choice([colors.NONE, rng.getrandbits(32)])
    if kind == kinds.TRUTH:
        return rng.random() < 0.5
    return tuple(sample(kinds.NUMBER, rng) for _ in range(2 if kind == kinds.POINT else 3))


def calls(builtin, rng, is_wanted):
    """Kinds of arguments, and what the plain form gives for some values of them: None if it refuses."""
    counts = range(builtin.fewest, min(builtin.most, builtin.fewest + 2) + 1)
    plain = kinds.NUMBER, kinds.TRUTH, kinds.COLOR, kinds.POINT, kinds.POINT3
    for signature in filter(is_wanted, (signature for count in counts for signature in product(plain, repeat=count))):
        for _ in range(300 if builtin.suits(signature) else 1):
            arguments = [rng.random()] * (builtin.needs is Needs.RANDOM) + [sample(kind, rng) for kind in signature]
            first = {Needs.METER: [Meter()], Needs.DICE: [Meter(), Dice()]}.get(builtin.needs, [])
            try:
                yield signature, arguments, builtin.plain(*first, *arguments)
            except scenelang.SceneError:
                yield signature, arguments, None


@pytest.mark.parametrize("name", [name for name, builtin in BUILTINS.items() if builtin.on_arrays and name != "len"])
def test_the_array_form_gives_the_bits_of_the_plain_one(name, rng):
    builtin, worked = BUILTINS[name], 0
    for _, arguments, expected in calls(builtin, rng, builtin.suits):
        lanes = [tuple(np.full(2, part) for part in v) if type(v) is tuple else np.full(2, v) for v in arguments]
        try:
            with np.errstate(over="raise", divide="raise", invalid="raise", under="ignore"):
                found = builtin.on_arrays(*lanes)
        except (ArithmeticError, ValueError):
            continue  # the loop then runs as code
        found = tuple(part[1].item() for part in found) if type(found) is tuple else found[1].item()
        assert repr(found) == repr(expected), arguments
        worked += 1
    assert worked > 10


@pytest.mark.parametrize("name", [name for name, builtin in BUILTINS.items() if builtin.direct])
def test_the_direct_form_gives_the_bits_of_the_plain_one(name, rng):
    builtin = BUILTINS[name]
    for _, arguments, expected in calls(
        builtin, rng, lambda given: {*given} == {kinds.NUMBER} and builtin.suits(given)
    ):
        try:
            found = builtin.direct.function(*arguments)
        except (ArithmeticError, ValueError, scenelang.SceneError):
            assert expected is None
        else:
            assert abs(found) <= builtin.direct.bound
            assert repr(found) == repr(expected) or (expected is None and math.isinf(found))


ANY_VALUES = [
    "0", "2", "-1.5", "1e308", "inf", "true", "none", "red", "(1, 2)", "(0, 0, 1)", '""', '"a b"', '"7"', "[]", "[2, 1]",
    "[inf]", '[(1, "a")]', "[(1, 2)]", '["a", red]', "{}", '{"a": (1, 2)}', "{2: [1]}", "0..3", "[[red]]",
]  # fmt: skip


def is_of_kind(value, kind):
    if type(value) is List:
        return any(all(is_of_kind(item, lists.items) for item in value.items[:9]) for lists in kinds.lists_in(kind))
    if type(value) is Dict:
        pairs = zip(value.keys(), value.entries.values(), strict=True)
        return bool(kinds.dicts_in(kind)) and all(
            is_of_kind(k, kinds.items_of(kind)) and is_of_kind(v, kinds.values_of(kind, k)) for k, v in pairs
        )
    return value is not None and kinds.of_value(value) <= kind


@pytest.mark.filterwarnings("ignore::scenelang.SceneWarning")
@pytest.mark.parametrize("name", [name for name in BUILTINS if name != "print"])
def test_a_function_takes_any_values_kindly_and_gives_the_kind_that_its_record_says(name, rng, rounds, monkeypatch):
    builtin, found, inferred = BUILTINS[name], [], []
    monkeypatch.setitem(FUNCTIONS, "print", FUNCTIONS["print"]._replace(plain=lambda _, *given: found.append(given)))
    monkeypatch.setattr(compiled, "Kinds", lambda *given: inferred.append(Kinds(*given)) or inferred[-1])
    count = max(builtin.fewest, 1)
    others = [rng.choices(ANY_VALUES, k=rng.randint(count, min(builtin.most, 4))) for _ in range(15 * (rounds - 1) + 5)]
    alike = dict.fromkeys((*[value] * n, *["2"] * (count - n)) for value in ANY_VALUES for n in range(count + 1))
    for first, *rest in [*alike, *others]:
        call = f"a.{name}({', '.join(rest)})" if name in METHODS else f"{name}({', '.join(['a', *rest])})"
        statement = f"let b = 0; {call}" if builtin.gives == kinds.NOTHING else f"let b = {call}"
        with suppress(scenelang.SceneError):
            Renderer(Program(Source(f"canvas 3x3; let a = {first}; {statement}; print(a, b)"))).run(0)
            said = {variable.name: kind for variable, kind in inferred[-1].variables.items()}
            assert all(map(is_of_kind, found[-1], (said["a"], said["b"]))), (first, call)
    assert found, "it has refused everything"
