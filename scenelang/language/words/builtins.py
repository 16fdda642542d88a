"""The built-in functions and methods, by name."""

from .functions import colors, lists, numbers, points

FUNCTIONS = {builtin.name: builtin for subject in (numbers, points, colors, lists) for builtin in subject.RECORDS}
METHODS = {builtin.name: builtin for builtin in lists.METHOD_RECORDS}
