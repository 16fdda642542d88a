"""Build a C or C++ program against our own headers, however old its dialect is. The student's file is only read."""

import re
import shutil
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from scenelang.base.diagnostics import Source

from . import building

_INCLUDE = Path(__file__).parent / "include"
_SUPPLIED = {
    **dict.fromkeys(["graphics.h", "easyx.h", "ege.h", "winbgim.h", "winbgi.h"], "graphics.h"),
    **dict.fromkeys(["glut.h", "freeglut.h", "gl.h", "glu.h", "glew.h", "glaux.h"], "GL/glut.h"),
    **{name: name for name in ("conio.h", "dos.h", "windows.h")},
    **dict.fromkeys(["iostream.h", "iomanip.h", "fstream.h"], "iostream.h"),
    **dict.fromkeys(["stdafx.h", "pch.h", "tchar.h", "process.h", "alloc.h", "bios.h", "mem.h"], "prelude.h"),
}
_COMPILERS = {"c": ["gcc", "clang", "cc"], "c++": ["g++", "clang++", "c++"]}
_FORGIVEN = "implicit-int implicit-function-declaration int-conversion incompatible-pointer-types return-type"
_FORGIVEN += " return-mismatch register narrowing non-pod-varargs incompatible-function-pointer-types"
_FLAGS = ["-w", "-fpermissive", "-ffp-contract=off", *(f"-Wno-{name}" for name in _FORGIVEN.split())]
# New compilers crash a function that lacks its `return`, and count a tab as several columns.
_FLAGS_OF_SOME = "-fno-unreachable-traps", "-fno-strict-return", "-fdiagnostics-column-unit=byte"
_INCLUDES = re.compile(r'(?m)^[ \t]*#[ \t]*include[ \t]*([<"]([^>"\n]+)[>"])')
_MAIN = re.compile(r"(?m)(?:\b(?:void|int)(\s+)|^)_?t?main(?=\s*\()")
_NO_CODE = re.compile(r"""(?sm)/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\n])*"|'(?:\\.|[^'\n])*'|^[ \t]*#[^\n]*""")
_YOURS = "_of_yours"


def build(source: Source, folder: Path) -> list[str]:
    """Turbo C took either language under either name, so both are tried."""
    failures: list[str] = []
    for language in ("c", "c++") if Path(source.name).suffix.lower() == ".c" else ("c++", "c"):
        if failures and not any(map(shutil.which, _COMPILERS[language])):
            break
        failures.append(_compiled(source, folder, language))
        if not failures[-1]:
            return [str(folder / "lab.exe")]
    is_cpp = re.search(r"\b(iostream|using namespace)\b", source.text) and Path(source.name).suffix.lower() == ".c"
    raise building.first_error(source, failures[-1 if is_cpp else 0].replace(_YOURS, ""))


def _compiled(source: Source, folder: Path, language: str) -> str:
    """What the compiler complains of. Names that today's libraries have taken, such as y1, are put out of their way."""
    assert source.path
    remedy = "install GCC or Clang: on Windows, MinGW-w64, or add the bin folder of Dev-C++ or Code::Blocks to the PATH"
    compiler = building.tool(_COMPILERS[language], language.upper(), remedy)
    words = [
        compiler,
        "-x",
        language,
        "-std=gnu11" if language == "c" else "-std=gnu++17",
        *_FLAGS,
        *_flags_of(compiler),
    ]
    words += ["-I", str(_INCLUDE), "-iquote", str(source.path.absolute().parent), "lab.txt", "-o", "lab.exe", "-lm"]
    declared, renamed = set(_declared(source.text)), set[str]()
    while True:
        (folder / "lab.txt").write_text(_adapted(source.text, renamed), "utf-8", "replace")
        complaints = building.complaints(words, folder)
        clashing = declared.intersection(_named_in(source, complaints)) - renamed
        if not clashing:
            return complaints
        renamed |= clashing


@cache
def _flags_of(compiler: str) -> list[str]:
    return [
        flag for flag in _FLAGS_OF_SOME if not building.complaints([compiler, flag, "-E", "-x", "c", "-"], _INCLUDE)
    ]


def _adapted(text: str, renamed: set[str]) -> str:
    """All the libraries' headers come first, and so keep their own names. Every line keeps its number."""
    head = ['#include "prelude.h"']

    def moved(include: re.Match[str]) -> str:
        supplied = _SUPPLIED.get(re.split(r"[/\\]", include[2].strip().lower())[-1])
        header = f"<{supplied}>" if supplied else include[1].lower() if include[2].isupper() else include[1]
        if not header.startswith("<"):
            return include[0]
        head.append(f"#if __has_include({header})\n#include {header}\n#endif")  # if not, its calls will be missed
        return ""

    text = re.sub(r"\bege::", "   ::", text)
    text = re.sub(r"\b((?:std::)?cin)(?=\s*>>)", r"scenelang_reading(\1)", text)
    text = _MAIN.sub(lambda found: f"int{found[1] or ' '}main", _INCLUDES.sub(moved, text))
    head += [f"#undef {name}\n#define {name} {name}{_YOURS}" for name in sorted(renamed)]
    return "\n".join([*head, '#line 1 "lab.c"', text, ""])


def code_of(text: str) -> str:
    """Without comments, strings and directives."""
    return _NO_CODE.sub(" ", text)


def _declared(text: str) -> Iterator[str]:
    """The names that the program defines outside its functions."""
    code = re.sub(r"\benum\b([^{};]*)\{([^{}]*)\}", r"\1, \2,", code_of(text))
    for brackets, mark in (r"\{[^{}]*\}", "@"), (r"\([^()]*\)", "$"):
        while re.search(brackets, code):
            code = re.sub(brackets, mark, code)
    names = re.findall(r"\b([A-Za-z_]\w*)\s*(?:\$[^@;$]*@|\$[\w\s,;*]*;\s*@|[,;=\[:@])", code)
    return (name for name in names if name not in ("main", "std"))


def _named_in(source: Source, complaints: str) -> Iterator[str]:
    """In the errors, or in the source just before them."""
    for words, span in building.errors_in(source, complaints):
        yield from re.findall(r"\w+", " ".join(re.findall(r"'([^']*)'", words)))
        yield from re.findall(r"\w+", source.text[max(0, span[0] - 40) : span[1]])[-2:] if span else ()
