"""The command's arguments and help."""

import argparse
import re
import unicodedata
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

from scenelang.base.diagnostics import SceneError
from scenelang.base.keys import Press, press_of
from scenelang.base.phrases import listed, near_miss, suggestion
from scenelang.version import __version__

_COMMANDS = {
    "render": (
        "draw a scene to files, or print it as a text grid",
        """scenelang render house.scene -o house.png -o house.svg
  scenelang -e "line 0,0 -> 5,2 using dda"
  scenelang clover.scene --animate -o clover.gif""",
    ),
    "trace": (
        "print each shape's table of steps, or draw the textbook figure",
        """scenelang trace -e "circle r=10" --format markdown
  scenelang trace house.scene --line 3 -o steps.png
  scenelang trace problems.scene --blank -o worksheet.docx""",
    ),
    "compare": (
        "report where algorithms differ, and show it in one image",
        """scenelang compare -e "line 0,0 -> 8,4 using dda, midpoint" -o lines.png
  scenelang compare house.scene --using dda,bresenham --layout panels -o both.svg
  scenelang compare --shape line --using midpoint,bresenham --up-to 20 -o map.png""",
    ),
    "check": (
        "run your own program, or hold its pixels against a scene",
        """scenelang check -e "line 0,0 -> 8,3" my_output.txt
  scenelang check house.scene screenshot.png -o difference.png
  scenelang check task.scene "answers/*.txt" --accept variant -o marks.csv
  scenelang check --shape circle lab2.c
  scenelang check --shape line "class/*.py" -o marks.csv
  scenelang check --shape circle --run "./my_circle" --input "r cx cy"
""",
    ),
    "algorithms": ("list every algorithm with its options", "scenelang algorithms"),
    "serve": ("open the playground in a browser", "scenelang serve\n  scenelang serve house.scene --port 9000"),
}
_FORMATS = {
    "render": ["text", "svg", "csv", "png", "bmp", "ppm", "tga", "webp", "jpg", "jpeg", "pdf", "gif", "apng"],
    "trace": ["text", "markdown", "csv", "latex", "json", "html"],
    "compare": ["text", "markdown", "latex", "json", "html"],
    "check": ["text", "markdown", "latex", "json", "html"],
}
_DOCUMENT = "a report as .docx, .html, .md or .tex"
_OUTPUTS = {
    "render": ".png, .svg, .txt, .csv, .bmp, .ppm, .tga, .webp, .jpg, .pdf, .gif or .apng",
    "trace": f"{_DOCUMENT}, the figure as .png or .svg, or the table as .txt, .csv or .json",
    "compare": f"{_DOCUMENT}, the picture as .png, .svg or .txt, or the findings as .json",
    "check": f"{_DOCUMENT}, the difference as .png, .svg or .txt, the findings as .json, or the marks as .csv",
}
_USUAL_SWEEP = 20
_SHAPES = ["line", "circle", "ellipse"]
_WHAT_TO_CHECK = "name the scene, then the file that your program wrote. To run a program, add --shape line or circle."
_QUOTE_IT = 'put the whole scene after -e between plain double quotes, as in -e "circle r=10".'


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise SceneError(message, hint=f"'{self.prog} --help' lists the options, with examples.")


def parse(words: Sequence[str]) -> argparse.Namespace:
    words = list(words)
    if not words or words[0] in ("-h", "--help", "help", "--version"):
        overview = _overview()
        overview.parse_args(words[:1] if words[:1] == ["--version"] else ["--help"])
    command = words.pop(0) if words[0] in _COMMANDS else _implied_command(words[0])
    parser = _parser(command)
    if "--region" in words[:-1]:  # argparse would take a negative corner for an option
        place = words.index("--region")
        words[place : place + 2] = [f"--region={words[place + 1]}"]
    options, unknown = parser.parse_known_intermixed_args(words)
    if unknown:
        raise _not_understood(unknown, options, parser)
    options.command = command
    if command in _FORMATS:
        _settle_inputs(options)
    return options


def _not_understood(unknown: list[str], options: argparse.Namespace, parser: _Parser) -> SceneError:
    word = unknown[0]
    if re.match(r"--?[a-zA-Z]", word):
        others = [name for name in _COMMANDS if word in _parser(name)._option_string_actions]
        hint = suggestion(word, parser._option_string_actions, f"See '{parser.prog} --help'.")
        return SceneError(
            f"{parser.prog} has no option '{word}'", hint=f"it is for {listed(others, 'and')}." if others else hint
        )
    if getattr(options, "source", None):
        hint = _QUOTE_IT
    elif (getattr(options, "using", None) or "").endswith(","):
        hint = "leave no space after a comma: --using dda,bresenham"
    elif word in _COMMANDS or Path(word).suffix == ".scene":
        hint = f"a command comes first, and takes one scene. The commands are {listed(_COMMANDS, 'and')}."
    else:
        hint = "put -o before an output file, and double quotes round a name with spaces in it."
    return SceneError(f"'{word}' is one argument too many", hint=hint)


