"""Handling Ctrl-C during compilation, where LLVM's callbacks would swallow the exception."""

import _thread
import signal
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

_RETRY_AFTER = 0.02  # seconds


@contextmanager
def interruptible() -> Iterator[None]:
    """Delay a KeyboardInterrupt until the running code is able to pass it on."""
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    retries: list[threading.Timer] = []

    def handle(number: int, frame: FrameType | None) -> None:
        retries.append(threading.Timer(_RETRY_AFTER, _thread.interrupt_main))
        if not any(_swallows_exceptions(each) for each, _ in traceback.walk_stack(frame)):
            raise KeyboardInterrupt
        retries[-1].start()

    signal.signal(signal.SIGINT, handle)
    try:
        yield
    finally:
        for retry in retries:
            retry.cancel()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        if retries:
            raise KeyboardInterrupt from None


def _swallows_exceptions(frame: FrameType) -> bool:
    module = frame.f_globals.get("__name__", "")
    return module.startswith("llvmlite.binding") or frame.f_code.co_name == "__del__"
