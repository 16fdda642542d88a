"""Marking several answers, and running a student's program."""

import csv
import json
import sys

import pytest

from scenelang.study.check.running import trial as running
from scenelang.study.diagnosis import inputs, theories

SCENE = "line 0,0 -> 8,3"
RIGHT = "0,0 1,0 2,1 3,1 4,2 5,2 6,2 7,3 8,3"
ANSWERS = {
    "张三.txt": RIGHT,
    "=short.txt": RIGHT[:-4],
    "tie.txt": RIGHT.replace("4,2", "4,1"),
    "far.txt": RIGHT + " 8,6",
}


@pytest.fixture
def answers(tmp_path, monkeypatch):
    monkeypatch.setattr(theories, "_MOST_STEPS", 20_000)  # the search for causes is tested elsewhere
    for name, text in ANSWERS.items():
        (tmp_path / name).write_text(text)


@pytest.mark.parametrize(
    ("options", "statuses"),
    [
        ([], [0, 1, 1, 1]),
        (["--within", "0"], [0, 1, 1, 1]),
        (["--within", "2"], [0, 0, 0, 1]),
        (["--within", "3"], [0, 0, 0, 0]),
        (["--accept", "variant"], [0, 1, 0, 1]),
        (["--accept", "variant,last_pixel"], [0, 0, 0, 1]),
    ],
)
def test_what_passes(options, statuses, answers, cli):
    assert [cli("check", "-e", SCENE, name, *options).status for name in ANSWERS] == statuses


def test_nearness_holds_both_ways(answers, cli, tmp_path):
    (tmp_path / "a.txt").write_text("0,0 1,0")
    assert [cli("check", "-e", SCENE, "a.txt", "--within", n).status for n in (6, 7)] == [1, 0]


def test_an_unknown_kind_gets_a_suggestion(answers, cli):
    status, _, err = cli("check", "-e", SCENE, "tie.txt", "--accept", "varient")
    assert status == 2 and "variant" in err


def test_a_class_is_marked_past_an_unreadable_file(answers, cli, tmp_path):
    assert cli("check", "-e", SCENE, "*.txt").status == 1
    (tmp_path / "broken.txt").write_text("0,0\noops")
    status, out, err = cli("check", "-e", SCENE, "*.txt", "--accept", "variant", "-o", "marks.csv")
    assert status == 2 and "broken.txt:2:1" in err and "张三.txt" in out
    data = (tmp_path / "marks.csv").read_bytes()
    rows = list(csv.DictReader(data.decode("utf-8-sig").splitlines()))
    assert data.startswith(b"\xef\xbb\xbf")
    assert [(row["file"], row["verdict"], row["closeness"], row["causes"].split()[:1]) for row in rows] == [
        ("'=short.txt", "differs", "88.8%", ["last_pixel"]),
        ("broken.txt", "unreadable", "", []),
        ("far.txt", "differs", "90%", []),
        ("tie.txt", "accepted", "80%", ["variant"]),
        ("张三.txt", "match", "100%", []),
    ]


def test_a_pattern_that_matches_nothing(answers, cli):
    for others in [], ["*.txt"]:
        status, out, err = cli("check", "-e", SCENE, "*.png", *others)
        assert status == 2 and "no file matches" in err and ("张三.txt" in out) == bool(others)


CIRCLE = """
cx, cy, r = map(int, input("Enter the centre and the radius: ").split())
{start}
x, y, d = 0, r, 3 - 2 * r
while x <= y:
    for u, v in (x, y), (y, x):
        print(*(f"({{cx + i * u}}, {{cy + j * v}})" for i in (1, -1) for j in (1, -1)), sep="\\n")
    {step}
"""
SOUND = "x, y, d = (x + 1, y, d + 4 * x + 6) if d < 0 else (x + 1, y - 1, d + 4 * (x - y) + 10)"
LATE = "x, y = x + 1, y - (d >= 0); d += 4 * x + 6 if d < 0 else 4 * (x - y) + 10"


@pytest.fixture
def run(cli, tmp_path):
    def run(step, start=""):
        (tmp_path / "mine.py").write_text(CIRCLE.format(start=start, step=step))
        command = f'"{sys.executable}" -S mine.py'
        status, out, _ = cli("check", "--shape", "circle", "--using", "midpoint", "--run", command, "-o", "runs.json")
        return status, out, json.loads((tmp_path / "runs.json").read_text())

    return run


def test_a_sound_program_passes(run):
    status, out, report = run(SOUND)
    assert status == 0 and "right on all 24 inputs" in out and len(report["runs"]) == len(inputs.CIRCLES)


def test_a_faulty_program_gets_its_cause_and_its_smallest_failing_input(run):
    status, out, report = run(LATE)
    assert status == 1 and report["explanations"][0]["kind"] == "update_order"
    assert report["smallest_failing_input"] == next(tried["input"] for tried in report["runs"] if not tried["match"])
    assert report["smallest_failing_input"] in out


@pytest.mark.parametrize(
    ("start", "words"),
    [
        ("r == 7 and 1 / 0", "Crash on 0 0 7: it ended with status 1: ZeroDivisionError"),
        ("while r == 7: pass", "Hang on 0 0 7"),
        ("while r == 7: print('1 1 ' * 999)", "Endless output on 0 0 7"),
    ],
)
def test_a_run_that_goes_wrong_is_reported_with_its_input(start, words, run, monkeypatch):
    monkeypatch.setattr(running, "SECONDS", 2)
    status, out, _ = run(SOUND, start)
    assert status == 1 and words in out


def test_a_command_that_does_not_exist(cli):
    status, _, err = cli("check", "--shape", "line", "--run", "no-such-program-here")
    assert status == 2 and "cannot run" in err
