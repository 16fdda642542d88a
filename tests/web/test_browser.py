"""The playground, driven in a real headless Chromium."""

import io
import itertools
import os
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from support import EXAMPLES

import scenelang

playwright = pytest.importorskip(
    "playwright.sync_api", reason="the browser tests need Playwright: install the dev extra"
)
pytestmark = pytest.mark.full_size
expect = playwright.expect
expect.set_options(timeout=20_000)
EDITOR = "monaco.editor.getEditors()[0]"


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("SCENELANG_CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    if not path:
        pytest.skip("the browser tests need Chromium, on the PATH or named in SCENELANG_CHROMIUM")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path)


@pytest.fixture
def playground(browser, serve):
    page, faults = browser.new_page(viewport={"width": 1366, "height": 720}, has_touch=True), []

    def open_page(*words):
        address = serve(*words)
        page.on("pageerror", faults.append)
        page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
        page.on("request", lambda sent: sent.url.startswith((address, "blob:", "data:")) or faults.append(sent.url))
        page.goto(address)
        settle(page)
        return page

    yield open_page
    page.close()
    assert not faults


def settle(page):
    page.wait_for_selector("#stage[aria-busy=false]")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")


def write(page, text):
    page.evaluate(
        f"(text) => {EDITOR}.executeEdits('', [{{ range: {EDITOR}.getModel().getFullModelRange(), text }}])", text
    )


def type_at_the_end(page, text):
    page.evaluate(f"{EDITOR}.focus()")
    page.keyboard.press("Control+End")
    page.keyboard.type(text)


def expect_text(page, text):
    for _ in range(200):
        if (found := page.evaluate(f"{EDITOR}.getValue()")) == text:
            break
        page.wait_for_timeout(50)
    assert found == text


def place_of(page, x, y):
    """Where a pixel is in the window, found as a user would: by pointing."""
    settle(page)
    box, step = page.locator("#picture").bounding_box(), int(page.inner_text("#zoom", timeout=1000).rstrip("×"))
    left, top = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def pixel(left, top):
        page.mouse.move(left, top)
        return tuple(map(int, page.locator("#pointed code").first.inner_text().split(",")))

    here = pixel(left, top)
    left += next(n for n in range(1, step + 1) if pixel(left + n, top) != here) - step / 2
    top += next(n for n in range(1, step + 1) if pixel(left, top + n) != here) - step / 2
    return left + (x - here[0]) * step, top + (here[1] - y) * step


def drop(page, target, name, data):
    script = "([name, data]) => { const t = new DataTransfer(); t.items.add(new File([new Uint8Array(data)], name)); return t }"
    page.dispatch_event(target, "drop", {"dataTransfer": page.evaluate_handle(script, [name, list(data)])})


def shown(page):
    settle(page)
    return page.evaluate("document.getElementById('picture').toDataURL()")


def point_at_the_middle(page):
    settle(page)
    page.hover("#picture")
    return page.locator("#pointed")


def downloaded(page, kind):
    with page.expect_download() as download:
        page.click(f"[data-format={kind}]")
    return Path(download.value.path()).read_bytes()


def test_type_see_an_error_and_mend_it(playground):
    page = playground()
    write(page, "circle r=3\n")
    good = shown(page)
    type_at_the_end(page, "point 0,0 color gren")
    expect(page.locator("#error")).to_contain_text("did you mean 'green'")
    assert page.evaluate(
        "monaco.editor.getModelMarkers({}).map((m) => [m.startLineNumber, m.startColumn, m.endColumn])"
    ) == [[2, 17, 21]]
    page.click("#error")
    assert page.evaluate(f"String({EDITOR}.getPosition())") == "(2,17)"
    write(page, "circle r=3\n")
    assert shown(page) == good
    write(page, "circle r=3 color")
    expect(page.locator("#error")).to_be_visible()
    assert shown(page) == good
    write(page, "circle r=3\npoint 0,0 color green")
    expect(page.locator("#error")).to_be_hidden()
    expect(point_at_the_middle(page)).to_have_text("0,0#008000set by line 2:point 0,0 color green")


