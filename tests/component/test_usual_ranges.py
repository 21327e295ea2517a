"""The usual range of a declaration, on a component of a user's own."""

import numpy as np
import pytest

import trnpy
from trnpy import Alert, Component, Input, Output, Parameter, State
from trnpy.component.catalogue import rows


class Slab(Component):
    thickness = Parameter("m", default=5.0, gt=0, usual=(0.01, 1), doc="Thickness")
    joints = Parameter("m", size="*", default=0.02, usual=(None, 0.1))
    share = Parameter(default=0.5, ge=0, le=1)
    temp_air = Input("degC", default=20.0, usual=(-90, 60))
    rate = Input("K/s", default=0.0)
    temp = State("degC", size=2, initial=20.0, usual=(0, 100))
    hottest = Output("degC")

    def setup(self):
        if self.share == 0:
            self.warn("nothing of it is used.", about="share")

    def evaluate(self):
        self.hottest = self.temp[1]

    def derivatives(self):
        self.ddt.temp[0] = self.rate
        self.ddt.temp[1] = 2 * self.rate


@pytest.fixture
def warnings_of(tmp_path):
    def run(entry):
        file = tmp_path / "slab.yaml"
        file.write_text(
            "trnpy: 1\nsimulation: {duration: 10 h, step: 6 min}\nvariables: {deep: 250}\n"
            f"components:\n  slab:\n    type: Slab\n    {entry}\n"
        )
        found = trnpy.run(file, {"slab.type": Slab}, compile=False).warnings
        return [text.replace(str(file), file.name) for text in found]

    return run


@pytest.mark.parametrize("entry", ["", "thickness: 5 m", "thickness: 10 mm", "temp_air: 333.15 K"])
def test_a_default_and_the_ends_of_the_range_are_quiet(warnings_of, entry):
    assert warnings_of(entry) == []


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("thickness: 250", "slab.thickness: 250 m is outside the usual range, which is from 0.01"),
        ("thickness: deep", "is read in m. Did you mean 250 mm?"),
        ("thickness: 0.25 km", "to 1 m. Check the value and its unit. (Thickness.)"),
        ("joints: [0.01, 20, 30, 40]", "at most 0.1 m, as are 2 other values."),
        ("temp_air: 283 degC", "Did you mean 283 K?"),
        ("initial: {temp: 330}", "slab.initial.temp: 330 degC"),
        ("share: 0", "slab.share: nothing of it is used."),
    ],
)
def test_a_constant_warns_once_with_its_line(warnings_of, entry, words):
    (warning,) = warnings_of(entry)
    assert warning.startswith("slab.yaml, line 7: ")
    assert words in warning


def test_a_wired_input_warns_with_its_extreme_and_its_hours(warnings_of):
    (warning,) = warnings_of("temp_air: 280 degC + time * 1 K/h")
    assert "slab.temp_air reached 290 degC, but is usually from -90 to 60 degC" in warning
    assert "really in K (once, 10 h in all" in warning


def test_an_array_of_states_warns_once(warnings_of):
    (warning,) = warnings_of("rate: 10 K/h")
    assert "slab.temp reached 220 degC" in warning
    assert float(warning.split("once, ")[1].split(" h")[0]) == pytest.approx(6, abs=0.1)


def test_a_refused_share_is_taken_for_per_cent(warnings_of):
    with pytest.raises(trnpy.DeckError, match=r"Did you mean 85 %\?"):
        warnings_of("share: 85")


def test_the_reference_shows_the_range():
    meanings = {row.name: row.meaning for row in rows(Slab)}
    assert meanings["thickness"] == "Thickness (above 0; usually from 0.01 to 1)"
    assert meanings["joints"] == "(usually at most 0.1)"


@pytest.mark.parametrize("usual", [5, (1,), (2, 1), ("1 mm", 2), (None, None), (np.nan, 1), "12"])
def test_a_malformed_range_is_refused(usual):
    with pytest.raises(TypeError, match="usual must"):
        Parameter("m", usual=usual)


class Nozzle(Component):
    flow = Input("kg/s", ge=0, usual=(0.01, 10))
    temp = Input("degC", default=20.0)
    scalding = Alert("it scalds", highest="temp")
    _speed = Alert("its jet has {value}, and usually {usual}", usual=(None, 30), unit="m/s")

    def evaluate(self):
        self.scalding = self.temp > 60
        self._speed = 20 * self.flow


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"flow": 0}, None),
        ({"flow": "time * 1 kg/s/h"}, None),
        ({"flow": "time * 0.002 kg/s/h"}, "flow reached at most 0.002 kg/s"),
        ({"flow": "time * 2 kg/s/h"}, "n: its jet has 40 m/s, and usually at most 30 m/s"),
        ({"flow": 1, "temp": "50 degC + time * 25 K/h"}, "it scalds. 'temp' reached 75 degC"),
    ],
)
def test_alerts_name_their_values_and_a_flow_may_rise_from_rest(keys, words):
    deck = trnpy.Deck(simulation={"duration": "1 h", "step": "1 min"}).add("n", Nozzle, **keys)
    found = trnpy.run(deck, compile=False).warnings
    assert [words in text for text in found] == [True] if words else found == []
