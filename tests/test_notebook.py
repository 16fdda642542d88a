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
    assert "<table>" in shell.display_formatter.format(scenelang.trace(scene))[0]["text/html"]
    html = shell.display_formatter.format(scenelang.compare(scene))[0]["text/html"]
    assert "<img" in html and "&lt;b&gt;" in html and "<b>" not in html


def test_the_scene_cell(shell, capsys):
    def shown(line, cell):
        return shell.display_formatter.format(shell.run_cell_magic("scene", line, cell))[0]

    assert shown("--zoom 3 --set r=5", "param r = 1\ncircle r=r")["image/png"] != shown("", "circle r=1")["image/png"]
    assert "diagonal" in shown("trace", "line 0,0 -> 2,1")["text/html"]
    assert shell.run_cell_magic("scene", "", "cirle r=1") is None
    assert "did you mean 'circle'" in capsys.readouterr().err