def test_zoom_pan_and_switches(playground):
    page = playground()
    pictures = [shown(page)]
    for control in "#grid", "#axes", "#ideal", "#zoom-in":
        page.click(control)
        pictures.append(shown(page))
    before = point_at_the_middle(page).inner_text()
    page.drag_and_drop(
        "#picture", "#picture", source_position={"x": 200, "y": 150}, target_position={"x": 100, "y": 100}
    )
    assert point_at_the_middle(page).inner_text() != before and len(set(pictures)) == 5
    page.click("#fit")
    assert shown(page) == pictures[3]


def test_stepping_lights_the_row_and_the_picture_together(playground):
    page = playground()
    page.click("#step-on")
    row = page.locator("tr.lit td")
    expect(row).to_have_text(["0", "0", "-1", "-0.5", "straight"])
    first = shown(page)
    page.keyboard.press("ArrowRight")
    expect(row).to_have_text(["1", "0", "3", "-0.1", "diagonal"])
    assert shown(page) != first
    page.click("#step-back")
    assert shown(page) == first
    page.keyboard.press("Escape")
    expect(page.locator("#trace")).to_be_hidden()


def test_comparisons_show_their_legend_and_report(playground):
    page = playground()
    page.select_option("#examples", "ties")
    expect(page.locator("#comparisons label")).to_have_text(["set by all 3", "dda", "midpoint", "bresenham"])
    expect(page.locator("#comparisons")).to_contain_text("8 of 13 pixels differ")


def test_a_slider_and_the_downloads(playground):
    page, scene = playground(), "param r = 2 in 1..9\ncircle r=r"
    write(page, scene)
    before = shown(page)
    page.locator("#sliders input").fill("7")
    assert shown(page) != before
    picture = scenelang.render(scene, {"r": 7})
    assert np.array_equal(Image.open(io.BytesIO(downloaded(page, "png"))), picture.to_image())
    assert (downloaded(page, "svg").decode(), downloaded(page, "txt").decode()) == (picture.to_svg(), picture.to_text())
    assert Image.open(io.BytesIO(downloaded(page, "gif"))).n_frames == len(picture.pixels())


def test_play_pause_and_scrub(playground):
    page = playground()
    write(page, "canvas 1x1; frames 200; point 0,0 color rgb(frame, 0, 0)")
    page.click("#play")
    expect(page.locator("#frame")).not_to_have_text("frame 0")
    page.click("#play")
    expect(page.locator("#play")).to_have_text("Play")
    page.locator("#scrub").fill("171")
    expect(point_at_the_middle(page)).to_contain_text("#ab0000")


def test_play_the_game_to_its_end(playground):
    page = playground()
    page.select_option("#examples", "needles")
    start = shown(page)
    page.focus("#picture")
    page.keyboard.press("Space")
    expect(page.locator("#picture")).to_have_attribute("data-frame", re.compile(r"[2-9]\d|\d{3}"))
    page.evaluate(
        "for (const _ of [1, 2]) document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: ' ' }))"
    )
    page.click("#play")
    over = shown(page)
    page.locator("#scrub").fill("319")
    page.click("#play")
    expect(page.locator("#picture")).to_have_attribute("data-frame", re.compile(r"[4-9]\d\d|\d{4}"))  # past `frames`
    page.click("#play")
    assert shown(page) == over != start
    words = np.asarray(Image.open(io.BytesIO(downloaded(page, "png"))))[500:545]
    assert (words == (255, 0, 0, 255)).all(2).any()
    page.click("#restart")
    assert shown(page) == start


def test_a_runaway_scene_does_not_hold_up_the_next_edit(playground):
    page = playground()
    write(page, "canvas 4000x4000; for i in 1..300 { rect 0,0 -> width,height fill #00000001 }")
    write(page, "point 5,6")
    expect(point_at_the_middle(page)).to_contain_text("5,6")
    expect(page.locator("#error")).to_be_hidden()


def test_scene_text_stays_text(playground):
    page = playground()
    for scene in 'compare { text "<i id=a>"; point 0,0 } # <i id=b>', 'point "<i id=c>"':
        write(page, scene)
        settle(page)
        expect(page.locator("i[id]")).to_have_count(0)
    expect(page.locator("#error")).to_contain_text("<i id=c>")


