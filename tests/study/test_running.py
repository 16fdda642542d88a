"""Running a student's program: how it is fed and read, and what may go wrong."""

import csv
import json
import os
import signal
import subprocess
import sys
import time

import pytest

from scenelang.study.check.running import outputs, processes
from scenelang.study.diagnosis import inputs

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
    assert f"For example {report['shown_input']}," in out


@pytest.mark.parametrize(
    ("start", "words"),
    [
        ("r == 7 and 1 / 0", "Crash on 0 0 7: it ended with status 1: ZeroDivisionError"),
        ("while r == 7: pass", "Hang on 0 0 7"),
        ("while r == 7: print('1 1 ' * 999)", "Endless output on 0 0 7"),
    ],
)
def test_a_run_that_goes_wrong_is_reported_with_its_input(start, words, run, monkeypatch):
    monkeypatch.setattr(outputs, "SECONDS", 2)
    status, out, _ = run(SOUND, start)
    assert status == 1 and words in out


def test_a_command_that_does_not_exist(cli):
    status, _, err = cli("check", "--shape", "line", "--run", "no-such-program-here")
    assert status == 2 and "cannot run" in err


@pytest.mark.parametrize(
    ("command", "is_missing"), [("no-such-program x", True), (f'"{sys.executable}" x', False), ("cd x && y", False)]
)
def test_on_windows_a_status_of_1_may_mean_that_there_is_no_such_command(command, is_missing, monkeypatch):
    monkeypatch.setattr(processes, "sys", type("Windows", (), {"platform": "win32"}))
    assert processes.was_not_found(command, processes.Ended(b"", b"...", 1)) == is_missing


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_program_does_not_outlive_us(name, tmp_path):
    os.mkfifo(tmp_path / "alive")
    (tmp_path / "lab.py").write_text(f"held = open({str(tmp_path / 'alive')!r}, 'w')\nwhile True: pass")
    words = [sys.executable, "-m", "scenelang", "check", "--shape", "line", tmp_path / "lab.py"]
    with (
        subprocess.Popen(words, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL)) as ours,
        open(tmp_path / "alive") as alive,
    ):
        ours.send_signal(getattr(signal, name))
        assert ours.wait() == 128 + getattr(signal, name)
        os.set_blocking(alive.fileno(), False)
        time.sleep(0.05)
        assert os.read(alive.fileno(), 1) == b""  # this raises while a writer lives


DDA = """
def dda(x0, y0, x1, y1):
    steps = max(abs(x1 - x0), abs(y1 - y0))
    return [(round(x0 + i * (x1 - x0) / steps), round(y0 + i * (y1 - y0) / steps)) for i in range(steps + 1)]
"""
ROOTS = """
def circle(cx, cy, r):
    octant = [(x, y) for x in range(r + 1) if x <= (y := round((r * r - x * x) ** 0.5))]
    return [(cx + i * u, cy + j * v) for x, y in octant for u, v in ((x, y), (y, x)) for i in (1, -1) for j in (1, -1)]
"""


@pytest.fixture
def check(cli, tmp_path, monkeypatch):
    """On a third of the inputs, for speed."""
    for family, numbers in inputs.NUMBERS.items():
        monkeypatch.setitem(inputs.NUMBERS, family, numbers[::3])

    def check(text, *words, name="lab.py"):
        (tmp_path / name.partition(":")[0]).write_text(text, "utf-8")
        return cli("check", "--shape", "circle" if "circle" in text else "line", name, *words)

    return check


@pytest.mark.parametrize(
    ("reading", "order"),
    [
        ("x0 = int(input('x0: ')); y0 = int(input()); x1 = int(input()); y1 = int(input())", "x0 y0 x1 y1"),
        ("x0, x1, y0, y1 = map(int, input('请输入：').split())", "x0 x1 y0 y1"),
        ("x0, y0 = map(int, input().split()); x1, y1 = map(int, input().split())", "x0 y0 x1 y1"),
        ("x0, y0 = eval(input()); x1, y1 = map(int, input().split(','))", "x0 y0 x1 y1"),
        ("import sys; x0, y0, x1, y1 = map(int, sys.argv[1:])", "x0 y0 x1 y1"),
    ],
)
def test_input_gets_the_numbers_whichever_way_it_asks(reading, order, check):
    status, out, err = check(f"{DDA}\n{reading}\nfor x, y in dda(x0, y0, x1, y1): print(x, y)\ninput('Press Enter')")
    assert status == 0 and f"reads {order}." in out and "a line of no length" in err


@pytest.mark.parametrize(
    ("main", "found"),
    [
        ("r, cx, cy = map(int, input().split()); print(circle(cx, cy, r))", ["reads r cx cy."]),
        ("print(circle(320, 240, int(input())))", ["reads r.", "draws 0,0 at 320,240"]),
        ("print([(319 + x, 239 - y) for x, y in circle(*map(int, input().split()))])", ["at 319,239 and flips y"]),
        ("print([(10 * x, 10 * y) for x, y in circle(*map(int, input().split()))])", ["takes 10 units for a pixel"]),
        (
            "r = int(input()); on = circle(r, r, r)\nfor y in range(2 * r + 1): print(*('.#'[(x, y) in on] for x in range(2 * r + 1)))",
            ["fits the shape"],
        ),
        ("if int(input('Your choice')) == 2: print(circle(*(int(input()) for _ in 'xyr')))", ["reads 2 cx cy r."]),
        ("print(circle(70, 90, 25))", ["inputs are fixed", "'circle r=25 at 70,90'"]),
        ("for r in 10, 20: print(circle(70, 90, r))", ["'circle r=10 at 70,90' and 'circle r=20 at 70,90'"]),
    ],
)
def test_conventions_are_found_and_are_no_fault(main, found, check):
    status, out, _ = check(ROOTS + main)
    assert status == 0 and all(words in out for words in found), out


