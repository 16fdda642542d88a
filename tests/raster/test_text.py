import shutil

import numpy as np
import pytest
from support import RED, error_of, pixels

import scenelang
from scenelang.base import fonts


@pytest.fixture
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(fonts, "_installed", list)
    fonts.find.cache_clear()
    yield
    fonts.find.cache_clear()


def test_latin_text_needs_no_system_font(no_system_fonts):
    assert len({frozenset(pixels(f'text "{letter}"')) for letter in "eéèñßŁőΔπ"}) == 9
    assert RED in scenelang.render('text "Hi" color red').pixels().values()


def test_a_missing_glyph_is_an_error_with_a_remedy(no_system_fonts):
    error = error_of('\ntext "春" at 0,0')
    assert error.line == 2 and "春" in error.message and "scenelang[cjk]" in error.hint


def test_chinese_is_drawn_when_there_is_a_font():
    pytest.importorskip("noto_cjk_sans_otc")
    assert pixels('text "春" size 30') != pixels('text "秋" size 30')


def test_text_is_upright_whichever_way_y_points():
    up, down = (
        scenelang.render(f'canvas 41x41 origin center y {way}; text "L" size 20').array for way in ("up", "down")
    )
    assert np.array_equal(up, down)


def test_at_is_on_the_baseline_and_align_moves_along_it():
    left, centre, right = (pixels(f'text "HH" at 100,7 size 30 align {side}') for side in ("left", "centre", "right"))
    assert min(y for _, y in left) == 7 and 100 <= min(left)[0] < 105
    assert abs(min(centre)[0] + max(centre)[0] - 200) <= 2
    assert 95 < max(right)[0] <= 100


def test_a_font_file_is_relative_to_the_scene(tmp_path):
    (tmp_path / "fonts").mkdir()
    shutil.copy(fonts.BUILT_IN, tmp_path / "fonts/new.ttf")
    (tmp_path / "a.scene").write_text(r'text "a" font "fonts\new.ttf"')
    assert set(scenelang.render_file(tmp_path / "a.scene").pixels()) == pixels('text "a"')
    assert "no font file" in error_of('text "a" font "nowhere.ttf"').message
    assert "cannot be read as a font" in error_of(f'text "a" font "{(tmp_path / "a.scene").as_posix()}"').message


@pytest.mark.parametrize("canvas", ["", "canvas 99x99 origin center y down"])
@pytest.mark.parametrize("words", ["Hg", "Hg\\nHg"])
def test_valign(canvas, words):
    def rows(valign):
        """Upwards on the screen, from the text's own y."""
        found = {-y if canvas else y for _, y in pixels(f'{canvas}; text "{words}" size 20 valign {valign}')}
        return min(found), max(found)

    assert pixels(f'{canvas}; text "{words}" valign baseline') == pixels(f'{canvas}; text "{words}"')
    assert -6 < rows("top")[1] <= 0 <= rows("bottom")[0] < 3
    assert abs(sum(rows("middle"))) <= 4


def inked(clauses, canvas="origin center"):
    return scenelang.render(f'canvas 161x161 {canvas}; text "Fig. 7" {clauses}').array[:, :, 0]


@pytest.mark.parametrize("clauses", ["", "bold", "samples 1", "align center valign middle"])
@pytest.mark.parametrize("quarters", [1, 2, 3])
def test_a_right_angle_turns_the_very_pixels(quarters, clauses):
    turned = np.rot90(inked(clauses), quarters)
    assert (inked(f"{clauses} angle {90 * quarters}") == turned).all()
    assert (inked(f"{clauses} angle {-90 * quarters}", "origin center y down") == turned).all()
    assert (inked(f"{clauses} angle {90 * quarters} counterclockwise", "origin center y down") == turned).all()


def test_any_angle_keeps_the_ink_and_turns_its_middle():
    def middle(picture):
        ink = 255.0 - picture
        rows, columns = np.indices(ink.shape) - 80
        return ink.sum(), ((columns - 1j * rows) * ink).sum() / ink.sum()

    (ink, place), (turned_ink, turned_place) = middle(inked("size 24")), middle(inked("size 24 angle 37"))
    assert turned_ink == pytest.approx(ink, rel=0.03) and abs(turned_place - place * np.exp(1j * np.radians(37))) < 0.6


def test_bold_and_hard_letters():
    assert (255 - inked("bold")).sum() > 1.3 * (255 - inked("")).sum()
    assert set(inked("samples 1 angle 20").ravel()) == set(inked("samples 1").ravel()) == {0, 255}
    assert (inked("", "origin center; pen samples 1") == inked("")).all()  # as it was released
