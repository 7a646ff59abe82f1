"""The Python side of a running task: its notices, its progress, and its end when Python exits."""
import atexit
import html
import importlib
import inspect
import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _core
from ._errors import Notice


@dataclass(frozen=True)
class Progress:
    """How far the present stage of a task has come. A function given as `progress=` gets these.

    Attributes:
        stage: Its name, such as "scan".
        done: From 0 to 1.
        seconds_left: An estimate, for this stage alone.
        finished: Whether this is the last report of the stage.
    """
    stage: str
    done: float
    seconds_left: float
    finished: bool

    def __str__(self) -> str:
        # An estimate from less than a hundredth of the work can be off by any factor.
        left = f", about {_core.duration_text(self.seconds_left)} left" if self.done >= 0.01 else ""
        return f"{self.stage}: {self.done:.0%}{left}"


ProgressOption: TypeAlias = bool | Callable[[Progress], object] | None


class ProgressLine:
    """One line of standard error, which each report overwrites."""

    def __init__(self) -> None:
        self.width = 0

    def show(self, report: Progress) -> None:
        text = f"lce: {report}"
        self.write("\r" + text.ljust(self.width))
        self.width = max(self.width, len(text))

    def clear(self) -> None:
        if self.width:
            self.write("\r" + " " * self.width + "\r")
            self.width = 0

    @staticmethod
    def write(text: str) -> None:
        with suppress(AttributeError, OSError, ValueError):  # a closed terminal must not end a long run
            sys.stderr.write(text)
            sys.stderr.flush()


class ProgressBar:
    """One output of a notebook's cell, which each report updates."""

    def __init__(self) -> None:
        self.handle: Any = None

    def show(self, report: Progress) -> None:
        bar = f'<progress value="{report.done:.3f}"></progress> {html.escape(str(report))}'
        bundle = {"text/html": bar, "text/plain": f"lce: {report}"}
        if self.handle is None:
            display = importlib.import_module("IPython.display").display
            self.handle = display(bundle, raw=True, display_id=True)
        else:
            self.handle.update(bundle, raw=True)

    def clear(self) -> None:
        if self.handle is not None:
            self.handle.update({"text/html": "", "text/plain": ""}, raw=True)


def display_for(option: bool | None) -> ProgressLine | ProgressBar | None:
    if option is False:
        return None
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    if hasattr(shell, "kernel"):
        return ProgressBar()
    with suppress(AttributeError, ValueError):
        if option or sys.stderr.isatty():
            return ProgressLine()
    return None


def level_of_caller() -> int:
    """The `stacklevel` that puts a warning down to the first line outside this package."""
    level, frame = 0, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level


class Listener:
    """What the extension calls, on the task's own thread. An exception from any method stops the task."""

    running: "dict[Listener, threading.Thread]" = {}
    exiting = False

    def __init__(self, progress: ProgressOption = None) -> None:
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise TypeError(f"`progress` takes True, False or a function, not {type(progress).__name__}")
        self.function = progress if callable(progress) else None
        self.display = None if callable(progress) else display_for(progress)

    def __enter__(self) -> "Listener":
        self.check()
        Listener.running[self] = threading.current_thread()
        return self

    def __exit__(self, *error: object) -> None:
        del Listener.running[self]
        self.clear()

    def notice(self, text: str) -> None:
        self.clear()
        warnings.warn(text, Notice, stacklevel=level_of_caller())

    def progress(self, stage: str, done: float, seconds_left: float, finished: bool) -> None:
        report = Progress(stage, done, seconds_left, finished)
        if self.function is not None:
            self.function(report)
        elif finished:
            self.clear()
        elif self.display is not None:
            self.display.show(report)

    def check(self) -> None:
        if Listener.exiting and threading.current_thread() is not threading.main_thread():
            raise SystemExit

    def clear(self) -> None:
        if self.display is not None:
            self.display.clear()


@atexit.register
def stop_daemon_threads() -> None:
    """A task that outlived the interpreter would crash it, so those on daemon threads are cancelled first."""
    Listener.exiting = True
    for thread in list(Listener.running.values()):
        if thread is not threading.current_thread():
            with suppress(AssertionError, RuntimeError):  # Python cannot join a thread that it did not start
                thread.join(timeout=10)
