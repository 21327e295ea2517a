"""What is zero but for rounding shows as 0, and what is only small does not."""

import re

from parts import block
from support import simulate

import trnpy
from trnpy.cli.display import show_result


def test_a_difference_of_large_totals_shows_as_zero_and_a_small_figure_stays(tmp_path, capsys):
    report = {
        "rest": "total(b.heat) - total(b.loss) - final(b.stored) + initial(b.stored)",
        "trickle": {"value": "total(tiny.heat)", "unit": "MWh"},
    }
    parts = {"b": block(heat=7.3e5, ua=3.1), "tiny": block(heat=1e-7, initial={"temp": 0})}
    result = simulate(parts, report=report, duration="10 d")
    assert 0 < abs(result.report["rest"]) < 0.1  # the figure itself is as it was computed
    result.save(tmp_path)
    for each in (result, trnpy.load_result(tmp_path)):
        show_result(each)
        printed = capsys.readouterr().out
        assert re.search(r"rest +0 ", printed) and re.search(r"Jan +0 +2\.4e-11", printed)
        assert re.search(r"trickle +2\.4e-11", printed)
