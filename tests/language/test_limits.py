"""Each limit is enforced with a message that names it, and everything below it works."""

import math
import re
import sys

import pytest
from support import ROOT, command, error_of, pixels, value_of

import scenelang
from scenelang.base import limits
from scenelang.base.diagnostics import Source
from scenelang.language.program import Program
from scenelang.language.runtime import memory, meter
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.renderer import Renderer


def capped(*words):
    """Run the command with 1.5 GB of address space, where the system can enforce that."""
    if sys.platform != "linux":
        return command(*words)
    import resource

    return command(*words, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1500 * 2**20,) * 2))


past_each_limit = pytest.mark.parametrize(
    ("scene", "limit"),
    [
        ("if true {" * 101 + "}" * 101, "100"),
        ("point " + "(" * 101 + "1" + ")" * 101 + ",0", "100"),
        ("def f(n) = f(n + 1); point f(0),0", "250,000"),
        ("for i in 0..1e12 { point 0,0 }", "50,000,000"),
        ("let i = 0; while i < 5 { point i,0 }", "50,000,000"),
        ("let i = 0; while true { i = i + 1 }", "50,000,000"),
        ("let m = max(0..4e7)", "5,000,000"),
        ("for i in 1..8000 { for j in 1..8000 { } }", "50,000,000"),
        ("canvas 1x1; for i in 1..2e6 { point 0,0; point 0,0; point 0,0 }", "5,000,000"),
        ("let xs = [0 for i in 0..5e6]", "5,000,000"),
        ("let xs = [0]; while true { xs = xs + xs }", "5,000,000"),
        ("let xs = []; let i = 0; while i >= 0 { i += 1; xs.append(i) }", "5,000,000"),
        ("let d = {}; let i = 0; while i >= 0 { i += 1; d[i] = 0 }", "5,000,000"),
        ("let d = {0..100: 1}", "100"),
        ("let xs = [0] * 1e12", "5,000,000"),
        ('let s = "F"; for i in 1..99 { s = s.replace("F", "F+F") }', "10,000,000"),
        ('let s = ""; let i = 0; while i >= 0 { s += "0123456789"; i += 1 }', "10,000,000"),
        ('text "a" * 100001', "100,000"),
        ("canvas 9x9; let i = 0; while i >= 0 { i += 1; polygon 0,0 -> i,1 -> 3,5 fill red }", "5,000,000"),
        ("line 0..1e15", "5,000,000"),
        ('let s = "ab"; while true { s = s + s }', "10,000,000"),
        ('let xs = [1]; for i in 1..80 { xs = [xs, xs] }; text "{xs}"', "100,000"),
        ("point 1e9 + 1,0", "1,000,000,000"),
        ("scale 1e300 { scale 1e300 { point 0,1 } }", "1,000,000,000"),
        ("circle r=1e6 + 1", "1,000,000"),
        ("line 0,0 -> 1,1 width 4097", "4,096"),
        ('text "a" size 4097', "4,096"),
        ("canvas 16385x1", "16,384"),
        ("canvas 9000x9000", "80 million"),
        ("canvas 900x900 zoom 10", "80 million"),
        ("line 0,0 -> 16384,0", "16,384"),
        ("circle r=1e6", "16,384"),
        ("for i in 0..99 { point i * 1000,0 }", "16,384"),
        ("canvas 8000x4000; for i in 1..160 { rect 0,0 -> width,height fill red color none }", "5,000,000,000"),
        ("canvas 9x9; line 0,0 -> 1e9,1 using dda(precision=single)", "10,000,000"),
        ("curve [(i, 0) for i in 0..1e4]", "10,000"),
        ("frames 10001", "10,000"),
        ("canvas 1000x1000; frames 2001", "2,000,000,000"),
    ],
    ids=lambda value: value[:50],
)


