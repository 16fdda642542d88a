"""What to say of a name that means nothing, or of a function that is used wrongly."""

from scenelang.base import colors
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import counted, listed, shortened, suggestion
from scenelang.language.runtime import values
from scenelang.language.syntax.nodes import Call, Name
from scenelang.language.words import statements
from scenelang.language.words.builtins import FUNCTIONS, METHODS
from scenelang.language.words.foreign import WRITTEN_OTHERWISE

SCENE_VALUES = ("frame", "frames", "presses", "width", "height")

_WRITTEN_OTHERWISE = WRITTEN_OTHERWISE | {
    "float": "every number can have a fraction already, so leave it out.",
    ".sort": "write xs = sorted(xs).",
    ".reverse": "write xs = reversed(xs).",
    ".copy": "xs[:] copies a list.",
    ".push": "write xs.append(x).",
    ".push_back": "write xs.append(x).",
    ".size": "write len(xs).",
    ".format": 'put the values into the string, as in "{v:.2f}".',
}
_MODULES = ("math", "random", "np", "numpy")


def unknown_value(name: Name, visible: list[str]) -> SceneError:
    word, shown = name.name.lower(), shortened(name.name)
    if name.is_color:
        advice = "Colours are CSS names such as red and skyblue, hex codes such as #3366cc, or rgb(51, 102, 204)."
        hint = suggestion(name.name, [*colors.NAMES, *visible], advice)
        return SceneError(f"no colour is called '{shown}'", name.span, hint)
    if word in SCENE_VALUES:
        hint = f"it is known after a '{'frames' if word == 'frames' else 'canvas'}' statement."
    elif f"{name.name}()" in visible or word in FUNCTIONS:
        hint = f"{name.name} is a function: call it with brackets, as in {name.name}(x)."
    else:
        known = [*visible, "pi", "true", "false", *SCENE_VALUES]
        hint = name.hint or suggestion(name.name, known, f"Make a name first, as in: let {shown} = 1")
    return SceneError(f"nothing is called '{shown}'", name.span, hint)


def nothing_to_change(name: Name, visible: list[str]) -> SceneError:
    word, shown = name.name.lower(), shortened(name.name)
    hint = suggestion(name.name, visible, f"A new name needs 'let', as in: let {shown} = ...")
    if word in values.CONSTANTS or word in SCENE_VALUES:
        hint = f"'{shown}' is built in. Make your own with: let {shown} = ..."
    elif word[:-1] in ("circle", "ellipse", "arc"):
        hint = statements.offer(word[:-1])
    return SceneError(f"there is no '{shown}' to change", name.span, hint)


def unknown_function(call: Call, is_statement: bool, visible: list[str]) -> SceneError:
    defined = [name.removesuffix("()") for name in visible if name.endswith("()")]
    hint = suggestion(call.name, [*defined, *FUNCTIONS], "A function of your own needs its 'def' before the call.")
    if call.name.lower() in _WRITTEN_OTHERWISE:
        hint = _WRITTEN_OTHERWISE[call.name.lower()]
    elif call.name.lower() in METHODS:
        hint = f"write {METHODS[call.name.lower()].usage}."
    elif is_statement and not suggestion(call.name, defined):
        meant = statements.meant_by(call.name)
        hint = statements.offer(meant) if meant else hint
    return SceneError(
        f"no function is called '{shortened(call.name)}'", (call.start, call.start + len(call.name)), hint
    )


def unknown_method(call: Call) -> SceneError:
    name, subject = call.name[1:], call.arguments[0]
    hint = suggestion(name, METHODS, f"Lists and strings have {listed(METHODS, 'and')}.")
    if name.lower() in FUNCTIONS or (isinstance(subject, Name) and subject.name in _MODULES):
        hint = suggestion(name, FUNCTIONS, "Functions stand alone, as in sin(x), with nothing before their names.")
        return SceneError(f"'{shortened(name)}' is not a method, and there are no modules", call.span, hint)
    hint = _WRITTEN_OTHERWISE.get(call.name.lower(), hint)
    return SceneError(f"no value has a method called '{shortened(name)}'", call.span, hint)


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
