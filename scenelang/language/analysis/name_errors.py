"""What to say of a name that means nothing, or of a function that is used wrongly."""

from collections.abc import Sequence

from scenelang.base import colors
from scenelang.base.diagnostics import SceneError, Span
from scenelang.base.keys import NAMED_KEYS
from scenelang.base.phrases import counted, listed, shortened, suggestion
from scenelang.language.runtime import values
from scenelang.language.syntax.nodes import Call, Expression, Lambda, Name, Spread, Unary
from scenelang.language.words import statements
from scenelang.language.words.builtins import FUNCTIONS, METHODS
from scenelang.language.words.foreign import WRITTEN_OTHERWISE

SCENE_VALUES = ("frame", "frames", "presses", "keys", "width", "height")

_MODULES = ("math", "random", "np", "numpy", "copy", "time", "collections", "heapq")
_PARTS = (".x", ".y", ".z", ".r", ".g", ".b")


ENDED = "a name ends with the block that makes it. Make it before that block, with 'let', and change it inside."


def unknown_value(name: Name, visible: list[str]) -> SceneError:
    word, shown = name.name.lower(), shortened(name.name)
    if name.is_color and word == "hatch":
        return SceneError("'hatch' is no colour", name.span, "it is a clause of its own, as in fill gold hatch 30.")
    if name.is_color:
        advice = "Colours are CSS names such as red and skyblue, hex codes such as #3366cc, or rgb(51, 102, 204)."
        hint = suggestion(name.name, [*colors.NAMES, *visible], advice)
        return SceneError(f"no colour is called '{shown}'", name.span, hint)
    if word in SCENE_VALUES:
        hint = f"it is known after a '{'frames' if word == 'frames' else 'canvas'}' statement."
    elif f"{name.name}()" in visible or word in FUNCTIONS:
        hint = f"{name.name} is a function, and no value: call it with brackets, as in {name.name}(x)."
    elif word in NAMED_KEYS and not name.hint:
        hint = f'Make a name first, with let. If you mean the key, put it in quotes: "{word}" in keys.'
    elif word in ("nan", "null", "nil"):
        hint = WRITTEN_OTHERWISE["nan"]
    else:
        known = [*visible, *values.NAMED, *SCENE_VALUES]
        hint = name.hint or suggestion(name.name, known, f"Make a name first, as in: let {shown} = 1")
    return SceneError(f"nothing is called '{shown}'", name.span, hint)


def nothing_to_change(name: Name, visible: list[str]) -> SceneError:
    word, shown = name.name.lower(), shortened(name.name)
    hint = name.hint or suggestion(name.name, visible, f"A new name needs 'let', as in: let {shown} = ...")
    if word in values.CONSTANTS or word in SCENE_VALUES:
        hint = f"'{shown}' is built in. Make your own with: let {shown} = ..."
    elif word[:-1] in ("circle", "ellipse", "arc"):
        hint = statements.offer(word[:-1])
    return SceneError(f"there is no '{shown}' to change", name.span, hint)


def unknown_function(call: Call, is_statement: bool, visible: list[str]) -> SceneError:
    defined = [name.removesuffix("()") for name in visible if name.endswith("()")]
    hint = suggestion(call.name, [*defined, *FUNCTIONS], "A function of your own needs its 'def' before the call.")
    if call.name.lower() in WRITTEN_OTHERWISE:
        hint = WRITTEN_OTHERWISE[call.name.lower()]
    elif call.name.lower() in METHODS:
        hint = f"write {METHODS[call.name.lower()].usage}."
    elif is_statement and not suggestion(call.name, defined):
        meant = statements.meant_by(call.name)
        hint = statements.offer(meant) if meant else hint
    return SceneError(
        f"no function is called '{shortened(call.name)}'", (call.start, call.start + len(call.name)), hint
    )


