"""The `check` command: one answer, the answers of a class, or a program that is run."""

import argparse
import glob
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

from scenelang.algorithms.algorithm import Family
from scenelang.base.diagnostics import SceneError, warnings_sent_to
from scenelang.document import writing
from scenelang.document.model import Document
from scenelang.export.exhibit import text_writer
from scenelang.export.files import FileWriter, write_all
from scenelang.study.check import marking
from scenelang.study.check.checking import CheckReport, Expected
from scenelang.study.check.marking import STATUS, Grade, Leniency
from scenelang.study.check.running import languages
from scenelang.study.check.running.feeding import read_order
from scenelang.study.check.running.judging import Judgement
from scenelang.study.check.running.outputs import of_command
from scenelang.study.check.running.trial import Trial, algorithm_for
from scenelang.study.check.submissions import check_bytes, check_file
from scenelang.study.diagnosis.explanations import NO_MISTAKES
from scenelang.study.wording import to_json

from . import commands

Progress = Callable[[float], None]


def perform(options: argparse.Namespace, progress: Progress) -> tuple[str, int]:
    """Write the files that are asked for, and return what to print and the exit status."""
    leniency = Leniency.of(options.within, options.accept)
    names = [found for pattern in options.answers for found in _matching(pattern, options.output)]
    if len(options.answers) == 1 and _is_pattern(names[0]):
        raise _no_match(names[0])
    is_one = names == options.answers and len(names) <= 1
    if options.shape:
        return _programs(names, is_one, options, leniency, progress)
    expected = Expected(commands.renderer_of(options), options.frame or 0)
    if is_one:
        return _one(expected, names[0], options, leniency)
    _refuse_outputs(options, "several answers")
    marks = _marked(names, lambda name: Grade.of(name, _checked(expected, name, options), leniency), progress)
    return _of_class(marks, options, [expected.source.path, *map(Path, names)], expected.scene.title)


def _marked(names: list[str], grade: Callable[[str], Grade], progress: Progress) -> list[Grade]:
    marks = []
    for name in dict.fromkeys(names):
        with _noting_warnings() as warnings:
            try:
                if _is_pattern(name):
                    raise _no_match(name)
                marks.append(grade(name)._replace(warnings=warnings))
            except SceneError as error:
                print(error, file=sys.stderr)
                marks.append(Grade.unreadable(name, error))
        progress(len(marks) / len(names))
    return marks


@contextmanager
def _noting_warnings() -> Iterator[list[str]]:
    """Each is printed once, and its message kept."""
    reports: set[str] = set()
    messages: list[str] = []

    def note(report: str) -> None:
        if report not in reports:
            reports.add(report)
            print(report, file=sys.stderr)
            place, _, message = report.splitlines()[0].partition(": warning: ")
            line = re.search(r":(\d+):\d+$", place)
            messages.append(f"line {line[1]}: {message}" if line else message)

    with warnings_sent_to(note):
        yield messages


def _of_class(
    marks: list[Grade], options: argparse.Namespace, inputs: list[Path | None], title: str = ""
) -> tuple[str, int]:
    return _reported(marks, [mark.whole_data() for mark in marks], marking.document(marks, title), options, inputs)


def _reported(
    marks: list[Grade], data: object, document: Document, options: argparse.Namespace, inputs: list[Path | None]
) -> tuple[str, int]:
    writers: dict[str, FileWriter] = {
        ".csv": lambda file: file.write(marking.to_csv(marks)),
        ".json": text_writer(lambda: to_json(data)),
    }
    files = {path: writers[path.suffix.lower()] for path in options.output if path.suffix.lower() in writers}
    write_all(files | writing.files(options.output, lambda: document), inputs)
    return _printed(data, document, options), max(STATUS[mark.verdict] for mark in marks)


def _printed(data: object, document: Document, options: argparse.Namespace) -> str:
    return to_json(data) if options.format == "json" else writing.as_text(document, options.format or "text")


def _matching(pattern: str, outputs: list[Path]) -> list[str]:
    """Windows leaves patterns to the program."""
    if not _is_pattern(pattern):
        return [pattern]
    path, function = languages.parted(pattern)
    if function:
        return [f"{name}:{function}" for name in _matching(str(path), outputs)]
    written = {os.path.abspath(path) for path in outputs}  # the marks of an earlier run are no answer
    found = glob.glob(pattern.replace("[", "[[]"), recursive=True)
    found = sorted(name for name in found if os.path.isfile(name) and os.path.abspath(name) not in written)
    return found or [pattern]


def _is_pattern(name: str) -> bool:
    return any(character in name for character in "*?") and not os.path.exists(name)


def _no_match(pattern: str) -> SceneError:
    return SceneError(
        f"no file matches '{pattern}'", hint=f"the folder searched was {Path(pattern).parent.absolute()}."
    )


def _checked(expected: Expected, name: str, options: argparse.Namespace) -> CheckReport:
    if name == "-":
        return check_bytes(expected, commands.standard_input(), commands.STDIN, None, options.encoding)
    try:
        return check_file(expected, Path(name), options.encoding)
    except SceneError:
        if not languages.is_program(name):
            raise
        hint = f"name a file with what it prints. Or run it, with no scene: scenelang check --shape line {name}"
        raise SceneError(f"'{name}' is a program, and not its answer", hint=hint) from None


def _one(expected: Expected, name: str, options: argparse.Namespace, leniency: Leniency) -> tuple[str, int]:
    with _noting_warnings() as warnings:
        check = _checked(expected, name, options)
    mark = Grade.of(name, check, leniency)._replace(warnings=warnings)
    marks: dict[str, FileWriter] = {".csv": lambda file: file.write(marking.to_csv([mark]))}
    look = commands.look_of(options)
    check.closing = [marking.ACCEPTED] * (mark.verdict == "accepted")
    check.save(options.output, look, [Path(name)], marks)
    data = check.data() | {"verdict": mark.verdict, "warnings": warnings}
    return _printed(data, check.document(look), options), STATUS[mark.verdict]


def _programs(
    names: list[str], is_one: bool, options: argparse.Namespace, leniency: Leniency, progress: Progress
) -> tuple[str, int]:
    _refuse_outputs(options, "a program")
    shape = Family(options.shape)
    using, order = algorithm_for(shape, options.using), options.input and read_order(shape, options.input)
    if not (options.run and using):  # those two together ask for exactly that algorithm's pixels
        leniency = leniency._replace(kinds=leniency.kinds | NO_MISTAKES)

    def judged(name: str, progress: Progress) -> Judgement:
        with nullcontext(of_command(name)) if options.run else languages.prepared(name, options.encoding) as lab:
            trial = Trial(lab, name, shape, using, order, progress)
        return Judgement(trial, leniency)

    inputs: list[Path | None] = [languages.parted(name)[0] for name in names]
    if not is_one:
        return _of_class(_marked(names, lambda name: judged(name, lambda _: None).grade(), progress), options, inputs)
    with _noting_warnings() as warnings:
        judgement = judged(options.run or names[0], progress)
    data, document = judgement.data() | {"warnings": warnings}, judgement.document(commands.look_of(options))
    return _reported([judgement.grade()._replace(warnings=warnings)], data, document, options, inputs)


def _refuse_outputs(options: argparse.Namespace, case: str) -> None:
    for path in options.output:
        if path.suffix.lower() not in (".csv", ".json", *writing.EXTENSIONS):
            hint = "write .docx, .html, .md, .tex, .csv or .json, or check one answer to get its picture."
            raise SceneError(f"'{path}' cannot be written for {case}", hint=hint)