def test_a_fixed_program_is_held_to_the_numbers_in_its_source(check):
    status, out, _ = check(DDA + "print(dda(3, 2, 20, 9)[:-1])")
    assert status == 1 and "line 3,2 -> 20,9" in out and "[last_pixel]" in out


def test_a_fixed_call_that_draws_nothing_or_the_wrong_size_fails(check):
    assert (
        check(DDA + "def f(a, b, c, d): a < c and print(dda(a, b, c, d))\nf(1, 2, 20, 9); f(30, 5, 11, 2)").status == 1
    )
    assert check(ROOTS + "def f(x, y, r): print(circle(x, y, r - 5))\nf(320, 200, 100)").status == 1
    assert "place and size are not checked" in check(ROOTS + "print(circle(7 * 9, 30, 20))").err


def test_a_program_for_another_shape_is_recognised(check, cli):
    check(ROOTS + "print(circle(*(int(input()) for _ in 'xyr')))")
    assert "write --shape circle" in cli("check", "--shape", "line", "lab.py").err


def test_the_order_can_be_given(check):
    text = ROOTS + "key, cy, r, cx = (int(input()) for _ in range(4)); key == 2 and print(circle(cx, cy, r))"
    assert "as in --input" in check(text).out
    assert check(text, "--input", "2 cy r cx").status == 0
    assert "no number of a circle" in check(text, "--input", "cx cy d").err


@pytest.mark.parametrize("prompt", ["Enter the coordinates", "Enter x1 y1 x2 y2", "请输入坐标", "Координаты", "좌표: "])
@pytest.mark.parametrize("form", ["{} {}", "({}, {})"])
def test_a_first_pixel_that_shares_the_prompts_line_counts(prompt, form, check, cli, tmp_path):
    main = f"for x, y in dda(*map(int, input({prompt!r}).split())): print({form!r}.format(x, y))"
    (tmp_path / "lab.py").write_text(DDA + main, "utf-8")
    status, out, _ = cli("check", "--shape", "line", "--run", f'"{sys.executable}" -S -Xutf8 lab.py')
    assert status == 0, out


SCENE = """def mine(x0, y0, x1, y1) {{
  let n, found = max(abs(x1 - x0), abs(y1 - y0), 1), []
  for i in 0..n {{ let x, y = floor(x0 + i * (x1 - x0) / n + 0.5), floor(y0 + i * (y1 - y0) / n + 0.5); {} }}
  {}
}}
line 0,0 -> 50,3 color red"""


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("lab.py:dda", DDA + "print(dda(*map(int, input().split())))"),
        ("lab.py:draw", DDA + "def draw(p, q):\n    for x, y in dda(*p, *q): print(x, y)"),
        (
            "lab.py:draw",
            DDA + "def draw(x0, x1, y0, y1, color):\n    for x, y in dda(x0, y0, x1, y1): putpixel(x, y, color)",
        ),
        ("lab.py:draw", DDA + "def draw(img, a, b, c, d):\n    for p in dda(a, b, c, d): img.putpixel(p, 255)"),
        ("lab.py:draw", DDA + "def draw(a, b, c, d):\n    return list(map(list, zip(*dda(a, b, c, d))))"),
        ("lab.scene:mine", SCENE.format("point x,y", "")),
        ("lab.scene:mine", SCENE.format("print(x, y)", "")),
        ("lab.scene:mine", SCENE.format("found.append((x, y))", "return found")),
    ],
)
def test_one_function_may_plot_print_or_return(name, text, check):
    status, out, err = check(text, name=name)
    assert status == 0 and "right" in out, out + err


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("lab.py:ddaa", DDA, "did you mean 'dda'?"),
        ("lab.py", "x = 1\nprint x", "lab.py:2:1: error: this is not Python 3"),
        ("lab.pas", "", "cannot tell from its name"),
        ("lab.scene", "", "lab.scene:mine"),
    ],
)
def test_what_cannot_be_run_gets_its_place_and_a_remedy(name, text, words, check):
    status, _, err = check(text, name=name)
    assert status == 2 and words in err and "hint" in err


def test_a_missing_compiler(check, monkeypatch):
    monkeypatch.setenv("PATH", "")
    status, _, err = check("int main() {}", name="lab.c")
    assert status == 2 and "not on the PATH" in err and "MinGW" in err


def test_a_class_of_programs(check, cli, tmp_path):
    main = "print(dda(*map(int, input().split())){})"
    for name, text in ("a.py", DDA + main.format("")), ("b.py", DDA + main.format("[1:]")), ("c.py", "if"):
        (tmp_path / name).write_text(text)
    assert cli("check", "--shape", "line", "*.py", "-o", "marks.csv").status == 2
    a, b, c = csv.DictReader((tmp_path / "marks.csv").read_text("utf-8-sig").splitlines())
    assert [row["verdict"] for row in (a, b, c)] == ["accepted", "differs", "unreadable"]
    assert "no length" in a["warnings"] and b["cause"] == "The first pixel is never plotted."


def test_the_runs_are_split_by_their_kind_of_input(check):
    status, out, _ = check(
        DDA + "a, b, c, d = map(int, input().split())\nabs(d - b) <= abs(c - a) and print(dda(a, b, c, d))"
    )
    assert status == 1 and "is right for slopes from -1 to 1, but draws nothing for steep lines." in out
    x0, y0, x1, y1 = map(int, out.partition("For example ")[2].partition(",")[0].split())
    assert abs(y1 - y0) > abs(x1 - x0)
