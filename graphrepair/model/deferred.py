"""A field of a frozen dataclass whose value can wait until it is first read."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

_T = TypeVar("_T")


class Deferred(Generic[_T]):
    """Takes a value, or a call that returns one. Readers only ever get the value. `default` makes it optional."""

    def __init__(self, *default: _T) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, instance: object, value: _T | Callable[[], _T]) -> None:
        is_left_out = value is self  # a dataclass passes a field's default, which is this descriptor
        vars(instance)[self._name] = self._default[0] if is_left_out else value

    def __get__(self, instance: object, owner: Any = None) -> _T:
        if instance is None:  # this is how a dataclass asks for the default
            if not self._default:
                raise AttributeError(self._name)
            return self._default[0]
        held = vars(instance)
        if callable(held[self._name]):
            held[self._name] = held[self._name]()
        value: _T = held[self._name]
        return value
