"""The playground, driven in a real headless Chromium."""

import io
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
expect = playwright.expect
expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("SCENELANG_CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    if not path:
        pytest.skip("the browser tests need Chromium, on the PATH or named in SCENELANG_CHROMIUM")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path)


@pytest.fixture
def playground(browser, serve):
    page, faults = browser.new_page(viewport={"width": 1366, "height": 720}), []

    def open_page(*words):
        address = serve(*words)
        page.on("pageerror", faults.append)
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
    page.fill("#source", "circle r=3\n")
    good = shown(page)
    page.locator("#source").press_sequentially("point 0,0 color gren")
    expect(page.locator("#error")).to_contain_text("did you mean 'green'")
    expect(page.locator(".wrong .fault")).to_have_text("gren")
    page.fill("#source", "circle r=3\n")
    assert shown(page) == good
    page.fill("#source", "circle r=3 color")
    expect(page.locator("#error")).to_be_visible()
    assert shown(page) == good
    page.fill("#source", "circle r=3\npoint 0,0 color green")
    expect(page.locator("#error")).to_be_hidden()
    expect(point_at_the_middle(page)).to_have_text("0,0#008000set by line 2:point 0,0 color green")


def test_zoom_pan_and_switches(playground):
    page = playground()
    pictures = [shown(page)]
    for control in "#grid", "#axes", "#ideal", "#zoom-in":
        page.click(control)
        pictures.append(shown(page))
    before = point_at_the_middle(page).inner_text()
    page.drag_and_drop("#picture", "#picture", target_position={"x": 100, "y": 100})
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
    page.fill("#source", scene)
    before = shown(page)
    page.locator("#sliders input").fill("7")
    assert shown(page) != before
    picture = scenelang.render(scene, {"r": 7})
    assert np.array_equal(Image.open(io.BytesIO(downloaded(page, "png"))), picture.to_image())
    assert (downloaded(page, "svg").decode(), downloaded(page, "txt").decode()) == (picture.to_svg(), picture.to_text())
    assert Image.open(io.BytesIO(downloaded(page, "gif"))).n_frames == len(picture.pixels())


def test_play_pause_and_scrub(playground):
    page = playground()
    page.fill("#source", "canvas 1x1; frames 200; point 0,0 color rgb(frame, 0, 0)")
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
    page.click("#picture")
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
    page.fill("#source", "canvas 4000x4000; for i in 1..300 { rect 0,0 -> width,height fill #00000001 }")
    page.fill("#source", "point 5,6")
    expect(point_at_the_middle(page)).to_contain_text("5,6")
    expect(page.locator("#error")).to_be_hidden()


def test_scene_text_stays_text(playground):
    page = playground()
    for scene in 'compare { text "<i id=a>"; point 0,0 } # <i id=b>', 'point "<i id=c>"':
        page.fill("#source", scene)
        settle(page)
        expect(page.locator("i")).to_have_count(0)
    expect(page.locator("#error")).to_contain_text("<i id=c>")


def test_follow_the_file_and_save_only_when_asked(playground, tmp_path):
    path = tmp_path / "a.scene"
    path.write_text("point 0,0")
    page, source = playground(path), "#source"
    path.write_text("point 1,1")
    expect(page.locator(source)).to_have_value("point 1,1")
    page.fill(source, "point 2,2")
    settle(page)
    assert path.read_text() == "point 1,1"
    page.keyboard.press("Control+s")
    expect(page.locator("#file-state")).to_have_text("a.scene · saved")
    assert path.read_text() == "point 2,2"

    page.fill(source, "point 3,3")
    path.write_text("point 4,4")
    expect(page.locator("#changed")).to_be_visible()
    for action in (
        lambda: page.click("#save"),
        lambda: page.select_option("#examples", "ties"),
        lambda: page.evaluate("location.reload()"),
    ):
        page.once("dialog", lambda dialog: dialog.dismiss())
        with page.expect_event("dialog"):
            action()
        expect(page.locator(source)).to_have_value("point 3,3")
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


@pytest.mark.parametrize("kind", ["gif", "apng"])
def test_exported_animations_play(kind, browser, tmp_path):
    scenelang.render_file(EXAMPLES / "ties.scene").save(tmp_path / f"a.{kind}", animate=True)
    (tmp_path / "a.html").write_text(f'<img src="a.{kind}">')
    page = browser.new_page()
    page.goto((tmp_path / "a.html").as_uri())
    first = page.screenshot()
    assert any(page.screenshot() != first for _ in range(200))
    page.close()
