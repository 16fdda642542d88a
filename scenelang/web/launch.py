"""Start the playground's server."""

import logging
import signal
import socket
import threading
import webbrowser
from importlib.util import find_spec
from pathlib import Path

from scenelang.base.diagnostics import SceneError

from .document import Document
from .workers import Workers

_LOOPBACK = "127.0.0.1"
_USUAL_PORTS = range(8765, 8785)


def serve(path: Path | None, port: int | None, open_browser: bool, encoding: str | None) -> None:
    if not (find_spec("flask") and find_spec("rocher")):
        hint = 'run pip install ".[web]" in the scenelang folder, which adds the extra scenelang[web].'
        raise SceneError("the playground needs Flask and its editor, and one of them is not installed", hint=hint)
    from werkzeug.serving import make_server

    from .app import make_app

    document = Document(path, encoding) if path else None
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the workers are stopped too
    with _listen(port) as listener, Workers() as workers:
        port = listener.getsockname()[1]
        server = make_server(_LOOPBACK, port, make_app(port, workers, document), threaded=True, fd=listener.fileno())
        address = f"http://{_LOOPBACK}:{port}/"
        print(f"The playground is at {address}\nCtrl-C stops it.", flush=True)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.serve_forever()
        raise KeyboardInterrupt  # which is all that ends it, but the server keeps it to itself


def _listen(port: int | None) -> socket.socket:
    for candidate in [*_USUAL_PORTS, 0] if port is None else [port]:
        try:
            return socket.create_server((_LOOPBACK, candidate))
        except OSError:
            continue
    hint = "choose another with --port, or leave that out to get a free one."
    raise SceneError(f"port {port} is in use, or may not be used", hint=hint)