def _implied_command(word: str) -> str:
    if word.isalpha() and not Path(word).exists() and (meant := near_miss(word, _COMMANDS)):
        hint = f"did you mean '{meant}'? The commands are {listed(_COMMANDS, 'and')}."
        raise SceneError(f"no command or file is called '{word}'", hint=hint)
    return "render"


def _settle_inputs(options: argparse.Namespace) -> None:
    if options.command == "check" and (options.run is not None or options.shape or options.using or options.input):
        options.answers, options.scene = [options.scene, *options.answers] if options.scene else [], None
        if not options.shape or bool(options.run) == bool(options.answers) or options.source:
            hint = 'write: scenelang check --shape circle lab.c, or: scenelang check --shape line --run "./mine"'
            raise SceneError(
                "--shape goes with source files or with --run, in place of a scene and an answer", hint=hint
            )
        return
    if options.command == "compare" and (options.shape or options.up_to):
        if not (options.shape and options.using) or options.layout != "overlay":
            hint = "write: scenelang compare --shape line --using midpoint,bresenham --up-to 20"
            raise SceneError("a sweep needs --shape and --using, and has no --layout", hint=hint)
        options.up_to = options.up_to or _USUAL_SWEEP
        if options.scene is None and options.source is None:
            options.source = ""
    if options.command == "check" and options.source is not None and options.scene is not None:
        options.scene, options.answers = None, [options.scene, *options.answers]
    if (options.scene is None) == (options.source is None):
        problem = "no scene was given" if options.scene is None else "both a scene file and -e were given"
        raise SceneError(problem, hint=f"name a file, or {_QUOTE_IT}")
    if options.command == "check" and (not options.answers or [options.scene, *options.answers].count("-") > 1):
        raise SceneError("no answer file was given", hint=_WHAT_TO_CHECK)


