"""Groups of declarations, and how the declarations of a class are found."""

from typing import TYPE_CHECKING, Any, Generic, TypeVar

from trnpy.component.analysis_cache import cached_per_class
from trnpy.component.declarations import Declaration


class ModesBefore:
    """The modes of a part before an event, as attributes."""

    def __init__(self, **modes: Any) -> None:
        vars(self).update(modes)


class Part:
    """A group of declarations inside a component, such as one coil of a tank.

    Declare a single part as an attribute of the component, or any number of them with `Parts`. A
    part may have helper methods, which the component's methods call.

    Attributes:
        ddt: The rates of the part's states per second, which the component's `derivatives` sets.
        before: In the component's `on_event`, the part's modes before the event.
    """

    ddt: Any
    before: Any


P = TypeVar("P", bound=Part)


class Parts(Generic[P]):
    """Any number of parts of one class, which the deck names. Methods see them as a sequence.

    Args:
        part: The subclass of `Part`.
        doc: Description for the reference.
    """

    def __init__(self, part: type[P], *, doc: str = "") -> None:
        self.part = part
        self.doc = doc

    if TYPE_CHECKING:

        def __get__(self, instance: object, owner: type) -> tuple[P, ...]: ...


Member = Declaration[Any] | Part | Parts[Any]


@cached_per_class
def members(cls: type) -> dict[str, Member]:
    """Return the declarations, ports and parts of a class by name, those of its bases first."""
    found: dict[str, Member] = {}
    for base in reversed(cls.__mro__[:-1]):
        for name, value in vars(base).items():
            if isinstance(value, (Declaration, Part, Parts)):
                found[name] = value
            else:
                found.pop(name, None)
    return found


def is_engine_class(cls: type) -> bool:
    """Return whether a class is one of trnpy's own bases, such as Component or Inlet."""
    return cls.__module__.startswith("trnpy.component.")
