"""Recognise what a C programmer types, and write the same code as a scene has it."""

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from scenelang.base.diagnostics import Span

_NAME = r"[^\W\d]\w*"
_PLACE = rf"{_NAME}(?:\[[^\]\n]*\])*"
_TYPE = r"(?:let|var|const|auto|unsigned|int|long|float|double|size_t)[ \t]+"
_COUNTED = re.compile(rf"(?P<place>{_PLACE}) *(?P<sign>\+\+|--)|(?<![\w)\]])(?P<before>\+\+|--)(?P<after>{_PLACE})")
_FOR = re.compile(rf"(?i:for) *\(? *(?:{_TYPE})*(?P<name>{_NAME}) *=(?P<first>[^;]+);(?P<test>[^;]+);(?P<rest>[^{{]*)")
_DECLARED = re.compile(rf"(?:{_TYPE})+(?={_NAME} *=)")
_LONGEST = 400  # characters of a line; the rewritten code has to be readable in a hint

# What ends an expression on either side of it, besides a bracket that does not belong to it.
_WORDS = r"\b(?:let|if|elif|while|return|in|point|line|rect|polygon|curve|flood|text|translate|rotate|scale|shear|at|"
_WORDS += r"colou?r|fill|width|size|from|to|using|step|dashed|dotted)\b"
_ENDS_VALUE = re.compile(rf"(?<![=!<>])=(?!=)|[,;#]|->|\.\.|{_WORDS}(?! *(?:[-+*/%<>?:),]|[=!]=))")


class Rewrite(NamedTuple):
    problem: str
    span: Span
    code: str  # which mends the scene, when it is put in place of the span


def from_c(text: str, fault: int) -> Rewrite | None:
    """The rewriting of the construct at which the parser stopped, if it is one of C's."""
    start = max(text.rfind("\n", 0, fault) + 1, fault - _LONGEST)
    line = text[start : fault + _LONGEST].partition("\n")[0]
    for finder in _FINDERS:
        for problem, (first, last), code in finder(line):
            # The parser may take a token or two more before it notices.
            if first <= fault - start <= last + len(line[last:]) - len(line[last:].lstrip()):
                return Rewrite(problem, (start + first, start + last), code)
    return None


def _loops(line: str) -> Iterator[Rewrite]:
    for match in _FOR.finditer(line):
        name, first, test = match["name"], match["first"].strip(), match["test"].strip()
        change = match["rest"].rstrip()
        end = match.start("rest") + len(change)
        if closer := next((i for i, depth in enumerate(_depths(change)) if depth < 0), 0):
            change, end = change[:closer], match.start("rest") + closer + 1
        change = _plain(change.strip())
        span, problem = (match.start(), end), "a 'for' loop goes through a range, and has no semicolons"
        bound = re.fullmatch(rf"{name} *(?P<relation>[<>])(?P<equal>=?)(?P<last>[^<>=&|]+)", test)
        stride = re.fullmatch(rf"{name} *(?:(?P<a>[-+])=|= *{name} *(?P<b>[-+]))(?P<step>.+)", change)
        if (
            bound
            and stride
            and _is_countable(first, bound, stride["step"].strip())
            and (bound["relation"] == "<") == ((stride["a"] or stride["b"]) == "+")
        ):
            is_up, last, step = bound["relation"] == "<", bound["last"].strip(), stride["step"].strip()
            if not bound["equal"]:  # a range includes its end
                last = _moved(last, "-" if is_up else "+", step if "." in step else "1")
            step = step if is_up else f"-{_bracketed(step)}"
            yield Rewrite(problem, span, f"for {name} in {first}..{last}{'' if step == '1' else f' step {step}'}")
        else:
            yield Rewrite(
                problem,
                span,
                f"{_lets(f'{name} = {first}')}; while {_plain(test)} {{ ...; {'; '.join(_split(change))} }}",
            )


def _is_countable(first: str, bound: re.Match[str], step: str) -> bool:
    """Whether a range is sure to have the loop's turns. One that leaves out its end needs to know the last step."""
    if len(_split(first)) > 1 or len(_split(step)) > 1:
        return False
    is_whole = step.isdigit() and not re.search(r"[./]|\bpi\b", first + bound["last"], re.IGNORECASE)
    numbers = [text.strip() for text in (first, bound["last"], step)]
    if all(re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text) for text in numbers) and not is_whole and float(step):
        start, end, stride = map(Fraction, numbers)
        return bool(bound["equal"]) or ("." in step and (end - start) % stride == 0)
    return bool(bound["equal"]) or is_whole


def _split(code: str) -> list[str]:
    """The parts between the commas that are in no brackets."""
    depths = _depths(code)
    return [
        part.strip()
        for part in "".join("\n" if c == "," and not depths[i] else c for i, c in enumerate(code)).split("\n")
    ]


