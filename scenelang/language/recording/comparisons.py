"""Make a frame's items from its tables: the rows that `compare` blocks and `using` lists drew become contests."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

import numpy as np

from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import shortened
from scenelang.language.syntax import nodes, using
from scenelang.language.words import statements
from scenelang.model.display_list import Table, joined
from scenelang.model.scene import Item, one_by_one
from scenelang.model.shapes import Contest, Entrant, Shape

from .recorder import Recorder

_LARGE_TABLE = 4096  # rows; smaller tables are joined
_NO_CONTENDERS = nodes.Assign, nodes.Expansion, nodes.Param, nodes.Def, nodes.Declare, nodes.Pen, nodes.Jump


class Compared(NamedTuple):
    """One run of a `compare` block."""

    statement: nodes.Compare
    marks: list[int]  # how many shapes had been drawn before each of its statements, and after the last
    is_whole: bool  # a block that a jump leaves draws nothing


class Comparing:
    """Follows the `compare` blocks of a frame as they run."""

    def __init__(self, recorder: Recorder) -> None:
        self.on_change: Callable[[], None] | None = None
        self._recorder = recorder
        self._open: list[Compared] = []
        self._ended: list[Compared] = []

    def begin(self, statement: nodes.Compare) -> None:
        self._open.append(Compared(statement, [], is_whole=False))

    def mark(self) -> None:
        self._open[-1].marks.append(self._recorder.count)
        if self.on_change:
            self.on_change()

    def end(self, is_whole: bool) -> None:
        self.mark()
        self._ended.append(self._open.pop()._replace(is_whole=is_whole))

    def so_far(self) -> list[Compared]:
        """A block that is still running hides its earlier contenders from the present one."""
        hiding = (block for block in self._open if block.marks[0] < block.marks[-1])
        return sorted([*self._ended, *hiding], key=lambda block: block.marks[-1])


_BlockRows = tuple[int, int, Contest | None]
"""The first row of a block, the row after its last, and what stands for them."""


def scene_items(tables: list[Table], compared: list[Compared], text: str) -> list[Item]:
    """`compared` is in the order in which the blocks ended, so an inner one comes before its outer one."""
    rows = _Rows(tables)
    contests: list[_BlockRows] = []

    def items(first: int, stop: int, inner: list[_BlockRows]) -> Iterator[Item]:
        for start, end, contest in inner:
            yield from rows.between(first, start)
            yield from [contest] if contest else []
            first = end
        yield from rows.between(first, stop)

    for block, marks, is_whole in compared:
        inside = []
        while contests and marks[0] <= contests[-1][0] < contests[-1][1]:
            inside.append(contests.pop())
        if not is_whole:
            contests.append((marks[0], marks[-1], None))
            continue
        contenders: list[Entrant] = []
        for statement, (first, stop) in zip(block.block.statements, pairwise(marks), strict=False):
            if _is_contender(statement):
                its_own = [entry for entry in reversed(inside) if first <= entry[0] < stop]
                contenders += _contenders(statement, list(one_by_one(items(first, stop, its_own))), text)
        keyword = block.start, block.start + len("compare")
        if len(contenders) > using.MOST_CONTENDERS:
            raise using.too_many(keyword)
        if len(contenders) < 2:
            raise SceneError("a comparison needs two contenders or more", keyword, statements.usage("compare"))
        contests.append((marks[0], marks[-1], Contest(tuple(contenders), block.span)))
    return list(items(0, rows.count, contests))


def items_after(tables: list[Table], skipped: int) -> Iterator[Item]:
    """Those of the later rows, among which no block begins or ends."""
    rows = _Rows(tables)
    return rows.between(skipped, rows.count)


def _is_contender(statement: nodes.Statement) -> bool:
    if isinstance(statement, nodes.Do):
        return statement.may_draw
    return not isinstance(statement, _NO_CONTENDERS)


class _Rows:
    """The rows of all the tables, numbered through."""

    def __init__(self, tables: list[Table]) -> None:
        self._tables: list[Table] = []
        for are_large, group in groupby(tables, lambda table: table.size >= _LARGE_TABLE):
            same = list(group)
            self._tables += same if are_large else (joined(same[i : i + 16]) for i in range(0, len(same), 16))
        self._firsts = [0, *accumulate(table.size for table in self._tables)]
        self.count = self._firsts[-1]
        self._has_rivals = np.array([bool(form.rivals) for form in tables[0].shared.forms] if tables else [])

    def between(self, first: int, stop: int) -> Iterator[Item]:
        while first < stop:
            index = bisect_right(self._firsts, first) - 1
            table, skipped = self._tables[index], self._firsts[index]
            part = table if first == skipped and stop >= self._firsts[index + 1] else None
            part = part or table.rows(slice(first - skipped, stop - skipped))
            yield from self._split(part)
            first += part.size

    def _split(self, table: Table) -> Iterator[Item]:
        done = 0
        if self._has_rivals.any():
            contested = self._has_rivals[table.form]
            for row, shape in zip(np.flatnonzero(contested).tolist(), table.rows(contested).shapes(), strict=True):
                if done < row:
                    yield table.rows(slice(done, row))
                rivals = table.shared.forms[table.form[row]].rivals
                yield Contest(tuple(Entrant(s.using.label, (shape._replace(style=s),)) for s in rivals), shape.span)
                done = row + 1
        if done < table.size:
            yield table.rows(slice(done, None)) if done else table


def _contenders(statement: nodes.Statement, drawn: list[Shape | Contest], text: str) -> list[Entrant]:
    """What one statement of a `compare` block enters: itself, or each algorithm of its own `using` list."""
    plain = tuple(item for item in drawn if isinstance(item, Shape))
    if len(drawn) == 1 and isinstance(drawn[0], Contest):
        return list(drawn[0].contenders)
    if len(plain) < len(drawn):
        hint = "give each of its algorithms a statement of its own in the compare block."
        raise SceneError("this contender has a comparison inside it", statement.span, hint)
    name, color = text[statement.start : statement.end], None
    if isinstance(statement, nodes.Draw):
        for setting, value in statement.clauses:
            if setting == "color":  # the legend shows the colour, so the name need not
                before = re.sub(r"(?i)colou?r\W*$", "", text[statement.start : value.start])
                name, color = before + text[value.end : statement.end], plain[0].color
    return [Entrant(shortened(" ".join(name.split()), 60), plain, color)]
