"""A kernel that is specialised for a system gives the general kernel's results, to the bit."""

import gc
import math
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from llvmlite.binding import llvm_version_info
from parts import Thermostat, block, relays

import trnpy
from trnpy.solver.kernel.commands import ADVANCE
from trnpy.solver.specialization import ir_text, specializer
from trnpy.solver.specialization.structure import offset_of
from trnpy.solver.specialization.workspace import Workspace

pytestmark = pytest.mark.skipif(
    llvm_version_info[0] < specializer._MIN_LLVM, reason="this LLVM is too old to specialise with"
)


class Kernels:
    """Runs decks on either kernel, and counts the batches that specialised kernels take."""

    def __init__(self, monkeypatch):
        self.monkeypatch, self.batches = monkeypatch, 0
        run = Workspace.run

        def counted(workspace, structure, rescue):
            has_run = run(workspace, structure, rescue)
            tables, _ = structure.segments[0]
            tables[offset_of("status", "command")] = ADVANCE  # a rescue leaves its own command
            assert structure.still_holds(), "the kernel has changed what is taken to be constant"
            self.batches += has_run
            return has_run

        monkeypatch.setattr(Workspace, "run", counted)
        monkeypatch.setattr(specializer, "_accounts", {})
        monkeypatch.setattr(specializer, "_histories", type(specializer._histories)())
        monkeypatch.setattr(specializer, "_BASE_COST", -math.inf)
        monkeypatch.setattr(specializer, "_MIN_SECONDS", 0.0)

    def general(self, *arguments, **options):
        self.monkeypatch.setattr(specializer, "_MIN_STEPS", math.inf)
        return trnpy.run(*arguments, **options)

    def specialised(self, *arguments, **options):
        self.monkeypatch.setattr(specializer, "_MIN_STEPS", 0)
        return trnpy.run(*arguments, **options)

    def compare(self, *arguments):
        expected, before = self.general(*arguments), self.batches
        found = self.specialised(*arguments)
        assert self.batches > before
        assert_same(found, expected)
        return found


@pytest.fixture
def kernels(monkeypatch):
    return Kernels(monkeypatch)


def assert_same(found, expected):
    assert found.report == expected.report
    assert found.series.equals(expected.series)
    assert found.balance.equals(expected.balance)
    assert found.warnings == expected.warnings
    for name in ("substeps", "evaluations"):
        assert found.statistics[name] == expected.statistics[name]


def heated_room(power=300, limit=50, duration="2 d"):
    """With a thermostat, and a loop that substitution cannot solve."""
    near_misses = "0.01 + 0.1 * min(abs(x.value), abs(x.value - 20))"
    return trnpy.Deck(
        simulation={"duration": duration},
        components={
            "room": block(heat=f"{power} W * thermostat.on"),
            "thermostat": {"type": Thermostat, "temp": "room.temp", "low": 19, "high": 21},
            **relays(x=f"x.value + min({near_misses}, {limit} - x.value)"),
        },
        record=["room.temp"],
        report={"root": "final(x.value)", "warmest": "max(room.temp)", "mean": "mean(room.temp)"},
    )


def test_runs_that_differ_in_their_numbers_and_length_share_one_kernel(kernels):
    for arguments in ((300, 50, "2 d"), (400, 60, "3 d")):
        result = kernels.compare(heated_room(*arguments))
        assert result.report["root"] == pytest.approx(arguments[1])
        assert result.statistics["loop_rescues"] > 0
    assert len(specializer._accounts) == 1


def test_a_failure_is_explained_as_by_the_general_kernel(kernels):
    messages = []
    overrides = {"room.heat": "300 W * thermostat.on * sqrt(1 - time / 1 d)"}
    for run in (kernels.general, kernels.specialised):
        with pytest.raises(trnpy.SimulationError, match=r"room\.heat") as caught:
            run(heated_room(), overrides)
        messages.append(str(caught.value))
    assert kernels.batches > 0
    assert messages[0] == messages[1]


def test_a_kernel_on_disk_is_used_at_once(kernels, monkeypatch):
    kernels.specialised(heated_room())
    monkeypatch.setattr(specializer, "_accounts", {})
    monkeypatch.setattr(specializer, "_BASE_COST", math.inf)
    kernels.compare(heated_room())


def test_nothing_is_compiled_before_it_would_have_paid(kernels, monkeypatch):
    monkeypatch.setattr(specializer, "_BASE_COST", 1000.0)
    monkeypatch.setattr(specializer, "_source_hash", lambda: "not on disk")
    kernels.specialised(heated_room())
    [account] = specializer._accounts.values()
    assert kernels.batches == 0
    assert 999 < account.net_cost < 1000 + specializer._COST_PER_CALL * 10


@pytest.mark.parametrize("options", [{"compile": False}, {"profile": True}])
def test_python_methods_and_profiles_are_left_to_the_general_kernel(kernels, options):
    kernels.specialised(heated_room(duration="3 h"), **options)
    assert kernels.batches == 0


def test_threads_take_turns_in_the_workspace(kernels):
    decks = [heated_room(power) for power in (250, 300, 350, 400)]
    expected = [kernels.general(deck) for deck in decks]
    kernels.specialised(decks[0])
    with ThreadPoolExecutor(4) as pool:
        for found, wanted in zip(pool.map(trnpy.run, decks), expected, strict=True):
            assert_same(found, wanted)


@pytest.mark.slow
def test_the_water_heater_keeps_nothing_of_the_interpreter(kernels, monkeypatch):
    """An edit of the kernel that LLVM cannot fold would keep the results, and lose the speed."""
    texts, rebase = [], ir_text.address_from_register
    monkeypatch.setattr(specializer, "_source_hash", lambda: "not on disk")
    monkeypatch.setattr(specializer.code_cache, "store", lambda key, entry: True)
    monkeypatch.setattr(ir_text, "address_from_register", lambda t: texts.append(t) or rebase(t))
    kernels.compare("water_heater", {"simulation.duration": "20 d"})
    [text] = texts
    assert len(re.findall(r"call i32 %", text)) <= 1  # the call that is repeated after a failure
    assert "@_ZN5trnpy10components" not in text


def test_a_sweep_agrees_with_runs_and_its_engine_is_freed(kernels):
    capacities = [15000, 18000, 21000]
    expected = [kernels.general(heated_room(), {"room.capacity": each}) for each in capacities]
    kernels.specialised(heated_room())
    before = kernels.batches
    table = trnpy.sweep(heated_room(), {"room.capacity": capacities}, workers=1)
    assert kernels.batches >= before + 3
    assert list(table["mean"]) == [each.report["mean"] for each in expected]
    gc.collect()
    assert not specializer._histories


def test_whole_numbers_are_part_of_the_structure(kernels, monkeypatch):
    monkeypatch.setattr(specializer, "_BASE_COST", math.inf)
    cases = [{}, {"tilt": 40}, {"nodes": 3}, {"tank.ports.solar.inlet_height": 0.5}]
    counts = []
    for overrides in cases:
        kernels.specialised("water_heater", overrides | {"simulation.duration": "1 d"})
        counts.append(len(specializer._accounts))
    assert counts == [1, 1, 2, 3]
