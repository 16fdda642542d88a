"""Say what the runs of a program come to: a verdict, a cause, and an input that shows it."""

from collections.abc import Iterator
from dataclasses import asdict
from statistics import fmean
from typing import Any

from scenelang.base.diagnostics import Source, printable
from scenelang.base.phrases import counted, listed
from scenelang.document.model import Document, Heading, Paragraph, Part
from scenelang.document.prose import Advice, Phrase
from scenelang.export.look import Look
from scenelang.model.geometry import Box
from scenelang.study.check.checking import TRY_A_TRACE
from scenelang.study.check.marking import ACCEPTED, Grade, Leniency
from scenelang.study.diagnosis.diagnosing import diagnose, split_of
from scenelang.study.diagnosis.explanations import NO_MISTAKES, findings
from scenelang.study.diagnosis.input_kinds import CRASH, ENDLESS, RIGHT
from scenelang.study.diagnosis.observations import nearest_to_line
from scenelang.study.report import as_cause

from .feeding import ORDERS
from .trial import MOST_HANGS, Trial, TrialRun

_AT_THE_ENDS = {"first_pixel", "last_pixel", "axis_pixels", "symmetry", "walked_part", "outside_loop", "region"}
_NOTHING = "The program neither plots nor prints a pixel."
_WHY_NOTHING = (
    'If it asks for a choice or other numbers too, say what to type, as in --input "1 {}". '
    "Calls such as line() and circle() are the library's own work, and the mouse is never clicked."
)