def test_follow_the_file_and_save_only_when_asked(playground, tmp_path):
    path = tmp_path / "a.scene"
    path.write_text("point 0,0")
    page = playground(path)
    path.write_text("point 1,1")
    expect_text(page, "point 1,1")
    write(page, "point 2,2")
    settle(page)
    assert path.read_text() == "point 1,1"
    page.keyboard.press("Control+s")
    expect(page.locator("#file-state")).to_have_text("a.scene · saved")
    assert path.read_text() == "point 2,2"

    write(page, "point 3,3")
    path.write_text("point 4,4")
    expect(page.locator("#changed")).to_be_visible()
    for action in (
        lambda: page.click("#save"),
        lambda: page.evaluate("location.reload()"),
    ):
        page.once("dialog", lambda dialog: dialog.dismiss())
        with page.expect_event("dialog"):
            action()
        expect_text(page, "point 3,3")
        assert path.read_text() == "point 4,4"
    page.once("dialog", lambda dialog: dialog.accept())
    page.click("#save")
    expect(page.locator("#changed")).to_be_hidden()
    assert path.read_text() == "point 3,3"


def test_a_narrow_window_needs_no_sideways_scrolling(playground):
    page = playground()
    page.set_viewport_size({"width": 360, "height": 700})
    page.click("#step-on")
    expect(page.locator("#trace")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 360


# Losing nothing


def test_an_example_is_a_document_of_its_own_with_its_own_history(playground, tmp_path):
    path = tmp_path / "hw.scene"
    path.write_text("point 0,0")
    page = playground(path)
    type_at_the_end(page, "1")
    page.select_option("#examples", "ties")
    with page.expect_download():
        page.keyboard.press("Control+s")
    type_at_the_end(page, "")
    page.keyboard.press("Control+z")
    expect_text(page, (EXAMPLES / "ties.scene").read_text())
    assert path.read_text() == "point 0,0"
    page.get_by_role("button", name="hw.scene").click()
    expect_text(page, "point 0,01")
    type_at_the_end(page, "")
    page.keyboard.press("Control+z")
    expect_text(page, "point 0,0")


@pytest.mark.parametrize("has_file", [False, True])
def test_drafts_outlive_a_reload(has_file, playground, tmp_path):
    page = playground(*[tmp_path / "new.scene"] * has_file)
    write(page, "circle r=7 # 我的")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    settle(page)
    expect_text(page, "circle r=7 # 我的")


def test_a_second_window_keeps_the_firsts_drafts(playground):
    page = playground()
    with page.expect_popup() as popup:
        page.evaluate("void open(location.href)")
    other = popup.value
    settle(other)
    page.select_option("#examples", "circles")
    write(page, "circle r=77")
    other.select_option("#examples", "circles")
    expect_text(other, "circle r=77")
    write(page, (EXAMPLES / "circles.scene").read_text())
    expect_text(other, (EXAMPLES / "circles.scene").read_text())


def test_a_scene_that_is_typed_key_by_key_comes_out_as_typed(playground):
    page, lines = playground(), ["let c = red", "for i in [1,", "2] {", "line 0,0 -> (i, c.r) using DDA", "}", ""]
    write(page, "")
    type_at_the_end(page, "")
    for line in lines[:-1]:
        page.keyboard.type(line)
        page.wait_for_timeout(250)
        page.keyboard.press("Enter")
    assert [line.strip() for line in page.evaluate(f"{EDITOR}.getValue()").split("\n")] == lines


def test_open_by_button_and_by_drop_in_any_encoding(playground, tmp_path):
    page = playground()
    (tmp_path / "圆.scene").write_bytes("circle r=3 # 中点画圆\r\n".encode("gbk"))
    with page.expect_file_chooser() as chooser:
        page.click("#open")
    chooser.value.set_files(tmp_path / "圆.scene")
    expect_text(page, "circle r=3 # 中点画圆\n")
    drop(page, "#stage", "b.scene", "point 1,2 # 点".encode("utf-16"))
    expect_text(page, "point 1,2 # 点")
    write(page, "point 5,5")
    page.once("dialog", lambda dialog: dialog.dismiss())
    page.get_by_label("Close b.scene").click()
    expect(page.locator("#documents span")).to_have_count(2)


def test_slider_values_are_written_back(playground):
    page = playground()
    write(page, "# 😀 param r = 1 in 1..9\nparam r = 1 + 1 in 1..9\ncircle r=r")
    settle(page)
    page.locator("#sliders input").fill("7")
    page.click("#keep-values")
    expect_text(page, "# 😀 param r = 1 in 1..9\nparam r = 7 in 1..9\ncircle r=r")


# The editor


@pytest.mark.parametrize(
    ("typed", "offered", "not_offered"),
    [
        ("cir", "circle", "color"), ("circle r=3 using ", "polar", "dda"), ("line 0,0 -> 1,1 c", "cap", "circle"),
        ("line 0,0 -> 1,1 using dda(precision=", "single", "red"), ("let size = 3; point 0,si", "size", "solid"),
        ("point 0,0 color gol", "gold", "grid"),
    ],
)  # fmt: skip
def test_completion_knows_what_may_stand_at_the_cursor(typed, offered, not_offered, playground):
    page = playground()
    write(page, "")
    type_at_the_end(page, typed)
    labels = page.locator(".suggest-widget.visible .label-name")
    expect(labels.filter(has_text=re.compile(f"^{offered}$"))).to_have_count(1)
    assert not_offered not in labels.all_inner_texts()


def test_help_brackets_indents_comments_and_swatches(playground):
    page = playground()
    page.get_by_text("bresenham", exact=True).hover()
    expect(page.locator(".monaco-hover").first).to_contain_text("Keep the error in whole numbers")
    expect(page.locator(".colorpicker-color-decoration")).to_have_count(1)
    write(page, "")
    type_at_the_end(page, "if 1 {\npoint 1,2")
    expect_text(page, "if 1 {\n  point 1,2\n}")
    for keys in "Home", "Tab", "Control+/":
        page.keyboard.press(keys)
    expect_text(page, "if 1 {\n    # point 1,2\n}")


def test_an_error_waits_for_a_pause_and_for_pinyin(playground):
    page = playground()
    page.evaluate(
        "window.flashes = 0; new MutationObserver(() => (flashes += !error.hidden)).observe(error, { attributes: true })"
    )
    type_at_the_end(page, "line 0,0 -> 8,3 using midpoint color blue\n")
    settle(page)
    session = page.context.new_cdp_session(page)
    session.send("Input.imeSetComposition", {"text": "hua'yuan", "selectionStart": 8, "selectionEnd": 8})
    page.wait_for_timeout(1500)
    assert page.evaluate("flashes") == 0
    session.send("Input.insertText", {"text": "画圆"})
    expect(page.locator("#error")).to_contain_text("circle")


def test_print_is_shown_and_a_slow_scene_says_so(playground):
    page = playground()
    write(page, 'print("n is", 6 * 7); point 0,0')
    expect(page.locator("#printed")).to_have_text("n is 42")
    write(page, "canvas 4000x4000; for i in 1..300 { rect 0,0 -> width,height fill #00000001 }")
    expect(page.locator("#running")).to_be_visible()
    write(page, "point 0,0")
    expect(page.locator("#running")).to_be_hidden()
    expect(page.locator("#printed")).to_be_hidden()


# Learning


@pytest.mark.parametrize(
    ("before", "start", "stop", "after"),
    [
        ("line 0,0 -> 8,3", (8, 3), (6, -1), "line 0,0 -> 6,-1"),
        ("circle r=4 at 1，1", (5, 1), (4, 1), "circle r=3 at 1，1"),
        (
            "translate 2,0 { rotate 90 { rect 0,0 -> 4,6 } }",
            (-4, 4),
            (-3, 2),
            "translate 2,0 { rotate 90 { rect 0,0 -> 2,5 } }",
        ),
    ],
)
def test_a_drag_rewrites_the_text_and_is_undone_at_once(before, start, stop, after, playground):
    page = playground()
    write(page, before)
    settle(page)
    page.click("#step-on")
    table = page.inner_text("#rows")
    here, there, zoom = place_of(page, *start), place_of(page, *stop), page.inner_text("#zoom")
    page.mouse.move(*here)
    page.mouse.down()
    page.mouse.move(*there, steps=8)
    page.mouse.up()
    expect_text(page, after)
    expect(page.locator("#rows")).not_to_have_text(table, use_inner_text=True)
    expect(page.locator("#pointed code").first).to_have_text("{},{}".format(*stop))
    assert page.inner_text("#zoom") == zoom
    page.keyboard.press("Control+z")
    expect_text(page, before)


def test_the_branch_the_sum_the_convention_and_the_downloads(playground):
    page = playground()
    write(page, "circle r=10 using bresenham")
    settle(page)
    page.click("#step-on")
    page.select_option("#convention", 'd0="3-2r"')
    expect(page.locator("tr.lit td").nth(2)).to_have_text("-17")
    page.click("#rows tbody tr:nth-child(4)")
    expect(page.locator("#pseudocode .lit")).to_have_text("else: d += 4(x - y) + 10; x += 1; y -= 1")
    expect(page.locator("#sum")).to_have_text("d3 = -1 + 4*2 + 6 = 13")
    expect(page.locator("#legend")).to_contain_text("candidate")
    for kind, expected in ("csv", b"0,10,-17,right"), ("html", b"<table"), ("png", b"\x89PNG"):
        with page.expect_download() as download:
            page.click(f"[data-steps={kind}]")
        assert expected in Path(download.value.path()).read_bytes()


def test_practice(playground):
    page, verdict = playground(), "#verdict"
    write(page, "line 0,0 -> 5,2")
    settle(page)
    page.click("#mode-practice")
    expect(page.locator("#rows tbody td")).to_have_text(["0", "0", "-1", "-0.5", "?"])
    page.mouse.click(*place_of(page, 1, 1))
    expect(page.locator(verdict)).to_contain_text(re.compile("Not 1,1.*d = -1.*straight"))
    page.mouse.click(*place_of(page, 1, 0))
    for guess, words in ("7", "d2 = 3 + (-6)"), ("－３", "Right"):
        page.fill("#guess", guess)
        page.press("#guess", "Enter")
        expect(page.locator(verdict)).to_contain_text(words)
    expect(page.locator("#rows tbody tr")).to_have_count(3)
    page.click("#new-problem")
    expect(page.locator("#rows tbody tr")).to_have_count(1)
    expect(page.locator("#documents span")).to_have_count(2)


def test_check_pasted_and_dropped_output(playground):
    page = playground()
    write(page, "line 0,0 -> 5,2")
    before = shown(page)
    page.click("#mode-check")
    page.fill("#answer", "0,0 1,0 2,1 3,1 4,2")
    expect(page.locator("#findings")).to_contain_text("[last_pixel]")
    assert shown(page) != before
    drop(page, "#answer", "out.txt", "0,0 1,0 2,1 3,1 4,2 5,2".encode("utf-16"))
    expect(page.locator("#findings")).to_contain_text("out.txt: The answer matches")
    page.fill("#answer", "0,0\noops")
    expect(page.locator("#findings")).to_contain_text("your output:2:1")


# Room, and the view


@pytest.mark.parametrize(("width", "height"), [(1366, 650), (911, 420)])
def test_the_step_button_stays_and_the_table_has_room(width, height, playground):
    page = playground()
    page.set_viewport_size({"width": width, "height": height})
    before = page.locator("#step-on").bounding_box()
    page.click("#step-on")
    row = page.locator("tr.lit").bounding_box()
    assert page.locator("#step-on").bounding_box() == before
    assert page.locator("#rows").bounding_box()["height"] >= 5 * row["height"]
    for divider in "#first-divider", "#second-divider":
        pane, edge = page.locator("#study").bounding_box(), page.locator(divider).bounding_box()
        page.mouse.move(edge["x"] + 3, edge["y"] + 3)
        page.mouse.down()
        page.mouse.move(edge["x"] - 40, edge["y"] - 40)
        page.mouse.up()
        assert page.locator("#study").bounding_box() != pane


def test_large_type_and_dark_mode(playground):
    page = playground()
    page.click("#large")
    type_at_the_end(page, "")
    for row in "0", "1":
        page.keyboard.press("PageDown")
        expect(page.locator("tr.lit td").first).to_have_text(row)
    expect(page.locator("tr.lit")).to_have_css("font-size", "20px")
    page.emulate_media(color_scheme="dark")
    expect(page.locator("#code .monaco-editor").first).to_have_class(re.compile("vs-dark"))
    expect(page.locator("#study")).to_have_css("background-color", "rgb(30, 30, 30)")


def test_the_stepped_statement_is_followed_and_brought_into_view(playground):
    page = playground()
    write(page, "canvas 8x8\nline 0,0 -> 3,1\nline 2,2 -> 60,9")
    settle(page)
    page.select_option("#statement", "3")
    page.click("#rows tbody tr:nth-child(50)")
    assert (
        (np.asarray(Image.open(io.BytesIO(page.locator("#picture").screenshot())).convert("RGB")) == (255, 201, 40))
        .all(2)
        .any()
    )
    type_at_the_end(page, "")
    page.keyboard.press("Home")
    page.keyboard.type("point 7,7\n")
    expect(page.locator("#statement")).to_have_value("4")
    expect(page.locator("tr.lit td").first).to_have_text("51")


def test_a_touchpad_the_keyboard_and_the_examples_menu(playground):
    page = playground()
    zoom, before = int(page.inner_text("#zoom")[:-1]), point_at_the_middle(page).inner_text()
    for _ in range(10):
        page.mouse.wheel(0, 8)
    settle(page)
    assert int(page.inner_text("#zoom")[:-1]) >= zoom / 2
    page.focus("#picture")
    page.keyboard.press("ArrowLeft")
    assert point_at_the_middle(page).inner_text() != before
    names = page.locator("#examples option").all_inner_texts()
    page.focus("#examples")
    for name in names[names.index("first") + 1 :][:2]:
        page.keyboard.press("ArrowDown")
        expect(page.locator("#documents span")).to_have_text([f"{name} (example)×"])


def test_a_tap_is_a_press_and_a_late_game_downloads_in_motion(playground):
    page = playground()
    write(page, "canvas 9x9; frames 5 fps 10; for p in presses { point (frame - p) % 9, 0 }")
    page.click("#play")
    expect(page.locator("#picture")).to_have_attribute("data-frame", re.compile(r"[6-9]|\d\d"))
    page.tap("#picture")
    page.click("#play")
    assert Image.open(io.BytesIO(downloaded(page, "gif"))).n_frames > 15


def test_a_game_with_state_takes_keys_and_runs_each_frame_once(playground):
    page = playground()
    write(
        page,
        'canvas 9x9 origin center; let x = 2; print("set up")\neach frame { x -= keys.count("left") + keys.count("a"); point x,0 }',
    )
    expect(page.locator("#game-hint")).to_contain_text("use the keys")
    asked = []
    page.on("request", lambda request: request.url.endswith("/frame") and asked.append(request.post_data_json))
    page.click("#play")
    expect(page.locator("#picture")).to_have_attribute("data-frame", re.compile(r"[3-9]|\d\d"))
    for key in "ArrowLeft", "a":
        page.keyboard.press(key)
    pressed = int(page.get_attribute("#picture", "data-frame"))
    page.wait_for_function(f"() => document.getElementById('picture').dataset.frame > {pressed + 3}")
    page.click("#play")
    settle(page)
    expect(point_at_the_middle(page)).to_contain_text("line 2")
    expect(page.locator("#printed")).to_contain_text("set up")
    for earlier, later in itertools.pairwise(asked):  # so the server never has to start again
        assert earlier["frame"] <= later["frame"] <= earlier["frame"] + 1
        assert all(press[0] > earlier["frame"] for press in later["presses"] if press not in earlier["presses"])


def test_ones_own_algorithm_is_stepped_through(playground):
    page = playground()
    write(page, (EXAMPLES / "mine.scene").read_text(encoding="utf-8") + 'title "Mine"; label "A" at 0,0')
    page.click("#step-on")
    expect(page.locator("#pseudocode .lit")).to_have_text("point x,y")
    page.click("#step-on")
    expect(page.locator("#rows .lit td")).to_have_text(["1", "0", "5"])


def test_the_page_says_how_to_restart_the_server_and_then_recovers(playground, tmp_path):
    page = playground(tmp_path / "my work.scene")
    page.route("**/*", lambda route: route.abort())
    write(page, "point 3,4")
    expect(page.locator("#error")).to_contain_text(
        re.compile(rf'serve ".*my work.scene" --port {page.url.split(":")[-1][:-1]}')
    )
    page.unroute("**/*")
    expect(page.locator("#error")).to_be_hidden()
    expect(point_at_the_middle(page)).to_contain_text("3,4")


@pytest.mark.parametrize("kind", ["gif", "apng"])
def test_exported_animations_play(kind, browser, tmp_path):
    scenelang.render_file(EXAMPLES / "ties.scene").save(tmp_path / f"a.{kind}", animate=True)
    (tmp_path / "a.html").write_text(f'<img src="a.{kind}">')
    page = browser.new_page()
    page.goto((tmp_path / "a.html").as_uri())
    first = page.screenshot()
    assert any(page.screenshot() != first for _ in range(200))
    page.close()
