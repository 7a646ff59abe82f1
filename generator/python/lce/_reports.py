"""What results have in common: the command's text, and its plots."""
import base64
import html
import typing
import warnings
from collections.abc import Callable
from typing import ClassVar

from . import _core
from ._arguments import File, file_text
from ._data import Data, to_data
from ._errors import InputError, Notice
from ._listener import Listener


def quietly(draw: Callable[[], str]) -> str | None:
    """A picture for a notebook, or None if there is nothing to draw or no program to draw it."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", Notice)
        try:
            return draw()
        except (InputError, RuntimeError):
            return None


class Printable:
    _task: ClassVar[str]

    def _data(self, format: str | None = None) -> Data:
        """The result as the extension takes it, to print it in this format."""
        return typing.cast(Data, to_data(self))

    def format(self, format: str = "text") -> str:
        """Exactly what the command prints with this `--format`. Every result has "text" and "json"."""
        if not isinstance(format, str):
            raise TypeError(f"`format` takes a str, not {type(format).__name__}")
        with Listener() as listener:
            return _core.printed(self._task, self._data(format), format, listener)

    def __str__(self) -> str:
        return self.format().removesuffix("\n")


class Plottable(Printable):
    def plot(self, file: File) -> None:
        """Writes the picture that `plot=` would have, to a .svg, .pdf or .png file. Needs gnuplot."""
        with Listener() as listener:
            _core.save_plot(self._task, self._data(), file_text("file", file), listener)

    def _repr_svg_(self) -> str | None:
        with Listener(False) as listener:
            return quietly(lambda: _core.plot_svg(self._task, self._data(), listener))


class Findings(Plottable):
    def _repr_html_(self) -> str:
        """A notebook shows one form of a result. This one has both the numbers and the plot."""
        text = f"<pre>{html.escape(str(self))}</pre>"
        svg = self._repr_svg_()
        if svg is None:
            return text
        image = base64.b64encode(svg.encode(errors="replace")).decode()
        return f'{text}<img alt="the plot" src="data:image/svg+xml;base64,{image}">'