class Judgement:
    def __init__(self, trial: Trial, leniency: Leniency) -> None:
        self._trial = trial
        self._failures = [run for run in trial.runs if not run.is_right]
        excused = _at_the_edge(trial.runs)
        self._counted = [run for run in trial.runs if run not in excused]
        self._wrong = [run for run in self._counted if not run.is_right]

        checks = [run.check for run in self._counted if run.check]
        seen = [check.observation for check in checks]
        mishaps = [
            (run.stroke, CRASH if run.problem == "crash" else ENDLESS)
            for run in self._wrong
            if run.problem and run.problem != "unreadable output"
        ]
        self._findings = diagnose(seen, mishaps) if self._wrong and not self._is_blank() else findings([])
        split = split_of(seen, mishaps) if self._wrong and len(seen) + len(mishaps) == len(self._counted) else None
        self._pattern = split.sentence() if split and (RIGHT in split.groups() or not self._findings.lead) else ""
        is_sound = "variant" in leniency.kinds and all(one.is_sound for one in seen)
        is_excused = is_sound or all(map(leniency.is_near, checks)) or leniency.excuses(self._findings)
        passes = is_excused and len(checks) == len(self._counted)
        self.verdict = "match" if not self._failures else "accepted" if passes else "differs"
        self._warn(excused if passes else [])
        self._is_right = not self._wrong or (passes and any(kinds <= NO_MISTAKES for kinds in self._findings.kinds))

    def _warn(self, excused: list[TrialRun]) -> None:
        trial, warn = self._trial, Source("", self._trial.name).warn
        for run in excused[:1]:
            why = "a line of no length" if run.stroke.length == 1 else "perhaps too large for its window"
            others = f", and {len(excused) - 1} more" if excused[1:] else ""
            warn(f"it fails on {run.typed} ({why}){others}, which is not counted", hint=run.detail and f"{run.detail}.")
        if trial.is_guessed:
            message = "its source does not have the numbers of what it drew, so its place and size are not checked"
            warn(message, hint="see that this is the shape that was meant, or let it read its numbers.")
        if trial.has_fractions:
            warn("its coordinates have fractions, and were rounded to the nearest pixel", hint="round them yourself.")
        if trial.manner.last_words:
            warn(f"it always crashes after it has drawn: {trial.manner.last_words}")

    def _notes(self) -> list[str]:
        """What was found out about the program, apart from its faults."""
        manner, notes = self._trial.manner, []
        if manner.fixed:
            shapes = [f"'{run.scene}'" for run in self._trial.runs]
            shown = listed(shapes if len(shapes) <= 4 else [*shapes[:3], f"{len(shapes) - 3} more"], "and")
            notes.append(f"The program's inputs are fixed: its output never changes. It is checked as {shown}.")
        elif not self._is_blank():
            notes.append(f"The program reads {' '.join(manner.order)}.")
        if any(run.stroke.using.name == "cartesian" for run in self._trial.runs):
            notes.append("It is held against 'cartesian', which leaves gaps by its nature.")
        if conventions := manner.view.conventions():
            notes.append(f"It {listed(conventions, 'and')}, which is a convention and no fault.")
        return notes

    def _summary(self) -> str:
        runs, is_fixed = self._trial.runs, self._trial.manner.fixed
        count = f" on {len(self._failures)} of {len(runs)} {'shapes' if is_fixed else 'inputs'}" if runs[1:] else ""
        if not self._is_right:
            return f"The program differs from the scene{count}."
        if self._wrong:
            return f"The program is right. It differs from the scene{count}, but only as books do."
        return (
            "The program is right."
            if is_fixed or self._failures
            else f"The program is right on all {len(runs)} inputs."
        )

    def _shown(self) -> TrialRun | None:
        """The smallest run that shows the real fault, with no tie to confuse it."""
        lead = self._findings.lead[0].kind if self._findings.lead else ""

        def plainness(run: TrialRun) -> tuple[object, ...]:
            assert run.check
            has_ties = not run.stroke.is_round and any(len(some) > 1 for some in nearest_to_line(*run.stroke.numbers))
            is_other_fault = lead not in _AT_THE_ENDS and not run.check.extra
            is_tiny = min(run.stroke.numbers) < 3 if run.stroke.is_round else run.stroke.length < 5
            is_about = not self._findings.about or run.stroke in self._findings.about
            return run.check.observation.is_sound, not is_about, is_other_fault, has_ties, is_tiny

        return min((run for run in self._wrong if run.check), key=plainness, default=None)

    def _problems(self) -> list[str]:
        lines = []
        for problem in dict.fromkeys(filter(None, (run.problem for run in self._wrong))):
            first, *others = (run for run in self._wrong if run.problem == problem)
            more = f" The same on {counted(len(others), 'more input')}." if others else ""
            lines.append(f"{problem.capitalize()} on {first.typed}: {first.detail}.{more}")
        if self._trial.untried:
            lines.append(f"After {MOST_HANGS} hangs, the other {self._trial.untried} were not tried.")
        return lines

    def _is_blank(self) -> bool:
        return not any(run.check and run.check.observation.answer for run in self._trial.runs)

    def document(self, look: Look) -> Document:
        return Document("", "Check", [Heading(printable(self._trial.name), in_terminal=""), *self._parts(look)])

    def _parts(self, look: Look) -> Iterator[Part]:
        if self._is_blank():
            advice = Advice(_WHY_NOTHING.format(" ".join(ORDERS[self._trial.shape][0])))
            yield Paragraph([*(self._problems() or [_NOTHING]), advice])
            return
        causes, shown = self._findings.lines(), None if self._is_right else self._shown()
        is_new = self._pattern and not any(self._pattern in cause for cause in causes)
        yield Paragraph([*self._notes(), self._summary(), *[self._pattern] * bool(is_new)])
        yield Paragraph(self._problems())
        unknown = ["No known cause fits the runs.", TRY_A_TRACE] if shown else []
        yield Paragraph(list(map(as_cause, causes or unknown)))
        if shown and shown.check:
            example = f"For example {shown.typed}, which is: " if shown.typed else "The shape is: "
            opening = Phrase([example, shown.check.subject], example + shown.scene)
            yield Paragraph([opening, *(line for (lines,) in shown.check.differences() for line in lines)])
            yield shown.check.figure(look)
        if self.verdict == "accepted" and not self._is_right:
            yield Paragraph([ACCEPTED])

    def data(self) -> dict[str, Any]:
        runs = [
            {"input": run.typed, "scene": run.scene, "problem": run.problem, "detail": run.detail or None}
            | (run.check.facts() if run.check else {"match": False})
            for run in self._trial.runs
        ]
        shown = self._shown()
        return {
            "match": not self._failures,
            "verdict": self.verdict,
            "explanations": list(map(asdict, self._findings.explanations)),
            "smallest_failing_input": self._failures[0].typed if self._failures else None,
            "shown_input": shown and shown.typed,
            "reads": None if self._trial.manner.fixed else " ".join(self._trial.manner.order),
            "notes": list(filter(None, [*self._notes(), self._pattern])),
            "runs": runs,
        }

    def grade(self) -> Grade:
        checks = [run.check for run in self._counted]
        share = fmean(check.exact_share if check else 0 for check in checks)
        distances = [check.largest_distance if check else None for check in checks]
        distance = None if None in distances else max(filter(None, distances), default=0)
        problem = next(iter(self._problems()), _NOTHING if self._is_blank() else "")
        cause = problem if self._is_blank() else self._findings.sentence or self._pattern or problem
        description = " ".join([*self._notes(), self._summary()])
        return Grade(
            self._trial.name, self.verdict, share, distance, self._findings.summary, description, cause, self.data()
        )


def _at_the_edge(runs: list[TrialRun]) -> list[TrialRun]:
    """The failures that sound programs have: on a line of no length, and where their window or their array ends."""
    drawn = Box.enclosing(
        Box.around(run.check.observation.answer) for run in runs if run.check and run.check.observation.answer
    )

    def is_cropped(run: TrialRun) -> bool:
        x0, y0, x1, y1 = run.stroke.box
        is_outside = bool(drawn and not (drawn.holds(x0, y0) and drawn.holds(x1, y1)))
        if not run.check or not drawn:
            return is_outside and "Index" in run.detail
        return not run.check.extra and not any(drawn.holds(*pixel) for pixel in run.check.missing)

    failures = [run for run in runs if not run.is_right and len(runs) > 1]
    cropped = list(filter(is_cropped, failures))
    return [run for run in failures if run.stroke.length == 1 or (run in cropped and 4 * len(cropped) <= len(runs))]