def _lets(code: str) -> str:
    return "; ".join(f"let {part}" for part in _split(code))


def _moved(value: str, sign: str, by: str) -> str:
    if re.fullmatch(r"-?[0-9]+", value) and by == "1":
        return str(int(value) + int(sign + by))
    return f"{value} {sign} {_bracketed(by)}"


def _counts(line: str) -> Iterator[Rewrite]:
    for match in _COUNTED.finditer(line):
        sign = match["sign"] or match["before"]
        if not line.startswith(">", match.end()):  # --> is an arrow
            code = f"{match['place'] or match['after']} {sign[0]}= 1"
            is_alone = re.search(r"(?:^|[;{])\s*$", line[: match.start()])
            yield Rewrite(f"there is no '{sign}'", match.span(), code if is_alone else f"{code}, on a line of its own")


def _choices(line: str) -> Iterator[Rewrite]:
    for match in re.finditer(r"\?", line):
        first, last = _extent(line, match.start(), match.end())
        if (code := _choice(line[first:last])) != line[first:last]:
            yield Rewrite("there is no '?' to choose with", (first, last), code)


def _choice(code: str) -> str:
    """`c ? a : b`, where any part may hold another such choice."""
    depths = _depths(code)
    marks = [i for i, character in enumerate(code) if character in "?:" and depths[i] == 0]
    open_choices = list(accumulate(1 if code[i] == "?" else -1 for i in marks))
    if not marks or code[marks[0]] != "?" or 0 not in open_choices:
        return re.sub(r"^\((.*\?.*)\)$", lambda inner: f"({_choice(inner[1])})", code)
    colon = marks[open_choices.index(0)]
    condition, if_true, if_false = (
        code[: marks[0]].strip(),
        code[marks[0] + 1 : colon].strip(),
        code[colon + 1 :].strip(),
    )
    if_true = _bracketed(_choice(if_true)) if "?" in if_true else if_true
    return f"{if_true} if {_plain(condition)} else {_choice(if_false)}"


def _declarations(line: str) -> Iterator[Rewrite]:
    for match in _DECLARED.finditer(line):
        rest = re.split(r"[;}]| #", line[match.end() :])[0].rstrip()
        depths = _depths(rest)
        commas = [found for found in re.finditer(rf", *(?={_NAME} *=(?!=))", rest) if depths[found.start()] == 0]
        if commas or match[0].strip() != "let":
            starts, ends = [0, *(comma.end() for comma in commas)], [*(comma.start() for comma in commas), len(rest)]
            code = "; ".join(f"let {rest[start:end]}" for start, end in zip(starts, ends, strict=True))
            problem = "a 'let' has only one '='" if commas else f"names are made by 'let', not '{match[0].strip()}'"
            yield Rewrite(problem, (match.start(), match.end() + len(rest)), code)


def _plain(code: str) -> str:
    """A piece of C with its small operators spelled as here."""
    code = _COUNTED.sub(lambda m: f"{m['place'] or m['after']} {(m['sign'] or m['before'])[0]}= 1", code)
    return re.sub(r" *\|\| *", " or ", re.sub(r" *&& *", " and ", re.sub(r"!(?!=)", "not ", code)))


def _bracketed(code: str) -> str:
    depths = _depths(code)
    is_whole = all(depth > 0 or re.match(r"[\w.)\]]", character) for character, depth in zip(code, depths, strict=True))
    return code if is_whole else f"({code})"


def _depths(code: str) -> list[int]:
    """How many brackets are open after each character."""
    depths, depth = [], 0
    for character in code:
        depth += (character in "([{") - (character in ")]}")
        depths.append(depth)
    return depths


def _extent(line: str, start: int, end: int) -> Span:
    """The expression round an operator: as far either way as brackets and other words allow."""
    depths = _depths(line)
    level = depths[start]
    stops = [match.span() for match in _ENDS_VALUE.finditer(line) if depths[match.start()] == level]
    stops += [(i, i + 1) for i, character in enumerate(line) if character in "{}"]
    stops += [
        (i, i + 1) for i in range(start) if line[i] in "([" and depths[i] == level and min(depths[i:start]) >= level
    ]
    stops += [(i, i + 1) for i in range(end, len(line)) if depths[i] < level]
    first = max([stop for _, stop in stops if stop <= start], default=0)
    last = min([stop for stop, _ in stops if stop >= end], default=len(line))
    return first + len(line[first:]) - len(line[first:].lstrip()), len(line[:last].rstrip())


_FINDERS: list[Callable[[str], Iterator[Rewrite]]] = [_loops, _declarations, _choices, _counts]
