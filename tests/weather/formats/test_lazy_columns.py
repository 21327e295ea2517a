import random

import pytest

from trnpy.weather.formats.lazy_columns import LazyColumns


@pytest.mark.parametrize("seed", range(20))
def test_columns_are_those_of_a_plain_split_or_are_declined(seed):
    draw = random.Random(seed)
    width, odd = draw.randint(1, 6), draw.choice(["", "", ",", '"', "é", "\0"])
    cells = ["", " ", "1", "-2.5", " a b "]
    rows = [",".join(draw.choices(cells, k=width)) for _ in range(draw.randint(2, 9))]
    rows[-1] += odd
    columns = LazyColumns.of(rows)
    if odd:
        assert columns is None
    else:
        assert list(columns) == list(zip(*(row.split(",") for row in rows), strict=True))
