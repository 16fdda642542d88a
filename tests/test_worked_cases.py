"""Pixels and step tables that were worked out apart from scenelang."""

import json

import pytest
from support import ROOT, pixels

import scenelang


def cases(name):
    loaded = json.loads((ROOT / "tests/data" / name).read_text(encoding="utf-8"))
    return pytest.mark.parametrize("case", loaded, ids=[case["scene"] for case in loaded])


@cases("pixels.json")
def test_pixels(case):
    assert pixels(case["scene"]) == set(map(tuple, case["pixels"]))


@cases("traces.json")
def test_traces(case, cli):
    (trace,) = scenelang.trace(case["scene"])
    (printed,) = json.loads(cli("trace", "-e", case["scene"], "--format", "json").out)
    for column, values in case["columns"].items():
        assert [step[column] for step in trace.steps] == values
        assert [step[column] for step in printed["steps"]] == values
