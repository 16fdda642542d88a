import os
import random
import re
import subprocess
import sys
from typing import NamedTuple

import pytest

from scenelang.cli.main import main

os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each process that a test starts compiles the package again
FULL_ROUNDS = int(os.environ.get("SCENELANG_ROUNDS", "5"))


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture
def rng(request):
    """Random numbers that are the same in every run of a test."""
    return random.Random(request.node.name)


@pytest.fixture(params=[1, pytest.param(FULL_ROUNDS, marks=pytest.mark.full_size)], ids=["quick", "full"])
def rounds(request):
    """What a test multiplies the size of its random sample by."""
    return request.param


@pytest.fixture
def serve():
    """Starts a playground with the given arguments, and returns its address."""
    pytest.importorskip("flask")
    servers = []

    def start(*words):
        words = [sys.executable, "-m", "scenelang", "serve", "--no-browser", "--port", "0", *map(str, words)]
        servers.append(subprocess.Popen(words, stdout=subprocess.PIPE, text=True))
        return re.search(r"http\S+", servers[-1].stdout.readline())[0]

    yield start
    for server in servers:
        server.terminate()
        server.communicate()
