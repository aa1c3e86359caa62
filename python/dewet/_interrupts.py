"""Passes Ctrl+C on to runs on other threads, as Python raises `KeyboardInterrupt` in the main thread alone.

It watches for that exception and not for the signal. A signal handler of ours would displace the program's
own, and a notebook would remove it before every cell.
"""

import sys
import threading


class Watch:
    """For the length of one call that solves."""

    def __init__(self) -> None:
        # A prompt or a notebook lives on after an exception that nothing caught, so an old one is history.
        # A script is only waiting for its threads to end.
        self.earlier = _uncaught() if hasattr(sys, "ps1") else None

    def check(self) -> None:
        """Raises `KeyboardInterrupt` on any other thread if the main one is dealing with it."""
        if threading.current_thread() is threading.main_thread():
            return
        uncaught = _uncaught()
        if isinstance(uncaught, KeyboardInterrupt) and uncaught is not self.earlier:
            raise KeyboardInterrupt
        if isinstance(_handled_by_main_thread(), KeyboardInterrupt):
            raise KeyboardInterrupt


def _uncaught() -> object:
    return getattr(sys, "last_value", None)


def _handled_by_main_thread() -> object:
    """The exception for which it is in an `except` or a `finally`, or is leaving a `with`."""
    handled: object = sys._current_exceptions().get(threading.main_thread().ident or 0)
    # Before Python 3.12 it comes as `sys.exc_info()` gives it.
    return handled[1] if isinstance(handled, tuple) else handled