@past_each_limit
def test_past_a_lowered_limit(scene, limit, cli, tmp_path, monkeypatch):
    for name in "SHAPES", "LIST_ITEMS", "STRING_LENGTH", "WALKED_STEPS", "PAINTED_PIXELS":
        real = getattr(limits, name)
        monkeypatch.setattr(limits, name, real // 20)
        if limit == f"{real:,}":
            limit = f"{real // 20:,}"
    status, _, err = cli("-e", scene, "-o", "a.gif")
    assert status == 2 and re.search(f"limit.* {limit}", err), err
    assert not list(tmp_path.iterdir())


@pytest.mark.full_size
@past_each_limit
def test_past_a_limit_under_a_cap_on_memory(scene, limit, tmp_path):
    done = capped("-e", scene, "-o", tmp_path / "a.gif")
    assert done.returncode == 2 and re.search(f"limit.* {limit}", done.stderr.decode()), done.stderr
    assert not list(tmp_path.iterdir())


def test_the_limits_on_files_traces_and_zoom(tmp_path):
    (tmp_path / "a.scene").write_bytes(b"#" * (limits.SOURCE_BYTES + 1))
    assert b"limit of 32 MB" in capped(tmp_path / "a.scene").stderr
    assert b"limit of 1,000,000 rows" in capped("trace", "-e", "line 0,0 -> 1e6,1").stderr
    assert b"16,384" in capped("-e", "line 0,0 -> 9,0", "--zoom", 2000, "-o", tmp_path / "a.png").stderr


def test_the_limit_on_copying(monkeypatch):
    monkeypatch.setattr(limits, "COPIED_ITEMS", 100_000)
    assert "handled" in error_of("let xs = []; for i in 1..1000 { xs = [i] + xs }").message
    assert value_of("len(xs)", "let xs = []; for i in 1..20000 { xs = xs + [i] }") == "20000"
    doubling = "let a = [1]; let b = [1]; for i in 1..80 { a = [a, a]; b = [b, b] }"
    assert "handled" in error_of(f"{doubling}; if a == b {{ }}").message


@pytest.mark.full_size
def test_running_out_of_memory_is_no_traceback():
    done = capped("-e", "let xs = [0]; for i in 1..22 { xs = xs + xs }; let all = [[1] + xs for i in 1..47]")
    assert done.returncode == 2 and b"Traceback" not in done.stderr


def test_max_steps_moves_the_limit():
    assert "limit of 50 " in error_of("while true { }", max_steps=50).message
    assert value_of("n", "let n = 0; while true { n = n + 1; if n == 12000 { break } }") == "12000"
    assert pixels("for i in 1..50 { point 0,0 }", max_steps=50) == {(0, 0)}
    assert "limit of 50 " in error_of("def f(n) { if n > 0 { f(n - 1); f(n - 1) } }; f(60)", max_steps=50).message
    assert pixels("canvas 1x1; for i in 1..5e7 { }; point 0,0") == {(0, 0)}
    assert pixels("canvas 1x1; for i in 1..6e7 { }; point 0,0", max_steps=6 * 10**7) == {(0, 0)}


@pytest.mark.parametrize(
    "loop",
    [
        "while i < 5 { if i < 3 { i += 1 } }",
        "while i < 5 { n += 1 }",
        "while true { i = (i + 1) % 4; if i > 9 { break } }",
    ],
)
def test_a_loop_that_cannot_end_is_refused_at_once(loop):
    error = error_of(f"let i, n = 0, 0; {loop}")
    assert "never ends" in error.message and re.search(r"in turn \d{3} of", str(error))


@pytest.mark.parametrize(
    ("scene", "limit"),
    [
        ("def f(n) { if n > 0 { f(n - 1); f(n - 1) } }; f(18)", "no end in sight"),
        ("let i = 0; while true { i += 1; if i > 3e5 { break } }", "no end in sight"),
        ("let n = 0; for i in 1..1e4 { for j in 1..1e4 { n += 1 } }", "would pass"),
        (
            "def f() { for i in 1..300 { } }; let n = 0; while true { f(); n += 1; if n > 999 { break } }",
            "no end in sight",
        ),
        ("def f() { for i in 1..300 { for k in 1..300 { let j = 0; while j < 2 { j += 1 } } } }; f(); f()", None),
        ("let i = 0; while i < 3e5 { i += 1 }", None),
        ("let n = 0; for i in 1..300 { let j = 0; while j < 999 { j += 1; n += 1 } }", None),
    ],
)
def test_when_time_is_up_only_a_frame_that_nears_its_end_goes_on(scene, limit, monkeypatch):
    monkeypatch.setattr(meter.Meter, "seconds", property(lambda self: self.steps / 10_000))  # a very slow machine
    if limit:
        assert limit in error_of(scene).message
    if limit != "would pass":
        assert pixels(f"{scene}; point 0,0", max_steps=6 * 10**7 if limit else None)


def test_the_limit_on_memory(monkeypatch):
    monkeypatch.setattr(limits, "MEMORY_MEGABYTES", 200)
    assert "200 MB" in error_of('let s = "a" * 1e6; let xs = []; for i in 1..3000 { xs.append(s + "{i}") }').message


def test_where_only_the_peak_is_known_runaways_do_not_add_up(monkeypatch):
    used = peak = 50

    def runaway():
        nonlocal used, peak
        gauge = memory.MemoryGauge()
        while gauge.megabytes_taken() <= limits.MEMORY_MEGABYTES:
            used += 10
            peak = max(peak, used)
        used, reached = 50, used
        return reached

    monkeypatch.setattr(memory, "_resident_megabytes", lambda: None)
    monkeypatch.setattr(memory, "_peak_megabytes", lambda: peak)
    monkeypatch.setattr(memory.MemoryGauge, "_left_behind", (-math.inf, 0))
    assert [runaway() for _ in range(3)] == [1560, 1570, 1580]
    assert memory.MemoryGauge().megabytes_taken() == 0  # so a small scene still runs
    used = peak = 4000  # which the program round us has taken
    assert runaway() == 5510


def test_a_long_frame_tells_its_progress():
    renderer, shares = Renderer(Program(Source("let n = 0; for i in 1..640 { n += 1 }"))), []
    renderer.progress = shares.append
    renderer.scene(0)
    assert shares == [n / 64 for n in range(1, 65)]


def test_everything_below_a_limit_works():
    depth = sys.getrecursionlimit()
    assert value_of(" + ".join(["1"] * 20_000)) == "20000"
    assert value_of("-" * 5000 + "pi > 0") == value_of("not " * 5000 + "true") == "true"
    assert value_of("(" * 100 + "1" + ")" * 100) == value_of("1 ^ " * 3000 + "1") == "1"
    assert pixels("if false { }" + " else if false { }" * 3000 + " else { point 1,1 }") == {(1, 1)}
    nested = "for i in [1] { if true { translate 0,0 { " * 32 + "f(n - 1)" + " } } }" * 32
    assert pixels(f"def f(n) {{ if n > 1 {{ {nested} }} else {{ point 2,2 }} }}; f(200)") == {(2, 2)}
    assert (
        value_of("0 if n == 0 else " * 3000 + "n", "let n = 7")
        == value_of(" or ".join(["0"] * 3000 + ["n"]), "let n = 7")
        == "7"
    )
    assert value_of(" + ".join(["n"] * 20_000), "let n = 2") == "40000"
    assert value_of("n ^ " * 3000 + "n", "let n = 1") == "1"
    assert value_of("f()", "def f() { " + "for i in [1, 2] { pen width 2; " * 45 + "return 7" + " }" * 45 + " }") == "7"
    assert value_of("[n, f()]", "let n = 0; def f() = n\n" + "n += 1\n" * 2000) == "[2000, 2000]"
    assert scenelang.render("line 0,0 -> 16383,0").array.shape == (1, 16384, 4)
    assert len(pixels("canvas 3x3; line -1e9,0 -> 1e9,0 width 4096")) == 9
    assert sys.getrecursionlimit() == depth


def test_every_limit_is_documented():
    text = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    for name, value in vars(limits).items():
        if name.isupper() and isinstance(value, int):
            assert f"{value:,}" in text or (name, value >> 20) == ("SOURCE_BYTES", 32), name


@pytest.mark.parametrize("clauses", ["fill #ff000010 color none", "fill red color none using midpoint, bresenham"])
def test_too_many_painted_pixels_are_refused_before_any_is_painted(clauses, monkeypatch):
    monkeypatch.setattr(limits, "PAINTED_PIXELS", 10**6)
    scene = "canvas 300x300 origin center\nfor i in 1..%d { circle r=100 " + clauses + " }"
    assert scenelang.render(scene % 31).pixels()  # their boxes pass the limit, but they do not
    monkeypatch.setattr(Framebuffer, "paint", None)
    error = error_of(scene % 32)
    assert "pixels painted" in error.message and error.line == 2
    assert "pixels painted" in error_of("canvas 300x300 origin center; for i in 1..32 { circle r=100 hatch }").message
