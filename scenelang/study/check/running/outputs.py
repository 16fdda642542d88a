"""One run of a student's program: what it plotted, what it printed, and how it ended.

Our stand-ins for graphics libraries write to the file that SCENELANG_PLOTS names, a line for each of these:

    pixel X Y     a call that plots
    vertex X Y    a corner of something that may be the shape, or only its axes
    screen        negative coordinates cannot be seen
    centred       now they can
    endless       it was stopped after too many calls
    end           it ended by itself, whatever its exit status
"""

import math
import re
import signal
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from scenelang.base.diagnostics import SceneError, printable
from scenelang.base.phrases import shortened
from scenelang.study.check.views import Place

from . import processes
from .processes import Ended, text_of

SECONDS = 5
"""What one run may take."""

PLOTS = "pixel", "vertex"
_FAR = 10**9


class Output(NamedTuple):
    printed: bytes = b""
    plots: Mapping[str, Sequence[Place]] = {}
    is_screen: bool = False
    problem: str | None = None  # "crash", "hang" or "endless output"
    detail: str = ""


class Lab(NamedTuple):
    """A student's program, ready to run."""

    run: Callable[[str], Output]  # with what is typed into it
    source: str = ""


def of_command(command: str) -> Lab:
    def run(typed: str) -> Output:
        ended = processes.run(command, typed, SECONDS)
        if processes.was_not_found(command, ended):
            hint = "try it in this terminal by itself. A program in this folder may need ./ or .\\ before its name."
            raise SceneError(f"cannot run '{shortened(command)}': {_how_it_ended(ended)}", hint=hint)
        return _output(ended, "")

    return Lab(run)


def run_in(folder: Path, words: Sequence[str], typed: str) -> Output:
    """It gets the numbers as its arguments too."""
    plots = folder / "plots.txt"
    plots.write_bytes(b"")
    arguments = re.split(r"[\s,]+", typed.strip())
    ended = processes.run([*words, *arguments], typed, SECONDS, folder, {"SCENELANG_PLOTS": plots.name})
    return _output(ended, plots.read_text("ascii", "replace"))


def _output(ended: Ended, written: str) -> Output:
    marks = re.findall(r"(?m)^[a-z]+$", written)
    if ended.has_overflowed:
        return Output(problem="endless output", detail=f"it printed more than {processes.OUTPUT_BYTES // 10**6} MB")
    if "endless" in marks:
        return Output(problem="endless output", detail="it plotted on and on")
    if ended.status is None:
        return Output(problem="hang", detail=f"it had not ended after {SECONDS} seconds")
    plots = {
        kind: [(_number(x), _number(y)) for x, y in re.findall(rf"(?m)^{kind} (\S+) (\S+)\n", written)]
        for kind in PLOTS
    }
    output = Output(ended.out, plots, "screen" in marks and "centred" not in marks)
    # An old `void main()` ends with any status, so a crash must also have a signal, a complaint or no output.
    is_bad = ended.status and (ended.errors.strip() or not ended.out.strip() or not 0 < ended.status < 128)
    return output._replace(problem="crash", detail=_how_it_ended(ended)) if is_bad and "end" not in marks else output


def _number(word: str) -> float:
    """One that is not finite lies far away."""
    try:
        return max(-_FAR, min(float(word), _FAR)) if math.isfinite(float(word)) else -_FAR
    except ValueError:
        return -_FAR


def _how_it_ended(ended: Ended) -> str:
    causes = {
        **dict.fromkeys([-signal.SIGFPE, 0xC0000094], "it divided a whole number by zero"),
        **dict.fromkeys([-signal.SIGSEGV, 0xC0000005, 0xC00000FD], "it used memory that is not its own"),
    }
    lines = text_of(ended.errors).strip().splitlines()
    # Java and Node.js put the error before the calls that led to it.
    words = next((line for line in lines[::-1] if re.match(r"Exception in|\w*Error\b", line)), "".join(lines[-1:]))
    if "HeadlessException" in words:
        hint = 'in the method that plots, write System.out.println(x + "," + y); and call it without a window.'
        raise SceneError("this Java program draws in a window, which cannot be followed", hint=hint)
    how = causes.get(ended.status or 0, f"it ended with status {ended.status}")
    return how + (f": {printable(shortened(words, 160))}" if words else "")
