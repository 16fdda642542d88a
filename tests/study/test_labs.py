"""Whole lab programs, in each language and for each library, as they stand."""

import json
import shutil

import pytest
from support import ROOT, thinned

LABS = ROOT / "tests/data/labs"
PROGRAMS = json.loads((LABS / "labels.json").read_text())["programs"]
TOOLS = {"c": "g++", "cpp": "g++", "java": "javac", "js": "node"}


def need_tool_for(name):
    tool = TOOLS.get(name.lower().rpartition(".")[2])
    if tool and not shutil.which(tool):
        pytest.skip(f"{tool} is not installed")


@pytest.mark.parametrize("lab", thinned(zip(PROGRAMS)), ids=[lab["file"] for lab in PROGRAMS])
def test_a_right_program_passes_and_a_wrong_one_gets_its_cause(lab, cli, tmp_path):
    need_tool_for(lab["file"])
    status, out, _ = cli("check", "--shape", lab["shape"], LABS / lab["file"], "--format", "json")
    assert status == (1 if lab["kind"] else 0)
    assert not lab["kind"] or json.loads(out)["explanations"][0]["kind"] == lab["kind"]
    assert not list(tmp_path.iterdir())


OLD_C = """#include <GRAPHICS.H>
int x1, y1, x2, y2, index;
int round(float v) {{ return v + 0.5; }}
void line(int n) {{
  for (index = 0; index <= n; index++) putpixel(round(x1 + index * (x2 - x1) / (n + 1e-9)), round(y1 + index * (y2 - y1) / (n + 1e-9)), RED);
}}
void main() {{
  int driver = DETECT, mode;
  initgraph(&driver, &mode, "C:\\\\TC\\\\BGI");
  printf("Enter (1, 2)");
  scanf("(%d,%d)", &x1, &y1); scanf("%d，%d", &x2, &y2);
  while (!kbhit()) line(max(abs(x2 - x1), abs(y2 - y1)));
  {}
  system("pause"); exit(3);
}}"""


@pytest.mark.parametrize("name", ["lab.c", "lab.cpp"])
def test_names_and_habits_of_old_compilers(name, cli, tmp_path):
    need_tool_for(name)
    (tmp_path / name).write_text(OLD_C.format(""), "gb18030")
    assert cli("check", "--shape", "line", name).status == 0


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("putimage(1, 2, 0, 0);", "lab.c:13:3: error: 'putimage' is not defined"),
        ("int 5;", "lab.c:13:7: error: this does not compile"),
        ('#include "mine.h"', "lab.c:13:12: error: there is no header called 'mine.h'"),
    ],
)
def test_the_first_real_error_is_shown_in_the_students_own_source(line, words, cli, tmp_path):
    need_tool_for("lab.c")
    (tmp_path / "lab.c").write_text(OLD_C.format(line), "utf-8")
    status, _, err = cli("check", "--shape", "line", "lab.c")
    assert status == 2 and words in err and "--run" in err


def test_a_program_that_solves_for_y_is_told_of_its_gaps(cli, tmp_path):
    (tmp_path / "lab.py").write_text(
        "from math import sqrt\ncx, cy, r = map(int, input().split())\nfor x in range(-r, r + 1):\n"
        "    y = round(sqrt(r * r - x * x))\n    print(cx + x, cy + y)\n    print(cx + x, cy - y)\n"
    )
    done = cli("check", "--shape", "circle", "lab.py")
    assert done.status == 0 and "'cartesian', which leaves gaps" in done.out
