"""Find a language's tools, and turn what they complain of into one error with its place."""

import ast
import re
import shutil
from collections.abc import Sequence
from pathlib import Path

from scenelang.base.diagnostics import SceneError, Source, Span
from scenelang.base.phrases import listed, shortened, suggestion

from . import processes

_SECONDS = 120
_ERROR = re.compile(r"(?m)^(?P<file>.+?):(?P<line>\d+):(?:(?P<column>\d+):)? (?:fatal )?error: (?P<words>.*)")
_OF_NODE = re.compile(r"(?ms)\A(?P<file>[^\n]+):(?P<line>\d+)(?P<column>)$.*?^(?P<words>\w*Error[^\n]*)")
_UNKNOWN = re.compile(
    r"undefined reference to [`'](\w+)|undefined symbol: (\w+)|\"_(\w+)\", referenced"
    r"|'(\w+)' (?:was not declared|undeclared|does not name a type)|(?:undeclared identifier|unknown type name) '(\w+)'"
)
_NO_HEADER = re.compile(r"(\S+): No such file|'(\S+)' file not found")


def tool(names: Sequence[str], language: str, remedy: str) -> str:
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    hint = f"{remedy}, and open a new terminal. Or build the program yourself, and use --run."
    raise SceneError(f"{language} needs {listed(names)}, which is not on the PATH", hint=hint)


def complaints(words: Sequence[str], folder: Path) -> str:
    """Empty if the tool succeeds."""
    try:
        ended = processes.run(words, "", _SECONDS, folder, {"LC_ALL": "C"})
    except OSError as error:
        raise SceneError(f"cannot run '{words[0]}': {error.strerror}", hint="install it again.") from None
    said = processes.text_of(ended.errors + ended.out).replace("\r", "").strip()
    return "" if ended.status == 0 else said or f"{Path(words[0]).stem} failed without a word"


def errors_in(source: Source, complaints: str) -> list[tuple[str, Span | None]]:
    """A place in another file is given in words."""
    found: list[tuple[str, Span | None]] = []
    for error in [*_ERROR.finditer(complaints), *_OF_NODE.finditer(complaints)]:
        if Path(error["file"]).suffix in (".h", ".hpp", ".tcc", ""):
            found.append((f"{error['words']} (in {Path(error['file']).name}, line {error['line']})", None))
        else:
            found.append((error["words"], _place(source, int(error["line"]), int(error["column"] or 0))))
    return found


def first_error(source: Source, complaints: str) -> SceneError:
    words, span = next(iter(errors_in(source, complaints)), (complaints, None))
    if unknown := _UNKNOWN.search(words):
        name = unknown[unknown.lastindex or 0]
        used = re.search(rf"\b{name}\b", source.text)
        if name in ("main", "WinMain"):
            return SceneError("this program has no main function", hint="add one that reads the numbers and draws.")
        hint = "check its spelling. If it is a library's, it is not among the calls that scenelang supplies: "
        hint += "take it out, or build the program yourself and use --run."
        return SceneError(f"'{name}' is not defined", span or (used and used.span()), hint)
    if header := _NO_HEADER.search(words):
        hint = "put it beside the program, or build the program yourself and use --run."
        return SceneError(f"there is no header called '{header[1] or header[2]}'", span, hint)
    hint = "mend that, or build the program yourself and use --run."
    return SceneError(f"this does not compile: {shortened(words.splitlines()[0], 200)}", span, hint)


def check_python(source: Source, function: str) -> None:
    try:
        tree = ast.parse(source.text)
    except (SyntaxError, ValueError, RecursionError) as error:
        place = _place(source, getattr(error, "lineno", 0) or 1, getattr(error, "offset", 0) or 0)
        raise SceneError(f"this is not Python 3: {getattr(error, 'msg', error)}", place, "mend that line.") from None
    if function:
        check_function(function, [node.name for node in tree.body if isinstance(node, ast.FunctionDef)])


def check_function(name: str, defined: Sequence[str]) -> None:
    if name not in defined:
        advice = f"It has {listed(defined, 'and')}." if defined else "Define it outside all blocks."
        raise SceneError(
            f"this file has no function called '{shortened(name)}'", hint=suggestion(name, defined, advice)
        )


def _place(source: Source, line: int, column: int) -> Span:
    """The word at a column, or without one the line's first."""
    lines = source.text.split("\n")[:line]
    start, text = sum(len(before) + 1 for before in lines[:-1]), lines[-1]
    column = min(column - 1, len(text)) if column else len(text) - len(text.lstrip())
    word = re.match(r"\w+|.?", text[column:])
    return start + column, start + column + len(word[0] if word else "")
