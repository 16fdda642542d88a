"""What the manual shows is true."""

import re
import runpy
import shlex
import shutil

import pytest
from support import EXAMPLES, ROOT, pixels

import scenelang
from scenelang.language.words import statements

PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in [*sorted(ROOT.glob("README*.md")), *sorted((ROOT / "docs").glob("*.md"))]
}


def blocks(language):
    found = [
        (path.stem, block)
        for path, text in PAGES.items()
        for block in re.findall(rf"(?s)```{language}\n(.*?)```", text)
    ]
    return pytest.mark.parametrize("block", [block for _, block in found], ids=[name for name, _ in found])


@blocks("scene")
def test_every_scene_draws(block):
    assert scenelang.render(block).array.any()


@blocks("python")
def test_the_python_runs(block, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(block, {})
    assert list(tmp_path.glob("*.svg"))


@blocks("console")
def test_commands_print_what_is_shown(block, cli, tmp_path):
    (tmp_path / "mine.txt").write_text("(0,0) (1,0) (2,-1) (3,-1) (4,-2)")
    typed, _, shown = block.partition("\n")
    assert cli(*shlex.split(typed)[2:]).out == shown


@pytest.mark.parametrize(
    "line", re.findall(r"(?m)^scenelang [a-z].*", PAGES[ROOT / "README.zh-CN.md"] + PAGES[ROOT / "docs/textbooks.md"])
)
def test_the_quick_starts_commands_run(line, cli, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "examples", copy_function=shutil.copyfile)
    (tmp_path / "mine.txt").write_text("(0,0) (1,0) (2,1) (3,1) (4,2) (5,2)")
    words = shlex.split(line)[1:]
    status, out, err = cli(*words)
    assert (status, err) == (0, "") and (out or (tmp_path / words[-1]).exists())


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.scene")), ids=lambda path: path.stem)
def test_every_example_draws(path):
    assert scenelang.render_file(path).pixels()


@pytest.mark.parametrize("example", [keyword.example for keyword in statements.STATEMENTS.values()])
def test_every_example_in_a_hint_is_a_scene(example):
    in_a_loop = f"for i in [1] {{ {example} }}; point 9,9 color red"
    assert pixels(f"let n = 0; {example if example.startswith('each') else in_a_loop}")


def test_the_table_of_ties():
    rows = re.findall(r"(?m)^\| (\d,-?\d) \| (\S+) \| (\S+) \| (\S+) \| (\S+) \|$", PAGES[ROOT / "docs/algorithms.md"])
    assert len(rows) == 4
    for end, *middles in rows:
        for using, middle in zip(["dda", "midpoint", "bresenham", "bresenham(ties=straight)"], middles, strict=True):
            assert tuple(map(int, middle.split(","))) in pixels(f"line 0,0 -> {end} using {using}")


def test_the_gallery_shows_the_examples_as_they_are():
    gallery = PAGES[ROOT / "docs/gallery.md"]
    assert runpy.run_path(str(ROOT / "docs/redraw.py"))["gallery_with_sources"](gallery) == gallery


def test_links_and_pictures_exist():
    for path, text in PAGES.items():
        for target, heading in re.findall(
            r'(?:\]\(|src=")([\w./-]+)(?:#([\w-]+))?', re.sub(r"(?s)```.*?```", "", text)
        ):
            assert (path.parent / target).exists(), (path.name, target)
            assert (
                not heading
                or f"# {heading.replace('-', ' ')}\n" in (path.parent / target).read_text(encoding="utf-8").lower()
            )


def test_ci_runs_the_readmes_test_command():
    (line,) = [line for line in PAGES[ROOT / "README.md"].splitlines() if line.endswith("bin/python -m pytest -n auto")]
    assert line in (ROOT / ".ci/run").read_text().splitlines()
