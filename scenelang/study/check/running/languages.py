"""Make a source file ready to run, with the tools of its language."""

import re
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from scenelang.base.decoding import decode, read_bytes
from scenelang.base.diagnostics import SceneError, Source
from scenelang.base.phrases import listed

from . import building, c_programs, scene_functions
from .outputs import Lab, run_in
from .processes import text_of

_HOSTS = Path(__file__).parent / "hosts"
_FOR_JAVA = ["-Djava.awt.headless=true", "-Dfile.encoding=UTF-8", "-Duser.language=en", "-XX:TieredStopAtLevel=1"]


def parted(name: str) -> tuple[Path, str]:
    """The file, and the function after its colon, if there is one."""
    found = re.fullmatch(r"(?i)(.+\.(?:py|scene))[:：](\w+)", name)
    return (Path(found[1]), found[2]) if found else (Path(name), "")


def is_program(name: str) -> bool:
    path, function = parted(name)
    return bool(function) or path.suffix.lower() in _BUILDERS


@contextmanager
def prepared(name: str, encoding: str | None) -> Iterator[Lab]:
    path, function = parted(name)
    if not is_program(name):
        hint = f"name a {listed(_BUILDERS)} file, or a function as in lab.py:draw or lab.scene:mine. Or use --run."
        raise SceneError(f"cannot tell from its name how to run '{name}'", hint=hint)
    data = read_bytes(path)
    source = decode(data, str(path), path, encoding) if encoding else Source(text_of(data), str(path), path)
    if path.suffix.lower() == ".scene":
        yield scene_functions.lab_of(source, function)
        return
    with TemporaryDirectory(prefix="scenelang-", ignore_cleanup_errors=True) as folder:
        with source.reporting():
            words = _BUILDERS[path.suffix.lower()](source, Path(folder), function)
        yield Lab(partial(run_in, Path(folder), words), source.text)


def _python(source: Source, folder: Path, function: str) -> list[str]:
    assert source.path
    building.check_python(source, function)
    (folder / "lab.txt").write_text(source.text, "utf-8", "replace")
    return [sys.executable, "-BXutf8", str(_HOSTS / "host.py"), "lab.txt", str(source.path.absolute()), function or "-"]


def _java(source: Source, folder: Path, _: str) -> list[str]:
    """The file must be named after its public class, which one that was handed in often is not."""
    compiler = building.tool(["javac"], "Java", "install a JDK, such as Eclipse Temurin")
    public = re.search(r"(?m)^\s*public\s+(?:final\s+)?class\s+(\w+)", source.text)
    copy = folder / f"{public[1] if public else 'Lab'}.java"
    copy.write_text(source.text, "utf-8", "replace")
    if complaints := building.complaints(
        [compiler, "-J-Duser.language=en", "-encoding", "UTF-8", "-d", "classes", copy.name], folder
    ):
        raise building.first_error(source, complaints)
    classes = sorted((folder / "classes").rglob("*.class"), key=lambda path: path.stem != copy.stem)
    main = next((path for path in classes if b"\x04main" in path.read_bytes()), None)
    if not main:
        raise SceneError(
            "this Java program has no main method", hint="add one that reads the numbers and prints the pixels."
        )
    name = ".".join(main.relative_to(folder / "classes").with_suffix("").parts)
    return [shutil.which("java", path=Path(compiler).parent) or "java", *_FOR_JAVA, "-cp", "classes", name]


def _javascript(source: Source, folder: Path, _: str) -> list[str]:
    assert source.path
    node, path = building.tool(["node"], "JavaScript", "install Node.js"), str(source.path.absolute())
    if complaints := building.complaints([node, "--check", path], folder):
        raise building.first_error(source, complaints)
    return [node, "--require", str(_HOSTS / "host.cjs"), path]


_BUILDERS: dict[str, Callable[[Source, Path, str], list[str]]] = {
    **dict.fromkeys([".c", ".cpp", ".cc", ".cxx"], lambda source, folder, _: c_programs.build(source, folder)),
    ".py": _python,
    ".java": _java,
    **dict.fromkeys([".js", ".mjs", ".cjs"], _javascript),
}
