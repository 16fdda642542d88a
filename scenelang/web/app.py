"""The routes that the page uses. This is the only user of Flask."""

import mimetypes
from pathlib import Path
from typing import Any

import rocher
from flask import Flask, Response, abort, request, send_from_directory

from scenelang.base import limits
from scenelang.base.decoding import decode
from scenelang.base.diagnostics import SceneError, warnings_sent_to
from scenelang.base.keys import press_of
from scenelang.base.resources import shipped

from . import dictionary, jobs, lessons
from .document import Document, Outdated
from .drawing import Json
from .workers import Workers

_SECONDS = {"frame": 10, "steps": 10, "check": 20, "download": 120}
_DOWNLOADS = {
    "png": "image/png",
    "svg": "image/svg+xml",
    "txt": "text/plain",
    "gif": "image/gif",
    "html": "text/html",
    "csv": "text/csv",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}
# Monaco writes its own style elements, and has its icon font in its style sheet.
_POLICY = (
    "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; font-src 'self' data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


def make_app(port: int, workers: Workers, document: Document | None) -> Flask:
    # Windows's registry may call these text/plain, and a browser then refuses them.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = 2 * limits.SOURCE_BYTES
    monaco = Path(rocher.path())
    hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    @app.before_request
    def only_our_own_page() -> None:
        host = request.headers.get("Host", "").lower()
        if host not in hosts or request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            abort(403, "The playground answers only its own page.")

    @app.after_request
    def guarded(response: Response) -> Response:
        caching = "no-cache" if request.endpoint == "editor" else "no-store"
        response.headers.update(
            {"Content-Security-Policy": _POLICY, "X-Content-Type-Options": "nosniff", "Cache-Control": caching}
        )
        return response

    @app.errorhandler(SceneError)
    def explained(error: SceneError) -> Json:
        return jobs.describe(error)

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.get("/vs/<path:name>")
    def editor(name: str) -> Response:
        return send_from_directory(monaco, name)

    @app.post("/api/decode")
    def decoded() -> Json:
        warnings: list[str] = []
        with warnings_sent_to(warnings.append):
            text = decode(lessons.from_base64(_field("data", str)), _field("name", str)).text
        return {"text": text, "warnings": warnings}

    @app.get("/api/start")
    def start() -> Json:
        return {
            "file": document and document.path.name,
            "examples": {p.stem: p.read_text(encoding="utf-8") for p in sorted(shipped("examples").glob("*.scene"))},
            "words": dictionary.words(),
            "language": dictionary.language(),
            "path": document and document.whole_path,
            "command": " ".join(["scenelang serve", *(document.arguments() if document else ()), f"--port {port}"]),
            "worker": next(monaco.glob("assets/editor.worker*.js")).relative_to(monaco).as_posix(),
        }

    def served(expected: str | None) -> Document:
        """A page may outlive its server, and the next one on this port may have another file."""
        if expected is not None and expected != (document and document.whole_path):
            hint = "reload the page. Your text is kept in a tab of its own."
            raise SceneError("the server has been started again, and not with this file", hint=hint)
        return document or abort(404)

    @app.get("/api/file")
    def read() -> Json:
        version, text = served(request.args.get("served")).read()
        return {"version": version} | ({} if version == request.args.get("known") else {"text": text})

    @app.post("/api/file")
    def save() -> tuple[Json, int]:
        text, version = _field("text", str), _field("version", str)
        try:
            return {"version": served(request.get_json().get("served")).save(text, version)}, 200
        except Outdated:
            return {"outdated": True}, 409

    @app.post("/api/<any(frame, steps, check, download):name>")
    def job(name: str) -> Json | Response:
        options = _field("options", dict)
        params, presses = _field("params", dict), map(press_of, _field("presses", list))
        is_sound = all(isinstance(number, int | float) for number in params.values())
        if not is_sound or (name == "download" and str(options.get("format")) not in _DOWNLOADS):
            abort(400)
        scene = _field("source", str), document.path if document else None, tuple(params.items()), tuple(presses)
        result = workers.run(name, jobs.Job(_field("page", str), *scene, _field("frame", int), options), _SECONDS[name])
        return Response(result["data"], mimetype=_DOWNLOADS[options["format"]]) if "data" in result else result

    return app


def _field(name: str, kind: type) -> Any:
    body = request.get_json()
    if not isinstance(body, dict) or not isinstance(body.get(name), kind):
        abort(400, f"The request needs '{name}'.")
    return body[name]
