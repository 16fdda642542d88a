import pytest

import scenelang

pytest.importorskip("IPython")


@pytest.fixture
def shell():
    from IPython.core.interactiveshell import InteractiveShell
    from traitlets.config import Config

    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    shell.run_line_magic("load_ext", "scenelang")
    return shell


def test_results_display_themselves(shell):
    scene = 'compare { circle r=2; text "<b>" }'
    assert "image/png" in shell.display_formatter.format(scenelang.render(scene))[0]
    assert "<table" in shell.display_formatter.format(scenelang.trace(scene))[0]["text/html"]
    html = shell.display_formatter.format(scenelang.compare(scene))[0]["text/html"]
    assert "<img" in html and "&lt;b&gt;" in html and "<b>" not in html


def test_the_scene_cell(shell, capsys):
    def shown(line, cell):
        return shell.display_formatter.format(shell.run_cell_magic("scene", line, cell))[0]

    assert shown("--zoom 3 --set r=5", "param r = 1\ncircle r=r")["image/png"] != shown("", "circle r=1")["image/png"]
    assert "diagonal" in shown("trace", "line 0,0 -> 2,1")["text/html"]
    assert shell.run_cell_magic("scene", "", "cirle r=1") is None
    assert "did you mean 'circle'" in capsys.readouterr().err


def test_in_a_real_kernel():
    pytest.importorskip("ipykernel")
    manager, client = pytest.importorskip("jupyter_client.manager").start_new_kernel()

    def outputs(code):
        messages = []
        client.execute_interactive(code, output_hook=messages.append, timeout=60)
        return " ".join(str(m["content"].get("data") or m["content"].get("text") or "") for m in messages)

    try:
        outputs("%load_ext scenelang\nimport scenelang")
        assert "data:image/gif" in outputs("%%scene --animate\ncircle r=2")
        assert "text/markdown" in outputs("%%scene trace --format markdown\ncircle r=2")
        assert "x,y,d,move" in outputs("%%scene trace --format csv\ncircle r=2")
        assert "can be seen on the canvas" in outputs("%%scene\ncanvas 4x4; point 9,9")
        assert "can be seen on the canvas" in outputs("scenelang.render('canvas 4x4; point 9,9')")
        warned = outputs("for _ in 1, 2: scenelang.render('line 0,0 -> 5,2 using wu width 3')")
        assert warned.count("SceneWarning") == 2 and "diagnostics.py" not in warned
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
