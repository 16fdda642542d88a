"""The playground's server, seen from a client on this machine."""

import importlib.util
import json
import socket
import threading
import time
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from support import every_using

from scenelang.web import dictionary, jobs, launch
from scenelang.web.document import Document, Outdated
from scenelang.web.workers import Workers

RUNAWAY = "canvas 4000x4000; for i in 1..300 { rect 0,0 -> width,height fill #00000001 }"


def ask(address, path, body=None, **headers):
    connection = HTTPConnection(urlsplit(address).netloc, timeout=60)
    connection.request(
        "POST" if body else "GET", path, body and json.dumps(body), {"Content-Type": "application/json"} | headers
    )
    with connection.getresponse() as response:
        answer = response.status, response.read()
    connection.close()
    return answer


def frame(source):
    return {"page": "test", "source": source, "params": {}, "presses": [], "frame": 0, "options": {}}


def test_only_its_own_page_is_answered(serve, tmp_path):
    address = serve(tmp_path / "a.scene")
    assert address.startswith("http://127.0.0.1:") and ask(address, "/")[0] == 200
    save = {"text": "point 0,0", "version": ""}
    for headers in {"Host": "other.example"}, {"Origin": "http://other.example"}, {"Origin": "null"}:
        assert ask(address, "/api/file", **headers)[0] == ask(address, "/api/file", save, **headers)[0] == 403
    assert ask(address, "/api/file", save, **{"Content-Type": "text/plain"})[0] == 415
    assert ask(address, "/api/frame", {"source": 1})[0] == 400
    assert not list(tmp_path.iterdir())
    assert ask(address, "/api/file", save | {"path": str(tmp_path / "b.scene")})[0] == 200
    assert [path.name for path in tmp_path.iterdir()] == ["a.scene"]


def test_without_a_file_nothing_can_be_saved(serve):
    assert ask(serve(), "/api/file", {"text": "point 0,0", "version": ""})[0] == 404


def test_the_next_edit_cuts_off_a_runaway_scene(serve):
    address, answers = serve(), []
    runaway = threading.Thread(target=lambda: answers.append(ask(address, "/api/frame", frame(RUNAWAY))))
    runaway.start()
    while runaway.is_alive():  # the first edits may reach the server before the runaway does
        ask(address, "/api/frame", frame("point 3,4"))
        time.sleep(0.1)
    assert b"cut off" in answers[0][1] and b"after 10 seconds" not in answers[0][1]
    assert json.loads(ask(address, "/api/frame", frame("point 3,4"))[1])["box"] == [3, 4, 3, 4]


def test_a_runaway_scene_is_cut_off_in_time():
    with Workers() as workers, pytest.raises(jobs.SceneError, match="cut off"):
        workers.run("frame", jobs.Job("test", RUNAWAY, None, (), (), 0, {}), seconds=0.2)


def test_saving_keeps_the_form_of_the_file_and_never_a_newer_one(tmp_path):
    path = tmp_path / "a.scene"
    path.write_bytes("# 圆\r\n".encode("utf-16"))
    document = Document(path, None)
    version, text = document.read()
    document.save(text + "circle r=1\n", version)
    assert path.read_bytes() == "# 圆\r\ncircle r=1\r\n".encode("utf-16")
    with pytest.raises(Outdated):
        document.save("", version)


def test_a_busy_port_gets_a_message_or_the_next_one(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        with pytest.raises(jobs.SceneError, match=f"port {port} is in use"):
            launch._listen(port)
        monkeypatch.setattr(launch, "_USUAL_PORTS", [port])
        with launch._listen(None) as other:
            assert other.getsockname()[1] != port


def test_without_flask_the_command_says_how_to_get_it(cli, monkeypatch):
    monkeypatch.setattr(launch, "find_spec", lambda name: name != "flask" and importlib.util.find_spec(name) or None)
    status, _, err = cli("serve")
    assert status == 2 and "scenelang[web]" in err


def test_every_word_has_a_line_of_help():
    language = dictionary.language()
    assert all(word in language["clauses"] for words in language["clausesOf"].values() for word in words)
    assert all(entry["help"] for table in ("statements", "functions") for entry in language[table].values())


@pytest.mark.parametrize("family", ["point", "line", "circle", "ellipse"])
def test_every_row_lights_a_line_of_its_pseudocode(family):
    shape = {"point": "point 1.5,2", "line": "line 9,1 -> 2,5", "circle": "circle r=7", "ellipse": "ellipse a=9 b=1"}[
        family
    ]
    for using in every_using(family):
        (trace,) = jobs.perform("steps", jobs.Job("", f"{shape} using {using}", None, (), (), 0, {"line": 1}))["traces"]
        assert all(step["taken"] for step in trace["steps"]) and "+= ;" not in "".join(trace["code"]), using


def test_a_page_that_was_opened_for_another_file_cannot_save(serve, tmp_path):
    save = {"text": "point 0,0", "version": "", "served": str(tmp_path / "hw.scene")}
    for address in serve(tmp_path / "other.scene"), serve():
        assert b"not with this file" in ask(address, "/api/file", save)[1]
    assert not list(tmp_path.iterdir())
