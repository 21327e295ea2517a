import ctypes
import signal

import pytest

from trnpy.solver.compiler.interruption import interruptible


def test_ctrl_c_in_a_call_back_from_llvm_is_not_lost(capsys):
    namespace = {"__name__": "llvmlite.binding.stand_in", "signal": signal, "done": []}
    exec("def notify():\n signal.raise_signal(signal.SIGINT)\n done.append(True)", namespace)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt), interruptible():
            ctypes.CFUNCTYPE(None)(namespace["notify"])()
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)
    assert namespace["done"] == [True]
