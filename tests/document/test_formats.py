"""Each format, read back by a reader of its own. The tests that print count pages, and need their programs."""

import html
import os
import re
import shutil
import subprocess
import sys

import pytest
from PIL import Image
from support import EXAMPLES

import scenelang

docx = pytest.importorskip("docx")

PROBLEMS = EXAMPLES / "problems.scene"
CIRCLES = "circle r=10 using midpoint, bresenham, polar"
AWKWARD = r"<b>50%</b> & $x_1$ \input #2 *a* `b` [c](d) ~^ -- | dx^2"
DOCUMENTS = "a.docx", "a.html", "a.md", "a.tex"


def outputs(*names):
    return [word for name in names for word in ("-o", name)]


def word_text(path):
    return "\n".join("".join(p.xpath(".//w:t/text()")) for p in docx.Document(path).element.xpath("//w:p"))


def needs(*programs):
    return pytest.mark.skipif(not all(map(shutil.which, programs)), reason=f"needs {' and '.join(programs)}")


def test_a_word_file_has_real_headings_tables_and_captions(cli):
    assert cli("trace", "-e", 'title "Lab 1"; ellipse a=8 b=6; line 0,0 -> 70,9', "-o", "a.docx").status == 0
    document = docx.Document("a.docx")
    styled = [(paragraph.style.name, paragraph.text) for paragraph in document.paragraphs]
    assert {("Title", "Lab 1"), ("Heading 1", "Problem 1"), ("Heading 1", "Problem 2")} <= set(styled)
    assert (
        len(document.inline_shapes) == len(document.element.xpath("//w:fldSimple[contains(@w:instr, 'Figure')]")) == 2
    )
    long = document.tables[-1]
    assert len(long.rows) == 72 and long._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader")
    steps = document.tables[0].cell(0, 0).tables[0]
    assert steps.cell(1, 3).text == "−332" and steps.columns[3].width.mm > 11
    assert any(run.font.subscript for paragraph in document.paragraphs for run in paragraph.runs)


@pytest.mark.parametrize(
    "words",
    [
        ["trace", "-e", "line 0,0 -> 5,2"],
        ["compare", "-e", CIRCLES],
        ["compare", "-e", "line 0,0 -> 8,3 using dda, wu; circle r=40 using midpoint, polar", "--layout", "errors"],
        ["compare", "--shape", "line", "--using", "dda,midpoint", "--up-to", "4"],
        ["compare", "--shape", "circle", "--using", "polar,midpoint", "--up-to", "9"],
        ["check", "-e", "line 0,0 -> 5,2", "mine.txt"],
        ["check", "--shape", "line", "mine.py"],
    ],
    ids=" ".join,
)
def test_every_report_comes_in_every_format_with_its_figures(words, cli, tmp_path):
    (tmp_path / "mine.txt").write_text("(0,0) (1,0) (2,0) (3,1) (4,1) (5,2)")
    (tmp_path / "mine.py").write_text("for x in range(9):\n    print(x, 3 * x // 8)")
    assert cli(*words, *outputs(*DOCUMENTS)).status in (0, 1)
    count = len(docx.Document("a.docx").inline_shapes)
    assert count and (tmp_path / "a.html").read_text("utf-8").count("<figcaption>") == count
    for name, pattern in ("a.md", r"!\[.*\]\((.*)\)"), ("a.tex", r"includegraphics\[.*\]\{(.*)\}"):
        files = re.findall(pattern, (tmp_path / name).read_text("utf-8"))
        assert len(files) == count and all(Image.open(file).convert("L").getextrema()[0] < 99 for file in files)
    assert not re.search(r"exact_|_increment|letters|\(line \d|--format|scenelang|\[[a-z_]+\]$", word_text("a.docx"))


def test_a_comparison_names_only_what_its_contenders_share():
    curves = scenelang.compare("curve 0,0 -> 5,5 -> 9,0 using bezier, hermite")
    assert "on the control points (0, 0)," in curves.to_text("markdown")
    assert "We compare" not in scenelang.compare("compare { circle r=4; circle r=4 width 3 }").to_text("markdown")


def test_a_figure_that_cannot_be_drawn_is_left_out_with_a_warning(cli):
    status, _, err = cli("trace", "-e", "line 0,0 -> 5,2", "--zoom", 5000, "-o", "a.docx")
    assert status == 0 and "a figure is left out" in err and "limit" not in word_text("a.docx")


def test_the_marks_of_a_class_make_a_document(cli, tmp_path):
    (tmp_path / "right.txt").write_text("(0,0) (1,0) (2,1) (3,1)")
    (tmp_path / "wrong.txt").write_text("(0,0) (1,0) (2,1)")
    assert cli("check", "-e", "line 0,0 -> 3,1", "*.txt", "-o", "a.docx").status == 1
    assert [row.cells[1].text for row in docx.Document("a.docx").tables[0].rows] == ["verdict", "match", "differs"]
    assert "wrong.txt: " in word_text("a.docx")


