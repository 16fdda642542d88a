"""The built-in functions and methods, by name."""

from .functions import chance, colors, dicts, lists, numbers, points, rounding, scene, sorting, strings

FUNCTIONS = {
    builtin.name: builtin
    for subject in (numbers, rounding, chance, points, colors, lists, sorting, strings, dicts, scene)
    for builtin in subject.RECORDS
}
METHODS = {builtin.name: builtin for subject in (lists, sorting, strings, dicts) for builtin in subject.METHOD_RECORDS}
