"""A user's component that looks at how it is wired."""

from support import refusal, simulate

import trnpy


class Follower(trnpy.Component):
    signal = trnpy.Input()
    period = trnpy.Output("h")

    def setup(self):
        self.hours = 0.0

    def after_wiring(self, wiring):
        if wiring.constant("signal") is not None:
            raise trnpy.ParameterError("signal", "wire it to a schedule.")
        ((source, _),) = wiring.sources("signal")
        self.hours = source.period

    def evaluate(self):
        self.period = self.hours


def test_it_takes_a_value_from_its_source():
    parts = {
        "f": {"type": Follower, "signal": "2 * s.value"},
        "s": {"type": "Schedule", "values": [1, 2], "period": 5},
    }
    assert simulate(parts, report={"period": "mean(f.period) / 1 h"}).report["period"] == 5


def test_it_may_refuse_and_its_own_failure_is_named():
    assert "f.signal: wire it to a schedule." in refusal({"f": {"type": Follower, "signal": 1}})
    parts = {"f": {"type": Follower, "signal": "c.month"}, "c": {"type": "Clock"}}
    assert "f: after_wiring() failed" in refusal(parts)
