"""Run a student's own program on revealing inputs. Only the command does this, and only when it is told to."""

import os
import subprocess
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from typing import IO, Any, NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.base.decoding import evident_encoding
from scenelang.base.diagnostics import SceneError, Source, printable
from scenelang.base.phrases import counted, shortened
from scenelang.language.program import Program, read_algorithm
from scenelang.renderer import Renderer
from scenelang.study.check.checking import CheckReport, Expected, Series, worded
from scenelang.study.check.marking import Leniency
from scenelang.study.check.reading import answers
from scenelang.study.diagnosis import inputs

from . import processes

SECONDS = 5
OUTPUT_BYTES = 1_000_000
"""What one run may take, and print."""

_MOST_HANGS = 3
_NOT_FOUND = 127, 126, 9009  # the exit statuses of a shell that cannot start a command


class Output(NamedTuple):
    data: bytes
    problem: str | None  # "crash", "hang" or "endless output"
    detail: str = ""
    status: int = 0


def run(command: str, typed: str) -> Output:
    out, errors = bytearray(), bytearray()
    with processes.started(command) as (process, stop):

        def collect(stream: IO[bytes], data: bytearray) -> None:
            with stream:
                while len(data) <= OUTPUT_BYTES and (piece := os.read(stream.fileno(), 65536)):
                    data += piece
            if len(data) > OUTPUT_BYTES:
                stop()

        streams = (process.stdout, out), (process.stderr, errors)
        readers = [threading.Thread(target=collect, args=pair, daemon=True) for pair in streams]
        for reader in readers:
            reader.start()
        assert process.stdin
        with suppress(OSError), process.stdin:  # a program need not read what it is given
            process.stdin.write(f"{typed}\n".encode())
        status = None
        with suppress(subprocess.TimeoutExpired):
            status = process.wait(SECONDS)
    for reader in readers:
        reader.join(1)
    if max(len(out), len(errors)) > OUTPUT_BYTES:
        return Output(b"", "endless output", f"it printed more than {OUTPUT_BYTES // 10**6} MB")
    if status is None:
        return Output(b"", "hang", f"it had not ended after {SECONDS} seconds")
    last_words = _text(bytes(errors)).strip().rpartition("\n")[2]
    # An old `void main()` ends with any status, so a crash must also have a signal, a complaint or no output.
    if status and (last_words or not out.strip() or not 0 < status < 128):
        detail = f"it ended with status {status}" + (f": {printable(shortened(last_words, 120))}" if last_words else "")
        return Output(b"", "crash", detail, status)
    return Output(bytes(out), None)


def _text(data: bytes) -> str:
    for encoding in filter(None, [evident_encoding(data), "utf-8", "gb18030"]):
        with suppress(UnicodeError):
            return data.decode(encoding)
    return data.decode("cp1252", "replace")


class TrialRun(NamedTuple):
    typed: str
    scene: str
    check: CheckReport | None
    problem: str | None = None
    detail: str = ""


class Trial:
    """All the runs of one program."""

    def __init__(
        self, command: str, shape: Family, using: str | None, leniency: Leniency, progress: Callable[[float], None]
    ) -> None:
        if using and shape not in read_algorithm(using):
            raise SceneError(
                f"'{shortened(using)}' cannot draw a {shape}", hint="'scenelang algorithms' lists those that can."
            )
        self._all = inputs.NUMBERS[shape]
        self.outcomes: list[TrialRun] = []
        for numbers in self._all:
            scene = inputs.statement(shape, numbers) + (f" using {using}" if using else "")
            self.outcomes.append(self._once(command, " ".join(map(str, numbers)), scene))
            progress(len(self.outcomes) / len(self._all))
            if sum(outcome.problem == "hang" for outcome in self.outcomes) == _MOST_HANGS:
                break
        self.failures = [outcome for outcome in self.outcomes if not (outcome.check and outcome.check.match)]
        self._problems = [outcome for outcome in self.outcomes if outcome.problem]
        checks = [outcome.check for outcome in self.outcomes if outcome.check is not None]
        self.checks = Series(checks)
        # Many sound programs divide by zero for a line of no length. That is reported, but must not hide the rest.
        is_unexplained = not self.checks.match and not self.checks.findings.explanations
        if is_unexplained and shape is Family.LINE and self.outcomes[0].check is not None:
            self.checks = Series(checks[1:])
        is_excused = all(map(leniency.is_near, checks)) or leniency.excuses(self.checks.findings)
        self.verdict = "match" if not self.failures else "accepted" if is_excused and not self._problems else "differs"

    def _once(self, command: str, typed: str, scene: str) -> TrialRun:
        output = run(command, typed)
        if output.status in _NOT_FOUND and not self.outcomes:
            hint = "try it in this terminal by itself. A program in this folder may need ./ or .\\ before its name."
            raise SceneError(f"cannot run '{shortened(command)}': {output.detail}", hint=hint)
        if output.problem:
            return TrialRun(typed, scene, None, output.problem, output.detail)
        expected, text = Expected(Renderer(Program(Source(scene)))), _text(output.data).encode("utf-8", "replace")
        try:
            check = CheckReport(expected, lambda drawn: answers.read(text, "its output", None, drawn, has_echo=False))
        except SceneError as error:
            line = text.decode().splitlines()[error.line - 1 :][:1] if error.line else []
            detail = ": ".join([error.message, *(printable(shortened(shown, 60)) for shown in line)])
            return TrialRun(typed, scene, None, "unreadable output", detail)
        return TrialRun(typed, scene, check)

    def data(self) -> dict[str, Any]:
        runs = [
            {"input": o.typed, "scene": o.scene, "problem": o.problem, "detail": o.detail or None}
            | (o.check.facts() if o.check is not None else {"match": False})
            for o in self.outcomes
        ]
        return {
            "match": not self.failures,
            "verdict": self.verdict,
            "explanations": list(map(asdict, self.checks.findings.explanations)),
            "smallest_failing_input": self.failures[0].typed if self.failures else None,
            "runs": runs,
        }

    def report(self) -> str:
        total = counted(len(self.outcomes), "input")
        if not self.failures:
            return f"The program is right on all {total}.\n"
        first = self.failures[0]
        lines = [
            f"The program differs from the scene on {len(self.failures)} of {total}.",
            f"The smallest is {first.typed}, which is: {first.scene}",
        ]
        if len(self.outcomes) < len(self._all):
            lines.append(f"After {_MOST_HANGS} hangs, the other {len(self._all) - len(self.outcomes)} were not tried.")
        for problem in dict.fromkeys(outcome.problem for outcome in self._problems):
            alike = [outcome for outcome in self._problems if outcome.problem == problem]
            more = f" The same on {counted(len(alike) - 1, 'more input')}." if alike[1:] else ""
            lines += ["", f"{str(problem).capitalize()} on {alike[0].typed}: {alike[0].detail}.{more}"]
        wrong = next((outcome for outcome in self.failures if outcome.check is not None), None)
        if wrong and wrong.check is not None:
            lines += [
                "",
                *([] if wrong is first else [f"The smallest with wrong pixels is {wrong.typed}."]),
                *wrong.check.differences(),
            ]
            causes = worded(self.checks.findings.explanations) or [
                "No known cause fits all the runs. Compare your steps with 'scenelang trace'."
            ]
            lines += [part for cause in causes for part in ("", cause)]
        return "\n".join(lines) + "\n"
