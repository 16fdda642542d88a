"""The `check` command: one answer, the answers of a class, or a program that is run."""

import argparse
import glob
import os
import sys
from collections.abc import Callable
from pathlib import Path

from scenelang.algorithms.algorithm import Family
from scenelang.base.diagnostics import SceneError
from scenelang.export.exhibit import text_writer
from scenelang.export.files import FileWriter, write_all
from scenelang.study.check import marking
from scenelang.study.check.checking import CheckReport, Expected
from scenelang.study.check.marking import STATUS, Grade, Leniency
from scenelang.study.check.reading import answers
from scenelang.study.wording import to_json

from . import commands

Progress = Callable[[float], None]

_ACCEPTED = "\nIt passes, since --within or --accept allows for that.\n"


def perform(options: argparse.Namespace, progress: Progress) -> tuple[str, int]:
    """Write the files that are asked for, and return what to print and the exit status."""
    leniency = Leniency.of(options.within, options.accept)
    if options.run:
        return _run(options, leniency, progress)
    names = [found for pattern in options.answers for found in _matching(pattern, options.output)]
    if len(options.answers) == 1 and _is_pattern(names[0]):
        raise _no_match(names[0])
    expected = Expected(commands.renderer_of(options), options.frame or 0)
    if names == options.answers and len(names) == 1:
        return _one(expected, names[0], options, leniency)

    _refuse_outputs(options, (".csv", ".json"), "several answers")
    marks = []
    for name in dict.fromkeys(names):
        try:
            marks.append(Grade.of(name, _checked(expected, name, options), leniency))
        except SceneError as error:
            print(error, file=sys.stderr)
            marks.append(Grade.unreadable(name, error))
        progress(len(marks) / len(names))
    data = to_json([mark.data for mark in marks])
    writers: dict[str, FileWriter] = {
        ".csv": lambda file: file.write(marking.to_csv(marks)),
        ".json": text_writer(lambda: [data]),
    }
    write_all(
        {path: writers[path.suffix.lower()] for path in options.output}, [expected.source.path, *map(Path, names)]
    )
    return data if options.format == "json" else marking.to_text(marks), max(STATUS[mark.verdict] for mark in marks)


def _matching(pattern: str, outputs: list[Path]) -> list[str]:
    """Windows leaves patterns to the program."""
    if not _is_pattern(pattern):
        return [pattern]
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
    if _is_pattern(name):
        raise _no_match(name)
    if name != "-":
        return CheckReport(expected, lambda scene: answers.read_file(Path(name), scene, options.encoding))
    data = commands.standard_input()
    return CheckReport(expected, lambda scene: answers.read(data, commands.STDIN, None, scene, options.encoding))


def _one(expected: Expected, name: str, options: argparse.Namespace, leniency: Leniency) -> tuple[str, int]:
    check = _checked(expected, name, options)
    mark = Grade.of(name, check, leniency)
    marks: dict[str, FileWriter] = {".csv": lambda file: file.write(marking.to_csv([mark]))}
    check.save(options.output, commands.look_of(options), [Path(name)], marks)
    if options.format == "json":
        return to_json(check.data() | {"verdict": mark.verdict}), STATUS[mark.verdict]
    return check.to_text() + (_ACCEPTED if mark.verdict == "accepted" else ""), STATUS[mark.verdict]


def _run(options: argparse.Namespace, leniency: Leniency, progress: Progress) -> tuple[str, int]:
    from scenelang.study.check.running.trial import Trial

    _refuse_outputs(options, (".json",), "--run")
    trial = Trial(options.run, Family(options.shape), options.using, leniency, progress)
    data = to_json(trial.data())
    write_all({path: text_writer(lambda: [data]) for path in options.output})
    report = trial.report() + (_ACCEPTED if trial.verdict == "accepted" else "")
    return data if options.format == "json" else report, STATUS[trial.verdict]


def _refuse_outputs(options: argparse.Namespace, extensions: tuple[str, ...], case: str) -> None:
    for path in options.output:
        if path.suffix.lower() not in extensions:
            hint = f"write {' or '.join(extensions)}, or check one answer to get its picture."
            raise SceneError(f"'{path}' cannot be written for {case}", hint=hint)
