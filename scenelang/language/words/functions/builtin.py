"""What the record of a built-in function says."""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from functools import partial
from typing import Any, NamedTuple

from scenelang.language.runtime.kinds import NOTHING, NUMBER, Kind, items_of
from scenelang.language.runtime.values import Value


class Needs(Enum):
    """What a function is given before the scene's own arguments."""

    NOTHING = auto()
    METER = auto()
    RANDOM = auto()  # a fresh random number in [0, 1)
    DICE = auto()  # the meter, and the source of any number of those
    RUN = auto()


class CallKinds(NamedTuple):
    """What a rule for kinds is given about one call."""

    arguments: list[Kind]
    named: dict[str, Kind]
    list_of: Callable[[Kind], Kind]  # the kind of a new list with such items
    group_of: Callable[[list[Kind]], Kind]  # that of a new point or list with just these
    dict_of: Callable[[Kind, Kind], Kind]  # that of a new dict with such keys and values

    @property
    def item(self) -> Kind:
        """The kind of the first argument's items."""
        return items_of(self.arguments[0])


class Direct(NamedTuple):
    """A function of Python's that compiled code may call, with no checks, when it knows that it has numbers.

    It must give a float, and raise an ArithmeticError or a ValueError wherever the plain form refuses.
    """

    function: Callable[..., float]
    bound: float  # on the size of its result; infinite if it may overflow without raising


def are_numbers(kinds: Sequence[Kind]) -> bool:
    return all(kind == NUMBER for kind in kinds)


def any_of(*signatures: tuple[Kind, ...]) -> Callable[[Sequence[Kind]], bool]:
    return lambda kinds: tuple(kinds) in signatures


class Builtin(NamedTuple):
    """All about one function. A method's subject counts as its first argument.

    `plain` takes any values, and refuses wrong ones with a SceneError. `on_arrays` takes an array for each value, or
    a tuple of arrays for a point, and only of the kinds that `suits` accepts. It must give just the same bits, and
    raise an ArithmeticError or a ValueError if `plain` would refuse any lane. Without it, a loop that calls the
    function with values that differ from turn to turn runs as code.
    """

    usage: str
    help: str
    fewest: int  # arguments
    most: float
    plain: Callable[..., Value | None]
    on_arrays: Callable[..., Any] | None
    gives: Kind | Callable[[CallKinds], Kind] = NUMBER
    suits: Callable[[Sequence[Kind]], bool] = are_numbers
    needs: Needs = Needs.NOTHING
    stores: Callable[[CallKinds], Kind] | None = None
    """If it changes its first argument: what it puts into that list, or a dict like the entries that it adds."""
    direct: Direct | None = None
    keywords: tuple[str, ...] = ()  # which `plain` takes by name; for `key` it gets the list of all the items' keys

    @property
    def name(self) -> str:
        return self.usage.partition("(")[0].rpartition(".")[2]


metered = partial(Builtin, on_arrays=None, needs=Needs.METER)


def nothing(call: CallKinds) -> Kind:
    """What a function `stores` if it only moves items about, or takes them out."""
    return NOTHING


def same_items(call: CallKinds) -> Kind:
    return call.list_of(call.item)
