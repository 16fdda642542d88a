"""Put theories into words: the likeliest first, then its rivals, each with an input that tells it from the first."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.base.phrases import listed
from scenelang.study.records import Explanation

from . import inputs
from .loops import textbook
from .observations import right_program
from .programs import Imitation, Stroke
from .search import drawn
from .theories import Theory

KINDS = (
    "outside_loop", "decision", "neighbors", "clipping", "transform", "weights", "update_order", "plot_order",
    "increment", "wrong_test", "initial_value", "region", "integer_division", "step_count", "stuck", "one_octant",
    "steep", "symmetry", "walked_part", "axis_pixels", "first_pixel", "last_pixel", "overshoot", "open_tips",
    "truncation", "notch", "crossings", "edges", "boundary", "sampled", "flipped", "swapped", "shifted", "variant",
)  # fmt: skip
"""In the order in which those of one theory are told."""

NO_MISTAKES = frozenset(["variant", "open_tips"])
"""The kinds that a program copied from a good book has."""

NO_MISTAKE = "This is no mistake, but a legitimate variant"
TOGETHER = "Together with that: "
OTHER_TIES = "settle ties in another way than the scene's."

_MOST_THEORIES = 3
_ABOUT_AS_LIKELY = 2.0  # bits
_SPELLED_OUT = {"increment", "initial_value"}  # kinds whose messages give one formula of the many that may fit
_OTHER_SLIPS = " Other slips of this kind can give the same pixels, so go through all your formulas."
_LIBRARIES = {
    "bresenham(start=first)": "Pillow and scikit-image",
    "bresenham(ties=straight)": "OpenCV",
    "dda(halves=even)": "Python's round",
}


class Findings(NamedTuple):
    explanations: list[Explanation]  # those of the likeliest theory, and then those of its rivals
    kinds: list[set[str]]  # of each theory that is about as likely as the best
    summary: str  # such as "truncation or increment + last_pixel"
    telling_input: str | None = None
    lead: Sequence[Explanation] = ()  # those of the likeliest theory; beside a mistake, a variant is only noise
    rivals: Sequence[str] = ()  # each in one line
    about: Sequence[Stroke] = ()  # the calls that the first cause explains, if not all

    def lines(self) -> list[str]:
        rivals = ["", "The same pixels can also come from:", *(f"- {rival}" for rival in self.rivals)]
        return [f"{cause.message} [{cause.kind}]" for cause in self.lead] + (rivals if self.rivals else [])

    @property
    def sentence(self) -> str:
        """The likeliest cause, without the advice."""
        return " ".join(first_sentence(cause.message) for cause in self.lead)


def first_sentence(message: str) -> str:
    return re.split(r"(?<=\.) ", message)[0]


def findings(theories: Sequence[Theory]) -> Findings:
    different: dict[frozenset[str], Theory] = {}
    for theory in theories:
        different.setdefault(_gist(theory), theory)
    # A rival that needs all that a better theory does, and more, adds nothing.
    needs = [{"symmetry" if part == "walked_part" else part for part in gist} for gist in different]
    told = [theory for i, theory in enumerate(different.values()) if not any(other <= needs[i] for other in needs[:i])]
    explanations, telling_inputs, rivals = [], [], []
    for number, theory in enumerate(told[:_MOST_THEORIES]):
        causes = _causes(theory)
        others = {cause for other in theories if _kinds(other) == _kinds(theory) for cause in _causes(other, False)}
        is_unsure = {kind for kind, _ in others.difference(causes)} & _SPELLED_OUT
        if all(len(strokes) == 1 for strokes, _ in theory.accounts):  # one shape never settles a formula
            is_unsure = _SPELLED_OUT
        causes = [(kind, message + _OTHER_SLIPS * (kind in is_unsure)) for kind, message in causes]
        for place, (kind, message) in enumerate(causes):
            lead = TOGETHER if place else "The same pixels can also come from this: " if number else ""
            if number and place == len(causes) - 1:
                telling_inputs.append(_telling_input(told[0], theory))
                message += (
                    f" To tell it from the first cause, check your program on '{telling_inputs[-1]}'."
                    if telling_inputs[-1]
                    else " To tell it from the first cause, look at your code."
                )
            explanations.append(Explanation(kind, lead + (_unreassuring(message) if lead else message)))
        if number and first_sentence(causes[0][1]) != first_sentence(explanations[0].message):
            kinds = " + ".join(dict.fromkeys(kind for kind, _ in causes))
            test = f" Try '{telling_inputs[-1]}' to tell." if telling_inputs[-1] else ""
            rivals.append(f"{first_sentence(_unreassuring(causes[0][1]))}{test} [{kinds}]")
    likely = [
        set(_kinds(theory)) for theory in different.values() if theory.cost <= theories[0].cost + _ABOUT_AS_LIKELY
    ]
    sums = (" + ".join(sorted(_kinds(theory), key=KINDS.index)) for theory in told[:_MOST_THEORIES])
    summary = " or ".join(dict.fromkeys(sums))
    first = explanations[: len(_causes(told[0]))] if told else []
    first = [cause for cause in first if cause.kind not in NO_MISTAKES] or first
    return Findings(explanations, likely, summary, next(filter(None, telling_inputs), None), first, rivals)


def _unreassuring(message: str) -> str:
    return message.replace(NO_MISTAKE, "A legitimate variant")


def _gist(theory: Theory) -> frozenset[str]:
    """Loops have many slips of a kind, which count as one. Each fault of the other labs is its own."""
    return _kinds(theory) | {edit.message for edit in theory.edits if edit.kind in ("clipping", "transform")}


def _kinds(theory: Theory) -> frozenset[str]:
    edits = [*theory.edits, *(edit for _, account in theory.accounts for edit in account.edits)]
    is_variant = any(account.sound or not account.edits for _, account in theory.accounts)
    return frozenset([edit.kind for edit in edits] + ["variant"] * is_variant)


def _causes(theory: Theory, with_variants: bool = True) -> list[tuple[str, str]]:
    causes = [(edit.kind, edit.message) for edit in theory.edits]
    for strokes, account in theory.accounts:
        causes += [(edit.kind, edit.message) for edit in account.edits]
        if with_variants and (account.sound or not account.edits):
            program = account.sound if account.edits and account.sound else account.program
            causes.append(("variant", _variant(program, strokes, _kinds(theory) == {"variant"})))
    return sorted(dict.fromkeys(causes), key=lambda cause: KINDS.index(cause[0]))


def _variant(program: Imitation, strokes: list[Stroke], is_alone: bool) -> str:
    named, wanted = strokes[0].using, [program.draw(stroke) for stroke in strokes]
    opening = NO_MISTAKE if is_alone else "One difference is a legitimate variant"
    if sum(stroke.length for stroke in strokes) > 2000 and "choice" in program.parts:
        same: list[Choice] = [program.parts["choice"]]
    else:
        tried = ((choice, right_program(choice)) for choice in textbook.choices(named.family))
        same = [
            c for c, other in tried if all(other.draw(s) == pixels for s, pixels in zip(strokes, wanted, strict=True))
        ]
    if not same:
        return f"{opening}: your {named.family}s {OTHER_TIES}"
    same = [c for c in same if c.option("precision") in (None, "exact") or c.name == named.name == "dda"] or same
    simplest = max(1, min(len(choice.given) for choice in same))
    shown = sorted(same, key=lambda c: (c.name != named.name, c.name != "bresenham", len(c.given), c.label))
    labels = [choice.label for choice in shown if len(choice.given) <= simplest][:6]
    clauses = [
        f"'using {label}'" + (f" (as in {_LIBRARIES[label]})" if label in _LIBRARIES else "") for label in labels
    ]
    return f"{opening}: your {named.family}s are drawn as by {listed(clauses)}."


def _telling_input(one: Theory, other: Theory) -> str | None:
    """The smallest of the revealing inputs on which two theories draw different pixels."""
    routines = {strokes[0].using: None for theory in (one, other) for strokes, _ in theory.accounts}
    accounts = [account for theory in (one, other) for _, account in theory.accounts]
    are_moves = {edit.kind for edit in one.edits + other.edits} <= {"flipped", "swapped", "shifted"}
    if not are_moves or any(set(account.edits) & set(account.program.loop.loose_edits) for account in accounts):
        return None  # what they would draw is not known
    for using in routines or [Choice(Family.LINE, "bresenham")]:
        programs = [
            next((a.program for strokes, a in theory.accounts if strokes[0].using == using), right_program(using))
            for theory in (one, other)
        ]
        for numbers in filter(any, inputs.NUMBERS.get(using.family, ())):
            stroke = inputs.stroke(using, numbers)
            is_lopsided = one.edits != other.edits and numbers in _LOPSIDED
            if is_lopsided or (
                one.edits == other.edits and drawn(programs[0], [stroke]) != drawn(programs[1], [stroke])
            ):
                return inputs.statement(using.family, numbers)
    return None


_LOPSIDED = (3, 2, 20, 7), (40, 25, 16), (100, 60, 40, 23)  # no flip, swap or shift of one of these is like another
