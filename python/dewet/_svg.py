"""What `Simulation.figure` returns."""


class Svg(str):
    """The text of an SVG, which a notebook shows as a picture."""

    __slots__ = ()

    def _repr_svg_(self) -> str:
        return str(self)

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        # It pickles as plain text, so that a program without dewet can load it.
        return str, (str(self),)