def _overview() -> _Parser:
    commands = "\n".join(f"  {name:<12}{summary}" for name, (summary, _) in _COMMANDS.items())
    examples = "\n".join(f"  {text.splitlines()[0]}" for _, text in _COMMANDS.values())
    parser = _Parser(
        "scenelang",
        usage="scenelang [COMMAND] SCENE [options]",
        description=f"Draw scenes pixel by pixel with the textbook's algorithms.\n\ncommands:\n{commands}",
        epilog=f"examples:\n{examples}\n\nThe word 'render' may be left out. 'scenelang COMMAND --help' tells more.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"scenelang {__version__}")
    return parser


def _parser(command: str) -> _Parser:
    summary, examples = _COMMANDS[command]
    parser = _Parser(
        f"scenelang {command}",
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog=f"examples:\n  {examples}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,  # an abbreviation would stop working as soon as another option began the same way
    )
    add = parser.add_argument
    if command == "algorithms":
        return parser
    add("--encoding", metavar="NAME", help="the encoding of the files that are read, if the guess is wrong")
    if command == "serve":
        add("scene", nargs="?", metavar="SCENE", help="a scene file to edit")
        add("--port", type=_whole(0, 65535), metavar="N", help="default: 8765, or the next free one")
        add("--no-browser", action="store_true", help="only print the address")
        return parser

    parser.usage = f"scenelang {command} SCENE{' ANSWER...' if command == 'check' else ''} [-o OUT]... [options]"
    add("scene", nargs="?", metavar="SCENE", help="a scene file, or - for standard input")
    if command == "check":
        parser.usage += "\n       scenelang check --shape SHAPE PROGRAM... [options]"
        add("answers", nargs="*", metavar="ANSWER", help="lists of pixels, text grids or pictures; * and ? match names")
    add("-e", dest="source", metavar="SOURCE", help="the scene's text, in place of a file")
    add("-o", "--output", action="append", default=[], type=Path, metavar="OUT", help=f"write {_OUTPUTS[command]}")
    add("--format", choices=_FORMATS[command], type=str.lower, help="what to print; default: text")
    if command == "trace":
        add("--line", type=_whole(1), metavar="N", help="trace only the statement on this line")
        add("--rows", choices=["current", "next"], default="current", help="the pixel beside each d; default: current")
        add("--working", action="store_true", help="write out each row's sum")
        add("--fractions", action="store_true", help="print 8/3 for 2.6667")
        add("--vectors", choices=["column", "row"], default="column", help="how matrices are written; default: column")
        add("--blank", action="store_true", help="make a worksheet, with empty tables and grids")
        add("--key", action="store_true", help="make the key to that worksheet")
        add("--at", type=_shares, default=(), metavar="T,T", help="list a curve's points and weights at these t")
    if command == "compare":
        add("--using", metavar="A,B", help="draw the whole scene once with each of these algorithms or functions")
        add("--shape", choices=_SHAPES, type=str.lower, help="try every such shape, in place of the scene's")
        add("--up-to", type=_whole(1), metavar="N", help=f"the largest coordinate or radius; default: {_USUAL_SWEEP}")
    if command == "check":
        add("--within", type=_whole(0), metavar="N", help="pass an answer that is nowhere more than N pixels off")
        add(
            "--accept",
            type=_words,
            default=[],
            action="extend",
            metavar="KIND,KIND",
            help="pass one that these causes explain",
        )
        add("--shape", choices=_SHAPES, type=str.lower, help="run the source files, which draw this; give no scene")
        add("--run", metavar="COMMAND", help="run this command, in place of a source file")
        add("--using", metavar="A", help="the algorithm that the program is meant to be")
        add("--input", metavar="NAMES", help='the order in which it reads its numbers, such as "r cx cy"')
    add("--watch", action="store_true", help="do it again whenever the scene file is saved")

    add = parser.add_argument_group("the picture").add_argument
    add("--zoom", type=_whole(1), metavar="N", help="draw each pixel N by N")
    add("--no-zoom", dest="zoom", action="store_const", const=1, help="the same as --zoom 1")
    for flag, meaning in ("grid", "lines between the pixels"), ("axes", "numbered axes"), ("ideal", "the true curve"):
        add(f"--{flag}", action=argparse.BooleanOptionalAction, help=meaning)
    add("--region", type=_region, metavar="X0,Y0,X1,Y1", help="magnify the part between these two corners")
    add("--plain", action="store_true", help="no decoration or legend, and zoom 1 unless given")
    if command != "trace":
        add("--layout", choices=["overlay", "panels", "errors"], default="overlay", help="how to show a comparison")
    if command == "render":
        add("--animate", action="store_true", help="draw a still scene bit by bit, in a .gif or .apng")

    add = parser.add_argument_group("the scene").add_argument
    add("--set", action="append", default=[], type=_setting, metavar="NAME=VALUE", help="override a param")
    add("--frame", type=_whole(0), metavar="N", help="the frame to draw, counted from 0")
    add(
        "--press",
        action="extend",
        default=[],
        type=_presses,
        metavar="N,N:KEY",
        help="when space, or a key, is pressed",
    )
    add("--max-steps", type=_whole(1), metavar="N", help="the limit on loop turns and calls")
    return parser


def _whole(low: int, high: int = 2**53) -> Callable[[str], int]:
    def convert(text: str) -> int:
        try:
            if float(text).is_integer() and low <= float(text) <= high:
                return int(float(text))
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(
            f"'{text}' is not a whole number from {low} {'up' if high == 2**53 else f'to {high}'}"
        )

    return convert


def _region(text: str) -> tuple[int, ...]:
    numbers = re.split(r"\s*(?:,|->|\s)\s*", unicodedata.normalize("NFKC", text).replace("−", "-").strip("() "))
    if len(numbers) != 4 or not all(re.fullmatch(r"[-+]?[0-9]{1,12}", number) for number in numbers):
        raise argparse.ArgumentTypeError(f"'{text}' should be two corners in whole numbers, such as 0,0,20,10")
    return tuple(map(int, numbers))


def _shares(text: str) -> list[float]:
    found = []
    for word in re.split(r"[,;、\s]+", unicodedata.normalize("NFKC", text).replace("。", ".").strip(", ")):
        if not (parts := re.fullmatch(r"(-?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:/(0*[1-9][0-9]*))?", word)):
            raise argparse.ArgumentTypeError(f"'{text}' should be numbers from 0 to 1, such as 0,0.25,1/3")
        found.append(float(parts[1]) / float(parts[2] or 1))
    return found


def _presses(text: str) -> list[Press]:
    found = (re.split("[:：]", word, maxsplit=1) for word in re.split(r"[,，\s]+", text) if word)
    return [press_of((_whole(0)(frame), key[0] if key else "space")) for frame, *key in found]


def _words(text: str) -> list[str]:
    return [word.lower().replace("-", "_") for word in re.split(r"[,，\s]+", text) if word]


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = text.replace("＝", "=", "=" not in text).partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"'{text}' should be a name and a value, such as n=12")
    return name.strip(), value
