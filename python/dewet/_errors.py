"""What the bindings raise, and what they warn with."""

from typing import ClassVar, Literal


class Error(Exception):
    """What went wrong, and where in the input."""

    __module__ = "dewet"

    kind: ClassVar[Literal["input", "stopped"]]
    field: str
    """The path of the field at fault, such as `tension.vl` or `drops[0].circle.radius`."""
    message: str
    """The cause and, where there is one, the remedy."""
    position: int | None
    """In a formula, the number of characters before the fault."""

    def __init__(self, text: str, field: str, message: str, position: int | None) -> None:
        # An exception is unpickled from its `args`.
        super().__init__(text, field, message, position)
        self.field, self.message, self.position = field, message, position

    def __str__(self) -> str:
        return str(self.args[0])


class InputError(Error, ValueError):
    """The input is malformed, ill-posed or beyond a limit. Nothing was changed."""

    __module__ = "dewet"
    kind = "input"


class StoppedError(Error, RuntimeError):
    """The input is sound, but the method cannot go on. The last good state is kept."""

    __module__ = "dewet"
    kind = "stopped"


class Note(UserWarning):
    """Something that makes a result doubtful, that had to be guessed, or that a keyword has dropped."""

    __module__ = "dewet"
