"""The wheel, and what has been promised to users."""

import ast
import hashlib
import json
import os
import subprocess
import sys
import zipfile

import pytest
from support import EXAMPLES, ROOT

import scenelang
from scenelang.language.words.statements import RESERVED


def test_the_wheel_works_outside_the_checkout(tmp_path):
    pytest.importorskip("hatchling")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        shipped = {
            "grammar/scene.lark",
            "examples/needles.scene",
            "web/static/index.html",
            "base/font/LICENSE.txt",
            "py.typed",
            "study/check/running/include/GL/glut.h",
            "study/check/running/hosts/host.cjs",
        }
        assert {f"scenelang/{name}" for name in shipped} <= set(wheel.namelist())
    script = "import sys; sys.path.insert(0, 'site'); import scenelang.cli.main as m; print(ascii(m.__file__)); m.run()"
    outputs = ["-o", "a.png", "-o", "a.svg", "-o", "a.txt"]
    out = subprocess.check_output([sys.executable, "-c", script, EXAMPLES / "first.scene", *outputs], cwd=tmp_path)
    assert (tmp_path / ast.literal_eval(out.decode("ascii"))).is_relative_to(tmp_path / "site")
    assert (tmp_path / "a.txt").read_text() == scenelang.render_file(EXAMPLES / "first.scene").to_text()


@pytest.mark.parametrize("state", ["damaged", "unusable"])
def test_a_bad_cache_only_costs_time(state, tmp_path):
    environment = os.environ | dict.fromkeys(["XDG_CACHE_HOME", "LOCALAPPDATA"], str(tmp_path))
    words = [sys.executable, "-m", "scenelang", "-e", "point 0,0", "--plain"]
    if state == "damaged":
        subprocess.check_output(words, env=environment)
        (cache,) = (tmp_path / "scenelang").iterdir()
        cache.write_bytes(cache.read_bytes()[:900])
    else:
        (tmp_path / "scenelang").write_text("a file, where the folder should be")
    assert subprocess.check_output(words, env=environment, stderr=subprocess.STDOUT) == b"#\n"


def test_the_public_names_stay():
    promised = "Check Comparison Picture SceneError SceneWarning Trace __version__ check check_all compare load_ipython_extension"
    assert sorted(scenelang.__all__) == [*promised.split(), "render", "render_file", "trace"]
    assert all(getattr(scenelang, name) for name in scenelang.__all__)


def test_no_new_word_is_reserved():
    assert " ".join(sorted(RESERVED)) == (
        "and arc break canvas circle clip compare curve def ellipse flood for frames if let line not or param pen "
        "point polygon rect rotate scale seed shear text translate while"
    )


@pytest.mark.parametrize("case", json.loads((ROOT / "tests/data/released.json").read_text(encoding="utf-8")))
def test_released_scenes_draw_the_same(case):
    """These digests are scenelang's own output. They guard against change, and prove nothing right."""
    assert hashlib.sha256(scenelang.render(case["scene"]).array.tobytes()).hexdigest()[:16] == case["digest"]