def awkward_report(cli, *names):
    text = AWKWARD.replace("\\", "\\\\")
    assert cli("compare", "-e", f'title "{text}"; compare {{ circle r=2; text "{text[:18]}" }}', *outputs(*names)).status == 0  # fmt: skip


def test_users_text_stays_text(cli, tmp_path):
    awkward_report(cli, *DOCUMENTS)
    assert AWKWARD in word_text("a.docx")
    markdown = pytest.importorskip("markdown_it").MarkdownIt().enable("table")
    for page in (tmp_path / "a.html").read_text("utf-8"), markdown.render((tmp_path / "a.md").read_text("utf-8")):
        assert "<b>" not in page and html.unescape(re.search("<h1>([^<]*)</h1>", page)[1]) == AWKWARD


def test_the_names_of_figures_are_safe_in_their_document(cli, tmp_path):
    cli("trace", "-e", "circle r=5", "-o", "练 习(1).md", "-o", "练 习%.tex")
    assert {path.name for path in tmp_path.glob("*.png")} == {"练-习28129-md-1.png", "7ec3-4e6025-tex-1.png"}


def test_a_failure_leaves_the_earlier_document_and_its_figures(cli, tmp_path):
    cli("trace", "-e", "circle r=5", "-o", "a.md")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert cli("trace", "-e", "circle r=7", "-o", "a.md", "-o", "nowhere/a.docx").status == 2
    assert len(before) == 2 and {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_without_its_extra_a_word_file_says_what_to_install(cli, monkeypatch):
    monkeypatch.delitem(sys.modules, "scenelang.document.word", raising=False)
    monkeypatch.setitem(sys.modules, "docx", None)
    status, _, err = cli("trace", "-e", "circle r=5", "-o", "a.docx")
    assert status == 2 and ".[word]" in err


def test_printed_markdown_is_utf8_on_any_code_page():
    words = [sys.executable, "-m", "scenelang", "trace", "-e", "line 0,0 -> 5,2", "--format", "markdown"]
    assert "d₀ = 2Δy − Δx" in subprocess.check_output(words, env=os.environ | {"PYTHONIOENCODING": "cp936"}).decode()


def test_the_text_format_stays_ascii():
    scene = PROBLEMS.read_text() + "curve 0,0 -> 1,1 -> 2,0; shear 1,0 { reflect 0,0 -> 1,2 { rect 0,0 -> 1,1 } }"
    for layout in {}, {"blank": True}, {"key": True, "rows": "next", "working": True}:
        assert scenelang.trace(scene, **layout).to_text().isascii()
    assert scenelang.compare(CIRCLES).to_text().isascii()


# On paper


def printed(name):
    """The text of each page."""
    if name.endswith(".html"):
        flags = "--headless --no-sandbox --disable-gpu --disable-background-networking --no-pdf-header-footer"
        words = ["chromium", *flags.split(), "--user-data-dir=profile", "--print-to-pdf=a.pdf", name]
    elif name.endswith(".docx"):
        words = ["soffice", f"-env:UserInstallation=file://{os.getcwd()}/profile", "--convert-to", "pdf", name]
    else:
        words = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name]
    assert b"Overfull" not in subprocess.run(words, capture_output=True, check=True).stdout
    return subprocess.check_output(["pdftotext", "-layout", "a.pdf", "-"]).decode().split("\f")[:-1]


@pytest.mark.parametrize(
    "name",
    [
        pytest.param("a.tex", marks=needs("pdflatex", "pdftotext")),
        pytest.param("a.html", marks=[needs("chromium", "pdftotext"), pytest.mark.full_size]),
        pytest.param("a.docx", marks=[needs("soffice", "pdftotext"), pytest.mark.full_size]),
    ],
)
def test_nine_questions_print_on_five_pages_each_with_its_grid(name, cli):
    cli("trace", PROBLEMS, "--blank", "-o", name)
    pages = printed(name)
    assert len(pages) <= 5 and re.findall(r"Question (\d)", "".join(pages)) == list("123456789")
    assert all(re.findall(r"Question (\d)", page) == re.findall(r"Figure (\d)", page) for page in pages)


@needs("pdflatex", "pdftotext")
def test_latex_keeps_users_text_and_its_margins(cli):
    awkward_report(cli, "a.tex")
    assert all(word in printed("a.tex")[0] for word in ("<b>50%</b>", r"\input", "#2", "[c](d)"))
    wide = "ellipse a=900 b=30; polygon 0,0 -> 9,7 -> 18,0 -> 27,7 -> 36,0 -> 45,7 -> 50,-3 fill red color none"
    cli("trace", "-e", wide, "--rows", "next", "--working", "-o", "a.tex")
    assert printed("a.tex")


@needs("pdflatex", "pdftotext")
def test_a_table_of_many_columns_is_parted(cli):
    body = "".join(f"let value_{letter} = -x * 1234.5678 - 1; " for letter in "abcdefghijkl")
    scene = f"def f(x0, y0, x1, y1) {{ for x in x0..x1 {{ {body}point x,0 }} }}; line 0,0 -> 9,0 using f"
    assert cli("trace", "-e", scene, "-o", "a.tex").status == 0 and "11112.1102" in printed("a.tex")[0]
