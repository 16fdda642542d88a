"""Run a student's Python program, or one function of it: host.py COPY ORIGINAL FUNCTION NUMBER..."""

import ast
import builtins
import inspect
import os
import re
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout, suppress
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from . import stand_ins
else:
    sys.path.insert(0, os.path.dirname(__file__))
    import stand_ins

_EQUIPMENT = re.compile(r"(?i)colou?r|im(g|age)|screen|surf|canvas|win|^ax$|plot|pixel|draw|pen|turtle|^t$|grid|buf")
_LISTS = re.compile(r"(?i)points|pixels|pts|result|out|list")
_MOST_RETURNED = 200_001


def _input(prompt: object = "") -> str:
    """The prompt is not printed. After the numbers, "Press Enter" and "Again?" get an empty line."""
    line = sys.stdin.readline()
    if not line:
        stand_ins.wait(5000)
    return line.rstrip("\n")


def _define(tree: ast.Module, name: str, names: dict[str, Any]) -> None:
    """Only imports, definitions and plain values, so that the program's own asking and drawing do not happen."""
    kinds = ast.Import, ast.ImportFrom, ast.FunctionDef, ast.ClassDef, ast.Assign, ast.AnnAssign
    for node in tree.body:
        asks = isinstance(node, ast.Assign | ast.AnnAssign) and re.search(r"\b(input|stdin)\b", ast.unparse(node))
        if isinstance(node, kinds) and not asks:
            with suppress(Exception), redirect_stdout(None), stand_ins.unseen():
                exec(compile(ast.Module([node], []), name, "exec"), names)


def _call(function: Callable[..., Any], lines: list[str]) -> None:
    """Each line is an argument: a number, or a point."""
    groups = [tuple(map(int, re.split("[ ,]", line))) for line in lines]
    given = iter([group if len(group) > 1 else group[0] for group in groups])
    parameters = inspect.signature(function).parameters.values()
    needed = [one.name for one in parameters if one.default is one.empty] or [one.name for one in parameters]
    lists: dict[str, list[Any]] = {name: [] for name in needed if _LISTS.fullmatch(name)}
    arguments = [
        lists[name]
        if name in lists
        else stand_ins.StandIn("putpixel")
        if _EQUIPMENT.search(name)
        else next(given, None)
        for name in needed
    ]
    result = function(*arguments)
    for points in [result] if result is not None else lists.values():
        _report(points)


def _is_x_and_y(result: Any) -> bool:
    if not isinstance(result, tuple | list) or len(result) != 2 or not hasattr(result[0], "__len__"):
        return False
    return len(result[0]) != 2 or (isinstance(result, tuple) and isinstance(result[0], list))


def _report(result: Any) -> None:
    """Pixels, or a list of x and a list of y."""
    if isinstance(result, str):
        print(result)
    elif _is_x_and_y(result):
        _report(zip(*result, strict=False))
    elif not isinstance(result, int):
        for _, entry in zip(range(_MOST_RETURNED), result, strict=False):
            stand_ins.report("pixel", *((entry.x, entry.y) if hasattr(entry, "x") else entry[:2]))


def main(copy: str, original: str, function: str, *numbers: str) -> None:
    with open(copy, encoding="utf-8") as file:
        tree = ast.parse(file.read(), original)
    sys.argv, sys.path[0] = [original, *numbers], os.path.dirname(original)
    vars(builtins)["input"], vars(time)["sleep"], vars(os)["system"] = _input, lambda _: stand_ins.wait(), lambda _: 0
    stand_ins.install({node.id for node in ast.walk(tree) if isinstance(node, ast.Name)})
    names = vars(sys.modules.setdefault("lab", type(sys)("lab")))
    names |= {"__name__": "__main__" if function == "-" else "lab", "__file__": original}
    try:
        if function == "-":
            exec(compile(tree, original, "exec"), names)
        else:
            _define(tree, original, names)
            _call(names[function], sys.stdin.read().splitlines())
    except SystemExit:
        pass
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == original]
        stand_ins.close()
        sys.exit(f"{type(error).__name__}: {error}" + (f", on line {lines[-1]}" if lines else ""))
    stand_ins.close("end")


if __name__ == "__main__":
    main(*sys.argv[1:])