def unknown_method(call: Call) -> SceneError:
    name = call.name[1:]
    if _is_module(call.arguments[0]):
        return _in_a_module(name, call.span)
    hint = suggestion(name, METHODS, "Lists, strings and dicts have Python's methods, such as append, split and get.")
    if name.lower() in FUNCTIONS:
        hint = f"it is a function, so write {FUNCTIONS[name.lower()].usage}."
    hint = WRITTEN_OTHERWISE.get(call.name.lower(), hint)
    return SceneError(f"no value has a method called '{shortened(name)}'", call.span, hint)


def refuse_unknown_part(node: Unary) -> None:
    if node.symbol[0] != "." or node.symbol in _PARTS:
        return
    name = node.symbol[1:]
    if _is_module(node.operand):
        raise _in_a_module(name, node.span)
    hint = f'a point has .x, .y and .z, and a colour .r, .g and .b. For a dict, write d["{shortened(name)}"].'
    hint = f"call it with brackets, as in {METHODS[name].usage}." if name in METHODS else hint
    span = max(node.start, node.end - len(name)), node.end
    raise SceneError(f"no value has a part called '{shortened(name)}'", span, WRITTEN_OTHERWISE.get(node.symbol, hint))


def _is_module(subject: Expression) -> bool:
    return isinstance(subject, Name) and subject.name in _MODULES


def _in_a_module(name: str, span: Span) -> SceneError:
    word = name.lower()
    if word in FUNCTIONS or word in values.NAMED or word == "seed":
        hint = f"let it stand alone: write {FUNCTIONS[word].usage if word in FUNCTIONS else word}."
    else:
        hint = WRITTEN_OTHERWISE.get(word) or suggestion(name, FUNCTIONS, "Functions stand alone, as in sin(x).")
    return SceneError(f"there are no modules to take '{shortened(name)}' from", span, hint)


def stray_lambda(node: Lambda) -> SceneError:
    hint = "make a function with def f(x) = 2 * x, and call it by its name."
    return SceneError("a lambda can only be the key of sort, sorted, min or max", node.span, hint)


def stray_spread(node: Spread) -> SceneError:
    return SceneError("a * cannot spread values here", node.span, "name each value, as in f(p.x, p.y).")


def wrong_key(key: Expression) -> SceneError:
    hint = "write a function's name, as in key=len, or key=lambda p: p.y."
    return SceneError("a key should be a function of one item", key.span, hint)


def wrong_keyword(call: Call, keyword: Name, names: Sequence[str], usage: str) -> SceneError:
    function, word = call.name.removeprefix("."), shortened(keyword.name)
    if keyword.name in names:
        return SceneError(f"'{word}' has got its value already, by its place", keyword.span, f"write {usage}.")
    advice = f"By name it takes {listed(names, 'and')}." if names else f"Give each value by its place: {usage}."
    return SceneError(f"{function} takes nothing called '{word}'", keyword.span, suggestion(word, names, advice))


def unused_value(call: Call, usage: str) -> SceneError:
    name = call.name.removeprefix(".")
    hint = statements.offer("point") if name == "dot" and usage == FUNCTIONS["dot"].usage else ""
    return SceneError(f"{name} gives a value, but nothing uses it", call.span, hint or f"keep it: let v = {usage}")


def no_value(call: Call, usage: str, is_own: bool) -> SceneError:
    if not is_own:
        return SceneError(f"{call.name.removeprefix('.')} gives no value", call.span, "call it on a line of its own.")
    hint = f"call it on a line of its own, or end it with 'return' and a value, or define a value: def {usage} = ..."
    return SceneError(f"{call.name} runs statements, and gives no value", call.span, hint)


def wrong_count(call: Call, usage: str) -> SceneError:
    count = len(call.arguments) - call.name.startswith(".")
    message = f"{call.name.removeprefix('.')} cannot take {counted(count, 'value')}"
    return SceneError(message, call.span, f"write {usage}.")
