"""Marking several answers."""

import csv

import pytest

from scenelang.study.diagnosis import theories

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
    (tmp_path / "broken.txt").write_text("0,0\noops\n1,0")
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


def test_the_marks_give_the_cause_in_a_sentence_and_the_warnings(answers, cli, tmp_path):
    (tmp_path / "=short.txt").write_text(RIGHT[:-4] + "\ndx: 8")
    cli("check", "-e", SCENE, "*.txt", "-o", "marks.csv")
    row = next(csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines()))
    assert row["cause"] == "The loop stops before its last pixel."
    assert row["warnings"] == "line 2: this line holds no pixels, and was taken for a title or a remark"
